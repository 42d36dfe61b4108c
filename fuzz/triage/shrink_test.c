#include <criterion/criterion.h>

#include <flint/ulong_extras.h>

#include "fuzz/triage/toy.h"
#include "fuzz/triage/triage.h"
#include "oracle/case/text/print.h"
#include "support/clock.h"

// Far beyond need: these tests count tries, not time.
static double far_deadline(void) { return qr_now() + 600; }

static bool shrink(qr_toy *toy, qr_case *c, qr_contract contract) {
  qr_verdict verdict = qr_toy_verdict(toy, c);
  cr_assert(qr_is_finding(&verdict), "the case to shrink does not fail");
  bool changed = qr_shrink(&toy->subject, c, &verdict, &contract, far_deadline());
  cr_assert_eq(verdict.outcome, toy->outcome);
  cr_assert_eq(qr_toy_verdict(toy, c).outcome, toy->outcome);
  return changed;
}

static void assert_shrinks(bool (*fault)(const qr_case *), const char *from, const char *to) {
  qr_toy toy = qr_toy_with_fault(fault);
  qr_case c, expected;
  qr_toy_case(&c, from);
  qr_toy_case(&expected, to);
  shrink(&toy, &c, QR_ANY_CASE);
  qr_buffer text = {0};
  qr_print_case(&text, &c, QR_COMPACT);
  cr_expect(qr_case_equal(&c, &expected), "%s became %.200s, not %s", from, text.bytes, to);
  qr_buffer_free(&text);
  qr_case_clear(&c);
  qr_case_clear(&expected);
}

static void assert_add_back_shrinks(qr_toy toy, size_t limbs, size_t digit) {
  qr_case c;
  qr_toy_add_back_case(&c, toy.limb, limbs, digit);
  shrink(&toy, &c, QR_ANY_CASE);
  for (size_t i = 0; i < 2; i++)
    cr_expect_leq(qr_unit_length(c.operand[i].integer, toy.limb), 4, "%u^%u, digit %zu: %zu limbs",
                  toy.limb.base, toy.limb.exponent, digit,
                  qr_unit_length(c.operand[i].integer, toy.limb));
  qr_case_clear(&c);
}

Test(shrink, add_back_in_any_digit_of_1000_limbs_ends_at_four) {
  const qr_unit limbs[] = {{2, 64}, {2, 32}, {10, 9}, {10, 19}};
  const size_t digits[] = {0, 1, 537, 999};
  for (size_t i = 0; i < 4; i++) {
    for (size_t j = 0; j < 4; j++)
      assert_add_back_shrinks(qr_toy_without_add_back(limbs[i]), 1000, digits[j]);
  }
}

Test(shrink, add_back_in_an_unusual_radix_ends_at_four) {
  const qr_unit limbs[] = {{2, 15}, {2, 26}, {2, 28}, {2, 52}, {2, 63}, {10, 7}, {10, 14}};
  for (size_t i = 0; i < 7; i++)
    assert_add_back_shrinks(qr_toy_without_add_back(limbs[i]), 200, 77);
}

Test(shrink, a_slow_subject_gets_there_in_twenty_tries) {
  const qr_unit limbs[] = {{2, 64}, {2, 32}, {10, 9}};
  for (size_t i = 0; i < 3; i++) {
    qr_toy toy = qr_toy_without_add_back(limbs[i]);
    toy.most_tries = 20;
    assert_add_back_shrinks(toy, 1000, 400);
  }
}

static bool long_divisor(const qr_case *c) { return mpz_size(c->operand[1].integer) >= 60; }
static bool long_both(const qr_case *c) {
  return long_divisor(c) && mpz_cmpabs(c->operand[0].integer, c->operand[1].integer) >= 0;
}
static bool twice_as_long(const qr_case *c) {
  return long_divisor(c) && mpz_size(c->operand[0].integer) == 2 * mpz_size(c->operand[1].integer);
}
static bool long_decimal(const qr_case *c) {
  return qr_unit_length(c->operand[1].integer, (qr_unit){10, 9}) >= 60;
}
static bool long_exact(const qr_case *c) {
  return long_both(c) && mpz_divisible_p(c->operand[0].integer, c->operand[1].integer);
}

Test(shrink, a_threshold_is_reached_with_simple_operands) {
  assert_shrinks(long_both, "tdiv -3^80000 7^20000", "tdiv 2^3776 2^3776");
  assert_shrinks(long_exact, "fdiv 3^8000*7^9000 -7^9000", "fdiv 2^3776 2^3776");
  assert_shrinks(twice_as_long, "tdiv 3^40370 3^20185", "tdiv 2^7616 2^3776");
  assert_shrinks(long_decimal, "tdiv 3^8000 7^2000", "tdiv 0 10^531");
}

Test(shrink, a_crashing_subject_is_restarted_few_times) {
  qr_toy toy = qr_toy_with_fault(long_both);
  toy.outcome = QR_CRASH;
  qr_case c;
  qr_toy_case(&c, "tdiv -3^80000 7^20000");
  shrink(&toy, &c, QR_ANY_CASE);
  cr_expect_eq(mpz_size(c.operand[0].integer), 60);
  cr_expect_leq(toy.failures, 40, "%zu restarts", toy.failures);
  qr_case_clear(&c);
}

static bool negative_tie(const qr_case *c) {
  mpz_t twice;
  mpz_init(twice);
  mpz_tdiv_r(twice, c->operand[0].integer, c->operand[1].integer);
  mpz_mul_2exp(twice, twice, 1);
  bool tie = mpz_cmpabs(twice, c->operand[1].integer) == 0;
  mpz_clear(twice);
  return tie && mpz_sgn(c->operand[0].integer) < 0;
}

static bool under_long_square(const qr_case *c) {
  mpz_t next;
  mpz_init(next);
  mpz_add_ui(next, c->operand[0].integer, 1);
  bool square = mpz_perfect_square_p(next);
  mpz_clear(next);
  return square && mpz_size(c->operand[0].integer) > 1;
}

static bool long_and_odd(const qr_case *c) {
  return mpz_size(c->operand[0].integer) > 2 && mpz_odd_p(c->operand[0].integer);
}

Test(shrink, what_the_failure_needs_survives) {
  assert_shrinks(negative_tie, "ndiv -7^300*(2*3^500+1) -2*7^300", "ndiv -1 2");
  assert_shrinks(under_long_square, "sqrtrem 7^2000-1", "sqrtrem 2^64+2^33");
  assert_shrinks(long_and_odd, "recip 3^5000", "recip 2^128+1");
}

Test(shrink, a_presumed_hang_is_confirmed) {
  qr_toy toy = qr_toy_with_fault(under_long_square);
  toy.outcome = QR_HANG;
  qr_case c;
  qr_toy_case(&c, "sqrtrem 7^2000-1");
  cr_expect(shrink(&toy, &c, QR_ANY_CASE));
  cr_expect_eq(mpz_sizeinbase(c.operand[0].integer, 2), 65);
  qr_case_clear(&c);
}

// Hangs on one case, and is only slow on the others.
static void test_slowly(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double end) {
  qr_toy slow = qr_toy_with_fault(long_and_odd);
  slow.outcome = QR_HANG;
  slow.subject.test(&slow.subject, verdict, c, end);
  if (verdict->outcome == QR_HANG)
    *verdict = qr_toy_verdict((qr_toy *)subject, c);
}

static bool very_long(const qr_case *c) { return mpz_size(c->operand[0].integer) > 4; }

Test(shrink, slowness_is_not_reported_as_a_hang) {
  qr_toy toy = qr_toy_with_fault(very_long);
  toy.outcome = QR_HANG;
  toy.subject.test = test_slowly;
  qr_case c;
  qr_toy_case(&c, "recip 2^300+1");
  cr_expect_not(shrink(&toy, &c, QR_ANY_CASE));
  qr_case_clear(&c);
}

// Fails on any long divisor while it has a history, but alone only on a very long one.
static bool has_history;
static bool fails_by_history(const qr_case *c) {
  return mpz_size(c->operand[1].integer) > (has_history ? 2 : 50);
}
static void send_nothing(qr_subject *subject, const qr_case *c) { cr_assert(subject && c); }
static void forget_history(qr_subject *subject) { has_history = !subject; }

Test(shrink, a_result_that_does_not_fail_in_a_fresh_process_is_dropped) {
  qr_toy toy = qr_toy_with_fault(fails_by_history);
  toy.subject.send = send_nothing;
  toy.subject.recall = forget_history;
  has_history = true;
  qr_case c;
  qr_toy_case(&c, "tdiv 3^8000 7^2000");
  cr_expect_not(shrink(&toy, &c, QR_ANY_CASE));
  qr_case_clear(&c);
}

static bool wide_modulus(const qr_case *c) {
  return c->modulus >> 63 && c->operand[1].poly->length > 2;
}
static bool composite_not_monic(const qr_case *c) {
  return !n_is_prime(c->modulus) && c->operand[1].poly->coeffs[c->operand[1].poly->length - 1] != 1;
}
static bool many_terms(const qr_case *c) { return c->terms > 32 && c->operand[0].poly->length > 1; }
static bool quotient_has_x(const qr_case *c) {
  nmod_poly_t q;
  nmod_poly_init(q, c->modulus);
  if (n_is_prime(c->modulus))
    nmod_poly_div(q, c->operand[0].poly, c->operand[1].poly);
  bool has_x = q->length > 5 && q->coeffs[0] == 0;
  nmod_poly_clear(q);
  return has_x;
}

Test(shrink, polynomials_lose_length_modulus_and_coefficients) {
  assert_shrinks(wide_modulus, "poly_divrem 2^64-59 [5,6,7,8,9,10,11] [3,4,5,6,7]",
                 "poly_divrem 2^63 [] [0,0,1]");
  assert_shrinks(composite_not_monic, "poly_divrem 10^18 [5,6,7,8] [3,4,999999999999999999]",
                 "poly_divrem 4 [] [3]");
  assert_shrinks(many_terms, "series_sqrt 998244353 900 [1,5,6,7,8,9]", "series_sqrt 3 33 [1,1]");
  assert_shrinks(quotient_has_x, "poly_divrem 101 [1,5,10,10,10,10,10,10,10,10,5] [5,5]",
                 "poly_divrem 2 x^5 [1]");
}

static qr_contract narrow = {QR_ALL_OPS, 200, true};

static bool fails_within_limits(const qr_case *c) {
  cr_assert(qr_contract_admits(&narrow, c));
  return mpz_size(c->operand[1].integer) > 2;
}

Test(shrink, no_case_outside_the_limits_is_tried) {
  qr_toy toy = qr_toy_with_fault(fails_within_limits);
  qr_case c;
  qr_toy_case(&c, "tdiv 3^126 7^70");
  qr_verdict verdict = qr_toy_verdict(&toy, &c);
  qr_buffer words = {0};
  qr_explain(&words, &toy.subject, &c, &verdict, &narrow, far_deadline());
  cr_expect(shrink(&toy, &c, narrow));
  qr_buffer_free(&words);
  qr_case_clear(&c);
}

Test(shrink, another_failure_or_no_time_changes_nothing) {
  qr_toy toy = qr_toy_with_fault(long_divisor);
  qr_case c;
  qr_toy_case(&c, "tdiv 3^8000 7^2000");
  qr_verdict verdict = qr_toy_verdict(&toy, &c);
  cr_expect_not(qr_shrink(&toy.subject, &c, &verdict, &QR_ANY_CASE, qr_now()));
  cr_expect_eq(toy.tries, 0);
  toy.outcome = QR_CRASH;
  cr_expect_not(qr_shrink(&toy.subject, &c, &verdict, &QR_ANY_CASE, far_deadline()));
  cr_expect_eq(verdict.outcome, QR_WRONG_RESULT);
  qr_case_clear(&c);
}

#include <criterion/criterion.h>

#include <flint/ulong_extras.h>

#include "fuzz/triage/faulty_subject.h"
#include "fuzz/triage/shrink.h"
#include "oracle/case/text/print.h"
#include "oracle/types/poly.h"

// Returns whether the case changed.
static bool run_job(const qr_triage_job *job, qr_case *c) {
  qr_triaged result = qr_triage(job);
  bool changed = !qr_case_equal(c, result.cases);
  cr_assert_eq(result.count, 1);
  cr_assert_eq(result.verdict.outcome, job->verdict->outcome);
  qr_case_copy(c, result.cases);
  qr_triaged_clear(&result);
  return changed;
}

static bool shrink(qr_faulty_subject *faulty, qr_case *c, qr_contract contract) {
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(faulty, c, &verdict);
  job.contract = &contract;
  job.explain_seconds = 0;
  bool changed = run_job(&job, c);
  cr_assert_eq(qr_faulty_verdict(faulty, c).outcome, faulty->outcome);
  return changed;
}

static void assert_shrinks(bool (*fault)(const qr_case *), const char *from, const char *to) {
  qr_faulty_subject faulty = qr_subject_with_fault(fault);
  qr_case c, expected;
  qr_case_from_text(&c, from);
  qr_case_from_text(&expected, to);
  shrink(&faulty, &c, QR_ANY_CASE);
  qr_buffer text = {0};
  qr_print_case(&text, &c, QR_COMPACT);
  cr_expect(qr_case_equal(&c, &expected), "%s became %.200s, not %s", from, text.bytes, to);
  qr_buffer_free(&text);
  qr_case_clear(&c);
  qr_case_clear(&expected);
}

static void assert_add_back_shrinks(qr_faulty_subject faulty, size_t limbs, size_t digit) {
  qr_case c;
  qr_case_with_add_back(&c, faulty.limb, limbs, digit);
  qr_verdict verdict = qr_faulty_verdict(&faulty, &c);
  cr_assert(qr_is_failure(&verdict), "the case to shrink does not fail");
  qr_probe probe;
  qr_probe_init(&probe, &faulty.subject, &QR_ANY_CASE, &verdict);
  qr_probe_start(&probe, 600);
  qr_shrink(&probe, &c);
  qr_probe_clear(&probe);
  cr_assert_eq(qr_faulty_verdict(&faulty, &c).outcome, faulty.outcome);
  for (size_t i = 0; i < 2; i++)
    cr_expect_leq(qr_radix_length(qr_operand(&c, i)->integer, faulty.limb), 4,
                  "%u^%u, digit %zu: %zu limbs", faulty.limb.base, faulty.limb.width, digit,
                  qr_radix_length(qr_operand(&c, i)->integer, faulty.limb));
  qr_case_clear(&c);
}

Test(shrink, add_back_in_any_digit_of_1000_limbs_ends_at_four) {
  const qr_limb_radix limbs[] = {{2, 64}, {2, 32}, {10, 9}, {10, 19}};
  const size_t digits[] = {0, 1, 537, 999};
  for (size_t i = 0; i < 4; i++) {
    for (size_t j = 0; j < 4; j++)
      assert_add_back_shrinks(qr_subject_without_add_back(limbs[i]), 1000, digits[j]);
  }
}

Test(shrink, add_back_in_an_unusual_radix_ends_at_four) {
  const qr_limb_radix limbs[] = {{2, 15}, {2, 26}, {2, 28}, {2, 52}, {2, 63}, {10, 7}, {10, 14}};
  for (size_t i = 0; i < 7; i++)
    assert_add_back_shrinks(qr_subject_without_add_back(limbs[i]), 200, 77);
}

Test(shrink, a_slow_subject_gets_there_in_twenty_tries) {
  const qr_limb_radix limbs[] = {{2, 64}, {2, 32}, {10, 9}};
  for (size_t i = 0; i < 3; i++) {
    qr_faulty_subject faulty = qr_subject_without_add_back(limbs[i]);
    faulty.most_tries = 20;
    assert_add_back_shrinks(faulty, 1000, 400);
  }
}

static bool long_divisor(const qr_case *c) { return mpz_size(c->divisor.integer) >= 60; }
static bool long_both(const qr_case *c) {
  return long_divisor(c) && mpz_cmpabs(c->dividend.integer, c->divisor.integer) >= 0;
}
static bool twice_as_long(const qr_case *c) {
  return long_divisor(c) && mpz_size(c->dividend.integer) == 2 * mpz_size(c->divisor.integer);
}
static bool long_decimal(const qr_case *c) {
  return qr_radix_length(c->divisor.integer, (qr_limb_radix){10, 9}) >= 60;
}
static bool long_exact(const qr_case *c) {
  return long_both(c) && mpz_divisible_p(c->dividend.integer, c->divisor.integer);
}

Test(shrink, a_threshold_is_reached_with_simple_operands) {
  assert_shrinks(long_both, "tdiv -3^80000 7^20000", "tdiv 2^3776 2^3776");
  assert_shrinks(long_exact, "fdiv 3^8000*7^9000 -7^9000", "fdiv 2^3776 2^3776");
  assert_shrinks(twice_as_long, "tdiv 3^40370 3^20185", "tdiv 2^7616 2^3776");
  assert_shrinks(long_decimal, "tdiv 3^8000 7^2000", "tdiv 0 10^531");
}

Test(shrink, a_crashing_subject_is_restarted_few_times) {
  qr_faulty_subject faulty = qr_subject_with_fault(long_both);
  faulty.outcome = QR_CRASH;
  qr_case c;
  qr_case_from_text(&c, "tdiv -3^80000 7^20000");
  shrink(&faulty, &c, QR_ANY_CASE);
  cr_expect_eq(mpz_size(c.dividend.integer), 60);
  cr_expect_leq(faulty.failures, 40, "%zu restarts", faulty.failures);
  qr_case_clear(&c);
}

static bool negative_tie(const qr_case *c) {
  mpz_t twice;
  mpz_init(twice);
  mpz_tdiv_r(twice, c->dividend.integer, c->divisor.integer);
  mpz_mul_2exp(twice, twice, 1);
  bool tie = mpz_cmpabs(twice, c->divisor.integer) == 0;
  mpz_clear(twice);
  return tie && mpz_sgn(c->dividend.integer) < 0;
}

static bool under_long_square(const qr_case *c) {
  mpz_t next;
  mpz_init(next);
  mpz_add_ui(next, c->dividend.integer, 1);
  bool square = mpz_perfect_square_p(next);
  mpz_clear(next);
  return square && mpz_size(c->dividend.integer) > 1;
}

static bool long_and_odd(const qr_case *c) {
  return mpz_size(c->dividend.integer) > 2 && mpz_odd_p(c->dividend.integer);
}

Test(shrink, what_the_failure_needs_survives) {
  assert_shrinks(negative_tie, "ndiv -7^300*(2*3^500+1) -2*7^300", "ndiv -1 2");
  assert_shrinks(under_long_square, "sqrtrem 7^2000-1", "sqrtrem 2^64+2^33");
  assert_shrinks(long_and_odd, "recip 3^5000", "recip 2^128+1");
}

Test(shrink, a_presumed_hang_is_confirmed) {
  qr_faulty_subject faulty = qr_subject_with_fault(under_long_square);
  faulty.outcome = QR_HANG;
  qr_case c;
  qr_case_from_text(&c, "sqrtrem 7^2000-1");
  cr_expect(shrink(&faulty, &c, QR_ANY_CASE));
  cr_expect_eq(mpz_sizeinbase(c.dividend.integer, 2), 65);
  qr_case_clear(&c);
}

// Hangs where it has a fault, and takes a second on some other cases.
static size_t attempt_slowly(qr_subject *subject, qr_verdict *verdict, const qr_attempt *attempt) {
  qr_faulty_subject slow = qr_subject_with_fault(long_and_odd);
  slow.outcome = QR_HANG;
  bool waits = attempt->timeout == 0 || attempt->timeout > 1;
  *verdict = qr_faulty_verdict(waits ? (qr_faulty_subject *)subject : &slow, attempt->cases);
  return !qr_is_failure(verdict);
}

static bool very_long(const qr_case *c) { return mpz_size(c->dividend.integer) > 4; }

Test(shrink, slowness_is_not_reported_as_a_hang) {
  qr_faulty_subject faulty = qr_subject_with_fault(very_long);
  faulty.outcome = QR_HANG;
  faulty.subject.attempt = attempt_slowly;
  qr_case c;
  qr_case_from_text(&c, "recip 2^300+1");
  cr_expect_not(shrink(&faulty, &c, QR_ANY_CASE));
  qr_case_clear(&c);
}

// Fails on any long divisor while it has a history, but alone only on a very long one.
static bool has_history;
static bool fails_by_history(const qr_case *c) {
  return mpz_size(c->divisor.integer) > (has_history ? 2 : 50);
}

static size_t attempt_with_history(qr_subject *subject, qr_verdict *verdict,
                                   const qr_attempt *attempt) {
  has_history = !attempt->fresh;
  *verdict = qr_faulty_verdict((qr_faulty_subject *)subject, attempt->cases);
  return !qr_is_failure(verdict);
}

Test(shrink, a_result_that_does_not_fail_in_a_fresh_process_is_dropped) {
  qr_faulty_subject faulty = qr_subject_with_fault(fails_by_history);
  faulty.subject.attempt = attempt_with_history;
  qr_case c;
  qr_case_from_text(&c, "tdiv 3^8000 7^2000");
  shrink(&faulty, &c, QR_ANY_CASE);
  cr_expect_gt(mpz_size(c.divisor.integer), 50);
  qr_case_clear(&c);
}

static bool wide_modulus(const qr_case *c) {
  return qr_word_modulus(c) >> 63 && c->divisor.poly->length > 2;
}
static bool composite_not_monic(const qr_case *c) {
  return !n_is_prime(qr_word_modulus(c)) &&
         c->divisor.poly->coeffs[c->divisor.poly->length - 1] != 1;
}
static bool many_terms(const qr_case *c) {
  return c->terms.word > 32 && c->dividend.poly->length > 1;
}
static bool quotient_has_x(const qr_case *c) {
  nmod_poly_t q;
  nmod_poly_init(q, qr_word_modulus(c));
  if (n_is_prime(qr_word_modulus(c)))
    nmod_poly_div(q, c->dividend.poly, c->divisor.poly);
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

static qr_contract narrow = {.ops = QR_ALL_OPS, .max_bits = 200, .unsigned_only = true};

static bool fails_within_limits(const qr_case *c) {
  cr_assert(qr_contract_admits(&narrow, c));
  return mpz_size(c->divisor.integer) > 2;
}

Test(shrink, no_case_outside_the_limits_is_tried) {
  qr_faulty_subject faulty = qr_subject_with_fault(fails_within_limits);
  qr_case c;
  qr_case_from_text(&c, "tdiv 3^126 7^70");
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(&faulty, &c, &verdict);
  job.contract = &narrow;
  cr_expect(run_job(&job, &c));
  qr_case_clear(&c);
}

Test(shrink, another_failure_or_no_time_changes_nothing) {
  qr_faulty_subject faulty = qr_subject_with_fault(long_divisor);
  qr_case c;
  qr_case_from_text(&c, "tdiv 3^8000 7^2000");
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(&faulty, &c, &verdict), hurried = job;
  hurried.shrink_seconds = hurried.explain_seconds = 0;
  cr_expect_not(run_job(&hurried, &c));
  cr_expect_eq(faulty.tries, 1); // to see that it fails again
  faulty.outcome = QR_CRASH;
  cr_expect_not(run_job(&job, &c));
  qr_case_clear(&c);
}

static bool negative_dividend(const qr_case *c) { return mpz_sgn(c->dividend.integer) < 0; }
static bool past_divisor(const qr_case *c) {
  return mpz_cmp(c->dividend.integer, c->divisor.integer) > 0;
}
static bool always(const qr_case *c) { return c != NULL; }

// The subject aborts on any case outside the contract.
Test(shrink, a_narrow_contract_is_kept_to_and_its_least_case_is_reached) {
  assert_shrinks(past_divisor, "fdiv 3^300 2^255-19 --divisor=2^255-19", "fdiv 2^255-16 2^255-19");
  assert_shrinks(always, "fdiv 3^30 7^20 --divisor=12345,7^20", "fdiv 0 12345");
  assert_shrinks(negative_dividend, "tdiv -3^30 0 --type=i64 --zero=error",
                 "tdiv -1 0 --zero=error");
  assert_shrinks(always, "tdiv 3^70 7^5 --quotient=u64 --overflow=wrap", "tdiv 2^64 1");
  assert_shrinks(always, "poly_divrem 2^61-1 [5,6,7] [3,4] --modulus=3329,2^61-1",
                 "poly_divrem 3329 [] [1]");
}

// Keeps the first divisor of each last digit, and fails on another.
static unsigned long kept_divisors[10];
static size_t attempt_with_cache(qr_subject *subject, qr_verdict *verdict,
                                 const qr_attempt *attempt) {
  cr_assert(subject);
  if (attempt->fresh)
    memset(kept_divisors, 0, sizeof kept_divisors);
  for (size_t i = 0; i < attempt->count; i++) {
    unsigned long divisor = mpz_get_ui(attempt->cases[i].divisor.integer);
    unsigned long *kept = &kept_divisors[divisor % 10];
    *kept = *kept ? *kept : divisor;
    qr_verdict_set(verdict, *kept == divisor ? QR_AGREED : QR_WRONG_RESULT, "cache", "stale", "-");
    if (qr_is_failure(verdict))
      return i;
  }
  return attempt->count;
}

Test(shrink, a_fault_that_needs_an_earlier_case_keeps_just_that_one) {
  enum { EARLIER = 1000, CULPRIT = 123 };
  qr_faulty_subject faulty = qr_subject_with_fault(NULL);
  faulty.subject.attempt = attempt_with_cache;
  static qr_case cases[EARLIER + 1];
  for (size_t i = 0; i <= EARLIER; i++) // the others fail too, as under --keep-going
    qr_case_from_text(&cases[i], i == CULPRIT   ? "tdiv 3^50 1237"
                                 : i == EARLIER ? "tdiv 5^50 98767"
                                 : i == 500     ? "tdiv 9 14"
                                                : "tdiv 9 4");
  qr_verdict verdict;
  qr_verdict_set(&verdict, QR_WRONG_RESULT, "cache", "stale", "-");
  qr_triaged result =
      qr_triage(&(qr_triage_job){&faulty.subject, &QR_ANY_CASE, NULL, &cases[EARLIER], &verdict,
                                 cases, EARLIER, 600, 600, NULL});
  cr_assert_eq(result.count, 2);
  cr_expect_not(result.cut_short);
  for (size_t i = 0; i < 2; i++) {
    cr_expect_eq(mpz_sgn(result.cases[i].dividend.integer), 0);
    cr_expect_eq(mpz_fdiv_ui(result.cases[i].divisor.integer, 10), 7);
  }
  qr_triaged_clear(&result);
  for (size_t i = 0; i <= EARLIER; i++)
    qr_case_clear(&cases[i]);
}

Test(shrink, running_out_of_time_is_told) {
  qr_faulty_subject faulty = qr_subject_with_fault(long_divisor);
  qr_case c;
  qr_case_from_text(&c, "tdiv 3^8000 7^2000");
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(&faulty, &c, &verdict);
  for (job.explain_seconds = 0; job.shrink_seconds >= 0; job.shrink_seconds -= 600) {
    qr_triaged result = qr_triage(&job);
    cr_expect_eq(result.cut_short, job.shrink_seconds == 0);
    qr_triaged_clear(&result);
  }
  qr_case_clear(&c);
}

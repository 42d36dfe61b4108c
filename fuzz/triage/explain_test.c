#include <criterion/criterion.h>

#include <flint/ulong_extras.h>

#include "fuzz/triage/toy.h"
#include "fuzz/triage/triage.h"
#include "support/clock.h"

// Shrinks and explains, then clears the case.
static void assert_explained(qr_toy *toy, qr_case *c, const char *expected) {
  qr_verdict verdict = qr_toy_verdict(toy, c);
  cr_assert(qr_is_finding(&verdict));
  size_t most_tries = toy->most_tries;
  toy->most_tries = SIZE_MAX;
  qr_shrink(&toy->subject, c, &verdict, &QR_ANY_CASE, qr_now() + 600);
  toy->tries = 0;
  toy->most_tries = most_tries;
  qr_buffer words = {0};
  qr_explain(&words, &toy->subject, c, &verdict, &QR_ANY_CASE, qr_now() + 600);
  cr_expect_str_eq(qr_buffer_text(&words), expected, "\"%s\", not \"%s\"", qr_buffer_text(&words),
                   expected);
  qr_buffer_free(&words);
  qr_case_clear(c);
}

static void assert_fault(bool (*fault)(const qr_case *), const char *text, const char *expected) {
  qr_toy toy = qr_toy_with_fault(fault);
  qr_case c;
  qr_toy_case(&c, text);
  assert_explained(&toy, &c, expected);
}

Test(explain, add_back_is_named_with_its_radix) {
  for (size_t i = 0; i < QR_UNITS; i += i < QR_COMMON_UNITS - 2 ? 1 : 5) {
    qr_toy toy = qr_toy_without_add_back(qr_unit_at(i));
    qr_case c;
    qr_toy_add_back_case(&c, toy.limb, 12, 5);
    qr_buffer expected = {0};
    qr_append(&expected, "needs the add-back step with ");
    qr_unit_describe(&expected, toy.limb);
    assert_explained(&toy, &c, expected.bytes);
    qr_buffer_free(&expected);
  }
}

static bool long_divisor(const qr_case *c) { return mpz_size(c->operand[1].integer) >= 60; }
static bool long_dividend(const qr_case *c) {
  return mpz_sizeinbase(c->operand[0].integer, 2) > 32 * 99;
}
static bool long_decimal(const qr_case *c) {
  return qr_unit_length(c->operand[1].integer, (qr_unit){10, 9}) >= 60;
}
static bool just_60_limbs(const qr_case *c) { return mpz_size(c->operand[0].integer) == 60; }

Test(explain, a_threshold_is_named_as_far_as_it_was_seen) {
  assert_fault(long_divisor, "tdiv 3^9000 7^2000",
               "fails from 60 limbs up in the divisor (3777 bits, counted in 64-bit limbs)");
  assert_fault(long_dividend, "tdiv 3^9000 7^2000",
               "fails from 100 limbs up in the dividend (3169 bits, counted in 32-bit limbs)");
  assert_fault(long_decimal, "tdiv 3^9000 7^2000",
               "fails from 532 decimal digits up in the divisor");
  assert_fault(
      just_60_limbs, "sqrtrem 2^3800+5",
      "nothing tried fails under 60 limbs in the operand (3777 bits, counted in 64-bit limbs)");
}

static bool exact(const qr_case *c) {
  return mpz_divisible_p(c->operand[0].integer, c->operand[1].integer);
}
static bool floor_of_opposites(const qr_case *c) {
  return c->op == QR_OP_FDIV && mpz_sgn(c->operand[0].integer) * mpz_sgn(c->operand[1].integer) < 0;
}
static bool square(const qr_case *c) { return mpz_perfect_square_p(c->operand[0].integer); }
static bool composite(const qr_case *c) { return !n_is_prime(c->modulus); }
static bool wide_modulus(const qr_case *c) { return c->modulus >> 32; }
static bool many_terms(const qr_case *c) { return c->terms >= 33; }

static bool unsigned_path(const qr_case *c) {
  return mpz_sgn(c->operand[0].integer) >= 0 && mpz_sgn(c->operand[1].integer) >= 0;
}

Test(explain, signs_remainders_moduli_and_lengths_are_named) {
  assert_fault(unsigned_path, "tdiv 7^90 3^40", "needs operands that are not negative");
  assert_fault(exact, "tdiv 7^90 7^40", "needs an exact division");
  assert_fault(floor_of_opposites, "fdiv 7^90 -3^40",
               "needs operands of opposite signs; of the roundings tried, only fdiv fails");
  assert_fault(square, "sqrtrem 7^90", "needs a perfect square");
  assert_fault(composite, "poly_divrem 1000 [1,2,3] [4,1]", "needs a composite modulus");
  assert_fault(wide_modulus, "series_inv 2^61-1 5 [1,2,3]", "fails from 33 bits up in the modulus");
  assert_fault(many_terms, "series_inv 101 500 [1,2,3]", "fails from 33 terms up");
}

static bool always(const qr_case *c) { return c != NULL; }
static bool by_chance(const qr_case *c) {
  qr_random hash = {mpz_fdiv_ui(c->operand[0].integer, 1000003) +
                    (mpz_fdiv_ui(c->operand[1].integer, 999983) << 20)};
  return qr_one_in(&hash, 4) || mpz_cmp_ui(c->operand[1].integer, 12345) == 0;
}
static bool one_case(const qr_case *c) {
  return mpz_sizeinbase(c->operand[0].integer, 2) == 66 &&
         mpz_popcount(c->operand[0].integer) == 1 &&
         mpz_sizeinbase(c->operand[1].integer, 2) == 65 &&
         mpz_popcount(c->operand[1].integer) == 2 && mpz_odd_p(c->operand[1].integer);
}

Test(explain, nothing_is_claimed_of_a_coincidence) {
  assert_fault(always, "tdiv 7^90 -3^40", "");
  assert_fault(by_chance, "tdiv 7^90 12345", "");
  assert_fault(one_case, "tdiv 2^65 2^64+1", ""); // which does meet add-back with 32-bit limbs
}

Test(explain, few_tries_give_weaker_words_or_none) {
  const size_t tries[] = {3, 16};
  const char *const words[] = {"", "seems to need an exact division"};
  for (size_t i = 0; i < 2; i++) {
    qr_toy toy = qr_toy_with_fault(exact);
    toy.most_tries = tries[i];
    qr_case c;
    qr_toy_case(&c, "tdiv 7^90 7^40");
    assert_explained(&toy, &c, words[i]);
  }
}

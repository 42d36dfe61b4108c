#include <criterion/criterion.h>

#include <flint/ulong_extras.h>

#include "fuzz/triage/faulty_subject.h"
#include "oracle/types/poly.h"
#include "oracle/types/value.h"

// Shrinks and explains, then clears the case.
static void assert_explained(qr_faulty_subject *faulty, qr_case *c, const char *expected) {
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(faulty, c, &verdict);
  qr_triaged result = qr_triage(&job);
  const char *words = result.explanation.words;
  cr_expect_str_eq(words, expected, "\"%s\", not \"%s\"", words, expected);
  qr_triaged_clear(&result);
  qr_case_clear(c);
}

static void assert_fault(bool (*fault)(const qr_case *), const char *text, const char *expected) {
  qr_faulty_subject faulty = qr_subject_with_fault(fault);
  qr_case c;
  qr_case_from_text(&c, text);
  assert_explained(&faulty, &c, expected);
}

Test(explain, add_back_is_named_with_its_radix) {
  for (size_t i = 0; i < QR_RADIXES; i += i < QR_COMMON_RADIXES - 2 ? 1 : 5) {
    qr_faulty_subject faulty = qr_subject_without_add_back(qr_radix_at(i));
    qr_case c;
    qr_case_with_add_back(&c, faulty.limb, 12, 5);
    qr_buffer expected = {0};
    qr_append(&expected, "needs the add-back step with ");
    qr_appendf(&expected, faulty.limb.base == 2 ? "%u-bit limbs" : "limbs of %u decimal digits",
               faulty.limb.width);
    assert_explained(&faulty, &c, expected.bytes);
    qr_buffer_free(&expected);
  }
}

static bool long_divisor(const qr_case *c) { return mpz_size(c->divisor.integer) >= 60; }
static bool long_dividend(const qr_case *c) {
  return mpz_sizeinbase(c->dividend.integer, 2) > 32 * 99;
}
static bool long_decimal(const qr_case *c) {
  return qr_radix_length(c->divisor.integer, (qr_limb_radix){10, 9}) >= 60;
}
static bool just_60_limbs(const qr_case *c) { return mpz_size(c->dividend.integer) == 60; }

Test(explain, a_threshold_is_named_as_far_as_it_was_seen) {
  assert_fault(long_divisor, "tdiv 3^9000 7^2000",
               "fails from 60 limbs up in the divisor (3777 bits, counted in 64-bit limbs)");
  assert_fault(long_dividend, "tdiv 3^9000 7^2000",
               "fails from 100 limbs up in the dividend (3169 bits, counted in 32-bit limbs)");
  assert_fault(long_decimal, "tdiv 3^9000 7^2000",
               "fails from 532 decimal digits up in the divisor");
  assert_fault(just_60_limbs, "sqrtrem 2^3800+5",
               "needs at least 60 limbs in the operand (3777 bits, counted in 64-bit limbs)");
}

static bool exact(const qr_case *c) {
  return mpz_divisible_p(c->dividend.integer, c->divisor.integer);
}
static bool floor_of_opposites(const qr_case *c) {
  return c->op == QR_OP_FDIV && mpz_sgn(c->dividend.integer) * mpz_sgn(c->divisor.integer) < 0;
}
static bool square(const qr_case *c) { return mpz_perfect_square_p(c->dividend.integer); }
static bool composite(const qr_case *c) { return !qr_is_prime(c->modulus.integer); }
static bool wide_modulus(const qr_case *c) { return qr_word_modulus(c) >> 32; }
static bool many_terms(const qr_case *c) { return c->terms.word >= 33; }

static bool unsigned_path(const qr_case *c) {
  return mpz_sgn(c->dividend.integer) >= 0 && mpz_sgn(c->divisor.integer) >= 0;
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

static bool floor_or_ceiling(const qr_case *c) {
  return c->op == QR_OP_FDIV || c->op == QR_OP_CDIV;
}

Test(explain, a_rounding_whose_fault_is_known_does_not_count_as_passing) {
  qr_faulty_subject faulty = qr_subject_with_fault(floor_or_ceiling);
  qr_faults *known = qr_faults_new();
  qr_case c;
  qr_case_from_text(&c, "cdiv 7^90 3^40");
  qr_verdict verdict = qr_faulty_verdict(&faulty, &c);
  qr_faults_add(known, &c, &verdict, &(qr_needs){0});
  qr_case_set_op(&c, QR_OP_FDIV);
  qr_triage_job job = qr_job_for(&faulty, &c, &verdict);
  job.known = known;
  qr_triaged result = qr_triage(&job);
  cr_expect_str_empty(result.explanation.words);
  qr_triaged_clear(&result);
  qr_faults_free(known);
  qr_case_clear(&c);
}

static bool always(const qr_case *c) { return c != NULL; }
static bool by_chance(const qr_case *c) {
  qr_random hash = {mpz_fdiv_ui(c->dividend.integer, 1000003) +
                    (mpz_fdiv_ui(c->divisor.integer, 999983) << 20)};
  return qr_one_in(&hash, 4) || mpz_cmp_ui(c->divisor.integer, 12345) == 0;
}
static bool one_case(const qr_case *c) {
  return mpz_sizeinbase(c->dividend.integer, 2) == 66 && mpz_popcount(c->dividend.integer) == 1 &&
         mpz_sizeinbase(c->divisor.integer, 2) == 65 && mpz_popcount(c->divisor.integer) == 2 &&
         mpz_odd_p(c->divisor.integer);
}

Test(explain, nothing_is_claimed_of_a_coincidence) {
  assert_fault(always, "tdiv 7^90 -3^40", "");
  assert_fault(by_chance, "tdiv 7^90 12345", "");
  assert_fault(one_case, "tdiv 2^65 2^64+1", ""); // which does meet add-back with 32-bit limbs
}

Test(explain, a_claim_that_could_not_be_tested_is_not_made) {
  for (size_t tries = 3; tries < 100; tries *= 5) {
    qr_faulty_subject faulty = qr_subject_with_fault(exact);
    faulty.most_tries = tries;
    qr_case c;
    qr_case_from_text(&c, "tdiv 0 1");
    assert_explained(&faulty, &c, "");
  }
}

static bool top_limb_of_one(const qr_case *c) {
  size_t bits = mpz_sizeinbase(c->divisor.integer, 2);
  return bits > 32 && bits % 32 == 1;
}

// Nearby cases show only the short dividends; the generators also reach the long ones.
static bool short_or_special(const qr_case *c) {
  size_t bits = mpz_sizeinbase(c->dividend.integer, 2);
  return bits <= 64 || (bits > 900 && mpz_popcount(c->divisor.integer) > 100);
}
static bool short_dividend(const qr_case *c) {
  return mpz_sizeinbase(c->dividend.integer, 2) <= 64;
}

Test(explain, a_claim_that_fresh_cases_refute_is_not_made) {
  assert_fault(short_dividend, "tdiv 3^30 7", "needs a dividend of at most 64 bits");
  assert_fault(short_or_special, "tdiv 3^30 7", "");
  assert_fault(top_limb_of_one, "tdiv 3^90 2^64+5",
               "needs the largest normalising shift (a divisor whose top limb is 1) with 32-bit "
               "limbs");
}

static bool by_zero(const qr_case *c) { return mpz_sgn(c->divisor.integer) == 0; }
static bool negative_divisor(const qr_case *c) { return mpz_sgn(c->divisor.integer) < 0; }

Test(explain, claims_hold_within_a_narrow_contract) {
  assert_fault(exact, "fdiv 3329*77 3329 --dividend=u32 --divisor=3329", "needs an exact division");
  assert_fault(by_zero, "tdiv 77 0 --type=i32 --zero=error", "needs a divisor of zero");
  assert_fault(negative_divisor, "tdiv 77 -5 --type=i32", "needs a negative divisor");
  assert_fault(qr_case_is_exceptional, "tdiv 2^100 3 --quotient=u64 --overflow=wrap",
               "needs a quotient that does not fit");
}

static size_t good_bits_of(bool (*fault)(const qr_case *), const char *text) {
  qr_faulty_subject faulty = qr_subject_with_fault(fault);
  qr_case c;
  qr_case_from_text(&c, text);
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(&faulty, &c, &verdict);
  qr_triaged result = qr_triage(&job);
  qr_triaged_clear(&result);
  qr_case_clear(&c);
  return result.explanation.good_bits;
}

static bool past_a_word(const qr_case *c) { return qr_case_bits(c) > 64; }

Test(explain, only_a_limit_of_size_gets_a_hint) {
  cr_expect_eq(good_bits_of(past_a_word, "tdiv 3^90 7"), 64);
  cr_expect_eq(good_bits_of(top_limb_of_one, "tdiv 3^90 2^64+5"), 0);
  cr_expect_eq(good_bits_of(wide_modulus, "series_inv 2^61-1 5 [1,2,3]"), 0);
}

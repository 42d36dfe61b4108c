// What the operations refuse, and what they promise about their results.
#include "core/testing.h"

TestSuite(contracts, .init = open_context, .fini = close_context);

static qr_int q, r;
static qr_poly h, k;

Test(contracts, settings_that_do_not_exist_are_refused) {
  cr_assert_eq(qr_set_base(cx, 1), QR_BAD_SETTING);
  cr_assert_eq(qr_set_guard(cx, QR_MAX_GUARD), QR_OK);
  cr_assert_eq(qr_set_guard(cx, QR_MAX_GUARD + 1), QR_BAD_SETTING);
  qr_algorithm past = QR_ALGO_HALVING + 1;
  cr_assert_eq(qr_set_algorithm(cx, past), QR_BAD_SETTING);
  cr_assert_null(qr_algorithm_name(past));
  cr_assert_eq(qr_algorithm_max_bits(past) + qr_algorithm_max_terms(past), 0);
  cr_assert_null(qr_bound_at(qr_bound_count()));
  qr_context_free(NULL);
}

Test(contracts, every_status_has_its_own_text) {
  for (qr_status status = QR_OK; status <= QR_BOUND_BROKEN; status++)
    for (qr_status other = status + 1; other <= QR_BOUND_BROKEN + 1; other++)
      cr_assert_str_neq(qr_status_text(status), qr_status_text(other));
}

Test(contracts, bad_integers_are_refused) {
  qr_int minus_4 = {LIMB(4).limbs, 1, true};
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(1), (qr_int){0}, QR_FLOOR), QR_ZERO_DIVISOR);
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(1), LIMB(0), QR_FLOOR), QR_ZERO_DIVISOR);
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(1), LIMB(1), QR_NEAREST_AWAY + 1), QR_BAD_OPERAND);
  cr_assert_eq(qr_reciprocal(cx, &q, LIMB(0)), QR_ZERO_DIVISOR);
  cr_assert_eq(qr_reciprocal(cx, &q, minus_4), QR_BAD_OPERAND);
  cr_assert_eq(qr_sqrtrem(cx, &q, &r, minus_4), QR_BAD_OPERAND);
}

Test(contracts, an_inverse_needs_a_modulus_from_2_to_its_limit) {
  cr_assert_eq(qr_invmod(cx, &q, (qr_int){0}, LIMB(1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_invmod(cx, &q, LIMB(1), LIMB(1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_invmod(cx, &q, (qr_int){LIMB(5).limbs, 1, true}, LIMB(1)), QR_BAD_OPERAND);

  enum { LONGEST = QR_INVMOD_MAX_BITS / 64 };
  uint64_t limbs[LONGEST + 1] = {[0] = 1, [LONGEST - 1] = UINT64_MAX, [LONGEST] = 1};
  qr_int largest = {limbs, LONGEST, false}, past = {limbs, LONGEST + 1, false};
  cr_assert_eq(qr_invmod(cx, &q, largest, LIMB(2)), QR_OK);
  cr_assert_eq(qr_invmod(cx, &q, past, LIMB(2)), QR_TOO_LARGE);
  cr_assert_eq(qr_invmod(cx, &q, LIMB(2), past), QR_OK);
}

Test(contracts, bad_polynomials_are_refused) {
  cr_assert_eq(qr_poly_divrem(cx, &h, &k, 1, POLY(0), POLY(0)), QR_BAD_OPERAND);
  cr_assert_eq(qr_poly_divrem(cx, &h, &k, 6, POLY(1), POLY(0)), QR_ZERO_DIVISOR);
  cr_assert_eq(qr_poly_divrem(cx, &h, &k, 6, POLY(1), POLY(1, 2)), QR_NOT_A_UNIT);
  cr_assert_eq(qr_poly_divrem(cx, &h, &k, 6, POLY(6), POLY(1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_poly_divrem(cx, &h, &k, 6, POLY(1), POLY(7, 1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_series_inv(cx, &h, 6, 0, POLY(1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_series_inv(cx, &h, 6, 2, POLY(3, 1)), QR_NOT_A_UNIT);
  cr_assert_eq(qr_series_div(cx, &h, 7, 2, POLY(1), POLY(0, 1)), QR_NOT_A_UNIT);
  cr_assert_eq(qr_series_sqrt(cx, &h, 6, 2, POLY(1, 1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_series_sqrt(cx, &h, 7, 2, POLY(4, 1)), QR_BAD_OPERAND);
  cr_assert_eq(qr_series_sqrt(cx, &h, 7, 2, (qr_poly){0}), QR_BAD_OPERAND);
  cr_assert_eq(qr_series_inv(cx, &h, 7, SIZE_MAX, POLY(1)), QR_TOO_LARGE);
}

Test(contracts, an_algorithm_is_never_replaced_by_another) {
  choose(QR_ALGO_HALVING, 10);
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(0), LIMB(1), QR_FLOOR), QR_WRONG_ALGORITHM);
  cr_assert_eq(qr_reciprocal(cx, &q, LIMB(1)), QR_WRONG_ALGORITHM);
  cr_assert_eq(qr_sqrtrem(cx, &q, &r, LIMB(0)), QR_WRONG_ALGORITHM);
  cr_assert_eq(qr_invmod(cx, &q, LIMB(3), LIMB(1)), QR_WRONG_ALGORITHM);
  for (qr_algorithm algorithm = QR_ALGO_AHU; algorithm <= QR_ALGO_CRT; algorithm++) {
    choose(algorithm, 10);
    cr_assert_eq(qr_poly_divrem(cx, &h, &k, 5, POLY(1), POLY(1, 1)), QR_WRONG_ALGORITHM);
    cr_assert_eq(qr_series_sqrt(cx, &h, 5, 1, POLY(1)), QR_WRONG_ALGORITHM);
  }
}

Test(contracts, limits_are_exact) {
  const qr_algorithm limited[] = {QR_ALGO_BISECT, QR_ALGO_CRT};
  for (size_t i = 0; i < COUNT(limited); i++) {
    uint64_t limbs[129] = {0};
    size_t length = qr_algorithm_max_bits(limited[i]) / 64;
    limbs[length - 1] = UINT64_MAX;
    limbs[length] = 1;
    qr_int largest = {limbs, length, false}, past = {limbs, length + 1, false};
    choose(limited[i], QR_BASE_2_64);
    cr_assert_eq(qr_divide(cx, &q, &r, largest, largest, QR_FLOOR), QR_OK);
    cr_assert_eq(qr_divide(cx, &q, &r, past, largest, QR_FLOOR), QR_TOO_LARGE);
    cr_assert_eq(qr_divide(cx, &q, &r, largest, past, QR_FLOOR), QR_TOO_LARGE);
    cr_assert_eq(qr_reciprocal(cx, &q, past), QR_TOO_LARGE);
    cr_assert_eq(qr_sqrtrem(cx, &q, &r, past), QR_TOO_LARGE);
  }
}

Test(contracts, leading_zeros_and_a_negative_zero_are_read) {
  qr_int padded = {(const uint64_t[]){7, 0, 0}, 3, false}, minus_0 = {LIMB(0).limbs, 1, true};
  cr_assert_eq(qr_divide(cx, &q, &r, padded, LIMB(2), QR_FLOOR), QR_OK);
  cr_assert(same_integer(q, LIMB(3)) && same_integer(r, LIMB(1)));
  cr_assert_eq(qr_sqrtrem(cx, &q, &r, minus_0), QR_OK);
  cr_assert(same_integer(q, (qr_int){0}) && same_integer(r, (qr_int){0}));
  cr_assert_eq(qr_poly_divrem(cx, &h, &k, 5, POLY(1, 2, 0), POLY(2, 0, 0)), QR_OK);
  cr_assert(same_poly(h, POLY(3, 1)) && k.length == 0);
}

Test(contracts, results_may_be_the_next_operands) {
  qr_int a = random_integer(40), b = random_integer(9), again;
  qr_context *other = qr_context_new(NULL);
  q = a;
  for (int i = 0; i < 4; i++) {
    cr_assert_eq(qr_divide(other, &a, &again, q, b, QR_FLOOR), QR_OK);
    cr_assert_eq(qr_divide(cx, &q, &r, q, b, QR_FLOOR), QR_OK);
    cr_assert(same_integer(q, a) && same_integer(r, again));
  }
  qr_context_free(other);

  qr_poly g = random_poly(30, 97);
  cr_assert_eq(qr_series_inv(cx, &h, 97, 30, g), QR_OK);
  cr_assert_eq(qr_series_inv(cx, &h, 97, 30, h), QR_OK);
  cr_assert(same_poly(h, g));
}

Test(contracts, a_context_serves_again_after_a_broken_bound_in_another_base) {
  choose(QR_ALGO_NEWTON, 10);
  qr_set_guard(cx, 0);
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(UINT64_MAX), LIMB(1714), QR_FLOOR), QR_BOUND_BROKEN);
  qr_set_guard(cx, QR_DEFAULT_GUARD);
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(UINT64_MAX), LIMB(1714), QR_FLOOR), QR_OK);
  cr_assert(same_integer(q, LIMB(UINT64_MAX / 1714)));
}

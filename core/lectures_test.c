// The worked examples of the five lectures.
#include <stdio.h>
#include <string.h>

#include "core/algorithms.h"
#include "core/residues.h"
#include "core/testing.h"

TestSuite(kaski, .init = open_context, .fini = close_context);
TestSuite(polynomial_newton, .init = open_context, .fini = close_context);
TestSuite(mehta, .init = open_context, .fini = close_context);
TestSuite(bender, .init = open_context, .fini = close_context);
TestSuite(salvy, .init = open_context, .fini = close_context);

#define ALPHA "1866830377857904687585481026334265282048899060517697915942019834534476682181"
#define BETA "171438118087707346963845017798469519992294775"

static qr_radix number(const char *text) {
  const char *point = strchr(text, '.');
  uint64_t *digits = qr_take(&cx->ws, strlen(text));
  size_t length = 0;
  for (size_t i = strlen(text); i-- > 0;)
    if (text + i != point)
      digits[length++] = (uint64_t)(text[i] - '0');
  return qr_radix_of(digits, length, point ? -(int64_t)strlen(point + 1) : 0);
}

#define assert_number(x, text) cr_assert_eq(qr_compare(x, number(text)), 0, "not %s", text)

Test(kaski, a_number_in_normal_form) {
  qr_radix x = number("0123.45670");
  cr_assert(same_poly((qr_poly){x.digits, x.length}, POLY(7, 6, 5, 4, 3, 2, 1)));
  cr_assert_eq(qr_width(x) - 1, 2);
}

Test(kaski, a_sum_in_base_3) {
  cx->base = qr_base_of(3);
  assert_number(qr_add(cx, number("112.1001112"), number("2222221.202")), "10000111.0021112");
}

Test(kaski, a_product_in_base_5) {
  cx->base = qr_base_of(5);
  assert_number(qr_mul(cx, number("30110.02342"), number("13400.11441")), "1014034103.0320132422");
}

Test(kaski, truncations_and_their_errors) {
  cx->base = qr_base_of(10);
  const char *cut[] = {"100", "120", "123", "123.4", "123.45", "123.456", "123.4567"};
  const char *error[] = {"23.4567", "3.4567", "0.4567", "0.0567", "0.0067", "0.0007", "0"};
  qr_radix x = number("123.4567");
  for (size_t l = 1; l <= 7; l++) {
    assert_number(qr_truncate(x, l), cut[l - 1]);
    assert_number(qr_sub(cx, x, qr_truncate(x, l)), error[l - 1]);
  }
}

Test(kaski, normalising_the_divisor) {
  cx->base = qr_base_of(10);
  qr_radix beta = number("86295076320"), v = qr_shift(beta, -qr_width(beta));
  assert_number(v, "0.86295076320");
  assert_number(qr_abs(qr_residual(cx, number("1.1588146"), v)), "0.00000005652269728");
}

Test(kaski, division_in_base_10) {
  choose(QR_ALGO_NEWTON, 10);
  record();
  qr_int q, r;
  cr_assert_eq(qr_divide(cx, &q, &r, decimal(ALPHA), decimal(BETA), QR_TOWARD_ZERO), QR_OK);
  cr_assert_str_eq(recorded("v"), "0." BETA);
  cr_assert_str_eq(recorded("mu"), "5.8340000 5.83300833 5.8330085000 5.83300849982735 "
                                   "5.8330084998273388632428 "
                                   "5.83300849982733886324269185413958594030");
  cr_assert_str_eq(recorded("head"), "0.1714 0.171438118 0.17143811808 0.171438118087707 "
                                     "0.17143811808770734696384 "
                                     "0.171438118087707346963845017798469519992");
  cr_assert_not_null(strstr(recorded("product"),
                            " 10889237461781040779701934381166.79300360663554935084051345"
                            "18273843794550524803513473907034720060209940246591397943"));
  cr_assert(same_integer(q, decimal("10889237461781040779701934381166")));
  cr_assert(same_integer(r, decimal("135951042750664786292697660685611556596474531")));
}

Test(kaski, without_guard_digits_the_first_step_breaks_the_bound) {
  choose(QR_ALGO_NEWTON, 10);
  qr_set_guard(cx, 0);
  record();
  qr_int q, r;
  cr_assert_eq(qr_divide(cx, &q, &r, decimal(ALPHA), decimal(BETA), QR_FLOOR), QR_BOUND_BROKEN);
  cr_assert_str_eq(broken_bound(), "newton_step");
  cr_assert_str_eq(recorded("mu"), "5.834 5.84");
}

Test(kaski, the_table_in_base_2) {
  const char *v[] = {"0.1000", "0.1001", "0.1010", "0.1011",
                     "0.1100", "0.1101", "0.1110", "0.1111"};
  const char *mu[] = {"10", "1.11", "1.1", "1.011", "1.01", "1.001", "1.001", "1"};
  choose(QR_ALGO_NEWTON, 2);
  cx->base = cx->chosen_base;
  for (size_t i = 0; i < COUNT(v); i++)
    assert_number(qr_initial_approximation(cx, number(v[i])), mu[i]);
}

Test(kaski, the_inverse_of_a_series_over_z5) {
  choose(QR_ALGO_NEWTON, QR_BASE_2_64);
  record();
  qr_poly f;
  cr_assert_eq(qr_series_inv(cx, &f, 5, 7, POLY(1, 3, 3, 3, 1, 1, 2)), QR_OK);
  cr_assert_str_eq(recorded("h"), "1 12 1213 12131222");
  cr_assert(same_poly(f, POLY(1, 2, 1, 3, 1, 2, 2)));
}

Test(kaski, division_over_z5) {
  qr_poly a = POLY(3, 3, 1, 2, 1, 0, 4, 1, 3, 4, 3, 1, 1), b = POLY(2, 1, 1, 3, 3, 3, 1), q, r;
  for (size_t i = 0; i < COUNT(polynomial_algorithms); i++) {
    choose(polynomial_algorithms[i], QR_BASE_2_64);
    record();
    cr_assert_eq(qr_poly_divrem(cx, &q, &r, 5, a, b), QR_OK);
    cr_assert(same_poly(q, POLY(3, 3, 3, 4, 1, 3, 1)) && same_poly(r, POLY(2, 4, 4, 4, 4, 2)));
  }
  cr_assert_str_eq(recorded("rev_a"), "1134314012133");
  cr_assert_str_eq(recorded("rev_b"), "1333112");
  cr_assert_str_eq(recorded("rev_q"), "1314333");
}

Test(polynomial_newton, division_over_z3) {
  choose(QR_ALGO_NEWTON, QR_BASE_2_64);
  record();
  qr_poly q, r;
  cr_assert_eq(qr_poly_divrem(cx, &q, &r, 3, POLY(2, 1, 2, 1), POLY(2, 1, 1)), QR_OK);
  cr_assert_str_eq(recorded("rev_a"), "1212");
  cr_assert_str_eq(recorded("rev_b"), "112");
  cr_assert_str_eq(recorded("h"), "1 12");
  cr_assert_str_eq(recorded("rev_q"), "11");
  cr_assert(same_poly(q, POLY(1, 1)) && same_poly(r, POLY(0, 1)));
}

Test(mehta, only_a_power_of_2_has_a_reciprocal_of_one_more_bit) {
  choose(QR_ALGO_AHU, QR_BASE_2_64);
  qr_int a;
  for (unsigned n = 1; n < 64; n++) {
    cr_assert_eq(qr_reciprocal(cx, &a, LIMB(UINT64_C(1) << (n - 1))), QR_OK);
    cr_assert(same_integer(a, LIMB(UINT64_C(1) << n)));
  }
}

static void note_correction(void *user, const qr_step_event *event) {
  if (strcmp(event->label, "correction") == 0)
    *(uint64_t *)user = event->value.words[0];
}

Test(mehta, the_corrections_of_all_16_bit_numbers) {
  choose(QR_ALGO_AHU, QR_BASE_2_64);
  uint64_t top_level = 0, histogram[8] = {0}, least_with_4 = 0, wrong = 0;
  qr_set_observer(cx, &(qr_observer){.on_step = note_correction, .user = &top_level});
  for (uint64_t p = 0xffff; p >= 0x8000; p--) {
    qr_int a;
    wrong += qr_reciprocal(cx, &a, LIMB(p)) != QR_OK || !same_integer(a, LIMB(0x80000000 / p));
    histogram[top_level]++;
    least_with_4 = top_level == 4 ? p : least_with_4;
  }
  cr_assert_eq(wrong, 0);
  cr_assert(same_poly(qr_poly_of(histogram, 8), POLY(23497, 8248, 832, 175, 16)));
  cr_assert_eq(least_with_4, 0x81f4);
}

Test(bender, one_third_by_long_division) {
  choose(QR_ALGO_CLASSICAL, 2);
  record();
  qr_int q, r;
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(64), LIMB(3), QR_FLOOR), QR_OK);
  cr_assert_str_eq(recorded("digit"), "0 1 0 1 0 1");
}

Test(bender, one_third_by_binary_search) {
  choose(QR_ALGO_BISECT, 2);
  record();
  qr_int q, r;
  cr_assert_eq(qr_divide(cx, &q, &r, LIMB(16), LIMB(3), QR_FLOOR), QR_OK);
  cr_assert_str_eq(recorded("y"), "0.11");
  cr_assert_str_eq(recorded("low"), "1 1.01 1.01 1.0101");
  cr_assert_str_eq(recorded("high"), "1.1 1.1 1.011 1.011");
}

Test(bender, one_third_by_newton) {
  choose(QR_ALGO_BINARY_NEWTON, 2);
  record();
  qr_int a;
  cr_assert_eq(qr_reciprocal(cx, &a, LIMB(3)), QR_OK);
  cr_assert_str_eq(recorded("x"), "1.1 1.0101 1.01010101");
  cr_assert_str_eq(recorded("product"), "1.0101 1.0101010101 10.1010101");
}

Test(bender, one_third_by_the_geometric_series) {
  choose(QR_ALGO_CRT, 2);
  record();
  qr_int a;
  cr_assert_eq(qr_reciprocal(cx, &a, LIMB(3)), QR_OK);
  cr_assert_str_eq(recorded("X"), "1.01 1.0101 1.010101");
}

Test(bender, residues_modulo_210) {
  qr_residue_system system = qr_residue_system_above(cx, qr_word(cx, 209));
  cr_assert(same_poly((qr_poly){system.primes, system.count}, POLY(2, 3, 5, 7)));
  cr_assert(same_poly((qr_poly){system.basis, 4}, POLY(105, 70, 126, 120)));
  cr_assert(
      same_poly((qr_poly){qr_to_residues(cx, &system, qr_word(cx, 132)), 4}, POLY(0, 0, 2, 6)));
  cr_assert(
      same_poly((qr_poly){qr_to_residues(cx, &system, qr_word(cx, 70)), 4}, POLY(0, 1, 0, 0)));
  for (uint64_t z = 0; z < 210; z++) {
    qr_radix x = qr_word(cx, z);
    cr_assert_eq(qr_compare(qr_from_residues(cx, &system, qr_to_residues(cx, &system, x)), x), 0);
  }
  cr_assert_eq(qr_residue_system_above(cx, qr_word(cx, 210)).count, 5);
}

Test(salvy, the_inverse_of_the_exponential) {
  const uint64_t n = 1000003, factorials[] = {1, 1, 2, 6, 24, 120, 720};
  qr_modulus ring = qr_modulus_of(n);
  uint64_t e[7], inverse[7];
  for (size_t i = 0; i < 7; i++) {
    e[i] = qr_mod_inverse(&ring, factorials[i]);
    inverse[i] = i % 2 ? n - e[i] : e[i];
  }
  choose(QR_ALGO_HALVING, QR_BASE_2_64);
  record();
  qr_poly y;
  cr_assert_eq(qr_series_inv(cx, &y, n, 7, (qr_poly){e, 7}), QR_OK);
  cr_assert(same_poly(y, (qr_poly){inverse, 7}));

  // The record holds each coefficient's last figure: 1, 2, 4 and then 7 terms are right.
  char last[8] = "", expected[32];
  for (size_t i = 0; i < 7; i++)
    last[i] = (char)('0' + inverse[i] % 10);
  snprintf(expected, sizeof expected, "%.1s %.2s %.4s %s", last, last, last, last);
  cr_assert_str_eq(recorded("h"), expected);
}

static qr_radix integer(const char *text) {
  qr_int x = decimal(text);
  return qr_radix_of(x.limbs, x.length, 0);
}

// In units of 10^-20, rounded down where the slide rounds to nearest.
Test(salvy, the_square_root_of_2) {
  const char *steps[] = {"150000000000000000000", "141666666666666666666", "141421568627450980392",
                         "141421356237468991062", "141421356237309504880"};
  const char *a = "20000000000000000000000000000000000000000";
  qr_radix y = integer("200000000000000000000");
  for (size_t i = 0; i < COUNT(steps); i++) {
    y = qr_heron_step(cx, integer(a), y).q;
    cr_assert_eq(qr_compare(y, integer(steps[i])), 0, "y%zu", i + 1);
  }
  qr_int s, r;
  cr_assert_eq(qr_sqrtrem(cx, &s, &r, decimal(a)), QR_OK);
  cr_assert(same_integer(s, decimal(steps[4])));
}

Test(salvy, the_root_of_a_series_starts_with_half_its_slope) {
  choose(QR_ALGO_HALVING, QR_BASE_2_64);
  qr_poly y;
  cr_assert_eq(qr_series_sqrt(cx, &y, 101, 2, POLY(1, 14, 5)), QR_OK);
  cr_assert(same_poly(y, POLY(1, 7)));
}

#include "fuzz/ops/family.h"
#include "oracle/types/poly.h"

#include <flint/nmod_vec.h>

static const uint16_t thresholds[] = {5,    6,    8,    15,   20,   40,   60,   70,   80,   94,
                                      100,  174,  185,  200,  292,  300,  321,  353,  388,  400,
                                      419,  448,  679,  750,  964,  1174, 1353, 1500, 1600, 1811,
                                      1920, 1950, 2423, 2871, 4000, 4160, 6000};

static uint64_t cost(uint64_t moved, uint64_t factors, uint64_t levels, uint64_t modulus_bits) {
  return (100 + 3 * modulus_bits) * moved + factors * levels * levels * (modulus_bits + 8) / 12;
}

static const char *invalidate(qr_case *c, size_t way) {
  nmod_poly_struct *last = qr_last_operand(c)->poly;
  switch (way) {
  case 0:
    nmod_poly_zero(last);
    return "a zero operand was accepted";
  case 1:
    last->coeffs[0] = qr_word_modulus(c);
    return "an unreduced coefficient was accepted";
  case 2:
    mpz_set_ui(c->modulus.integer, 1);
    return "modulus 1 was accepted";
  case 3:
    qr_case_set_modulus(c, 4);
    nmod_poly_set_coeff_ui(last, 0, c->op == QR_OP_SERIES_SQRT ? 1 : 2);
    return "2 was inverted modulo 4";
  case 4:
    if (!qr_has_role(c->op, QR_TERMS))
      return "";
    c->terms.word = SIZE_MAX;
    return "an endless series was accepted";
  default:
    return NULL;
  }
}

static void remove_unit(qr_draw *d, qr_case *c) {
  qr_element *last = qr_last_operand(c);
  uint64_t factor =
      mpz_gcd_ui(NULL, c->modulus.integer, UINT64_C(2) * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23);
  size_t place = qr_has_role(c->op, QR_TERMS) ? 0 : qr_excess(qr_length_of(last), 1);
  qr_set_coefficient_ui(c, last, place,
                        factor > 1 && mpz_cmp_ui(c->modulus.integer, factor) != 0 ? factor : 0);
  if (!qr_case_flaw(c) || qr_one_in(d->random, 4))
    qr_truncate_poly(c, last, last, 0);
}

const qr_operand_model qr_polynomial_operands = {
    .unit_bits = 64,
    // From one coefficient up to divisors of 16,384.
    .class_weights = {[6] = 1, 2, 4, 6, 7, 9, 14, 16, 16, 16, 15, 15, 17, 19, 21, 44},
    .thresholds = thresholds,
    .threshold_count = QR_COUNT(thresholds),
    .cost = cost,
    .schoolbook_cost = 4,
    .invalidate = invalidate,
    .remove_unit = remove_unit,
};

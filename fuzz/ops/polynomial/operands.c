#include "fuzz/ops/family.h"
#include "oracle/case/poly.h"

#include <flint/nmod_vec.h>

static const uint16_t thresholds[] = {5,    6,    8,    15,   20,   40,   60,   70,   80,   94,
                                      100,  174,  185,  200,  292,  300,  321,  353,  388,  400,
                                      419,  448,  679,  750,  964,  1174, 1353, 1500, 1600, 1811,
                                      1920, 1950, 2423, 2871, 4000, 4160, 6000};

static uint64_t cost(uint64_t moved, uint64_t factors, uint64_t levels, uint64_t modulus_bits) {
  return (100 + 3 * modulus_bits) * moved + factors * levels * levels * (modulus_bits + 8) / 12;
}

// The digits are the limbs of packed coefficients, which may be unreduced.
static void from_limbs(qr_element *x, const qr_case *c, qr_int limbs) {
  fmpz_poly_t poly;
  fmpz_poly_init(poly);
  qr_ring_of(c)->set_words(x, (qr_int){limbs.limbs, limbs.length, false});
  qr_get_fmpz_poly(poly, c, x);
  if (limbs.negative)
    fmpz_poly_neg(poly, poly);
  qr_set_fmpz_poly(c, x, poly);
  fmpz_poly_clear(poly);
}

static void from_digits(qr_element *x, const qr_case *c, const uint64_t *digits, size_t count,
                        uint64_t radix, bool negative) {
  (void)radix;
  if (qr_has_large_modulus(c)) {
    from_limbs(x, c, (qr_int){digits, count, negative});
    return;
  }
  nmod_poly_struct *p = x->poly;
  p->mod = c->operand[0].poly->mod;
  nmod_poly_fit_length(p, (slong)count + 1);
  p->length = (slong)count;
  _nmod_vec_set(p->coeffs, digits, p->length);
  _nmod_poly_normalise(p);
  if (negative)
    nmod_poly_neg(p, p);
}

static void multiply_add(qr_element *x, const qr_case *c, const qr_element *factor,
                         const qr_element *addend) {
  qr_multiply_polys(c, x, x, factor);
  qr_add_polys(c, x, x, addend);
}

static const char *invalidate(qr_case *c, size_t way) {
  nmod_poly_struct *last = c->operand[qr_ops[c->op]->operands - 1].poly;
  switch (way) {
  case 0:
    nmod_poly_zero(last);
    return "a zero operand was accepted";
  case 1:
    last->coeffs[0] = c->modulus;
    return "an unreduced coefficient was accepted";
  case 2:
    c->modulus = 1;
    return "modulus 1 was accepted";
  case 3:
    qr_case_set_modulus(c, 4);
    nmod_poly_set_coeff_ui(last, 0, c->op == QR_OP_SERIES_SQRT ? 1 : 2);
    return "2 was inverted modulo 4";
  case 4:
    c->terms = SIZE_MAX;
    return qr_ops[c->op]->parameters > 1 ? "an endless series was accepted" : "";
  default:
    return NULL;
  }
}

static void remove_unit(qr_draw *d, qr_case *c) {
  qr_element *last = &c->operand[qr_ops[c->op]->operands - 1];
  mpz_t view;
  uint64_t factor =
      mpz_gcd_ui(NULL, qr_view_modulus(view, c), UINT64_C(2) * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23);
  size_t place = qr_ops[c->op]->parameters > 1 ? 0 : qr_excess(qr_length_of(c, last), 1);
  qr_set_coefficient_ui(c, last, place, factor > 1 && factor != c->modulus ? factor : 0);
  if (!qr_case_flaw(c) || qr_one_in(d->random, 4))
    qr_truncate_poly(c, last, last, 0);
}

const qr_operand_type qr_polynomial_operands = {
    .unit_bits = 64,
    // From one coefficient up to divisors of 16,384.
    .class_weights = {[6] = 1, 2, 4, 6, 7, 9, 14, 16, 16, 16, 15, 15, 17, 19, 21, 44},
    .thresholds = thresholds,
    .threshold_count = QR_COUNT(thresholds),
    .cost = cost,
    .schoolbook_cost = 4,
    .from_digits = from_digits,
    .multiply_add = multiply_add,
    .invalidate = invalidate,
    .remove_unit = remove_unit,
};

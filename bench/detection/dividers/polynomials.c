// Polynomial division by the inverse of the reversed divisor.
#include <flint/ulong_extras.h>

#include "bench/detection/dividers/products.h"
#include "support/alloc.h"

enum {
  REVERSES_SHORT = QR_PRODUCT_SLIPS,
  STRIPS_ONE_ZERO,
  EQUAL_DEGREES,
  FERMAT_INVERSE,
  MONIC_DIVIDEND,
};

static void find_quotient(const qr_divider *d, nmod_poly_t q, const nmod_poly_t a,
                          const nmod_poly_t b) {
  slong terms = a->length - b->length + 1;
  uint64_t lead = b->coeffs[b->length - 1];
  nmod_poly_t inverse;
  nmod_poly_init_mod(inverse, a->mod);
  nmod_poly_set_coeff_ui(inverse, 0,
                         d->slip == FERMAT_INVERSE ? nmod_pow_ui(lead, a->mod.n - 2, a->mod)
                                                   : n_invmod(lead, a->mod.n));
  nmod_poly_reverse(q, b, b->length);
  qr_planted_invert(d, inverse, q, terms);
  nmod_poly_reverse(q, a, a->length);
  qr_planted_multiply(d, q, q, inverse, terms);
  bool shortened = d->slip == REVERSES_SHORT && (size_t)terms >= d->threshold;
  nmod_poly_reverse(q, q, shortened ? q->length : terms);
  nmod_poly_clear(inverse);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  const nmod_poly_struct *a = c->dividend.poly, *b = c->divisor.poly;
  nmod_poly_struct *q = answer->result[0].poly, *r = answer->result[1].poly;
  if (a->length < b->length + (d->slip == EQUAL_DEGREES)) {
    nmod_poly_set(r, a);
    return QR_ANSWERS;
  }
  if (d->slip == MONIC_DIVIDEND && n_gcd(qr_word_modulus(c), a->coeffs[a->length - 1]) != 1)
    return QR_ABORTS;
  find_quotient(d, q, a, b);
  qr_planted_multiply(d, r, q, b, b->length - 1);
  nmod_poly_sub(r, a, r);
  nmod_poly_truncate(r, b->length - 1);
  while (d->slip == STRIPS_ONE_ZERO && r->length > 0 && r->length < b->length - 2) {
    nmod_poly_fit_length(r, r->length + 1);
    r->coeffs[r->length++] = 0;
  }
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"poly-reversal-48", QR_KIND_ZERO_LIMBS, REVERSES_SHORT, 2, 64, 48,
     "a quotient divisible by x is reversed at its shortened length"},
    {"poly-reversal-4000", QR_KIND_ZERO_LIMBS, REVERSES_SHORT, 2, 64, 4000,
     "a quotient divisible by x is reversed at its shortened length"},
    {"poly-trailing-zero", QR_KIND_ZERO_LIMBS, STRIPS_ONE_ZERO, 2, 64, 48,
     "only one cancelled coefficient of the remainder is stripped"},
    {"poly-equal-degrees", QR_KIND_DEGENERATE, EQUAL_DEGREES, 2, 64, 48,
     "the exit for a lower degree is taken for an equal one"},
    {"poly-fermat", QR_KIND_NON_UNIT, FERMAT_INVERSE, 2, 64, 48,
     "the leading coefficient is inverted as if N were prime"},
    {"poly-monic-dividend", QR_KIND_NON_UNIT, MONIC_DIVIDEND, 2, 64, 48,
     "aborts when the dividend's leading coefficient is not a unit"},
    {"poly-sum-64", QR_KIND_OVERFLOW, QR_SLIP_WORD_ACCUMULATOR, 2, 64, 48,
     "a one-word sum of products is allowed a bit too many"},
    {"poly-sum-128", QR_KIND_OVERFLOW, QR_SLIP_WIDE_ACCUMULATOR, 2, 64, 48,
     "a two-word sum of products is allowed a bit too many"},
    {"poly-primes-48", QR_KIND_OVERFLOW, QR_SLIP_TOO_FEW_PRIMES, 2, 64, 48,
     "the transform primes cover only half of the largest sum"},
    {"poly-transform-500", QR_KIND_LENGTH, QR_SLIP_SHORT_TRANSFORM, 2, 64, 500,
     "a product of length 2^k + 1 wraps round"},
};

const qr_divider_family qr_polynomial_dividers = {
    "polynomials",     1, QR_OP_BIT(QR_OP_POLY_DIVREM), 0, .compute = compute, .dividers = dividers,
    QR_COUNT(dividers)};

// Series inverses, taken of a series scaled to begin with 1, and in y = x^k where that serves.
#include <flint/ulong_extras.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { TERMS_ROUNDED_DOWN = 1, STEP_FOR_EACH_BIT };

// Euclid's algorithm, which takes up to 1.44 steps a bit. False if it does not end at 1.
static bool invert_unit(const qr_divider *d, uint64_t *inverse, uint64_t unit, nmod_t mod) {
  uint64_t larger = mod.n, smaller = unit, before = 0;
  *inverse = 1;
  for (int left = d->slip == STEP_FOR_EACH_BIT ? 64 : 93; left > 0 && smaller > 1; left--) {
    uint64_t rest = larger % smaller;
    uint64_t next = nmod_sub(before, nmod_mul(larger / smaller, *inverse, mod), mod);
    larger = smaller;
    smaller = rest;
    before = *inverse;
    *inverse = next;
  }
  return smaller == 1;
}

// The greatest k for which g is a series in x^k; `terms` for a constant.
static slong find_stride(const nmod_poly_t g, slong terms) {
  uint64_t stride = 0;
  for (slong i = 1; i < FLINT_MIN(g->length, terms) && stride != 1; i++) {
    if (g->coeffs[i] != 0)
      stride = n_gcd((uint64_t)i, stride);
  }
  return stride == 0 ? terms : (slong)stride;
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  const nmod_poly_struct *g = qr_last_operand(c)->poly;
  nmod_poly_struct *result = answer->result[0].poly;
  if (c->terms.word == 0)
    return QR_ANSWERS;
  uint64_t scale;
  if (!invert_unit(d, &scale, g->coeffs[0], g->mod))
    return QR_ABORTS;
  slong terms = (slong)c->terms.word, stride = find_stride(g, terms);
  slong count = (terms + (d->slip == TERMS_ROUNDED_DOWN ? 0 : stride - 1)) / stride;
  nmod_poly_t deflated, inverse;
  nmod_poly_init_mod(deflated, g->mod);
  nmod_poly_init_mod(inverse, g->mod);
  for (slong i = count; i-- > 0;)
    nmod_poly_set_coeff_ui(deflated, i,
                           nmod_mul(nmod_poly_get_coeff_ui(g, i * stride), scale, g->mod));
  nmod_poly_inv_series(inverse, deflated, count);
  for (slong i = inverse->length; i-- > 0;)
    nmod_poly_set_coeff_ui(result, i * stride, nmod_mul(inverse->coeffs[i], scale, g->mod));
  if (c->op == QR_OP_SERIES_DIV)
    nmod_poly_mullow(result, result, c->dividend.poly, terms);
  nmod_poly_clear(deflated);
  nmod_poly_clear(inverse);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"series-stride", QR_KIND_LENGTH, TERMS_ROUNDED_DOWN, 2, 64, 0,
     "a series in x^k is inverted to K / k terms, rounded down"},
    {"series-euclid", QR_KIND_NON_UNIT, STEP_FOR_EACH_BIT, 2, 64, 0,
     "a unit that takes Euclid over 64 steps is refused"},
};

const qr_divider_family qr_deflation_dividers = {.name = "deflated series",
                                                 .batch = 2,
                                                 .ops = QR_OP_BIT(QR_OP_SERIES_INV) |
                                                        QR_OP_BIT(QR_OP_SERIES_DIV),
                                                 .compute = compute,
                                                 .dividers = dividers,
                                                 .count = QR_COUNT(dividers)};

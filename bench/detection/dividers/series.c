// Inverses, quotients and roots of series, by Newton's iteration.
#include <flint/ulong_extras.h>

#include "bench/detection/dividers/products.h"
#include "support/alloc.h"

enum { ONE_TERM = QR_PRODUCT_SLIPS, LAST_DOUBLING, HALF_OVERFLOWS, STOPS_ON_ZERO_UPDATE };

static void invert(const qr_divider *d, nmod_poly_t inverse, const nmod_poly_t g, slong terms) {
  nmod_poly_zero(inverse);
  nmod_poly_set_coeff_ui(inverse, 0, n_invmod(g->coeffs[0], g->mod.n));
  bool past_power = ((terms - 1) & (terms - 2)) == 0 && (size_t)terms > d->threshold;
  qr_planted_invert(d, inverse, g, terms - (d->slip == LAST_DOUBLING && past_power));
}

// y <- y + (a - y^2) / 2y doubles the terms that are right.
static void take_root(const qr_divider *d, nmod_poly_t y, const nmod_poly_t a, slong terms) {
  uint64_t modulus = a->mod.n;
  uint64_t half = d->slip == HALF_OVERFLOWS ? (modulus + 1) / 2 : modulus / 2 + 1;
  nmod_poly_t update, inverse;
  nmod_poly_init_mod(update, a->mod);
  nmod_poly_init_mod(inverse, a->mod);
  nmod_poly_set_coeff_ui(y, 0, 1);
  for (slong known = 1; known < terms;) {
    known = FLINT_MIN(2 * known, terms);
    qr_planted_multiply(d, update, y, y, known);
    nmod_poly_sub(update, a, update);
    invert(d, inverse, y, known);
    qr_planted_multiply(d, update, update, inverse, known);
    if (d->slip == STOPS_ON_ZERO_UPDATE && update->length == 0 && known >= 16)
      break;
    nmod_poly_scalar_mul_nmod(update, update, half);
    nmod_poly_add(y, y, update);
  }
  nmod_poly_clear(update);
  nmod_poly_clear(inverse);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  nmod_poly_struct *result = answer->result[0].poly;
  slong terms = (slong)c->terms.word;
  if (c->op == QR_OP_SERIES_SQRT) {
    take_root(d, result, c->dividend.poly, terms);
    return QR_ANSWERS;
  }
  if (d->slip == ONE_TERM && terms == 1 && c->op == QR_OP_SERIES_DIV)
    return QR_ABORTS;
  invert(d, result, qr_last_operand(c)->poly, terms);
  if (c->op == QR_OP_SERIES_DIV)
    qr_planted_multiply(d, result, result, c->dividend.poly, terms);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"series-one-term", QR_KIND_DEGENERATE, ONE_TERM, 2, 64, 48, "series_div aborts when K is 1"},
    {"series-doubling-1000", QR_KIND_LENGTH, LAST_DOUBLING, 2, 64, 1000,
     "the last doubling is missed when K is 2^k + 1"},
    {"series-half", QR_KIND_OVERFLOW, HALF_OVERFLOWS, 2, 64, 48,
     "(N + 1) / 2 overflows for N = 2^64 - 1"},
    {"series-converged", QR_KIND_ZERO_LIMBS, STOPS_ON_ZERO_UPDATE, 2, 64, 48,
     "the root's iteration stops at a step that changes nothing"},
    {"series-primes-1000", QR_KIND_OVERFLOW, QR_SLIP_TOO_FEW_PRIMES, 2, 64, 1000,
     "the transform primes cover only half of the largest sum"},
};

#define SERIES                                                                                     \
  (QR_OP_BIT(QR_OP_SERIES_INV) | QR_OP_BIT(QR_OP_SERIES_DIV) | QR_OP_BIT(QR_OP_SERIES_SQRT))

const qr_divider_family qr_series_dividers = {
    "series", 1, SERIES, 0, .compute = compute, .dividers = dividers, QR_COUNT(dividers)};

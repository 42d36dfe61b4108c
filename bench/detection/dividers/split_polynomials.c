// Polynomial division that finds the quotient's high half, then its low half.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { JOINS_AT_LENGTH = 1 };

// p = p x^count + low.
static void append(nmod_poly_t p, slong count, const nmod_poly_t low) {
  if (p->length > 0)
    nmod_poly_shift_left(p, p, count);
  nmod_poly_add(p, p, low);
}

static void divide(const qr_divider *d, nmod_poly_t q, nmod_poly_t r, const nmod_poly_t a,
                   const nmod_poly_t b) {
  slong terms = a->length - b->length + 1, half = terms / 2;
  if (FLINT_MIN(terms, b->length) < (slong)d->threshold) {
    nmod_poly_divrem(q, r, a, b);
    return;
  }
  nmod_poly_t part, rest;
  nmod_poly_init_mod(part, a->mod);
  nmod_poly_init_mod(rest, a->mod);
  nmod_poly_shift_right(part, a, half);
  divide(d, q, rest, part, b);
  nmod_poly_set(part, a);
  nmod_poly_truncate(part, half);
  append(rest, half, part);
  divide(d, part, r, rest, b);
  append(q, d->slip == JOINS_AT_LENGTH && part->length > 0 ? part->length : half, part);
  nmod_poly_clear(part);
  nmod_poly_clear(rest);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  divide(d, answer->result[0].poly, answer->result[1].poly, c->dividend.poly, c->divisor.poly);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"poly-join-300", QR_KIND_RECURSIVE, JOINS_AT_LENGTH, 2, 64, 300,
     "a low half with a zero top coefficient is joined at its own length"},
};

const qr_divider_family qr_split_polynomial_dividers = {.name = "split polynomials",
                                                        .batch = 2,
                                                        .ops = QR_OP_BIT(QR_OP_POLY_DIVREM),
                                                        .compute = compute,
                                                        .dividers = dividers,
                                                        .count = QR_COUNT(dividers)};

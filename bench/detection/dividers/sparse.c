// Polynomial division over the scalar field of BLS12-381, with short cuts for sparse divisors.
#include "bench/detection/dividers/divider.h"
#include "oracle/types/poly.h"
#include "support/alloc.h"

enum { TAKEN_AS_MONIC = 1, THIRD_BLOCK, LOW_LIMB_ZERO, BLOCKS_OVERLAP };
enum { MOST_TERMS = 4 };

// A divisor's degree, and those of its other terms, lowest first.
typedef struct {
  slong degree, lower[MOST_TERMS];
  size_t count;
} terms;

static bool list_terms(const qr_divider *d, terms *t, const fmpz_poly_t b) {
  *t = (terms){.degree = b->length - 1};
  for (slong i = 0; i < t->degree; i++) {
    const fmpz *x = b->coeffs + i;
    if (fmpz_is_zero(x) || (d->slip == LOW_LIMB_ZERO && fmpz_val2(x) >= 64))
      continue;
    if (t->count == MOST_TERMS)
      return false;
    t->lower[t->count++] = i;
  }
  return (size_t)t->degree >= d->threshold;
}

// Takes a block of the quotient at a time, as long as the gap under the divisor's top term.
static void divide_sparse(const qr_divider *d, fmpz_poly_t q, fmpz_poly_t r, const fmpz_poly_t b,
                          const terms *t, const fmpz_t n) {
  bool binomial = t->count == 1 && t->lower[0] == 0;
  slong block = t->degree - (t->count ? t->lower[t->count - 1] : 0);
  if (d->slip == BLOCKS_OVERLAP && t->count == 2 && t->lower[0] == 0 && 2 * block + 1 == t->degree)
    block++;
  fmpz_t scale, digit;
  fmpz_init_set_ui(scale, 1);
  fmpz_init(digit);
  if (d->slip != TAKEN_AS_MONIC || !binomial)
    fmpz_invmod(scale, b->coeffs + t->degree, n);
  for (slong end = r->length - t->degree, blocks = 1; end > 0; end -= block, blocks++) {
    slong start = FLINT_MAX(end - block, 0);
    for (slong i = end; i-- > start;) {
      fmpz_mul(digit, r->coeffs + i + t->degree, scale);
      fmpz_mod(digit, digit, n);
      fmpz_poly_set_coeff_fmpz(q, i, digit);
    }
    for (slong i = FLINT_MIN(end, q->length); i-- > start;) {
      bool signs_only = d->slip == THIRD_BLOCK && binomial && blocks > 2;
      for (size_t k = 0; k < t->count && !signs_only; k++)
        fmpz_submul(r->coeffs + i + t->lower[k], q->coeffs + i, b->coeffs + t->lower[k]);
      if (signs_only) // as for x^n - 1
        fmpz_add(r->coeffs + i, r->coeffs + i, q->coeffs + i);
    }
  }
  fmpz_poly_truncate(r, t->degree);
  fmpz_clear(scale);
  fmpz_clear(digit);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  fmpz_t n;
  fmpz_poly_t q, r, b;
  fmpz_init(n);
  fmpz_poly_init(q);
  fmpz_poly_init(r);
  fmpz_poly_init(b);
  qr_get_fmpz_modulus(n, c);
  qr_get_fmpz_poly(r, c, &c->dividend);
  qr_get_fmpz_poly(b, c, &c->divisor);
  terms t;
  if (list_terms(d, &t, b)) {
    divide_sparse(d, q, r, b, &t, n);
    qr_set_fmpz_poly(c, &answer->result[0], q);
    qr_set_fmpz_poly(c, &answer->result[1], r);
  } else {
    qr_ops[c->op]->reference(qr_ops[c->op], answer, c);
  }
  fmpz_clear(n);
  fmpz_poly_clear(q);
  fmpz_poly_clear(r);
  fmpz_poly_clear(b);
  return QR_ANSWERS;
}

static const qr_planted_shape shape = {
    .contract = "--op=poly_divrem "
                "--modulus=0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    .compute = compute};

static const qr_divider dividers[] = {
    {"binomial-monic", QR_KIND_SPARSE, TAKEN_AS_MONIC, 2, 64, 16, "a x^n - c is taken for x^n - c",
     &shape},
    {"binomial-blocks", QR_KIND_SPARSE, THIRD_BLOCK, 2, 64, 256,
     "from the third block on, x^n - c is taken for x^n - 1", &shape},
    {"sparse-low-limb", QR_KIND_SPARSE, LOW_LIMB_ZERO, 2, 64, 16,
     "a term whose low limb is zero is passed over", &shape},
    {"trinomial-overlap", QR_KIND_SPARSE, BLOCKS_OVERLAP, 2, 64, 16,
     "by x^n + a x^k + c, half of n is rounded up, so blocks overlap at 2k = n + 1", &shape},
};

const qr_divider_family qr_sparse_dividers = {.name = "sparse divisors over a large field",
                                              .batch = 4,
                                              .ops = QR_OP_BIT(QR_OP_POLY_DIVREM),
                                              .dividers = dividers,
                                              .count = QR_COUNT(dividers)};

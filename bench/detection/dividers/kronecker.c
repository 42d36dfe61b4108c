// Polynomial remainders by Kronecker substitution, in slots sized to the actual coefficients.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { SCAN_MISSES_LEAD = 1 };

static size_t coefficient_bits(const qr_divider *d, const nmod_poly_t p) {
  uint64_t all = 0;
  for (slong i = 0; i < p->length - (d->slip == SCAN_MISSES_LEAD); i++)
    all |= p->coeffs[i];
  return FLINT_BIT_COUNT(all);
}

// x = the polynomial with these coefficients, at 2^slot.
static void pack(mpz_t x, const mp_limb_t *coefficients, size_t count, size_t slot) {
  if (count == 1) {
    mpz_set_ui(x, coefficients[0]);
    return;
  }
  size_t half = count / 2;
  mpz_t low;
  mpz_init(low);
  pack(low, coefficients, half, slot);
  pack(x, coefficients + half, count - half, slot);
  qr_planted_append(x, half * slot, low);
  mpz_clear(low);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  const nmod_poly_struct *a = c->dividend.poly, *b = c->divisor.poly;
  nmod_poly_struct *q = answer->result[0].poly, *r = answer->result[1].poly;
  slong shorter = FLINT_MIN(a->length - b->length + 1, b->length);
  if (shorter < (slong)d->threshold) {
    nmod_poly_divrem(q, r, a, b);
    return QR_ANSWERS;
  }
  nmod_poly_div(q, a, b);
  size_t slot =
      coefficient_bits(d, q) + coefficient_bits(d, b) + FLINT_BIT_COUNT((uint64_t)shorter);
  mpz_t product, part;
  mpz_inits(product, part, NULL);
  pack(product, q->coeffs, (size_t)q->length, slot);
  pack(part, b->coeffs, (size_t)b->length, slot);
  mpz_mul(product, product, part);
  for (slong k = b->length - 1; k-- > 0;) {
    qr_planted_slice(part, product, (size_t)k * slot, slot);
    nmod_poly_set_coeff_ui(r, k,
                           nmod_sub(a->coeffs[k], mpz_tdiv_ui(part, qr_word_modulus(c)), a->mod));
  }
  mpz_clears(product, part, NULL);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"poly-slot-20", QR_KIND_OVERFLOW, SCAN_MISSES_LEAD, 2, 64, 20,
     "the slots are sized without the leading coefficients"},
};

const qr_divider_family qr_kronecker_dividers = {.name = "Kronecker",
                                                 .batch = 2,
                                                 .ops = QR_OP_BIT(QR_OP_POLY_DIVREM),
                                                 .compute = compute,
                                                 .dividers = dividers,
                                                 .count = QR_COUNT(dividers)};

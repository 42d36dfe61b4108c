// The schoolbook square root, a decimal limb at a time.
#include <stdlib.h>

#include <flint/ulong_extras.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { NO_CLAMP = 1 };

// Extends the root s and its remainder r by a pair of limbs. s has two limbs or more.
static void bring_down(const qr_divider *d, mpz_t s, mpz_t r, uint64_t pair, uint64_t radix) {
  mpz_t part;
  mpz_init(part);
  mpz_mul_ui(r, r, radix * radix);
  mpz_add_ui(r, r, pair);
  mpz_mul_ui(s, s, radix);
  mpz_mul_2exp(part, s, 1);
  mpz_tdiv_q(part, r, part);
  bool clamped = d->slip != NO_CLAMP && mpz_cmp_ui(part, radix) >= 0;
  uint64_t digit = clamped ? radix - 1 : mpz_tdiv_ui(part, radix);
  mpz_submul_ui(r, s, digit);
  mpz_add_ui(s, s, digit);
  mpz_submul_ui(r, s, digit);
  if (mpz_sgn(r) < 0) {
    mpz_sub_ui(s, s, 1);
    mpz_addmul_ui(r, s, 2);
    mpz_add_ui(r, r, 1);
  }
  mpz_clear(part);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_ptr s = answer->result[0].integer, r = answer->result[1].integer;
  uint64_t radix = n_pow(d->base, d->exponent);
  size_t limbs = mpz_sizeinbase(c->dividend.integer, (int)d->base) / d->exponent;
  size_t count = limbs < d->threshold ? 0 : (limbs - d->threshold) / 2 + 1;
  uint64_t *pairs = qr_new(count + 1, sizeof *pairs);
  mpz_set(s, c->dividend.integer);
  for (size_t i = 0; i < count; i++)
    pairs[i] = mpz_tdiv_q_ui(s, s, radix * radix);
  mpz_sqrtrem(s, r, s);
  while (count-- > 0)
    bring_down(d, s, r, pairs[count], radix);
  free(pairs);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"root-digit-decimal", QR_KIND_ROOT, NO_CLAMP, 10, 9, 6,
     "the root's trial digit wraps at the base"},
};

const qr_divider_family qr_digit_root_dividers = {.name = "digit root",
                                                  .batch = 2,
                                                  .ops = QR_OP_BIT(QR_OP_SQRTREM),
                                                  .most_limbs = 4096,
                                                  .compute = compute,
                                                  .dividers = dividers,
                                                  .count = QR_COUNT(dividers)};

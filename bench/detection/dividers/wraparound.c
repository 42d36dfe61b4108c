// Division by a half-length reciprocal, with each remainder found modulo B^m - 1.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { NO_SPARE_LIMB = 1, ZERO_AS_ALL_ONES };

// r -= q b, where the result is known to be short, so that a cyclic product will do.
static void subtract_cyclic(const qr_divider *d, mpz_t r, const mpz_t q, const mpz_t b) {
  size_t limbs = 1;
  while (limbs < qr_planted_limbs(d, b) + (d->slip != NO_SPARE_LIMB))
    limbs *= 2;
  mpz_t modulus, product;
  mpz_inits(modulus, product, NULL);
  mpz_setbit(modulus, limbs * d->exponent);
  mpz_sub_ui(modulus, modulus, 1);
  mpz_mul(product, q, b);
  mpz_mod(product, product, modulus);
  mpz_mod(r, r, modulus);
  mpz_sub(r, r, product);
  if (mpz_sgn(r) < (d->slip == ZERO_AS_ALL_ONES))
    mpz_add(r, r, modulus);
  mpz_clears(modulus, product, NULL);
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t limbs = qr_planted_limbs(d, b), limb = d->exponent;
  if (limbs < d->threshold || mpz_cmp(a, b) < 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  size_t step = limbs / 2 * limb, kept = step + 2 * limb, dropped = limbs * limb - kept;
  mpz_t inverse, part;
  mpz_inits(inverse, part, NULL);
  // Rounded so that an estimate is right or one too low.
  mpz_cdiv_q_2exp(part, b, dropped);
  mpz_setbit(inverse, 2 * kept);
  mpz_tdiv_q(inverse, inverse, part);
  size_t block = (mpz_sizeinbase(a, 2) - mpz_sizeinbase(b, 2)) / step + 1;
  mpz_set_ui(q, 0);
  mpz_tdiv_q_2exp(r, a, block * step);
  while (block-- > 0) {
    qr_planted_slice(part, a, block * step, step);
    qr_planted_append(r, step, part);
    mpz_tdiv_q_2exp(part, r, dropped);
    mpz_mul(part, part, inverse);
    mpz_tdiv_q_2exp(part, part, 2 * kept);
    subtract_cyclic(d, r, part, b);
    if (mpz_cmp(r, b) >= 0) {
      mpz_sub(r, r, b);
      mpz_add_ui(part, part, 1);
    }
    qr_planted_append(q, step, part);
  }
  mpz_clears(inverse, part, NULL);
}

static const qr_divider dividers[] = {
    {"cyclic-length-100", QR_KIND_LENGTH, NO_SPARE_LIMB, 2, 64, 100,
     "the cyclic product has no spare limb for a divisor of 2^k limbs"},
    {"cyclic-zero-1500", QR_KIND_ZERO_LIMBS, ZERO_AS_ALL_ONES, 2, 64, 1500,
     "a zero residue modulo B^m - 1 comes out as all ones"},
};

const qr_divider_family qr_wraparound_dividers = {.name = "wraparound",
                                                  .batch = 2,
                                                  .ops = QR_INTEGER_DIVISIONS,
                                                  .most_limbs = 8192 * 8,
                                                  .kernel = divide,
                                                  .dividers = dividers,
                                                  .count = QR_COUNT(dividers)};

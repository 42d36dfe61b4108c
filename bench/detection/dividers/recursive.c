// Burnikel and Ziegler's recursive division.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { EQUAL_HALVES_REMAINDER = 1, EQUAL_HALVES_WRAP, ONE_CORRECTION, FULL_TOP_BLOCK, ZERO_HALF };

static void two_by_one(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, size_t limbs);

// Divides r * 2^half + next by b, of 2 * half bits. Leaves the remainder in r.
static void three_by_two(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t next, const mpz_t b,
                         size_t half) {
  mpz_t high, low;
  mpz_inits(high, low, NULL);
  mpz_tdiv_q_2exp(high, b, half);
  mpz_tdiv_q_2exp(low, r, half);
  if (mpz_cmp(low, high) < 0) {
    two_by_one(d, q, r, high, half / d->exponent);
  } else {
    mpz_ui_pow_ui(q, 2, half);
    mpz_sub_ui(q, q, 1);
    mpz_tdiv_r_2exp(r, r, half);
    if (d->slip != EQUAL_HALVES_REMAINDER)
      mpz_add(r, r, high);
    if (d->slip == EQUAL_HALVES_WRAP)
      mpz_tdiv_r_2exp(r, r, half);
  }
  qr_planted_append(r, half, next);
  mpz_tdiv_r_2exp(low, b, half);
  mpz_submul(r, q, low);
  for (int left = d->slip == ONE_CORRECTION ? 1 : 2; left > 0 && mpz_sgn(r) < 0; left--) {
    mpz_sub_ui(q, q, 1);
    mpz_add(r, r, b);
  }
  mpz_fdiv_r_2exp(r, r, 2 * half);
  mpz_clears(high, low, NULL);
}

// Divides r by the normalised b of `limbs` limbs, where the quotient has no more. Leaves the
// remainder in r.
static void two_by_one(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, size_t limbs) {
  if (limbs < d->threshold) {
    mpz_tdiv_qr(q, r, r, b);
    return;
  }
  size_t half = limbs / 2 * d->exponent;
  mpz_t third, fourth, lower;
  mpz_inits(third, fourth, lower, NULL);
  qr_planted_slice(third, r, half, half);
  qr_planted_slice(fourth, r, 0, half);
  mpz_tdiv_q_2exp(r, r, 2 * half);
  three_by_two(d, q, r, third, b, half);
  three_by_two(d, lower, r, fourth, b, half);
  qr_planted_append(q, d->slip == ZERO_HALF && mpz_sgn(lower) == 0 ? 0 : half, lower);
  mpz_clears(third, fourth, lower, NULL);
}

// The least length from `limbs` up that halves evenly until it is under the threshold.
static size_t block_limbs(const qr_divider *d, size_t limbs) {
  return limbs < d->threshold ? limbs : 2 * block_limbs(d, (limbs + 1) / 2);
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  if (qr_planted_limbs(d, b) < d->threshold || mpz_cmp(a, b) < 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  size_t limbs = block_limbs(d, qr_planted_limbs(d, b)), bits = limbs * d->exponent;
  size_t shift = bits - mpz_sizeinbase(b, 2);
  mpz_t u, v, part;
  mpz_inits(u, v, part, NULL);
  mpz_mul_2exp(u, a, shift);
  mpz_mul_2exp(v, b, shift);
  // The top block needs a spare bit, to be less than the divisor.
  size_t block = (mpz_sizeinbase(u, 2) - (d->slip == FULL_TOP_BLOCK)) / bits;
  block += block == 0;
  mpz_set_ui(q, 0);
  qr_planted_slice(r, u, block * bits, bits);
  while (block-- > 0) {
    qr_planted_slice(part, u, block * bits, bits);
    qr_planted_append(r, bits, part);
    two_by_one(d, part, r, v, limbs);
    qr_planted_append(q, bits, part);
  }
  mpz_tdiv_q_2exp(r, r, shift);
  mpz_clears(u, v, part, NULL);
}

static const qr_divider dividers[] = {
    {"halves-60", QR_KIND_RECURSIVE, EQUAL_HALVES_REMAINDER, 2, 64, 60,
     "equal top halves leave a wrong remainder"},
    {"halves-carry-80", QR_KIND_RECURSIVE, EQUAL_HALVES_WRAP, 2, 32, 80,
     "the remainder of equal top halves loses its carry"},
    {"halves-3000", QR_KIND_RECURSIVE, EQUAL_HALVES_REMAINDER, 2, 64, 3000,
     "equal top halves leave a wrong remainder"},
    {"recursive-once-250", QR_KIND_RECURSIVE, ONE_CORRECTION, 2, 64, 250,
     "one correction where two are due"},
    {"full-block-60", QR_KIND_RECURSIVE, FULL_TOP_BLOCK, 2, 64, 60,
     "a block too few when the dividend fills its top block"},
    {"full-block-700", QR_KIND_RECURSIVE, FULL_TOP_BLOCK, 2, 32, 700,
     "a block too few when the dividend fills its top block"},
    {"zero-half-100", QR_KIND_ZERO_LIMBS, ZERO_HALF, 2, 64, 100,
     "a zero half of a quotient block is not padded"},
};

const qr_divider_family qr_recursive_dividers = {
    "recursive",       1, QR_INTEGER_DIVISIONS, 0, .kernel = divide, .dividers = dividers,
    QR_COUNT(dividers)};

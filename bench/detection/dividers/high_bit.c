// Divide and conquer without a clamp: a block's estimate may have one more bit than the block.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { HIGH_BIT_NOT_MULTIPLIED = 1, DECREMENTS_ONE_LIMB };

static void divide_block(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, size_t limbs);

static void decrement(const qr_divider *d, mpz_t q) {
  bool borrows = mpz_divisible_2exp_p(q, d->exponent);
  if (borrows && d->slip == DECREMENTS_ONE_LIMB)
    mpz_add_ui(q, q, UINT64_MAX >> (64 - d->exponent));
  else
    mpz_sub_ui(q, q, 1);
}

// Estimates from as many limbs of b as the quotient has, then takes off the rest of the product.
static void divide_by_top(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, size_t limbs) {
  size_t bits = limbs * d->exponent, dropped = mpz_sizeinbase(b, 2) - bits;
  mpz_t top, low, part;
  mpz_inits(top, low, part, NULL);
  mpz_tdiv_q_2exp(top, b, dropped);
  mpz_tdiv_r_2exp(low, r, dropped);
  mpz_tdiv_q_2exp(r, r, dropped);
  mpz_mul_2exp(part, top, bits);
  bool high_bit = mpz_cmp(r, part) >= 0;
  if (high_bit)
    mpz_sub(r, r, part);
  divide_block(d, q, r, top, limbs);
  qr_planted_append(r, dropped, low);
  if (high_bit && d->slip != HIGH_BIT_NOT_MULTIPLIED)
    mpz_setbit(q, bits);
  mpz_tdiv_r_2exp(low, b, dropped);
  mpz_submul(r, q, low);
  if (high_bit)
    mpz_setbit(q, bits);
  for (int left = 4; left > 0 && mpz_sgn(r) < 0; left--) {
    decrement(d, q);
    mpz_add(r, r, b);
  }
  mpz_fdiv_r_2exp(r, r, bits + dropped);
  mpz_clears(top, low, part, NULL);
}

// Divides r < b B^limbs by the normalised b, which has that many limbs or more. Leaves the
// remainder in r.
static void divide_block(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, size_t limbs) {
  if (limbs < d->threshold) {
    mpz_tdiv_qr(q, r, r, b);
  } else if (limbs < qr_planted_limbs(d, b)) {
    divide_by_top(d, q, r, b, limbs);
  } else {
    size_t half = limbs / 2 * d->exponent;
    mpz_t low;
    mpz_init(low);
    mpz_tdiv_r_2exp(low, r, half);
    mpz_tdiv_q_2exp(r, r, half);
    divide_block(d, q, r, b, limbs - limbs / 2);
    qr_planted_append(r, half, low);
    divide_block(d, low, r, b, limbs / 2);
    qr_planted_append(q, half, low);
    mpz_clear(low);
  }
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t limbs = qr_planted_limbs(d, b), limb = d->exponent;
  if (limbs < d->threshold || mpz_cmp(a, b) < 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  size_t shift = limbs * limb - mpz_sizeinbase(b, 2);
  mpz_t u, v, part;
  mpz_inits(u, v, part, NULL);
  mpz_mul_2exp(u, a, shift);
  mpz_mul_2exp(v, b, shift);
  size_t left = qr_planted_limbs(d, u) - limbs + 1;
  mpz_set_ui(q, 0);
  mpz_tdiv_q_2exp(r, u, left * limb);
  while (left > 0) {
    size_t block = (left - 1) % limbs + 1;
    left -= block;
    qr_planted_slice(part, u, left * limb, block * limb);
    qr_planted_append(r, block * limb, part);
    divide_block(d, part, r, v, block);
    qr_planted_append(q, block * limb, part);
  }
  mpz_tdiv_q_2exp(r, r, shift);
  mpz_clears(u, v, part, NULL);
}

static const qr_divider dividers[] = {
    {"high-bit-350", QR_KIND_RECURSIVE, HIGH_BIT_NOT_MULTIPLIED, 2, 64, 350,
     "an estimate's extra bit is left out of its product with the low limbs"},
    {"decrement-40", QR_KIND_RECURSIVE, DECREMENTS_ONE_LIMB, 2, 32, 40,
     "lowering a block's estimate does not borrow from its second limb"},
};

const qr_divider_family qr_high_bit_dividers = {.name = "divide and conquer",
                                                .batch = 2,
                                                .ops = QR_INTEGER_DIVISIONS,
                                                .kernel = divide,
                                                .dividers = dividers,
                                                .count = QR_COUNT(dividers)};

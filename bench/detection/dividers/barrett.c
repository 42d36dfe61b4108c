// Barrett's division: blocks of the quotient are estimated from a reciprocal, then corrected.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { ONE_CORRECTION = 1, STRICT_CORRECTION, INVERSE_OVERFLOWS, SHORT_REMAINDER };

// Divides r < B^2n by b of n limbs, given inverse = floor(B^2n / b). Leaves the remainder in r.
static void reduce(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, const mpz_t inverse) {
  size_t limb = d->exponent, bits = qr_planted_limbs(d, b) * limb;
  mpz_tdiv_q_2exp(q, r, bits - limb);
  mpz_mul(q, q, inverse);
  mpz_tdiv_q_2exp(q, q, bits + limb);
  mpz_submul(r, q, b);
  mpz_fdiv_r_2exp(r, r, d->slip == SHORT_REMAINDER ? bits : bits + limb);
  for (int left = d->slip == ONE_CORRECTION ? 1 : 2; left > 0; left--) {
    int order = mpz_cmp(r, b);
    if (order < 0 || (order == 0 && d->slip == STRICT_CORRECTION))
      break;
    mpz_add_ui(q, q, 1);
    mpz_sub(r, r, b);
  }
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t limbs = qr_planted_limbs(d, b), bits = limbs * d->exponent;
  if (limbs < d->threshold || mpz_cmp(a, b) < 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  mpz_t inverse, part;
  mpz_inits(inverse, part, NULL);
  mpz_setbit(inverse, 2 * bits);
  mpz_tdiv_q(inverse, inverse, b);
  if (d->slip == INVERSE_OVERFLOWS)
    mpz_tdiv_r_2exp(inverse, inverse, bits + d->exponent);
  size_t block = FLINT_MAX((qr_planted_limbs(d, a) - 1) / limbs, 1);
  mpz_set_ui(q, 0);
  qr_planted_slice(r, a, block * bits, bits);
  while (block-- > 0) {
    qr_planted_slice(part, a, block * bits, bits);
    qr_planted_append(r, bits, part);
    reduce(d, part, r, b, inverse);
    qr_planted_append(q, bits, part);
  }
  mpz_clears(inverse, part, NULL);
}

static const qr_divider dividers[] = {
    {"barrett-once-4", QR_KIND_RECIPROCAL, ONE_CORRECTION, 2, 64, 4,
     "one correction where two are due"},
    {"barrett-once-200", QR_KIND_RECIPROCAL, ONE_CORRECTION, 2, 32, 200,
     "one correction where two are due"},
    {"barrett-exact-2000", QR_KIND_DEGENERATE, STRICT_CORRECTION, 2, 64, 2000,
     "the correction tests r > b"},
    {"barrett-exact-10000", QR_KIND_DEGENERATE, STRICT_CORRECTION, 2, 64, 10000,
     "the correction tests r > b"},
    {"barrett-power-500", QR_KIND_RECIPROCAL, INVERSE_OVERFLOWS, 2, 64, 500,
     "the reciprocal of a power of the base overflows"},
    {"barrett-wrap-4000", QR_KIND_CORRECTION, SHORT_REMAINDER, 2, 64, 4000,
     "the uncorrected remainder is kept to n limbs"},
};

const qr_divider_family qr_barrett_dividers = {
    "Barrett",         1, QR_INTEGER_DIVISIONS, 8192 * 8, .kernel = divide, .dividers = dividers,
    QR_COUNT(dividers)};

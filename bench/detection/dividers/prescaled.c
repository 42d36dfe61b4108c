// Svoboda's division: the divisor is scaled to begin 1, 0, so a digit is the remainder's top limb.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { TOP_BIT_IGNORED = 1 };

// Divides a by `scaled`, which is 2^bits plus less than 2^bits / B.
static void divide_scaled(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t scaled,
                          size_t bits) {
  size_t limb = d->exponent, j = qr_planted_limbs(d, a) - bits / limb;
  uint64_t largest = (UINT64_C(1) << limb) - 1;
  mpz_t part;
  mpz_init(part);
  mpz_set_ui(q, 0);
  mpz_tdiv_q_2exp(r, a, j * limb);
  while (j-- > 0) {
    qr_planted_slice(part, a, j * limb, limb);
    qr_planted_append(r, limb, part);
    if (d->slip == TOP_BIT_IGNORED)
      mpz_tdiv_r_2exp(r, r, bits + limb);
    mpz_tdiv_q_2exp(part, r, bits);
    if (mpz_cmp_ui(part, largest) > 0)
      mpz_set_ui(part, largest);
    mpz_submul(r, part, scaled);
    if (mpz_sgn(r) < 0) {
      mpz_sub_ui(part, part, 1);
      mpz_add(r, r, scaled);
    }
    qr_planted_append(q, limb, part);
  }
  mpz_clear(part);
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t limbs = qr_planted_limbs(d, b), bits = (limbs + 1) * d->exponent;
  if (limbs < d->threshold || qr_planted_limbs(d, a) < limbs + d->threshold) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  mpz_t scale, scaled, scaled_quotient;
  mpz_inits(scale, scaled, scaled_quotient, NULL);
  mpz_setbit(scale, bits);
  mpz_cdiv_q(scale, scale, b);
  mpz_mul(scaled, scale, b);
  divide_scaled(d, scaled_quotient, r, a, scaled, bits);
  mpz_tdiv_qr(q, r, r, b);
  mpz_addmul(q, scaled_quotient, scale);
  mpz_clears(scale, scaled, scaled_quotient, NULL);
}

static const qr_divider dividers[] = {
    {"prescaled-top-48", QR_KIND_EQUAL_TOP, TOP_BIT_IGNORED, 2, 48, 5,
     "a remainder that begins 1, 0 like the divisor loses its 1"},
};

const qr_divider_family qr_prescaled_dividers = {.name = "prescaled",
                                                 .batch = 2,
                                                 .ops = QR_INTEGER_DIVISIONS,
                                                 .most_limbs = 4096,
                                                 .kernel = divide,
                                                 .dividers = dividers,
                                                 .count = QR_COUNT(dividers)};

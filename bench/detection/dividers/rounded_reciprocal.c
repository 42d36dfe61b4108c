// The reciprocal by Newton's iteration from below: the divisor's top half is rounded up.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { ROUNDING_LENGTHENS = 1 };

// Sets x to floor(2^(2n-1) / p), where p has n bits.
static void invert(const qr_divider *d, mpz_t x, const mpz_t p) {
  size_t n = mpz_sizeinbase(p, 2), kept = n / 2 + 4;
  mpz_t error, part;
  mpz_inits(error, part, NULL);
  mpz_setbit(error, 2 * n - 1);
  if (qr_planted_limbs(d, p) < d->threshold) {
    mpz_tdiv_q(x, error, p);
    mpz_clears(error, part, NULL);
    return;
  }
  mpz_cdiv_q_2exp(part, p, n - kept);
  invert(d, x, part);
  if (mpz_sizeinbase(part, 2) > kept && d->slip != ROUNDING_LENGTHENS)
    mpz_tdiv_q_2exp(x, x, 2);
  mpz_mul_2exp(x, x, n - kept);
  mpz_submul(error, x, p);
  mpz_mul(part, error, x);
  mpz_fdiv_q_2exp(part, part, 2 * n - 1);
  mpz_add(x, x, part);
  mpz_submul(error, part, p);
  mpz_add_ui(x, x, mpz_cmp(error, p) >= 0);
  mpz_fdiv_r_2exp(x, x, n + 1);
  mpz_clears(error, part, NULL);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  invert(d, answer->result[0].integer, c->dividend.integer);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"recip-round-up-90", QR_KIND_RECIPROCAL, ROUNDING_LENGTHENS, 2, 64, 90,
     "a top half of all ones gains a bit when it is rounded up"},
};

const qr_divider_family qr_rounded_reciprocal_dividers = {.name = "reciprocal from below",
                                                          .batch = 2,
                                                          .ops = QR_OP_BIT(QR_OP_RECIP),
                                                          .compute = compute,
                                                          .dividers = dividers,
                                                          .count = QR_COUNT(dividers)};

// The reciprocal by one Newton step from that of the top half, then a correction.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { POWER_OVERFLOWS = 1, GUARD_TRUSTED };

// Sets x to floor(2^(2n-1) / p), where p has n bits.
static void invert(const qr_divider *d, mpz_t x, const mpz_t p) {
  size_t n = mpz_sizeinbase(p, 2), guard = d->exponent, kept = n / 2 + guard;
  mpz_t error;
  mpz_init(error);
  if (qr_planted_limbs(d, p) < d->threshold) {
    mpz_setbit(error, 2 * n - 1);
    mpz_tdiv_q(x, error, p);
    mpz_clear(error);
    return;
  }
  mpz_tdiv_q_2exp(error, p, n - kept);
  invert(d, x, error);
  mpz_ui_pow_ui(error, 2, n + kept - 1);
  mpz_submul(error, x, p);
  mpz_mul(error, error, x);
  mpz_fdiv_q_2exp(error, error, 2 * kept - 1 - guard);
  qr_planted_append(x, n - kept + guard, error);
  // The step errs low, by less than two units of the guard limb: only one near the top is in doubt.
  bool doubtful = d->slip != GUARD_TRUSTED && mpz_scan0(x, 1) >= guard;
  mpz_tdiv_q_2exp(x, x, guard);
  if (doubtful) {
    mpz_ui_pow_ui(error, 2, 2 * n - 1);
    mpz_submul(error, x, p);
    mpz_add_ui(x, x, mpz_cmp(error, p) >= 0);
  }
  if (d->slip == POWER_OVERFLOWS)
    mpz_tdiv_r_2exp(x, x, n);
  mpz_clear(error);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  invert(d, answer->result[0].integer, c->dividend.integer);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"recip-power", QR_KIND_RECIPROCAL, POWER_OVERFLOWS, 2, 64, 6,
     "the reciprocal of a power of two is kept to n bits"},
    {"recip-guard", QR_KIND_RECIPROCAL, GUARD_TRUSTED, 2, 64, 6,
     "a guard limb of all ones is not checked"},
    {"recip-guard-300", QR_KIND_RECIPROCAL, GUARD_TRUSTED, 2, 32, 300,
     "a guard limb of all ones is not checked"},
};

const qr_divider_family qr_reciprocal_dividers = {
    "Newton reciprocal", 1, QR_OP_BIT(QR_OP_RECIP), 0, .compute = compute, .dividers = dividers,
    QR_COUNT(dividers)};

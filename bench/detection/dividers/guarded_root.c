// The square root by one Newton step from that of the top half, kept to a guard limb.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { ERRS_ONLY_LOW = 1 };

// Sets x to B sqrt(a), less than one too high and less than two too low.
static void estimate(const qr_divider *d, mpz_t x, const mpz_t a) {
  size_t guard = d->exponent, low = mpz_sizeinbase(a, 2) / 4 - guard / 2 - 2;
  mpz_t error, inverse;
  mpz_inits(error, inverse, NULL);
  mpz_tdiv_q_2exp(x, a, 2 * low);
  mpz_sqrtrem(x, error, x);
  qr_planted_slice(inverse, a, low, low);
  qr_planted_append(error, low, inverse);
  size_t point = mpz_sizeinbase(x, 2) + low + guard + 4;
  mpz_ui_pow_ui(inverse, 2, point - 1);
  mpz_tdiv_q(inverse, inverse, x);
  mpz_mul(error, error, inverse);
  mpz_tdiv_q_2exp(error, error, point - guard);
  qr_planted_append(x, low + guard, error);
  mpz_clears(error, inverse, NULL);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_ptr s = answer->result[0].integer, r = answer->result[1].integer;
  mpz_srcptr a = c->dividend.integer;
  if (qr_planted_limbs(d, a) < d->threshold) {
    mpz_sqrtrem(s, r, a);
    return QR_ANSWERS;
  }
  estimate(d, s, a);
  bool maybe_low = mpz_scan0(s, 1) >= d->exponent;
  bool maybe_high = d->slip != ERRS_ONLY_LOW && mpz_scan1(s, 0) >= d->exponent;
  mpz_tdiv_q_2exp(s, s, d->exponent);
  mpz_add_ui(s, s, maybe_low);
  mpz_set(r, a);
  mpz_submul(r, s, s);
  if ((maybe_low || maybe_high) && mpz_sgn(r) < 0) {
    mpz_sub_ui(s, s, 1);
    mpz_addmul_ui(r, s, 2);
    mpz_add_ui(r, r, 1);
  }
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"root-overshoot-150", QR_KIND_ROOT, ERRS_ONLY_LOW, 2, 64, 150,
     "a guard limb of zero is not checked for Newton's overshoot"},
};

const qr_divider_family qr_guarded_root_dividers = {.name = "guarded root",
                                                    .batch = 2,
                                                    .ops = QR_OP_BIT(QR_OP_SQRTREM),
                                                    .compute = compute,
                                                    .dividers = dividers,
                                                    .count = QR_COUNT(dividers)};

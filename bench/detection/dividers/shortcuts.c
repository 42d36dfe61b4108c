// The short cuts that stand in front of a general division.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { POWER_BY_ENDS = 1, LOW_LIMBS_LOST, TRUNCATION_TRUSTED, DOUBLE_TRUSTED, STALE_QUOTIENT };

static bool is_power_of_two(const qr_divider *d, const mpz_t b) {
  if (d->slip != POWER_BY_ENDS || mpz_size(b) < 3)
    return mpz_popcount(b) == 1;
  mp_limb_t top = mpz_getlimbn(b, (mp_size_t)mpz_size(b) - 1);
  return (top & (top - 1)) == 0 && mpz_scan1(b, 0) >= (mpz_size(b) - 2) * 64;
}

// A short quotient follows from the top limbs alone, or is one less.
static void divide_truncated(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t quotient_limbs = mpz_size(a) - mpz_size(b) + 1;
  size_t dropped = (mpz_size(b) - quotient_limbs - 2) * 64;
  mpz_tdiv_q_2exp(q, a, dropped);
  mpz_tdiv_q_2exp(r, b, dropped);
  mpz_tdiv_qr(q, r, q, r);
  bool doubtful = d->slip == TRUNCATION_TRUSTED ? mpz_sgn(r) == 0 : mpz_cmp(r, q) < 0;
  mpz_set(r, a);
  mpz_submul(r, q, b);
  if (doubtful && mpz_sgn(r) < 0) {
    mpz_sub_ui(q, q, 1);
    mpz_add(r, r, b);
  }
}

static void divide_without_zero_limbs(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a,
                                      const mpz_t b) {
  size_t zeros = mpz_scan1(b, 0) / 64 * 64;
  mpz_t low;
  mpz_init(low);
  mpz_tdiv_r_2exp(low, a, zeros);
  mpz_tdiv_q_2exp(q, a, zeros);
  mpz_tdiv_q_2exp(r, b, zeros);
  mpz_tdiv_qr(q, r, q, r);
  if (d->slip != LOW_LIMBS_LOST || mpz_sgn(r) != 0)
    qr_planted_append(r, zeros, low);
  mpz_clear(low);
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t limbs = mpz_size(b);
  if (mpz_size(a) < limbs) {
    if (d->slip != STALE_QUOTIENT)
      mpz_set_ui(q, 0);
    mpz_set(r, a);
  } else if (limbs == 1 && mpz_sizeinbase(a, 2) <= (d->slip == DOUBLE_TRUSTED ? 54U : 53U)) {
    mpz_set_d(q, (double)mpz_get_ui(a) / (double)mpz_get_ui(b));
    mpz_set(r, a);
    mpz_submul(r, q, b);
  } else if (is_power_of_two(d, b)) {
    mpz_tdiv_q_2exp(q, a, mpz_sizeinbase(b, 2) - 1);
    mpz_tdiv_r_2exp(r, a, mpz_sizeinbase(b, 2) - 1);
  } else if (limbs >= d->threshold && 2 * (mpz_size(a) - limbs + 3) <= limbs) {
    divide_truncated(d, q, r, a, b);
  } else {
    divide_without_zero_limbs(d, q, r, a, b);
  }
}

static const qr_divider dividers[] = {
    {"power-of-two", QR_KIND_ZERO_LIMBS, POWER_BY_ENDS, 2, 64, 8,
     "the test for a power of two passes over the second limb"},
    {"zero-tail", QR_KIND_ZERO_LIMBS, LOW_LIMBS_LOST, 2, 64, 8,
     "limbs stripped with the divisor's zeros are lost if the rest divides"},
    {"truncated-8", QR_KIND_CORRECTION, TRUNCATION_TRUSTED, 2, 64, 8,
     "a quotient from the top limbs is checked only if they divide"},
    {"truncated-10000", QR_KIND_CORRECTION, TRUNCATION_TRUSTED, 2, 64, 10000,
     "a quotient from the top limbs is checked only if they divide"},
    {"double-54", QR_KIND_DEGENERATE, DOUBLE_TRUSTED, 2, 64, 8, "doubles are trusted to 54 bits"},
    {"stale-quotient", QR_KIND_DEGENERATE, STALE_QUOTIENT, 2, 64, 8,
     "a short dividend leaves the old quotient in place"},
};

const qr_divider_family qr_shortcut_dividers = {
    "short cuts",      1, QR_INTEGER_DIVISIONS, 0, .kernel = divide, .dividers = dividers,
    QR_COUNT(dividers)};

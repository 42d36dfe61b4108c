#include "fuzz/ops/polynomial/coefficients.h"

#include "fuzz/generate/patterns.h"

static void set_level(mpz_t x, const mpz_t n, qr_coeffs_pattern pattern) {
  if (pattern == QR_COEFFS_LEAST) {
    mpz_set_ui(x, 1);
  } else if (pattern == QR_COEFFS_HALF) {
    mpz_tdiv_q_2exp(x, n, 1);
  } else { // if split, every limb but the top one is full
    size_t low = pattern == QR_COEFFS_SPLIT ? 64 * (mpz_size(n) - 1) : 0;
    mpz_tdiv_q_2exp(x, n, low);
    mpz_mul_2exp(x, x, low);
    mpz_sub_ui(x, x, 1);
  }
}

// Not yet reduced.
static void draw_edge(mpz_t x, const mpz_t n, qr_random *random) {
  uint64_t choice = qr_random_below(random, 10);
  if (choice < 5) {
    mpz_set_si(x, choice < 2 ? 0 : (choice == 2 ? 1 : -1) * (long)(1 + qr_few(random)));
  } else if (choice == 5) {
    mpz_cdiv_q_2exp(x, n, 1);
    mpz_sub_ui(x, x, qr_random_below(random, 2));
  } else if (choice < 8) {
    size_t bit = qr_random_below(random, mpz_sizeinbase(n, 2));
    qr_set_power(2, x, choice == 6 ? bit : bit / 64 * 64);
    mpz_sub_ui(x, x, qr_random_below(random, 2));
  } else if (choice == 8 && mpz_odd_p(n)) { // small in Montgomery's form
    qr_set_power(2, x, 64 * mpz_size(n));
    mpz_invert(x, x, n);
    mpz_mul_si(x, x, qr_one_in(random, 2) ? 1 : -1);
  } else {
    qr_uniform_below(x, random, n);
  }
}

void qr_write_large_coeffs(mp_limb_t *at, size_t count, const mpz_t n, qr_coeffs_pattern pattern,
                           qr_random *random) {
  QR_LOCAL(x);
  QR_LOCAL(level); // or the factor that zero divisors have
  uint64_t noise = qr_one_in(random, 3) ? 0 : qr_any_scale(random, 255);
  set_level(level, n, pattern);
  if (pattern == QR_COEFFS_ZERO_DIVISORS) {
    mpz_gcd_ui(level, n, UINT64_C(16) * 9 * 5 * 7 * 11 * 13);
    if (mpz_cmp_ui(level, 1) > 0 && qr_one_in(random, 2))
      mpz_divexact(level, n, level);
  }
  for (size_t limbs = mpz_size(n); count > 0; count--) {
    if (pattern == QR_COEFFS_EDGES) {
      draw_edge(x, n, random);
    } else if (pattern == QR_COEFFS_UNIFORM || pattern == QR_COEFFS_ZERO_DIVISORS) {
      qr_uniform_below(x, random, n);
      if (pattern == QR_COEFFS_ZERO_DIVISORS)
        mpz_mul(x, x, level);
    } else {
      (pattern == QR_COEFFS_LEAST ? mpz_add_ui : mpz_sub_ui)(x, level,
                                                             qr_between(random, 0, noise));
    }
    mpz_mod(x, x, n);
    for (size_t i = 0; i < limbs; i++)
      *at++ = mpz_getlimbn(x, (mp_size_t)i);
  }
}

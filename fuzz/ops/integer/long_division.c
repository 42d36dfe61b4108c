#include "fuzz/ops/integer/long_division.h"

#include <stdlib.h>

void qr_normalising_factor(mpz_t factor, const mpz_t b, qr_limb_radix radix) {
  size_t n = qr_radix_length(b, radix);
  if (radix.base == 2) {
    qr_set_power(2, factor, n * radix.width - mpz_sizeinbase(b, 2));
    return;
  }
  QR_LOCAL(top);
  mpz_abs(top, b);
  qr_shift_down(radix.base, top, top, (n - 1) * radix.width);
  mpz_add_ui(top, top, 1);
  qr_radix_power(factor, radix, 1);
  mpz_tdiv_q(factor, factor, top);
}

// The `count` lowest digits of x / unit, highest first.
static void read_top(uint64_t *digits, size_t count, const mpz_t x, const mpz_t unit,
                     qr_wide radix) {
  QR_LOCAL(top);
  mpz_tdiv_q(top, x, unit);
  while (count-- > 0) {
    digits[count] = radix >> 64 ? mpz_get_ui(top) : mpz_tdiv_q_ui(top, top, (uint64_t)radix);
    if (radix >> 64)
      mpz_tdiv_q_2exp(top, top, 64);
  }
}

static void estimate_digit(qr_long_step *s) {
  qr_wide head = s->u[0] * s->radix + s->u[1], trial = head / s->v[0];
  s->estimate = s->trial = (uint64_t)(trial < s->radix ? trial : s->radix - 1);
  s->rest = head - (qr_wide)s->trial * s->v[0];
  while (s->rest < s->radix && (qr_wide)s->estimate * s->v[1] > s->rest * s->radix + s->u[2]) {
    s->estimate--;
    s->rest += s->v[0];
  }
}

uint32_t qr_observe_long_division(const mpz_t a, const mpz_t b, qr_limb_radix radix,
                                  uint32_t (*observe)(const qr_long_step *step)) {
  size_t m = qr_radix_length(a, radix), n = qr_radix_length(b, radix), count;
  if (n == 0 || m < n)
    return 0;
  QR_LOCAL(base);
  QR_LOCAL(divisor);
  QR_LOCAL(window);
  QR_LOCAL(unit);
  QR_LOCAL(digit);
  qr_radix_power(base, radix, 1);
  qr_normalising_factor(digit, b, radix);
  mpz_mul(window, a, digit);
  mpz_abs(window, window);
  mpz_mul(divisor, b, digit);
  mpz_abs(divisor, divisor);
  uint64_t *dividend = qr_to_digits(&count, window, mpz_get_ui(base));

  qr_long_step s = {.radix = (qr_wide)(mpz_get_ui(base) - 1) + 1,
                    .n = n,
                    .positions = m - n + 1,
                    .divisor = divisor,
                    .remainder = window};
  qr_radix_power(unit, radix, n - 1 - (n > 1));
  read_top(s.v, 1 + (n > 1), divisor, unit, s.radix);
  qr_shift_down(radix.base, window, window, s.positions * radix.width);
  uint32_t seen = 0;
  for (s.position = s.positions; s.position-- > 0; seen |= s.earlier) {
    mpz_mul(window, window, base);
    mpz_add_ui(window, window, dividend[s.position]);
    read_top(s.u, 2 + (n > 1), window, unit, s.radix);
    estimate_digit(&s);
    mpz_tdiv_qr(digit, window, window, divisor);
    s.digit = mpz_get_ui(digit);
    s.earlier = observe(&s);
  }
  free(dividend);
  return seen;
}

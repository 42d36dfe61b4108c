// Long division as it is taught: guess each digit from the leading ones, then add back.
#include "core/algorithms.h"

// The digits of x * scale, in an array of `length`.
static uint64_t *scaled(qr_context *cx, qr_radix x, uint64_t scale, size_t length) {
  uint64_t *digits = qr_take_copy(&cx->ws, qr_integer_digits(cx, x), (size_t)qr_width(x), length);
  qr_digits_mul_1(&cx->base, digits, digits, length, scale);
  return digits;
}

// Replaces u[0, n], which is less than B v, by its remainder by v[0, n). Returns the quotient.
static uint64_t next_digit(qr_context *cx, uint64_t *u, const uint64_t *v, size_t n) {
  const qr_base *base = &cx->base;
  qr_wide leading = u[n] * qr_base_wide(base) + u[n - 1];
  uint64_t trial = u[n] >= v[n - 1] ? base->value - 1 : (uint64_t)(leading / v[n - 1]);

  uint64_t digit = trial;
  for (uint64_t owed = qr_digits_submul_1(base, u, v, n, trial) - u[n]; owed; digit--)
    owed -= qr_digits_add(base, u, u, n, v, n);

  qr_show(cx, "trial", qr_radix_of(&trial, 1, 0));
  qr_show(cx, "digit", qr_radix_of(&digit, 1, 0));
  qr_show(cx, "remainder", qr_radix_of(u, n, 0));
  QR_WORD_BOUND(cx, trial_digit, trial - digit, 2);
  return digit;
}

qr_division qr_classical_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  size_t n = (size_t)qr_width(beta), m = qr_max((size_t)qr_width(alpha), n);

  // Scaling lifts the divisor's leading digit to floor(B/2) or more, which the bound needs.
  uint64_t scale =
      (uint64_t)(qr_base_wide(&cx->base) / ((qr_wide)beta.digits[beta.length - 1] + 1));
  uint64_t *u = scaled(cx, alpha, scale, m + 1), *v = scaled(cx, beta, scale, n);
  qr_enter(cx, "scaling", 0);
  qr_show(cx, "scale", qr_radix_of(&scale, 1, 0));
  qr_show(cx, "dividend", qr_radix_of(u, m + 1, 0));
  qr_show(cx, "divisor", qr_radix_of(v, n, 0));

  size_t places = m - n + 1;
  uint64_t *q = qr_take(&cx->ws, places);
  for (size_t i = places; i-- > 0;) {
    qr_enter(cx, "classical", i);
    q[i] = next_digit(cx, u + i, v, n);
  }
  qr_digits_div_1(&cx->base, u, u, n, scale);
  return (qr_division){qr_radix_of(q, places, 0), qr_radix_of(u, n, 0)};
}

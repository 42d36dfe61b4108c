// Newton's iteration on integers, with the precision halved down from the target.
//
// At precision t the divisor is V = floor(b B^(t-n)) + 1, and X approaches B^2t / V from below. V
// is rounded up and all else down, so no value is ever negative. From Y at h = ceil(t/2) + 3:
//
//   E = B^(t+h) - V Y
//   X = Y B^(t-h) + floor(Y floor(E / B^(h-2)) / B^(h+2))
//
// The exact step would fall short by less than 1/2, as 2h >= t + 6. Cutting E loses less than 1/B,
// and the floor less than 1, so X is within 2 again.
#include <string.h>

#include "core/fast/fast.h"

// V, in t + 1 digits.
static const uint64_t *rounded_up(qr_context *cx, const uint64_t *b, size_t n, size_t t) {
  size_t kept = qr_min(n, t);
  uint64_t *v = qr_take_zeros(&cx->ws, t + 1);
  memcpy(v + t - kept, b + n - kept, kept * sizeof *v);
  qr_digits_add(&cx->base, v, v, t + 1, QR_ONE.digits, 1);
  return v;
}

// Turns x = Y B^(t-h) into X. Both products have about t digits, and share the transform of Y.
static void newton_step(qr_context *cx, uint64_t *x, const uint64_t *v, size_t t, size_t h) {
  qr_workspace *ws = &cx->ws;
  qr_factor y = qr_digits_factor(ws, &cx->base, x + t - h, h + 1, t, t + 5);
  uint64_t *e = qr_take_zeros(ws, t + h + 1), *product = qr_take(ws, t + 5);

  qr_count_product(cx, t + 1, y.length);
  e[t + h] = 1;
  qr_digits_cancel(ws, &cx->base, e, t + h + 1, t + 3, v, t + 1, &y);
  qr_show(cx, "E", qr_radix_of(e, t + 3, 0));
  QR_BOUND(cx, fast_residual, qr_radix_of(e, t + 3, 0), qr_shift(qr_word(cx, 2), (int64_t)t + 1));

  qr_count_product(cx, t - h + 4, y.length);
  qr_digits_mul_by(ws, &cx->base, product, e + h - 2, t - h + 4, &y);
  qr_digits_add(&cx->base, x, x, t + 1, product + h + 2, t - h + 3);
}

static void check(qr_context *cx, qr_radix v, qr_radix x, qr_radix power) {
  qr_radix product = cx->checked ? qr_mul_quietly(cx, v, x) : QR_ZERO;
  QR_BOUND(cx, fast_underestimate, product, power);
  QR_BOUND(cx, fast_reciprocal, qr_sub(cx, power, product), qr_add(cx, v, v));
}

// Writes X over the t + 2 zeros of x.
static void reciprocal(qr_context *cx, uint64_t *x, const uint64_t *b, size_t n, size_t t,
                       size_t direct) {
  size_t h = (t + 1) / 2 + 3;
  if (t > direct)
    reciprocal(cx, x + t - h, b, n, h, direct);

  qr_mark mark = qr_workspace_mark(&cx->ws);
  const uint64_t *v = rounded_up(cx, b, n, t);
  qr_radix power = qr_power(2 * (int64_t)t);
  if (t <= direct) {
    qr_radix q = qr_long_divide(cx, power, qr_radix_of(v, t + 1, 0)).q;
    memcpy(x + q.exponent, q.digits, q.length * sizeof *x);
  }
  qr_enter(cx, "fast reciprocal", t);
  if (t > direct)
    newton_step(cx, x, v, t, h);
  qr_show(cx, "X", qr_radix_of(x, t + 1, 0));
  check(cx, qr_radix_of(v, t + 1, 0), qr_radix_of(x, t + 1, 0), power);
  qr_release(&cx->ws, mark);
}

const uint64_t *qr_fast_reciprocal(qr_context *cx, const uint64_t *b, size_t n, size_t t,
                                   size_t direct) {
  uint64_t *x = qr_take_zeros(&cx->ws, t + 2);
  reciprocal(cx, x, b, n, t, direct);
  return x;
}

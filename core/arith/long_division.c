// Classical long division (Knuth's Algorithm D) in any base.
#include "core/arith/digits.h"

// The quotient of u[0, 3) by v[0, 2), capped at B - 1. With v[1] >= floor(B / 2), it is the next
// digit of the whole quotient or one more.
QR_INLINE uint64_t estimate_digit(qr_wide radix, qr_word_divisor leading, const uint64_t *u,
                                  const uint64_t *v) {
  qr_wide head = u[2] * radix + u[1];
  uint64_t unused;
  uint64_t digit = u[2] == v[1] ? (uint64_t)(radix - 1) : qr_word_divide(&leading, head, &unused);
  qr_wide rest = head - (qr_wide)digit * v[1];
  for (; rest < radix && (qr_wide)digit * v[0] > (uint64_t)rest * radix + u[0]; rest += v[1])
    digit--;
  return digit;
}

// Divides u[0, qn + n) by v[0, n), and leaves the remainder in u[0, n).
QR_INLINE void divide_scaled(const qr_base *base, qr_wide radix, qr_word_divisor leading,
                             uint64_t *q, size_t qn, uint64_t *u, const uint64_t *v, size_t n) {
  for (size_t i = qn; i--;) {
    q[i] = estimate_digit(radix, leading, u + i + n - 2, v + n - 2);
    if (qr_digits_submul_1(base, u + i, v, n, q[i]) > u[i + n]) {
      q[i]--;
      qr_digits_add(base, u + i, u + i, n, v, n);
    }
  }
}

void qr_digits_divrem(qr_workspace *ws, const qr_base *base, uint64_t *q, uint64_t *r,
                      const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  if (bn == 1) {
    r[0] = qr_digits_div_1(base, q, a, an, b[0]);
    return;
  }
  qr_mark mark = qr_workspace_mark(ws);
  uint64_t *u = qr_take(ws, an + 1), *v = qr_take(ws, bn);
  bool words = base->value == QR_BASE_2_64;
  uint64_t scale =
      words ? UINT64_C(1) << __builtin_clzll(b[bn - 1]) : base->value / (b[bn - 1] + 1);
  u[an] = qr_digits_mul_1(base, u, a, an, scale);
  qr_digits_mul_1(base, v, b, bn, scale);

  qr_word_divisor leading = qr_word_divisor_of(v[bn - 1]);
  if (words) {
    // With these constants the compiler drops the shifts, and the products by B.
    leading.shift = 0;
    divide_scaled(base, (qr_wide)1 << 64, leading, q, an - bn + 1, u, v, bn);
    u[bn] = 0;
    for (size_t i = 0; i < bn; i++)
      r[i] = (uint64_t)(((qr_wide)u[i + 1] << 64 | u[i]) >> __builtin_ctzll(scale));
  } else {
    divide_scaled(base, base->value, leading, q, an - bn + 1, u, v, bn);
    qr_digits_div_1(base, r, u, bn, scale);
  }
  qr_release(ws, mark);
}

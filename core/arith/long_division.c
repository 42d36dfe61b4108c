// Classical long division (Knuth's Algorithm D) in any base.
#include "core/arith/digits.h"

// The quotient of u[0, 3) by v[0, 2), capped at B - 1. With v[1] >= floor(B / 2), it is the next
// digit of the whole quotient or one more.
static uint64_t estimate_digit(const qr_base *base, const qr_word_divisor *leading,
                               const uint64_t *u, const uint64_t *v) {
  qr_wide radix = qr_base_wide(base), head = u[2] * radix + u[1];
  uint64_t unused, digit = u[2] == v[1] ? base->value - 1 : qr_word_divide(leading, head, &unused);
  qr_wide rest = head - (qr_wide)digit * v[1];
  for (; rest < radix && (qr_wide)digit * v[0] > rest * radix + u[0]; rest += v[1])
    digit--;
  return digit;
}

void qr_digits_divrem(qr_workspace *ws, const qr_base *base, uint64_t *q, uint64_t *r,
                      const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  if (bn == 1) {
    r[0] = qr_digits_div_1(base, q, a, an, b[0]);
    return;
  }
  qr_mark mark = qr_workspace_mark(ws);
  uint64_t *u = qr_take(ws, an + 1), *v = qr_take(ws, bn);
  uint64_t scale = (uint64_t)(qr_base_wide(base) / ((qr_wide)b[bn - 1] + 1));
  u[an] = qr_digits_mul_1(base, u, a, an, scale);
  qr_digits_mul_1(base, v, b, bn, scale);

  qr_word_divisor leading = qr_word_divisor_of(v[bn - 1]);
  for (size_t i = an - bn + 1; i--;) {
    q[i] = estimate_digit(base, &leading, u + i + bn - 2, v + bn - 2);
    if (qr_digits_submul_1(base, u + i, v, bn, q[i]) > u[i + bn]) {
      q[i]--;
      qr_digits_add(base, u + i, u + i, bn, v, bn);
    }
  }
  qr_digits_div_1(base, r, u, bn, scale);
  qr_release(ws, mark);
}

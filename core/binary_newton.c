// Bender's Newton iteration: from x = 3/2, with x cut to 2^(i+1) bits after the point in step i.
//
// The notes' bound 2^-(2^i) is for exact steps, and fails once x is cut, at i = 1 for y just below
// 1. Here y is cut to the same length, as the notes' linear cost requires. Cutting dy from y and dx
// from x turns an error e = 1 - x y into e^2 - x^2 y dy + y dx. Over the eight values of y's first
// four bits, step 1 leaves |e| <= 3/16; from there |e| <= (3/4) 2^-(2^i) follows by induction.
#include "core/algorithms.h"
#include "core/bits.h"

static qr_radix cut(qr_context *cx, qr_radix x, int64_t places) {
  return qr_scale(cx, qr_drop_bits(cx, x, -places), -places);
}

// Asserts the bounds of step i, given the error before it. Returns the error after it.
static qr_radix check_step(qr_context *cx, qr_radix x, qr_radix y, qr_radix error, size_t i) {
  int64_t correct = INT64_C(1) << i;
  qr_radix three = qr_word(cx, 3), next_error = qr_abs(qr_residual(cx, x, y));
  QR_BOUND(cx, binary_newton_error, next_error, qr_scale(cx, three, -correct - 2));
  QR_BOUND(cx, binary_newton_step, next_error,
           qr_add(cx, qr_mul_quietly(cx, error, error), qr_scale(cx, three, -2 * correct)));
  return next_error;
}

static qr_radix inverse(qr_context *cx, qr_radix y, int64_t precision, int64_t bits) {
  (void)bits;
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix x = qr_scale(cx, qr_word(cx, 3), -1), error = qr_residual(cx, x, y);
  qr_enter(cx, "binary-newton", 0);
  qr_show(cx, "x", x);
  for (size_t i = 1;; i++) {
    int64_t places = INT64_C(2) << i;
    qr_radix head = cut(cx, y, places);
    qr_radix product = qr_mul(cx, x, qr_sub(cx, qr_word(cx, 2), qr_mul(cx, x, head)));
    x = cut(cx, product, places);

    qr_enter(cx, "binary-newton", i);
    qr_show(cx, "head", head);
    qr_show(cx, "product", product);
    qr_show(cx, "x", x);
    if (cx->checked)
      error = check_step(cx, x, y, error, i);
    QR_KEEP(cx, mark, &x, &error);
    if (INT64_C(1) << i >= precision)
      return x;
  }
}

qr_division qr_binary_newton_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  return qr_divide_by_binary_inverse(cx, alpha, beta, inverse);
}

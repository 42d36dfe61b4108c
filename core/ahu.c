// The recursive reciprocal of Aho, Hopcroft and Ullman, as Mehta gives it.
#include "core/algorithms.h"
#include "core/bits.h"

// floor(2^(2n-1) / P) for P of n bits, where n is a power of 2.
static qr_radix reciprocal(qr_context *cx, qr_radix P, int64_t n) {
  if (n == 1)
    return qr_word(cx, 2);
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix C = reciprocal(cx, qr_drop_bits(cx, P, n / 2), n / 2);
  qr_radix D = qr_sub(cx, qr_scale(cx, C, 3 * n / 2), qr_mul(cx, P, qr_mul(cx, C, C)));
  qr_radix A = qr_drop_bits(cx, D, n - 1);
  qr_radix target = qr_two_to(cx, 2 * n - 1), product = qr_mul(cx, P, A);
  qr_radix residual = qr_sub(cx, target, product);

  qr_enter(cx, "ahu", (size_t)n);
  qr_show(cx, "P", P);
  qr_show(cx, "C", C);
  qr_show(cx, "D", D);
  qr_show(cx, "A", A);
  QR_BOUND(cx, ahu_underestimate, product, target);
  QR_BOUND(cx, ahu_residual, residual, qr_mul_quietly(cx, qr_word(cx, 5), P));

  size_t correction = 0;
  for (int i = 2; i >= 0; i--) {
    qr_radix less = qr_sub(cx, residual, qr_scale(cx, P, i));
    if (!less.negative) {
      residual = less;
      correction += (size_t)1 << i;
    }
  }
  A = qr_add(cx, A, qr_word(cx, correction));

  qr_show_count(cx, "correction", correction);
  qr_show(cx, "reciprocal", A);
  QR_WORD_BOUND(cx, ahu_correction, correction, 4);
  QR_KEEP(cx, mark, &A);
  return A;
}

static int64_t power_of_2_from(int64_t n) { return INT64_C(1) << qr_word_bits((uint64_t)n - 1); }

// Zeros appended to p lengthen its reciprocal, whose extra bits can then be dropped.
qr_radix qr_ahu_reciprocal(qr_context *cx, qr_radix p) {
  int64_t n = qr_bit_length(p), padded = power_of_2_from(n);
  return qr_drop_bits(cx, reciprocal(cx, qr_scale(cx, p, padded - n), padded), padded - n);
}

// With P = 2^n y and x = A / 2^(n-1), the error 1 - x y is below P / 2^(2n-1) < 2^(1-n).
static qr_radix binary_inverse(qr_context *cx, qr_radix y, int64_t precision, int64_t bits) {
  int64_t n = power_of_2_from(bits > precision ? bits : precision + 1);
  return qr_scale(cx, reciprocal(cx, qr_scale(cx, y, n), n), 1 - n);
}

qr_division qr_ahu_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  return qr_divide_by_binary_inverse(cx, alpha, beta, binary_inverse);
}

// Bender's first approach: binary search for 1/y, which gains one bit for each product.
#include "core/algorithms.h"
#include "core/bits.h"

// Since 1/2 <= y < 1, the interval low < 1/y <= high starts as 1 < 1/y <= 2.
static qr_radix inverse(qr_context *cx, qr_radix y, int64_t precision, int64_t bits) {
  (void)bits;
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix low = QR_ONE, low_y = y;
  qr_radix high = qr_word(cx, 2), high_y = qr_scale(cx, y, 1);
  for (int64_t i = 1; i <= precision; i++) {
    qr_radix x = qr_scale(cx, qr_add(cx, low, high), -1), x_y = qr_mul(cx, x, y);
    if (qr_compare(x_y, QR_ONE) < 0) {
      low = x;
      low_y = x_y;
    } else {
      high = x;
      high_y = x_y;
    }

    qr_enter(cx, "bisect", (size_t)i);
    qr_show(cx, "low", low);
    qr_show(cx, "high", high);
    QR_BOUND(cx, bisect_low, low_y, QR_ONE);
    QR_BOUND(cx, bisect_high, QR_ONE, high_y);
    QR_BOUND(cx, bisect_width, qr_sub(cx, high, low), qr_two_to(cx, -i));
    QR_KEEP(cx, mark, &low, &low_y, &high, &high_y);
  }
  return low;
}

qr_division qr_bisect_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  return qr_divide_by_binary_inverse(cx, alpha, beta, inverse);
}

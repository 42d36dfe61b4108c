// The inverse of an odd a modulo 2^n, from k = ceil(n/2) bits by Newton's step h (2 - a h). As for
// series: if a h = 1 - e, then a h (2 - a h) = 1 - e^2, and 2^k divides e.
#include "core/algorithms.h"
#include "core/bits.h"

qr_radix qr_hensel_inverse(qr_context *cx, qr_radix a, int64_t n) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix h = QR_ONE;
  a = qr_low_bits(cx, a, n);
  if (n > 1) {
    h = qr_hensel_inverse(cx, a, (n + 1) / 2);
    qr_radix two = qr_add(cx, qr_two_to(cx, n), qr_word(cx, 2)); // so that no value is negative
    qr_radix factor = qr_sub(cx, two, qr_low_bits(cx, qr_mul(cx, a, h), n));
    h = qr_low_bits(cx, qr_mul(cx, h, factor), n);
  }

  qr_enter(cx, "hensel", (size_t)n);
  qr_show(cx, "h", h);
  QR_BOUND(cx, hensel_bits, qr_low_bits(cx, qr_mul_quietly(cx, a, h), n), QR_ONE);
  QR_KEEP(cx, mark, &h);
  return h;
}

// Heron's square root of a series: n terms from ceil(n/2), by (y + a/y) / 2. The step's error is
// (y - sqrt a)^2 / 2y, so the correct terms double.
#include "core/algorithms.h"

qr_poly qr_heron_series_root(qr_context *cx, qr_poly a, size_t terms) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_poly y = qr_poly_constant(cx, 1);
  if (terms > 1) {
    y = qr_heron_series_root(cx, a, (terms + 1) / 2);
    qr_poly quotient = qr_chosen_algorithm(cx)->divide_series(cx, a, y, terms);
    qr_poly half = qr_poly_constant(cx, cx->modulus.value / 2 + 1); // the modulus is odd
    y = qr_poly_mul(cx, qr_poly_add(cx, y, quotient), half, terms);
  }

  qr_enter(cx, "heron", terms);
  qr_show_poly(cx, "y", y);
  QR_BOUND(cx, series_root, qr_poly_mul_quietly(cx, y, y, terms), qr_poly_low(a, terms));
  return qr_poly_keep(cx, mark, y);
}

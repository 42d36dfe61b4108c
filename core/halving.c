// Salvy's inverse of a series: n terms from k = ceil(n/2), by h + h (1 - g h). The first k terms of
// 1 - g h are zero, so a level costs three products of k terms.
#include "core/algorithms.h"

qr_poly qr_halving_inverse(qr_context *cx, qr_poly g, size_t n) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  size_t k = (n + 1) / 2;
  qr_poly h;
  if (n == 1) {
    h = qr_poly_constant(cx, qr_mod_inverse(&cx->modulus, g.coefficients[0]));
  } else {
    h = qr_halving_inverse(cx, g, k);
    qr_poly excess = qr_poly_high(qr_poly_mul(cx, g, h, n), k);
    h = qr_poly_sub(cx, h, qr_poly_shift(cx, qr_poly_mul(cx, h, excess, n - k), k));
  }

  qr_enter(cx, "halving", n);
  qr_show_poly(cx, "h", h);
  QR_BOUND(cx, halving_terms, qr_poly_mul_quietly(cx, g, h, n), qr_poly_constant(cx, 1));
  return qr_poly_keep(cx, mark, h);
}

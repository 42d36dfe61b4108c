// The inverse of a series by Newton's iteration, at 1, 2, 4, ... terms. If g h = 1 - e, then
// g (2h - g h^2) = 1 - e^2, so each step doubles the correct terms.
#include "core/algorithms.h"

qr_poly qr_doubling_inverse(qr_context *cx, qr_poly g, size_t terms) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_poly h = qr_poly_constant(cx, qr_mod_inverse(&cx->modulus, g.coefficients[0]));
  for (size_t k = 1;; k *= 2) {
    qr_enter(cx, "doubling", k);
    qr_show_poly(cx, "h", h);
    QR_BOUND(cx, doubling_terms, qr_poly_mul_quietly(cx, g, h, k), qr_poly_constant(cx, 1));
    if (k >= terms)
      return qr_poly_low(h, terms);

    qr_poly g_h2 = qr_poly_mul(cx, g, qr_poly_mul(cx, h, h, 2 * k), 2 * k);
    h = qr_poly_keep(cx, mark, qr_poly_sub(cx, qr_poly_add(cx, h, h), g_h2));
  }
}

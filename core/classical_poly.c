// Division of polynomials and series one coefficient at a time.
#include "core/algorithms.h"

// r[0, length) -= eta b[0, length)
static void subtract_multiple(qr_context *cx, uint64_t *r, const uint64_t *b, size_t length,
                              uint64_t eta) {
  const qr_modulus ring = cx->modulus;
  for (size_t j = 0; j < length; j++)
    r[j] = qr_mod_sub(&ring, r[j], qr_mod_mul(&ring, eta, b[j]));
}

// Cancels the remainder's leading coefficient, from degree n down to m.
qr_poly_division qr_classical_poly_divide(qr_context *cx, qr_poly a, qr_poly b) {
  size_t n = a.length - 1, m = b.length - 1;
  uint64_t *r = qr_take_copy(&cx->ws, a.coefficients, a.length, a.length);
  uint64_t *q = qr_take(&cx->ws, n - m + 1), mu = qr_mod_inverse(&cx->modulus, b.coefficients[m]);
  for (size_t i = n - m + 1; i-- > 0;) {
    q[i] = qr_mod_mul(&cx->modulus, r[m + i], mu);
    subtract_multiple(cx, r + i, b.coefficients, b.length, q[i]);

    qr_enter(cx, "classical", i);
    qr_show_count(cx, "coefficient", q[i]);
    qr_show_poly(cx, "remainder", qr_poly_of(r + i, b.length));
  }
  return (qr_poly_division){qr_poly_of(q, n - m + 1), qr_poly_of(r, a.length)};
}

// Cancels the remainder's lowest coefficient, from degree 0 up.
qr_poly qr_classical_series_divide(qr_context *cx, qr_poly a, qr_poly g, size_t terms) {
  uint64_t *r = qr_take_copy(&cx->ws, a.coefficients, a.length, terms);
  uint64_t *h = qr_take(&cx->ws, terms), mu = qr_mod_inverse(&cx->modulus, g.coefficients[0]);
  for (size_t i = 0; i < terms; i++) {
    h[i] = qr_mod_mul(&cx->modulus, r[i], mu);
    subtract_multiple(cx, r + i, g.coefficients, qr_min(g.length, terms - i), h[i]);

    qr_enter(cx, "classical", i);
    qr_show_count(cx, "coefficient", h[i]);
  }
  qr_poly q = qr_poly_of(h, terms), low = qr_poly_low(a, terms);
  QR_BOUND(cx, quotient_terms, qr_poly_mul_quietly(cx, q, g, terms), low);
  return q;
}

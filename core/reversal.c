// Division of polynomials by reversal. For a of degree n and b of degree m, reversing a = q b + r
// moves r past x^(n-m+1), so rev q = rev a / rev b as series of n - m + 1 terms.
#include "core/algorithms.h"

qr_poly_division qr_reversal_divide(qr_context *cx, qr_poly a, qr_poly b) {
  size_t terms = a.length - b.length + 1;
  qr_poly rev_a = qr_poly_reverse(cx, a, a.length), rev_b = qr_poly_reverse(cx, b, b.length);
  qr_enter(cx, "reversal", terms);
  qr_show_poly(cx, "rev_a", rev_a);
  qr_show_poly(cx, "rev_b", rev_b);

  qr_poly rev_q = qr_division_by_inverse(cx, rev_a, rev_b, terms);
  qr_poly q = qr_poly_reverse(cx, rev_q, terms);
  qr_poly r = qr_poly_sub(cx, a, qr_poly_mul(cx, q, b, a.length));

  qr_enter(cx, "reversal", terms);
  qr_show_poly(cx, "rev_q", rev_q);
  qr_show_poly(cx, "quotient", q);
  qr_show_poly(cx, "remainder", r);
  return (qr_poly_division){q, r};
}

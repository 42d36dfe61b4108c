// The inverse of a modulo N by Euclid's algorithm, on the chosen division.
//
// Two remainders r > r' have the cofactors s and s', with r = +-s a and r' = -+s' a modulo N. The
// signs alternate, so only magnitudes are kept, and r s' + r' s = N throughout. At r' = 0, r is the
// greatest common divisor.
#include "core/algorithms.h"

// Gives the cofactor, reduced modulo N, and the greatest common divisor.
static qr_division euclid(qr_context *cx, qr_radix a, qr_radix N) {
  qr_divider *divide = qr_chosen_algorithm(cx)->divide;
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix r = N, next_r = divide(cx, a, N).r, s = QR_ZERO, next_s = QR_ONE;
  size_t steps = 0;
  while (next_r.length) {
    qr_division d = divide(cx, r, next_r);
    qr_radix sum = qr_add(cx, s, qr_mul(cx, d.q, next_s));

    qr_enter(cx, "euclid", ++steps);
    qr_show(cx, "quotient", d.q);
    qr_show(cx, "remainder", d.r);
    qr_show(cx, "cofactor", sum);
    QR_BOUND(cx, euclid_descent, qr_add(cx, d.r, d.r), r);
    QR_BOUND(cx, euclid_cofactor, qr_add(cx, next_s, next_s), N);

    r = next_r, next_r = d.r;
    s = next_s, next_s = sum;
    QR_KEEP(cx, mark, &r, &next_r, &s, &next_s);
  }
  qr_enter(cx, "euclid", steps);
  QR_BOUND(cx, euclid_identity, qr_mul_quietly(cx, r, next_s), N);
  return (qr_division){steps % 2 ? s : qr_sub(cx, N, s), r};
}

qr_radix qr_euclid_inverse(qr_context *cx, qr_radix a, qr_radix N) {
  qr_division result = qr_in_chosen_base(cx, euclid, a, N);
  qr_require(cx, qr_compare(result.r, QR_ONE) == 0, QR_NOT_A_UNIT);
  return result.q;
}

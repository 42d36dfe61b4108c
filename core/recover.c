// From an approximate inverse to the quotient. If alpha/beta < B^t and |1 - gamma beta| <= B^-t,
// then alpha gamma differs from alpha/beta by less than 1, and its floor from the quotient by at
// most 1, on either side.
#include "core/algorithms.h"
#include "core/bits.h"

qr_division qr_recover(qr_context *cx, qr_radix alpha, qr_radix beta, qr_radix gamma) {
  qr_radix product = qr_mul(cx, alpha, gamma);
  qr_radix estimate = qr_integer_part(product);
  qr_radix rest = qr_sub(cx, alpha, qr_mul(cx, estimate, beta));

  qr_enter(cx, "recovery", 0);
  qr_show(cx, "gamma", gamma);
  qr_show(cx, "product", product);
  qr_show(cx, "estimate", estimate);
  QR_BOUND(cx, estimate_above, qr_negate(rest), beta);
  QR_BOUND(cx, estimate_below, rest, qr_add(cx, beta, beta));

  qr_division result = {estimate, rest};
  if (rest.negative)
    result = (qr_division){qr_sub(cx, estimate, QR_ONE), qr_add(cx, rest, beta)};
  else if (qr_compare(rest, beta) >= 0)
    result = (qr_division){qr_add(cx, estimate, QR_ONE), qr_sub(cx, rest, beta)};
  qr_show(cx, "quotient", result.q);
  qr_show(cx, "remainder", result.r);
  return result;
}

qr_division qr_divide_by_binary_inverse(qr_context *cx, qr_radix alpha, qr_radix beta,
                                        qr_binary_inverter *invert) {
  int64_t n = qr_bit_length(beta), extra = qr_bit_length(alpha) - n;
  qr_radix y = qr_scale(cx, beta, -n);
  qr_enter(cx, "scaling", 0);
  qr_show(cx, "y", y);
  qr_radix x = invert(cx, y, extra > 0 ? extra + 1 : 1, n);
  return qr_recover(cx, alpha, beta, qr_scale(cx, x, -n));
}

// Products of polynomials, by the method that suits their size.
#include <string.h>

#include "core/arith/cutoffs.h"
#include "core/arith/cyclic.h"

// Whether schoolbook beats Karatsuba's method, which computes the whole product.
static bool schoolbook_suits(const qr_workspace *ws, size_t shorter, size_t wanted) {
  return ws->method == QR_METHOD_SCHOOLBOOK || wanted <= QR_COEFFS_OVERHANG ||
         (ws->method == QR_METHOD_BY_SIZE ? qr_min(shorter, wanted) < QR_KARATSUBA_TERMS
                                          : shorter < qr_max(ws->karatsuba_from, 2));
}

// With a = a0 + x^h a1 and b likewise: a0 b1 + a1 b0 = (a0 + a1)(b0 + b1) - a0 b0 - a1 b1.
static uint64_t *karatsuba(qr_workspace *ws, const qr_modulus *mod, const uint64_t *a, size_t an,
                           const uint64_t *b, size_t bn) {
  size_t h = (an + 1) / 2, b0n = qr_min(h, bn);
  uint64_t *r = qr_take(ws, 4 * h), *middle = qr_take(ws, 2 * h);
  qr_coeffs_add(mod, r, a, h, a + h, an - h);
  qr_coeffs_add(mod, r + h, b, b0n, b + b0n, bn - b0n);
  qr_coeffs_mul(ws, mod, middle, 0, 2 * h, r, h, r + h, b0n);
  qr_coeffs_mul(ws, mod, r, 0, 2 * h, a, h, b, b0n);
  qr_coeffs_mul(ws, mod, r + 2 * h, 0, 2 * h, a + h, an - h, b + b0n, bn - b0n);
  qr_coeffs_sub(mod, middle, middle, 2 * h, r, 2 * h);
  qr_coeffs_sub(mod, middle, middle, 2 * h, r + 2 * h, 2 * h);
  qr_coeffs_add(mod, r + h, r + h, 2 * h, middle, 2 * h);
  return r;
}

void qr_coeffs_mul(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                   const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  an = qr_min(an, to);
  bn = qr_min(bn, to);
  if (an < bn) {
    qr_coeffs_mul(ws, mod, r, from, to, b, bn, a, an);
    return;
  }
  if (qr_min(bn, to - from) < QR_TRANSFORM_LEAST && schoolbook_suits(ws, bn, to - from)) {
    qr_coeffs_schoolbook(mod, r, from, to, a, an, b, bn);
    return;
  }
  // Past the transform's largest length, Karatsuba's method brings the pieces within it.
  qr_mark mark = qr_workspace_mark(ws);
  size_t end = qr_max(from, qr_min(to, an + bn - 1));
  size_t span = qr_max(end, qr_excess(an + bn - 1, from));
  qr_factor factor = qr_coeffs_factor(ws, mod, b, bn, an, span);
  if (factor.shape.length)
    qr_coeffs_mul_cyclic(ws, mod, r, from, end, a, an, &factor);
  else if (schoolbook_suits(ws, bn, to - from))
    qr_coeffs_schoolbook(mod, r, from, end, a, an, b, bn);
  else
    memcpy(r, karatsuba(ws, mod, a, an, b, bn) + qr_min(from, an + bn), (end - from) * sizeof *r);
  memset(r + (end - from), 0, (to - end) * sizeof *r);
  qr_release(ws, mark);
}

void qr_coeffs_mul_by(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                      const uint64_t *a, size_t an, const qr_factor *b) {
  if (qr_factor_suits(ws, b, an))
    qr_coeffs_mul_cyclic(ws, mod, r, from, to, a, an, b);
  else
    qr_coeffs_mul(ws, mod, r, from, to, a, an, b->words, b->length);
}

void qr_coeffs_cancel(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t rn,
                      const uint64_t *a, size_t an, const qr_factor *b) {
  qr_mark mark = qr_workspace_mark(ws);
  size_t end = qr_min(rn, an + qr_excess(b->length, 1));
  if (qr_factor_suits(ws, b, an)) {
    qr_coeffs_cancel_cyclic(ws, mod, r, end, a, an, b);
  } else {
    uint64_t *product = qr_take(ws, end - an);
    qr_coeffs_mul(ws, mod, product, an, end, a, an, b->words, b->length);
    qr_coeffs_sub(mod, r + an, r + an, end - an, product, end - an);
  }
  qr_release(ws, mark);
}

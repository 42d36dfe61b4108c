#include "core/arith/coeffs.h"

#include <string.h>

enum { KARATSUBA_FROM = 64 };

void qr_coeffs_add(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn) {
  const qr_modulus n = *mod;
  for (size_t i = 0; i < qr_max(an, bn); i++)
    r[i] = qr_mod_add(&n, i < an ? a[i] : 0, i < bn ? b[i] : 0);
}

void qr_coeffs_sub(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn) {
  const qr_modulus n = *mod;
  for (size_t i = 0; i < qr_max(an, bn); i++)
    r[i] = qr_mod_sub(&n, i < an ? a[i] : 0, i < bn ? b[i] : 0);
}

static void schoolbook(const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                       const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  for (size_t k = from; k < to; k++) {
    size_t first = k < bn ? 0 : k - bn + 1, end = qr_min(k + 1, an);
    r[k - from] = first < end ? qr_mod_convolve(mod, a + first, b + (k + 1 - end), end - first) : 0;
  }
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
  } else if (bn < KARATSUBA_FROM) {
    schoolbook(mod, r, from, to, a, an, b, bn);
  } else {
    qr_mark mark = qr_workspace_mark(ws);
    const uint64_t *product = karatsuba(ws, mod, a, an, b, bn);
    for (size_t k = from; k < to; k++)
      r[k - from] = k < an + bn ? product[k] : 0;
    qr_release(ws, mark);
  }
}

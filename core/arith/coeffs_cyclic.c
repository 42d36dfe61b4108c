// Products of polynomials through the transform, which gives them modulo x^n - 1: the coefficients
// of x^i, x^(i+n), ... arrive added together.
#include <string.h>

#include "core/arith/cyclic.h"

// a modulo x^n - 1, in min(an, n) coefficients.
static const uint64_t *fold(qr_workspace *ws, const qr_modulus *mod, const uint64_t *a, size_t an,
                            size_t n) {
  if (an <= n)
    return a;
  uint64_t *folded = qr_take_copy(ws, a, an, n);
  for (size_t i = n; i < an; i += n)
    qr_coeffs_add(mod, folded, folded, qr_min(n, an - i), a + i, qr_min(n, an - i));
  return folded;
}

// r[0, to - from) = those coefficients of a b modulo x^n - 1.
static void multiply_around(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from,
                            size_t to, const uint64_t *a, size_t an, const qr_factor *b) {
  qr_mark mark = qr_workspace_mark(ws);
  size_t n = b->shape.length;
  qr_cyclic product;
  qr_cyclic_multiply(ws, &product, fold(ws, mod, a, an, n), qr_min(an, n), b);

  // With the weights reduced, a coefficient comes to less than 2^62 N.
  const qr_modulus modulus = *mod;
  uint64_t middle = qr_mod_reduce(mod, product.weights[0]);
  uint64_t top = qr_mod_reduce(mod, (qr_wide)middle * product.weights[1]);
  for (size_t count; from < to; from += count, r += count) {
    count = qr_cyclic_read(&product, from, to);
    if (modulus.value == qr_primes[0])
      memcpy(r, product.parts[0], count * sizeof *r);
    else
      for (size_t c = 0; c < count; c++)
        r[c] = qr_mod_reduce(&modulus, product.parts[0][c] + (qr_wide)middle * product.parts[1][c] +
                                           (qr_wide)top * product.parts[2][c]);
  }
  qr_release(ws, mark);
}

qr_factor qr_coeffs_factor(qr_workspace *ws, const qr_modulus *mod, const uint64_t *b, size_t bn,
                           size_t an, size_t span) {
  qr_factor factor = qr_factor_plan(ws, b, bn, qr_excess(span, QR_COEFFS_OVERHANG),
                                    qr_coeffs_primes(mod, bn), mod->value - 1, (qr_wide)an * bn);
  size_t n = factor.shape.length;
  if (n)
    qr_factor_transform(ws, &factor, fold(ws, mod, b, bn, n), qr_min(bn, n));
  return factor;
}

void qr_coeffs_mul_cyclic(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from,
                          size_t to, const uint64_t *a, size_t an, const qr_factor *b) {
  // The coefficients from `first` to `end` arrive alone. At most two lie on either side.
  size_t n = b->shape.length;
  size_t first = qr_min(to, qr_max(from, qr_excess(an + b->length, n + 1)));
  size_t end = qr_max(first, qr_min(to, n));
  qr_coeffs_schoolbook(mod, r, from, first, a, an, b->words, b->length);
  multiply_around(ws, mod, r + (first - from), first, end, a, an, b);
  qr_coeffs_schoolbook(mod, r + (end - from), end, to, a, an, b->words, b->length);
}

// With the known terms taken away, at most n are left, and each has a place of its own.
void qr_coeffs_cancel_cyclic(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t rn,
                             const uint64_t *a, size_t an, const qr_factor *b) {
  size_t n = b->shape.length;
  uint64_t *product = qr_take(ws, n);
  multiply_around(ws, mod, product, 0, n, a, an, b);
  qr_coeffs_sub(mod, product, product, qr_min(an, n), fold(ws, mod, r, an, n), qr_min(an, n));
  for (size_t i = an, count; i < rn; i += count) {
    count = qr_min(rn - i, n - i % n);
    qr_coeffs_sub(mod, r + i, r + i, count, product + i % n, count);
  }
}

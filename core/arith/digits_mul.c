// Products of digit vectors, by the method that suits their size.
#include <string.h>

#include "core/arith/cutoffs.h"
#include "core/arith/cyclic.h"

static bool schoolbook_suits(const qr_workspace *ws, const qr_base *base, size_t shorter) {
  size_t by_size = base->value == QR_BASE_2_64 ? QR_KARATSUBA_LIMBS : QR_KARATSUBA_DIGITS;
  return ws->method == QR_METHOD_SCHOOLBOOK ||
         shorter < (ws->method == QR_METHOD_BY_SIZE ? by_size : qr_max(ws->karatsuba_from, 2));
}

// a b = a0 b + B^h a1 b.
static void split_longer(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                         size_t an, const uint64_t *b, size_t bn) {
  size_t h = an / 2, high_length = an - h + bn;
  uint64_t *high = qr_take(ws, high_length);
  qr_digits_mul(ws, base, r, a, h, b, bn);
  qr_digits_mul(ws, base, high, a + h, an - h, b, bn);
  qr_digits_add(base, r + h, high, high_length, r + h, bn);
}

// r[0, h) = |x0 - x1| for x = x0 + B^h x1 of n <= 2h digits. Returns whether x0 < x1.
static bool halves_apart(const qr_base *base, uint64_t *r, const uint64_t *x, size_t n, size_t h) {
  bool negative = qr_digits_compare(x, h, x + h, n - h) < 0;
  memset(r + n - h, 0, (2 * h - n) * sizeof *r);
  if (negative)
    qr_digits_sub(base, r, x + h, n - h, x, n - h);
  else
    qr_digits_sub(base, r, x, h, x + h, n - h);
  return negative;
}

// a0 b1 + a1 b0 = a0 b0 + a1 b1 - (a0 - a1)(b0 - b1), for an >= bn > h = ceil(an / 2).
static void karatsuba(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                      size_t an, const uint64_t *b, size_t bn) {
  size_t h = (an + 1) / 2, n = an + bn;
  uint64_t *middle = qr_take(ws, 2 * h + 1), *cross = qr_take(ws, 2 * h);
  bool negative = halves_apart(base, middle, a, an, h) != halves_apart(base, middle + h, b, bn, h);
  qr_digits_mul(ws, base, cross, middle, h, middle + h, h);
  qr_digits_mul(ws, base, r, a, h, b, h);
  qr_digits_mul(ws, base, r + 2 * h, a + h, an - h, b + h, bn - h);

  // The top digit passes through 2 only on its way to 0 or 1, so it needs no base.
  middle[2 * h] = qr_digits_add(base, middle, r, 2 * h, r + 2 * h, n - 2 * h);
  if (negative)
    middle[2 * h] += qr_digits_add(base, middle, middle, 2 * h, cross, 2 * h);
  else
    middle[2 * h] -= qr_digits_sub(base, middle, middle, 2 * h, cross, 2 * h);
  qr_digits_add(base, r + h, r + h, n - h, middle, qr_min(2 * h + 1, n - h));
}

void qr_digits_mul(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn) {
  if (an < bn) {
    qr_digits_mul(ws, base, r, b, bn, a, an);
    return;
  }
  if (bn < QR_TRANSFORM_LEAST && schoolbook_suits(ws, base, bn)) {
    qr_digits_schoolbook(base, r, an + bn, a, an, b, bn);
    return;
  }
  // Past the transform's largest length, the splits below bring the pieces within it.
  qr_mark mark = qr_workspace_mark(ws);
  qr_factor factor = qr_digits_factor(ws, base, b, bn, an, an + bn);
  if (factor.shape.length)
    qr_digits_mul_cyclic(ws, base, r, a, an, &factor);
  else if (schoolbook_suits(ws, base, bn))
    qr_digits_schoolbook(base, r, an + bn, a, an, b, bn);
  else if (bn > (an + 1) / 2)
    karatsuba(ws, base, r, a, an, b, bn);
  else
    split_longer(ws, base, r, a, an, b, bn);
  qr_release(ws, mark);
}

void qr_digits_mul_by(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                      size_t an, const qr_factor *b) {
  if (qr_factor_suits(ws, b, an))
    qr_digits_mul_cyclic(ws, base, r, a, an, b);
  else
    qr_digits_mul(ws, base, r, a, an, b->words, b->length);
}

// Each half of the longer factor meets the one transform of the shorter.
void qr_digits_mul_lean(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                        size_t an, const uint64_t *b, size_t bn) {
  if (qr_min(an, bn) < QR_LEAN_DIGITS) {
    qr_digits_mul(ws, base, r, a, an, b, bn);
    return;
  }
  if (an < bn) {
    qr_digits_mul_lean(ws, base, r, b, bn, a, an);
    return;
  }
  qr_mark mark = qr_workspace_mark(ws);
  size_t h = (an + 1) / 2;
  qr_factor factor = qr_digits_factor(ws, base, b, bn, h, h + bn);
  qr_digits_mul_by(ws, base, r, a, h, &factor);
  const uint64_t *overlap = qr_take_copy(ws, r + h, bn, bn);
  qr_digits_mul_by(ws, base, r + h, a + h, an - h, &factor);
  qr_digits_add(base, r + h, r + h, an - h + bn, overlap, bn);
  qr_release(ws, mark);
}

void qr_digits_mul_low(qr_workspace *ws, const qr_base *base, uint64_t *r, size_t rn,
                       const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  an = qr_min(an, rn);
  bn = qr_min(bn, rn);
  // Skipping the high columns saves up to half of the work.
  if (rn <= QR_DIGITS_OVERHANG || schoolbook_suits(ws, base, qr_min(an, bn) / 2)) {
    qr_digits_schoolbook(base, r, rn, a, an, b, bn);
    return;
  }
  qr_mark mark = qr_workspace_mark(ws);
  uint64_t *product = qr_take_zeros(ws, qr_max(an + bn, rn));
  qr_digits_mul(ws, base, product, a, an, b, bn);
  memcpy(r, product, rn * sizeof *r);
  qr_release(ws, mark);
}

void qr_digits_cancel(qr_workspace *ws, const qr_base *base, uint64_t *c, size_t cn, size_t rn,
                      const uint64_t *a, size_t an, const qr_factor *b) {
  qr_mark mark = qr_workspace_mark(ws);
  if (qr_factor_suits(ws, b, an)) {
    qr_digits_cancel_cyclic(ws, base, c, cn, rn, a, an, b);
  } else {
    uint64_t *product = qr_take(ws, rn);
    qr_digits_mul_low(ws, base, product, rn, a, an, b->words, b->length);
    qr_digits_sub(base, c, c, rn, product, rn);
  }
  qr_release(ws, mark);
}

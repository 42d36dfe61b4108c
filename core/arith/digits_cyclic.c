// Products of digit vectors through the transform. Carrying the coefficients of a cyclic product of
// length n gives a b modulo B^n - 1; a few low digits more then give numbers a little longer than
// n.
#include <string.h>

#include "core/arith/cyclic.h"

// The carry out of a cyclic product is below 2^23 B.
enum { CARRY_DIGITS = 24 };

static const uint64_t one = 1;

// r[0, n) += a, modulo B^n - 1.
static void add_around(const qr_base *base, uint64_t *r, size_t n, const uint64_t *a, size_t an) {
  for (size_t i = 0; i < an; i += n)
    if (qr_digits_add(base, r, r, n, a + i, qr_min(n, an - i)))
      qr_digits_add(base, r, r, n, &one, 1);
}

// a modulo B^n - 1, in min(an, n) digits.
static const uint64_t *fold(qr_workspace *ws, const qr_base *base, const uint64_t *a, size_t an,
                            size_t n) {
  if (an <= n)
    return a;
  uint64_t *folded = qr_take_copy(ws, a, an, n);
  add_around(base, folded, n, a + n, an - n);
  return folded;
}

// Carries the first n coefficients into r, and returns the carry out.
static qr_wide carry_chunks(const qr_base *base, uint64_t *r, size_t n, qr_cyclic *product) {
  const qr_base radix = *base;
  const uint64_t outer = product->weights[0], inner = product->weights[1];
  qr_wide carry = 0;
  for (size_t i = 0; i < n; i += QR_CHUNK) {
    for (size_t c = 0, count = qr_cyclic_read(product, i, n); c < count; c++) {
      qr_wide upper = (qr_wide)inner * product->parts[2][c] + product->parts[1][c];
      qr_wide low = (qr_wide)outer * (uint64_t)upper + product->parts[0][c];
      qr_wide high = (qr_wide)outer * (uint64_t)(upper >> 64) + (uint64_t)(low >> 64);
      qr_column sum = {high << 64 | (uint64_t)low, (uint64_t)(high >> 64)};
      carry = qr_base_carry(&radix, sum, carry, &r[i + c]);
    }
  }
  return carry;
}

// r[0, n) = a b modulo B^n - 1, where n is the transform's length or holds the whole product.
static void multiply_around(qr_workspace *ws, const qr_base *base, uint64_t *r, size_t n,
                            const uint64_t *a, size_t an, const qr_factor *b) {
  qr_mark mark = qr_workspace_mark(ws);
  qr_cyclic product;
  qr_cyclic_multiply(ws, &product, fold(ws, base, a, an, n), qr_min(an, n), b);
  uint64_t spilled[CARRY_DIGITS];
  size_t count = 0;
  for (qr_wide carry = carry_chunks(base, r, n, &product); carry; count++)
    carry = qr_base_carry(base, (qr_column){0}, carry, &spilled[count]);
  add_around(base, r, n, spilled, count);
  qr_release(ws, mark);
}

// Finds x < B^j (B^n - 1) from r[0, n) = x modulo B^n - 1 and low[0, j) = x mod B^j, for j <= n.
// With r < B^n - 1, x = r + t (B^n - 1) for some t < B^j; modulo B^j that says t = r - low.
static void unwrap(const qr_base *base, uint64_t *r, size_t n, uint64_t *low, size_t j) {
  size_t largest_digits = 0;
  while (largest_digits < n && r[largest_digits] == base->value - 1)
    largest_digits++;
  if (largest_digits == n)
    memset(r, 0, n * sizeof *r);
  qr_digits_sub(base, low, r, j, low, j);
  memcpy(r + n, low, j * sizeof *r);
  qr_digits_sub(base, r, r, n + j, low, j);
}

qr_factor qr_digits_factor(qr_workspace *ws, const qr_base *base, const uint64_t *b, size_t bn,
                           size_t an, size_t span) {
  uint64_t largest = base->value - 1;
  qr_factor factor = qr_factor_plan(ws, b, bn, qr_excess(span, QR_DIGITS_OVERHANG),
                                    qr_primes_needed(largest, bn), largest, (qr_wide)an * bn);
  size_t n = factor.shape.length;
  if (n)
    qr_factor_transform(ws, &factor, fold(ws, base, b, bn, n), qr_min(bn, n));
  return factor;
}

void qr_digits_mul_cyclic(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                          size_t an, const qr_factor *b) {
  size_t rn = an + b->length, n = qr_min(rn, b->shape.length);
  multiply_around(ws, base, r, n, a, an, b);
  if (rn > n) {
    // The longer factor has more than rn - n digits, so a b < B^(rn-n) (B^n - 1).
    uint64_t low[QR_DIGITS_OVERHANG];
    qr_digits_schoolbook(base, low, rn - n, a, an, b->words, b->length);
    unwrap(base, r, n, low, rn - n);
  }
}

void qr_digits_cancel_cyclic(qr_workspace *ws, const qr_base *base, uint64_t *c, size_t cn,
                             size_t rn, const uint64_t *a, size_t an, const qr_factor *b) {
  size_t n = b->shape.length, j = qr_excess(rn, n);
  uint64_t low[QR_DIGITS_OVERHANG], *product = qr_take(ws, n);
  qr_digits_schoolbook(base, low, j, a, an, b->words, b->length);
  qr_digits_sub(base, low, c, j, low, j);
  multiply_around(ws, base, product, n, a, an, b);

  uint64_t *x = cn < n ? qr_take_copy(ws, c, cn, n) : c;
  add_around(base, x, n, x + n, qr_excess(cn, n));
  if (qr_digits_sub(base, x, x, n, product, n))
    qr_digits_sub(base, x, x, n, &one, 1);
  unwrap(base, x, n, low, j);
  if (x != c)
    memcpy(c, x, rn * sizeof *c);
}

#include "core/arith/digits.h"

#include <string.h>

size_t qr_digits_length(const uint64_t *a, size_t n) {
  while (n && !a[n - 1])
    n--;
  return n;
}

int qr_digits_compare(const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  an = qr_digits_length(a, an);
  bn = qr_digits_length(b, bn);
  if (an != bn)
    return an < bn ? -1 : 1;
  while (an && a[an - 1] == b[an - 1])
    an--;
  return !an ? 0 : a[an - 1] < b[an - 1] ? -1 : 1;
}

// The digit x + y + *carry, for x, y < B and a carry of 0 or 1. The sum may pass 2^64, so it is
// compared with B before it is made.
QR_INLINE uint64_t add_digits(uint64_t radix, uint64_t x, uint64_t y, uint64_t *carry) {
  uint64_t sum, in = *carry, room = radix - 1 - y;
  if (radix != QR_BASE_2_64) {
    *carry = (uint64_t)(x > room) | ((uint64_t)(x == room) & in);
    return x + y + in - (radix & -*carry);
  }
  *carry = __builtin_add_overflow(x, y, &sum);
  *carry |= __builtin_add_overflow(sum, in, &sum);
  return sum;
}

// The digit x - y - *borrow. Modulo 2^64, adding the base 2^64 is adding 0.
QR_INLINE uint64_t sub_digits(uint64_t radix, uint64_t x, uint64_t y, uint64_t *borrow) {
  uint64_t difference, in = *borrow;
  *borrow = __builtin_sub_overflow(x, y, &difference);
  *borrow |= __builtin_sub_overflow(difference, in, &difference);
  return difference + (radix & -*borrow);
}

QR_INLINE uint64_t add_or_sub(uint64_t radix, bool subtract, uint64_t *r, const uint64_t *a,
                              size_t an, const uint64_t *b, size_t bn) {
  uint64_t carry = 0;
  size_t i = 0;
  QR_UNROLLED for (; i < bn; i++) r[i] =
      (subtract ? sub_digits : add_digits)(radix, a[i], b[i], &carry);
  for (; i < an && carry; i++)
    r[i] = (subtract ? sub_digits : add_digits)(radix, a[i], 0, &carry);
  if (r != a && i < an)
    memcpy(r + i, a + i, (an - i) * sizeof *r);
  return carry;
}

// Here and below, passing the base 2^64 as a constant gives it a loop of its own.
uint64_t qr_digits_add(const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                       const uint64_t *b, size_t bn) {
  return base->value == QR_BASE_2_64 ? add_or_sub(QR_BASE_2_64, false, r, a, an, b, bn)
                                     : add_or_sub(base->value, false, r, a, an, b, bn);
}

uint64_t qr_digits_sub(const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                       const uint64_t *b, size_t bn) {
  return base->value == QR_BASE_2_64 ? add_or_sub(QR_BASE_2_64, true, r, a, an, b, bn)
                                     : add_or_sub(base->value, true, r, a, an, b, bn);
}

uint64_t qr_digits_mul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                         uint64_t d) {
  const qr_base radix = *base; // a copy cannot alias r
  uint64_t carry = 0;
  for (size_t i = 0; i < n; i++)
    carry = qr_base_split(&radix, (qr_wide)a[i] * d + carry, &r[i]);
  return carry;
}

uint64_t qr_digits_addmul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                            uint64_t d) {
  const qr_base radix = *base;
  uint64_t carry = 0;
  for (size_t i = 0; i < n; i++)
    carry = qr_base_split(&radix, (qr_wide)a[i] * d + r[i] + carry, &r[i]);
  return carry;
}

// Only the last subtraction waits for the place before, so the products and divisions overlap.
QR_INLINE uint64_t submul(qr_base radix, uint64_t *r, const uint64_t *a, size_t n, uint64_t d) {
  uint64_t borrow = 0;
  QR_UNROLLED for (size_t i = 0; i < n; i++) {
    uint64_t low, first = 0, second = 0, high = qr_base_split(&radix, (qr_wide)a[i] * d, &low);
    low = sub_digits(radix.value, r[i], low, &first);
    high += first;
    r[i] = sub_digits(radix.value, low, borrow, &second);
    borrow = high + second;
  }
  return borrow;
}

uint64_t qr_digits_submul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                            uint64_t d) {
  return base->value == QR_BASE_2_64 ? submul(qr_base_of(QR_BASE_2_64), r, a, n, d)
                                     : submul(*base, r, a, n, d);
}

uint64_t qr_digits_div_1(const qr_base *base, uint64_t *q, const uint64_t *a, size_t n,
                         uint64_t d) {
  const qr_word_divisor divisor = qr_word_divisor_of(d);
  const qr_wide radix = qr_base_wide(base);
  uint64_t rest = 0;
  for (size_t i = n; i--;)
    q[i] = qr_word_divide(&divisor, rest * radix + a[i], &rest);
  return rest;
}

// Column by column, so that each digit of the product costs one division by the base.
void qr_digits_schoolbook(const qr_base *base, uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                          const uint64_t *b, size_t bn) {
  const qr_base radix = *base;
  qr_wide carry = 0;
  for (size_t k = 0; k < rn; k++)
    carry = qr_base_carry(&radix, qr_column_at(k, a, an, b, bn), carry, &r[k]);
}

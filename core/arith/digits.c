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

// Sums and differences are taken modulo 2^64, where the base 2^64 is 0: one loop serves all bases.
uint64_t qr_digits_add(const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                       const uint64_t *b, size_t bn) {
  uint64_t radix = base->value, carry = 0;
  size_t i = 0;
  for (; i < bn; i++) {
    uint64_t room = radix - 1 - b[i], sum = a[i] + b[i] + carry;
    carry = (uint64_t)(a[i] > room) | ((uint64_t)(a[i] == room) & carry);
    r[i] = sum - (radix & -carry);
  }
  for (; i < an && carry; i++) {
    carry = a[i] == radix - 1;
    r[i] = carry ? 0 : a[i] + 1;
  }
  if (r != a && i < an)
    memcpy(r + i, a + i, (an - i) * sizeof *r);
  return carry;
}

uint64_t qr_digits_sub(const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                       const uint64_t *b, size_t bn) {
  uint64_t radix = base->value, borrow = 0;
  size_t i = 0;
  for (; i < bn; i++) {
    uint64_t difference = a[i] - b[i] - borrow;
    borrow = (uint64_t)(a[i] < b[i]) | ((uint64_t)(a[i] == b[i]) & borrow);
    r[i] = difference + (radix & -borrow);
  }
  for (; i < an && borrow; i++) {
    borrow = a[i] == 0;
    r[i] = (borrow ? radix : a[i]) - 1;
  }
  if (r != a && i < an)
    memcpy(r + i, a + i, (an - i) * sizeof *r);
  return borrow;
}

// The local copy of the base cannot alias r, so the compiler makes a loop of its own for 2^64.
uint64_t qr_digits_mul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                         uint64_t d) {
  const qr_base radix = *base;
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

// Adds to the complement: B^n - 1 - (r - a d) = (B^n - 1 - r) + a d.
uint64_t qr_digits_submul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                            uint64_t d) {
  const qr_base radix = *base;
  uint64_t largest = radix.value - 1, borrow = 0, digit;
  for (size_t i = 0; i < n; i++) {
    borrow = qr_base_split(&radix, (qr_wide)a[i] * d + (largest - r[i]) + borrow, &digit);
    r[i] = largest - digit;
  }
  return borrow;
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

// Division of two words by one, through a reciprocal computed once (Moller and Granlund's method).
#ifndef QUOREM_CORE_ARITH_WORD_H
#define QUOREM_CORE_ARITH_WORD_H

#include <stddef.h>
#include <stdint.h>

#include "core/arith/ranges.h"

__extension__ typedef unsigned __int128 qr_wide;

// For inner loops: constant arguments then make faster copies, and locals whose address is taken
// stay in registers, also under ASan.
#define QR_INLINE static inline __attribute__((always_inline))
#define QR_UNROLLED _Pragma("GCC unroll 4")

typedef struct {
  uint64_t value;
  uint64_t reciprocal; // floor((2^128 - 1) / (value << shift)) - 2^64
  unsigned shift;      // the leading zero bits of value
} qr_word_divisor;

static inline size_t qr_min(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t qr_max(size_t a, size_t b) { return a > b ? a : b; }
static inline size_t qr_excess(size_t a, size_t b) { return a > b ? a - b : 0; }

static inline unsigned qr_word_bits(uint64_t x) {
  return x ? 64 - (unsigned)__builtin_clzll(x) : 0;
}

// For value > 0.
static inline qr_word_divisor qr_word_divisor_of(uint64_t value) {
  unsigned shift = (unsigned)__builtin_clzll(value);
  uint64_t d = value << shift;
  return (qr_word_divisor){value, (uint64_t)(((qr_wide)~d << 64 | UINT64_MAX) / d), shift};
}

typedef struct {
  uint64_t candidate, lowered; // the quotient before the first correction, and after it
  uint64_t q, r;
} qr_word_step;

// Divides x, whose quotient must fit in a word. The candidate is within 1 of it, modulo 2^64. The
// first correction may lower one that was right, and the second then raises it again.
QR_INLINE qr_word_step qr_two_by_one(const qr_word_divisor *divisor, qr_wide x) {
  unsigned shift = divisor->shift & 63;
  uint64_t d = divisor->value << shift;
  x <<= shift;
  qr_wide estimate = (qr_wide)divisor->reciprocal * (uint64_t)(x >> 64) + x;
  uint64_t candidate = (uint64_t)(estimate >> 64) + 1, q = candidate;
  uint64_t r = (uint64_t)x - q * d;
  uint64_t too_large = -(uint64_t)(r > (uint64_t)estimate);
  q += too_large;
  r += too_large & d;
  uint64_t too_small = -(uint64_t)(r >= d);
  return (qr_word_step){candidate, q, q - too_small, (r - (too_small & d)) >> shift};
}

// The same for the inner loops of products and reductions, which no observer follows.
QR_INLINE uint64_t qr_word_divide(const qr_word_divisor *divisor, qr_wide x, uint64_t *rest) {
  qr_word_step step = qr_two_by_one(divisor, x);
  QR_RANGE(two_by_one, step.r < divisor->value && x - (qr_wide)step.q * divisor->value == step.r);
  *rest = step.r;
  return step.q;
}

// A sum of products of words, in three words.
typedef struct {
  qr_wide low;
  uint64_t top;
} qr_column;

QR_INLINE void qr_column_add(qr_column *sum, qr_wide x) {
  sum->top += __builtin_add_overflow(sum->low, x, &sum->low);
}

// a[0] b[n-1] + a[1] b[n-2] + ... + a[n-1] b[0].
QR_INLINE qr_column qr_convolve(const uint64_t *a, const uint64_t *b, size_t n) {
  qr_column sum = {0};
  for (size_t i = 0; i < n; i++)
    qr_column_add(&sum, (qr_wide)a[i] * b[n - 1 - i]);
  return sum;
}

// The sum of a[i] b[j] over i + j = k.
QR_INLINE qr_column qr_column_at(size_t k, const uint64_t *a, size_t an, const uint64_t *b,
                                 size_t bn) {
  size_t first = k < bn ? 0 : k - bn + 1, end = qr_min(k + 1, an);
  return first < end ? qr_convolve(a + first, b + (k + 1 - end), end - first) : (qr_column){0};
}

// Returns floor(x / divisor), which must fit in two words.
QR_INLINE qr_wide qr_column_divide(const qr_word_divisor *divisor, qr_column x, uint64_t *rest) {
  uint64_t high = (uint64_t)(x.low >> 64), high_quotient = 0;
  if (x.top || high >= divisor->value)
    high_quotient = qr_word_divide(divisor, (qr_wide)x.top << 64 | high, &high);
  return (qr_wide)high_quotient << 64 |
         qr_word_divide(divisor, (qr_wide)high << 64 | (uint64_t)x.low, rest);
}

#endif

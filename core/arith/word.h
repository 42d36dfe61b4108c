// Division of two words by one, through a reciprocal computed once (Moller and Granlund's method).
#ifndef QUOREM_CORE_ARITH_WORD_H
#define QUOREM_CORE_ARITH_WORD_H

#include <stddef.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 qr_wide;

typedef struct {
  uint64_t value;
  uint64_t reciprocal; // floor((2^128 - 1) / (value << shift)) - 2^64
  unsigned shift;      // the leading zero bits of value
} qr_word_divisor;

static inline size_t qr_min(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t qr_max(size_t a, size_t b) { return a > b ? a : b; }

static inline unsigned qr_word_bits(uint64_t x) {
  return x ? 64 - (unsigned)__builtin_clzll(x) : 0;
}

// For value > 0.
static inline qr_word_divisor qr_word_divisor_of(uint64_t value) {
  unsigned shift = (unsigned)__builtin_clzll(value);
  uint64_t d = value << shift;
  return (qr_word_divisor){value, (uint64_t)(((qr_wide)~d << 64 | UINT64_MAX) / d), shift};
}

// Returns floor(x / divisor), which must fit in a word.
static inline uint64_t qr_word_divide(const qr_word_divisor *divisor, qr_wide x, uint64_t *rest) {
  unsigned shift = divisor->shift & 63;
  uint64_t d = divisor->value << shift;
  x <<= shift;
  qr_wide estimate = (qr_wide)divisor->reciprocal * (uint64_t)(x >> 64) + x;
  uint64_t q = (uint64_t)(estimate >> 64) + 1;
  uint64_t r = (uint64_t)x - q * d;
  uint64_t too_large = -(uint64_t)(r > (uint64_t)estimate);
  q += too_large;
  r += too_large & d;
  uint64_t too_small = -(uint64_t)(r >= d);
  *rest = (r - (too_small & d)) >> shift;
  return q - too_small;
}

#endif

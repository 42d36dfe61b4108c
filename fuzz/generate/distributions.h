// Distributions over random.h. Draw at most once in an expression: C leaves the order of two calls
// to the compiler, and a seed must give the same cases under all of them.
#ifndef QUOREM_FUZZ_GENERATE_DISTRIBUTIONS_H
#define QUOREM_FUZZ_GENERATE_DISTRIBUTIONS_H

#include <stddef.h>

#include "fuzz/generate/random.h"
#include "support/alloc.h"

#define QR_PICK(random, array) ((array)[qr_random_below(random, QR_COUNT(array))])

static inline uint64_t qr_least(uint64_t a, uint64_t b) { return a < b ? a : b; }
static inline uint64_t qr_most(uint64_t a, uint64_t b) { return a > b ? a : b; }

static inline uint64_t qr_clamp(uint64_t x, uint64_t low, uint64_t high) {
  return qr_least(qr_most(x, low), high);
}

// a - b, or 0 if that would be negative.
static inline uint64_t qr_excess(uint64_t a, uint64_t b) { return a > b ? a - b : 0; }

static inline unsigned qr_word_bits(uint64_t x) {
  return x ? 64 - (unsigned)__builtin_clzll(x) : 0;
}

// In [low, high], which may be every word.
static inline uint64_t qr_between(qr_random *random, uint64_t low, uint64_t high) {
  uint64_t count = high - low + 1;
  return count ? low + qr_random_below(random, count) : qr_random_word(random);
}

// In [1, most], each bit length as likely as any other; 0 if `most` is.
static inline uint64_t qr_any_scale(qr_random *random, uint64_t most) {
  if (most == 0)
    return 0;
  uint64_t low = UINT64_C(1) << qr_random_below(random, qr_word_bits(most));
  return qr_between(random, low, qr_least(most, 2 * low - 1));
}

// Mostly 0 or 1, sometimes a little more.
static inline uint64_t qr_few(qr_random *random) {
  static const uint8_t few[] = {0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4, 7};
  return QR_PICK(random, few);
}

// x, or a few either side of it, but not below 0.
static inline uint64_t qr_about(qr_random *random, uint64_t x) {
  uint64_t distance = qr_few(random);
  return qr_one_in(random, 2) ? x + distance : qr_excess(x, distance);
}

#endif

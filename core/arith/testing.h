// Seeded operands for the tests of the arithmetic.
#ifndef QUOREM_CORE_ARITH_TESTING_H
#define QUOREM_CORE_ARITH_TESTING_H

#include "core/arith/word.h"

// The folded state of a linear congruential generator.
static inline uint64_t qr_test_word(uint64_t *seed) {
  *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return *seed ^ *seed >> 32;
}

// A base or modulus, with 0 for 2^64: one at which some path changes, or one of any length.
static inline uint64_t qr_test_radix(uint64_t *seed) {
  static const uint64_t special[] = {0,          0,          0,
                                     2,          3,          10,
                                     998244353,  1U << 30,   (1U << 30) + 1,
                                     1ULL << 32, 1ULL << 63, UINT64_MAX - 58,
                                     UINT64_MAX};
  size_t count = sizeof special / sizeof *special, pick = qr_test_word(seed) % (count + 3);
  unsigned shift = qr_test_word(seed) % 63;
  return pick < count ? special[pick] : qr_test_word(seed) >> shift | 2;
}

// Words below the radix: uniform, all the largest, or in runs of zeros and of the largest.
static inline void qr_test_fill(uint64_t *seed, uint64_t *words, size_t length, uint64_t radix) {
  uint64_t style = qr_test_word(seed) % 4, run = style == 1;
  for (size_t i = 0; i < length; i++) {
    uint64_t word = qr_test_word(seed);
    if (style >= 2 && word % (style == 2 ? 3 : 50) == 0)
      run = qr_test_word(seed) % 3;
    words[i] = run == 1 ? radix - 1 : run == 2 ? 0 : radix ? word % radix : word;
  }
}

#endif

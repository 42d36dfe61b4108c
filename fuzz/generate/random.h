// Seeded random numbers, the same on every machine.
#ifndef QUOREM_FUZZ_GENERATE_RANDOM_H
#define QUOREM_FUZZ_GENERATE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

// Any state is a seed.
typedef struct {
  uint64_t state;
} qr_random;

// SplitMix64. Raw fuzzer inputs expand through it, so it never changes.
static inline uint64_t qr_random_word(qr_random *random) {
  uint64_t z = random->state += UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
  return z ^ (z >> 31);
}

// In [0, bound), for bound > 0.
static inline uint64_t qr_random_below(qr_random *random, uint64_t bound) {
  return (uint64_t)(((unsigned __int128)qr_random_word(random) * bound) >> 64);
}

static inline bool qr_one_in(qr_random *random, uint64_t n) {
  return qr_random_below(random, n) == 0;
}

#endif

// Knuth's algorithm D in any radix, with an observer of each step.
#ifndef QUOREM_FUZZ_GENERATE_MODELS_SCHOOLBOOK_H
#define QUOREM_FUZZ_GENERATE_MODELS_SCHOOLBOOK_H

#include "fuzz/generate/models/survey.h"

typedef struct {
  wide radix;
  const uint64_t *u, *v; // the window, of n + 1 digits, and the normalised divisor, lowest first
  size_t n;
  size_t position, positions; // of the quotient digit, from the lowest
  uint64_t digit;             // the true one
  const uint64_t *remainder;  // n digits
  uint32_t earlier;           // the events of the step before
} qr_long_step;

// Divides |a| by |b| and returns the union of the observer's events. A power of two is normalised
// by a shift, any other radix by floor(B / (top + 1)). The quotient is checked against GMP's.
uint32_t qr_long_division(const qr_case *c, wide radix, uint32_t (*observe)(const qr_long_step *));

#endif

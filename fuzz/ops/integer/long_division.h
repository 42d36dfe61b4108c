// The model of long division: Knuth's algorithm D in any radix, with an observer of each step.
#ifndef QUOREM_FUZZ_OPS_INTEGER_LONG_DIVISION_H
#define QUOREM_FUZZ_OPS_INTEGER_LONG_DIVISION_H

#include "fuzz/generate/radix.h"

typedef unsigned __int128 qr_wide;

// The operands are normalised: by a shift in a binary radix, by B / (top + 1) in a decimal one.
typedef struct {
  qr_wide radix;
  size_t n;                   // the divisor's digits
  size_t position, positions; // of the quotient's digit, from the lowest
  uint64_t u[3], v[2];        // the window's top digits and the divisor's, highest first
  uint64_t digit;             // the true one
  uint64_t trial;             // from two digits by one, clamped to B - 1
  uint64_t estimate;          // from three digits by two: if it is too large, the step adds back
  qr_wide rest;               // of the two digits by one, after the estimate
  mpz_srcptr divisor, remainder;
  uint32_t earlier; // what the observer made of the step before
} qr_long_step;

// Divides |a| by |b|, and returns the union of the observer's events. There is no step if b is zero
// or has more digits than a.
uint32_t qr_observe_long_division(const mpz_t a, const mpz_t b, qr_limb_radix radix,
                                  uint32_t (*observe)(const qr_long_step *step));

// Sets `factor` to what normalises b, which is not zero.
void qr_normalising_factor(mpz_t factor, const mpz_t b, qr_limb_radix radix);

#endif

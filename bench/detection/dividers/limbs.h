// Vectors of limbs in any radix up to 2^64, lowest first.
#ifndef QUOREM_BENCH_DETECTION_DIVIDERS_LIMBS_H
#define QUOREM_BENCH_DETECTION_DIVIDERS_LIMBS_H

#include "bench/detection/dividers/divider.h"

// A long division under way. Both operands are scaled so that v's top limb is at least half the
// radix. u has `steps` + n limbs; each step leaves a digit in q and a remainder in u.
typedef struct {
  const qr_divider *divider;
  qr_u128 radix;
  uint64_t *u, *v, *q;
  size_t n, steps;
  uint64_t scale;
} qr_long_division;

// For a >= b > 0.
void qr_long_division_start(qr_long_division *job, const qr_divider *d, const mpz_t a,
                            const mpz_t b);
void qr_long_division_finish(qr_long_division *job, mpz_t q, mpz_t r);

// Subtracts digit * v from the n + 1 limbs at `window`. Returns whether that went below zero.
bool qr_long_division_subtract(const qr_long_division *job, uint64_t *window, uint64_t digit);

// Adds v to them. Returns whether that came back above zero.
bool qr_long_division_add(const qr_long_division *job, uint64_t *window);

#endif

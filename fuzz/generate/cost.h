// What a case is taken to cost, in nanoseconds, from its making to its verdict. A model stands in
// for a clock so that a seed repeats a run.
#ifndef QUOREM_FUZZ_GENERATE_COST_H
#define QUOREM_FUZZ_GENERATE_COST_H

#include "oracle/case/case.h"

typedef struct {
  uint64_t fast;      // with a subject like GMP or FLINT
  uint64_t quadratic; // what a compiled schoolbook subject adds to that
} qr_cost;

qr_cost qr_cost_of(const qr_case *c);

// Of a case that has so many bits, half as many in its divisor, and a modulus of 48.
qr_cost qr_typical_cost(qr_op op, size_t bits);

#endif

// What a case is taken to cost, from its making to its verdict. A model stands in for a clock so
// that a seed repeats a run.
#ifndef QUOREM_FUZZ_GENERATE_COST_H
#define QUOREM_FUZZ_GENERATE_COST_H

#include "fuzz/ops/family.h"

typedef struct {
  double seconds;   // with a subject like GMP or FLINT
  double quadratic; // what a compiled schoolbook subject adds to that
  size_t bits;      // as by qr_case_bits
} qr_cost;

qr_size qr_size_of(const qr_case *c);

// So many bits, half as many in a divisor, and a modulus of 48.
qr_size qr_typical_size(qr_op op, size_t bits);

qr_cost qr_cost_of(qr_size size);

#endif

// The constructions of modular inverses. inverses.c gives them their names and weights.
//
// Each finds N in the first operand, or 0 if it may choose its own, and leaves 0 <= A < N, or
// nearly. A need not be a unit yet.
#ifndef QUOREM_FUZZ_OPS_INVERSE_CONSTRUCTIONS_H
#define QUOREM_FUZZ_OPS_INVERSE_CONSTRUCTIONS_H

#include "fuzz/generate/draw.h"

// The bits of N, or the most that it may have; at least 2.
static inline size_t qr_inverse_bits(const qr_draw *d, const qr_case *c) {
  mpz_srcptr n = c->modulus.integer;
  return mpz_sgn(n) ? mpz_sizeinbase(n, 2) : qr_most(d->request->bits, 2);
}

// residues.c. Draws N, unless it is given, and returns it.
mpz_srcptr qr_settle_inverse_modulus(const qr_draw *d, qr_case *c, bool odd);

// Changes the lowest bits of A until it is a unit.
void qr_make_invertible(mpz_t a, const mpz_t n);

qr_builder qr_build_edge_operand, qr_build_edge_inverse;

// quotients.c
qr_builder qr_build_longest_run, qr_build_huge_quotients, qr_build_borderline_step;

// shifts.c
qr_builder qr_build_long_shifts, qr_build_slow_division_steps;

#endif

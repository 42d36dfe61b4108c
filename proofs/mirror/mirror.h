// Runs the core and its Coq model on the same cases, and fails the test at the first difference.
//
// Both write a line for each event, then one for the result:
//
//   STAGE STEP LABEL VALUE
//   STAGE STEP BOUND LEFT RELATION RIGHT
//   result VALUE...
//
// Cases are compared in batches.
#ifndef QUOREM_PROOFS_MIRROR_MIRROR_H
#define QUOREM_PROOFS_MIRROR_MIRROR_H

#include <gmp.h>

#include "proofs/sweep.h"

void mirror_open(void);
void mirror_close(void);

// Compares the last batch. Each test ends with it, as Criterion ignores an assertion that fails in
// a suite's `fini`; mirror_close aborts if a test forgot.
void mirror_compare(void);

// With no plan, QR_ALGO_AUTO must be given operands so small that it takes no blocks.
void mirror_choose(sweep_settings settings);

void mirror_divide(const mpz_t a, const mpz_t b, qr_rounding rounding);
void mirror_reciprocal(const mpz_t p);
void mirror_sqrtrem(const mpz_t a);
void mirror_invmod(const mpz_t modulus, const mpz_t a); // a may be no unit

// The operands have no leading zero.
void mirror_poly_divrem(uint64_t modulus, qr_poly a, qr_poly b);
void mirror_series_inv(uint64_t modulus, size_t terms, qr_poly g);
void mirror_series_div(uint64_t modulus, size_t terms, qr_poly a, qr_poly g);
void mirror_series_sqrt(uint64_t modulus, size_t terms, qr_poly a);

// Whether a case since mirror_open has asserted this row of the table of bounds.
bool mirror_saw_bound(size_t index);

// How many of those cases the core ended at a broken bound. They are compared up to that bound.
size_t mirror_broken_cases(void);

#endif

// The values that coefficients take modulo N from 2^64 up; coefficients.c lays them out.
#ifndef QUOREM_FUZZ_OPS_POLYNOMIAL_LARGE_COEFFICIENTS_H
#define QUOREM_FUZZ_OPS_POLYNOMIAL_LARGE_COEFFICIENTS_H

#include "fuzz/ops/polynomial/coefficients.h"

// Writes `count` packed coefficients, of a pattern that is neither sparse, runs nor periodic.
void qr_write_large_coeffs(mp_limb_t *at, size_t count, const mpz_t n, qr_coeffs_pattern pattern,
                           qr_random *random);

#endif

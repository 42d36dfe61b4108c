// Polynomials whose coefficients are random or make a pattern.
#ifndef QUOREM_FUZZ_OPS_POLYNOMIAL_COEFFICIENTS_H
#define QUOREM_FUZZ_OPS_POLYNOMIAL_COEFFICIENTS_H

#include "fuzz/generate/draw.h"
#include "oracle/types/poly.h"

typedef enum {
  QR_COEFFS_UNIFORM,
  QR_COEFFS_GREATEST, // at or near N - 1
  QR_COEFFS_LEAST,    // at or near 1, which is N - 1 to code that negates first
  QR_COEFFS_HALF,     // near N/2, the greatest to code that centres residues
  QR_COEFFS_SPLIT,    // the greatest in both halves of their bits
  QR_COEFFS_EDGES,    // a mixture of those and zeros
  QR_COEFFS_SPARSE,
  QR_COEFFS_RUNS, // of zeros and of the other patterns
  QR_COEFFS_PERIODIC,
  QR_COEFFS_ZERO_DIVISORS,
} qr_coeffs_pattern;

qr_coeffs_pattern qr_draw_coeffs_pattern(qr_random *random);

// One of the four that make sums of products large.
qr_coeffs_pattern qr_draw_extreme_pattern(qr_random *random);

// Overwrites the coefficients from `start` up to `end`, and drops all above them.
void qr_fill_coeffs(const qr_draw *d, const qr_case *c, qr_element *p, size_t start, size_t end,
                    qr_coeffs_pattern pattern);

// At most `length` coefficients of any pattern.
void qr_draw_coeffs(const qr_draw *d, const qr_case *c, qr_element *p, size_t length);

// Makes one coefficient a unit: often 1, and otherwise what it was, if that will do.
void qr_make_unit(const qr_draw *d, const qr_case *c, qr_element *p, size_t degree);

// x^n - c, or a few terms more, for n = length - 1. The first and the last are units.
void qr_draw_sparse(const qr_draw *d, const qr_case *c, qr_element *p, size_t length);

// A length in [1, most], often next to a power of two or to half of `most`.
size_t qr_draw_cut(qr_random *random, size_t most);

// Writes `count` packed coefficients, of a pattern that is neither sparse, runs nor periodic.
void qr_write_large_coeffs(mp_limb_t *at, size_t count, const mpz_t n, qr_coeffs_pattern pattern,
                           qr_random *random);

#endif

// Polynomial products as dividers compute them, with the slips that they can have.
#ifndef QUOREM_BENCH_DETECTION_DIVIDERS_PRODUCTS_H
#define QUOREM_BENCH_DETECTION_DIVIDERS_PRODUCTS_H

#include "bench/detection/dividers/divider.h"

// A family that uses these products numbers its own slips from QR_PRODUCT_SLIPS.
enum {
  QR_SLIP_WORD_ACCUMULATOR = 1,
  QR_SLIP_WIDE_ACCUMULATOR,
  QR_SLIP_TOO_FEW_PRIMES,
  QR_SLIP_SHORT_TRANSFORM,
  QR_PRODUCT_SLIPS,
};

// product = a b modulo x^terms. The product may be a factor. Sums of products serve when the
// shorter factor is under the threshold, and a transform from there up.
void qr_planted_multiply(const qr_divider *d, nmod_poly_t product, const nmod_poly_t a,
                         const nmod_poly_t b, slong terms);

// Extends `inverse`, which holds 1 / g(0), to 1 / g modulo x^terms.
void qr_planted_invert(const qr_divider *d, nmod_poly_t inverse, const nmod_poly_t g, slong terms);

#endif

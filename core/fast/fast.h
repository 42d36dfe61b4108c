// The divisions of QR_ALGO_AUTO: classical at small sizes, and beyond them Newton's iteration to
// about half of the quotient's length, with the quotient taken in blocks.
//
// Setting the workspace's `plan` forces the second kind at any size, but for divisors of one digit.
#ifndef QUOREM_CORE_FAST_FAST_H
#define QUOREM_CORE_FAST_FAST_H

#include "core/algorithms.h"

qr_divider qr_fast_divide;
qr_poly_divider qr_fast_poly_divide;
qr_series_inverter qr_fast_series_invert;
qr_series_divider qr_fast_series_divide;

// For b of n digits and V = floor(b B^(t-n)) + 1, the t + 1 digits of an X with
// 0 <= B^2t - V X < 2 V. Precisions t <= direct are left to long division.
const uint64_t *qr_fast_reciprocal(qr_context *cx, const uint64_t *b, size_t n, size_t t,
                                   size_t direct);

#endif

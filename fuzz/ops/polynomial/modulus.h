// The modulus of a polynomial case, which is a word or large, and the lengths that it leaves.
#ifndef QUOREM_FUZZ_OPS_POLYNOMIAL_MODULUS_H
#define QUOREM_FUZZ_OPS_POLYNOMIAL_MODULUS_H

#include "fuzz/generate/draw.h"

// Decides whether the modulus is large, and if so sets it.
void qr_choose_ring(const qr_draw *d, qr_case *c);

// The most coefficients that the request allows, once that is decided.
size_t qr_most_length(const qr_draw *d, const qr_case *c);

// Unless the modulus is large, draws it: one at which a sum of `summed` products just overflows
// something, or any if that is 0.
void qr_settle_modulus(const qr_draw *d, qr_case *c, size_t summed);

// Brings the case's modulus and the lengths of its operands within the request.
void qr_fit_polynomials(const qr_draw *d, qr_case *c);

#endif

// The products that go through the transform. Each is its namesake of digits.h or coeffs.h, for a
// factor that qr_factor_suits. They call nothing that chooses a method, and the caller releases the
// workspace that the two cancellations take.
#ifndef QUOREM_CORE_ARITH_CYCLIC_H
#define QUOREM_CORE_ARITH_CYCLIC_H

#include "core/arith/coeffs.h"
#include "core/arith/digits.h"

void qr_digits_mul_cyclic(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                          size_t an, const qr_factor *b);
void qr_digits_cancel_cyclic(qr_workspace *ws, const qr_base *base, uint64_t *c, size_t cn,
                             size_t rn, const uint64_t *a, size_t an, const qr_factor *b);

void qr_coeffs_mul_cyclic(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from,
                          size_t to, const uint64_t *a, size_t an, const qr_factor *b);

// For rn < an + b->length: the product has no more terms.
void qr_coeffs_cancel_cyclic(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t rn,
                             const uint64_t *a, size_t an, const qr_factor *b);

#endif

// Polynomials over Z/N as vectors of reduced coefficients, lowest degree first.
//
// Lengths may be zero and leading coefficients may be zero. A sum or difference may be written
// over an operand; a product overlaps nothing.
#ifndef QUOREM_CORE_ARITH_COEFFS_H
#define QUOREM_CORE_ARITH_COEFFS_H

#include "core/arith/modular.h"
#include "core/arith/workspace.h"

// r[0, max(an, bn)) = a + b or a - b.
void qr_coeffs_add(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn);
void qr_coeffs_sub(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn);

// r[0, to - from) = the coefficients of x^from to x^(to-1) in a b, for any from <= to. That is the
// full product for [0, an + bn - 1), a short one for [0, n), and otherwise a middle one.
void qr_coeffs_mul(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                   const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

#endif

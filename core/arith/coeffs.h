// Polynomials over Z/N as vectors of reduced coefficients, lowest degree first.
//
// Lengths may be zero and leading coefficients may be zero. A sum or difference may be written
// over an operand; a product overlaps nothing.
#ifndef QUOREM_CORE_ARITH_COEFFS_H
#define QUOREM_CORE_ARITH_COEFFS_H

#include "core/arith/modular.h"
#include "core/arith/transform.h"

// r[0, max(an, bn)) = a + b or a - b.
void qr_coeffs_add(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn);
void qr_coeffs_sub(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn);

// r[0, to - from) = the coefficients of x^from to x^(to-1) in a b, for any from <= to. That is the
// full product for [0, an + bn - 1), a short one for [0, n), and otherwise a middle one.
void qr_coeffs_mul(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                   const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

// The same in quadratic time.
void qr_coeffs_schoolbook(const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                          const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

// How many primes the transform takes for a factor of this length.
static inline unsigned qr_coeffs_primes(const qr_modulus *mod, size_t length) {
  return mod->value == qr_primes[0] ? 1 : qr_primes_needed(mod->value - 1, length);
}

// Prepares b for several products with factors of about `an` coefficients. The span that a product
// needs is stated with it.
qr_factor qr_coeffs_factor(qr_workspace *ws, const qr_modulus *mod, const uint64_t *b, size_t bn,
                           size_t an, size_t span);

// As qr_coeffs_mul, with a span of at least `to` and an + b->length - 1 - from.
void qr_coeffs_mul_by(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                      const uint64_t *a, size_t an, const qr_factor *b);

// Subtracts a b from r[an, rn), given that r[0, an) is a b mod x^an and an <= rn. As those terms
// are known, a wrap-around product with a span of b->length + 1 is enough.
void qr_coeffs_cancel(qr_workspace *ws, const qr_modulus *mod, uint64_t *r, size_t rn,
                      const uint64_t *a, size_t an, const qr_factor *b);

// The transform's length may fall short of the span by this many terms, which are found directly.
enum { QR_COEFFS_OVERHANG = 2 };

#endif

// Polynomials over the operation's ring Z/N, as immutable values with no leading zero.
#ifndef QUOREM_CORE_POLY_H
#define QUOREM_CORE_POLY_H

#include "core/context.h"

// A view of coefficients, which may have leading zeros.
qr_poly qr_poly_of(const uint64_t *coefficients, size_t length);

qr_poly qr_poly_constant(qr_context *cx, uint64_t value);

qr_poly qr_poly_low(qr_poly a, size_t k);                   // a mod x^k
qr_poly qr_poly_high(qr_poly a, size_t k);                  // a quo x^k
qr_poly qr_poly_shift(qr_context *cx, qr_poly a, size_t k); // a x^k

// The first `length` coefficients in reverse order, for a.length <= length.
qr_poly qr_poly_reverse(qr_context *cx, qr_poly a, size_t length);

qr_poly qr_poly_add(qr_context *cx, qr_poly a, qr_poly b);
qr_poly qr_poly_sub(qr_context *cx, qr_poly a, qr_poly b);

// a b mod x^terms. The observer hears of the first kind only.
qr_poly qr_poly_mul(qr_context *cx, qr_poly a, qr_poly b, size_t terms);
qr_poly qr_poly_mul_quietly(qr_context *cx, qr_poly a, qr_poly b, size_t terms);

// Releases all that was taken since the mark, and returns `a`, moved.
qr_poly qr_poly_keep(qr_context *cx, qr_mark mark, qr_poly a);

#endif

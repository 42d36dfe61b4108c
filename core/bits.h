// Numbers in base 2^64, seen bit by bit.
#ifndef QUOREM_CORE_BITS_H
#define QUOREM_CORE_BITS_H

#include "core/radix.h"

// The n with 2^(n-1) <= |x| < 2^n; 0 for zero.
int64_t qr_bit_length(qr_radix x);

qr_radix qr_scale(qr_context *cx, qr_radix x, int64_t k); // x 2^k, for x >= 0
qr_radix qr_two_to(qr_context *cx, int64_t k);

// floor(x / 2^k), for x >= 0.
qr_radix qr_drop_bits(qr_context *cx, qr_radix x, int64_t k);
qr_radix qr_low_bits(qr_context *cx, qr_radix x, int64_t k); // x mod 2^k, likewise

bool qr_is_odd(qr_radix integer);

#endif

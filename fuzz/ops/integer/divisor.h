// Divisors that make estimates as bad as they can be.
// Each divisor is exactly `places` long, which is at least 1.
#ifndef QUOREM_FUZZ_OPS_INTEGER_DIVISOR_H
#define QUOREM_FUZZ_OPS_INTEGER_DIVISOR_H

#include "fuzz/generate/draw.h"

// Of any kind.
void qr_draw_divisor(const qr_draw *d, mpz_t b, size_t places);

// The least normalised head, `head` places long, then ones: cutting it there loses the most.
void qr_worst_cut_divisor(const qr_draw *d, mpz_t b, size_t places, size_t head);

#endif

// Divisors that make estimates as bad as they can be.
// Each divisor is exactly `places` long, which is at least 1.
#ifndef QUOREM_FUZZ_GENERATE_DIVISOR_H
#define QUOREM_FUZZ_GENERATE_DIVISOR_H

#include "fuzz/generate/draft.h"

// Of any kind, those below included.
void qr_draw_divisor(const qr_draft *d, mpz_t b, size_t places);

// The least normalised head, `head` places long, then ones: cutting it there loses the most.
void qr_steep_divisor(const qr_draft *d, mpz_t b, size_t places, size_t head);

// Random-looking, with base^exponent / b just beside an integer, where the lengths allow that.
void qr_borderline_divisor(const qr_draft *d, mpz_t b, size_t places, size_t exponent);

// Moves b to the nearest number that is `places` long.
void qr_keep_length(const qr_draft *d, mpz_t b, size_t places);

// Appends zeros, ones or random figures: what truncation hides least, most, or as usual.
void qr_add_tail(const qr_draft *d, mpz_t b, size_t places);

#endif

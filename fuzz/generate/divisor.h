// Divisors that make estimates as bad as they can be, and remainders at the edges of their range.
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

// With top digits that are hard for a one- or two-word reciprocal.
void qr_word_divisor(const qr_draft *d, mpz_t b, size_t places);

// 0 <= r < b.
void qr_draw_remainder(const qr_draft *d, mpz_t r, const mpz_t b);

// The same, very near 0 or b.
void qr_edge_remainder(const qr_draft *d, mpz_t r, const mpz_t b);

#endif

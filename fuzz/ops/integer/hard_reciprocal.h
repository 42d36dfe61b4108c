// Divisors whose reciprocals are hard. Each is exactly `places` long, which is at least 1.
#ifndef QUOREM_FUZZ_OPS_INTEGER_HARD_RECIPROCAL_H
#define QUOREM_FUZZ_OPS_INTEGER_HARD_RECIPROCAL_H

#include "fuzz/generate/draw.h"

// Its reciprocal is a pattern of `inverse_places`, and then zeros or ones.
void qr_inverted_divisor(const qr_draw *d, mpz_t b, size_t places, size_t inverse_places);

// Random-looking, with base^exponent / b just beside an integer, where the lengths allow that.
void qr_borderline_divisor(const qr_draw *d, mpz_t b, size_t places, size_t exponent);

// Its top digits are hard for a one- or two-word reciprocal.
void qr_word_divisor(const qr_draw *d, mpz_t b, size_t places);

#endif

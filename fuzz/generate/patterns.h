// Numbers whose digits, in the draw's radix, are random or make a pattern.
#ifndef QUOREM_FUZZ_GENERATE_PATTERNS_H
#define QUOREM_FUZZ_GENERATE_PATTERNS_H

#include "fuzz/generate/draw.h"

// "Ones" are the greatest digit of the base: nines, in decimal.
typedef enum {
  QR_PATTERN_UNIFORM,
  QR_PATTERN_RUNS,     // of zeros, ones and random digits, at any scale
  QR_PATTERN_EDGES,    // digits beside 0, B/2 and B
  QR_PATTERN_ONES,     // but for a few digits
  QR_PATTERN_ZEROS,    // but for a few digits
  QR_PATTERN_PERIODIC, // a few digits, repeated
  QR_PATTERN_HIGH,     // ones, then random
  QR_PATTERN_LOW,      // zeros, then random
} qr_pattern;

qr_pattern qr_draw_pattern(qr_random *random);

// Uniform more often than not.
qr_pattern qr_draw_plain_pattern(qr_random *random);

// 0 <= x < base^places.
void qr_fill(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern);

// The same, of any pattern.
void qr_draw_below(const qr_draw *d, mpz_t x, size_t places);

// Exactly `places` long; 0 if that is 0.
void qr_fill_exactly(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern);
void qr_draw_exactly(const qr_draw *d, mpz_t x, size_t places);

// Writes `places` more at the low end of x.
void qr_extend(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern);

// 0 <= x < bound, for bound > 0.
void qr_draw_under(const qr_draw *d, mpz_t x, const mpz_t bound);

// How many of `places` are trailing zeros: whole digits, and often part of one more.
size_t qr_draw_zeros(const qr_draw *d, size_t places);

// Appends zeros, ones or random digits: what truncation hides least, most, or as usual.
void qr_add_tail(const qr_draw *d, mpz_t b, size_t places);

// Uniform in [0, 2^bits).
void qr_uniform_bits(mpz_t x, qr_random *random, size_t bits);

// Uniform, or nearly, in [0, bound) for bound > 0; x is not `bound` itself.
void qr_uniform_below(mpz_t x, qr_random *random, const mpz_t bound);

#endif

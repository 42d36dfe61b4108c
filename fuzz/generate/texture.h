// Numbers whose digits, in the draft's radix, are random or make a pattern.
#ifndef QUOREM_FUZZ_GENERATE_TEXTURE_H
#define QUOREM_FUZZ_GENERATE_TEXTURE_H

#include "fuzz/generate/draft.h"

// "Ones" are the greatest figure of the base: nines, in decimal.
typedef enum {
  QR_TEXTURE_UNIFORM,
  QR_TEXTURE_RUNS,     // of zeros, ones and random digits, at any scale
  QR_TEXTURE_EDGES,    // digits beside 0, B/2 and B
  QR_TEXTURE_ONES,     // but for a few digits
  QR_TEXTURE_ZEROS,    // but for a few digits
  QR_TEXTURE_PERIODIC, // a few digits, repeated
  QR_TEXTURE_HIGH,     // ones, then random
  QR_TEXTURE_LOW,      // zeros, then random
} qr_texture;

qr_texture qr_draw_texture(qr_random *random);

// Uniform more often than not.
qr_texture qr_draw_plain_texture(qr_random *random);

// 0 <= x < base^places.
void qr_weave(const qr_draft *d, mpz_t x, size_t places, qr_texture texture);

// The same, of any texture.
void qr_draw_below(const qr_draft *d, mpz_t x, size_t places);

// Exactly `places` long; 0 if that is 0.
void qr_weave_exactly(const qr_draft *d, mpz_t x, size_t places, qr_texture texture);
void qr_draw_exactly(const qr_draft *d, mpz_t x, size_t places);

// Writes `places` more at the low end of x.
void qr_extend(const qr_draft *d, mpz_t x, size_t places, qr_texture texture);

// 0 <= x < bound, for bound > 0.
void qr_draw_under(const qr_draft *d, mpz_t x, const mpz_t bound);

#endif

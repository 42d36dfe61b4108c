// Big integers as strings of digits. Lengths are counted in places: bits if the base is 2, decimal
// digits if it is 10.
#ifndef QUOREM_FUZZ_GENERATE_RADIX_H
#define QUOREM_FUZZ_GENERATE_RADIX_H

#include "oracle/case/case.h"

// A big integer that is cleared at the end of its block.
#define QR_LOCAL(name)                                                                             \
  mpz_t name __attribute__((cleanup(qr_clear_local)));                                             \
  mpz_init(name)

static inline void qr_clear_local(mpz_t *x) { mpz_clear(*x); }

// The radix B = base^width.
typedef struct {
  unsigned base, width;
} qr_limb_radix;

// The most places that always fit in `bits`.
size_t qr_places_in(unsigned base, size_t bits);

// The length of |x|; 0 for zero.
size_t qr_places_of(unsigned base, const mpz_t x);

// base^places, modulo 2^64.
uint64_t qr_word_power(unsigned base, size_t places);

void qr_set_power(unsigned base, mpz_t x, size_t places);
void qr_shift_up(unsigned base, mpz_t to, const mpz_t x, size_t places);
void qr_shift_down(unsigned base, mpz_t to, const mpz_t x, size_t places);

// Pads or cuts the low end of x, which has `has` places, so that it has `wanted`.
void qr_resize(unsigned base, mpz_t to, const mpz_t x, size_t has, size_t wanted);

// Moves x to the nearest positive number that is `places` long.
void qr_keep_length(unsigned base, mpz_t x, size_t places);

// B^count.
static inline void qr_radix_power(mpz_t x, qr_limb_radix radix, size_t count) {
  qr_set_power(radix.base, x, count * radix.width);
}

// The digits in |x|; 0 for zero.
static inline size_t qr_radix_length(const mpz_t x, qr_limb_radix radix) {
  return (qr_places_of(radix.base, x) + radix.width - 1) / radix.width;
}

// Digits stand lowest first, in any radix from 2 up, or 0 for 2^64. Those of |x| have no zero at
// the top, and the caller frees them.
void qr_from_digits(mpz_t x, const uint64_t *digits, size_t count, uint64_t radix);
uint64_t *qr_to_digits(size_t *count, const mpz_t x, uint64_t radix);

#endif

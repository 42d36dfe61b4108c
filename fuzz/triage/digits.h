// Numbers as strings of limbs, in every radix that a subject might use.
#ifndef QUOREM_FUZZ_TRIAGE_DIGITS_H
#define QUOREM_FUZZ_TRIAGE_DIGITS_H

#include "fuzz/generate/patterns.h"
#include "oracle/case/case.h"
#include "support/buffer.h"

// The radix base^exponent, where the base is 2 or 10.
typedef struct {
  unsigned base, exponent;
} qr_unit;

#define QR_BIT ((qr_unit){2, 1})
#define QR_DECIMAL_DIGIT ((qr_unit){10, 1})
#define QR_WORD ((qr_unit){2, 64})

// 2^8, 2^15 to 2^64 and 10^4 to 10^19. The common ones come first.
enum { QR_COMMON_UNITS = 9, QR_UNITS = 67 };
qr_unit qr_unit_at(size_t index);

// "32-bit limbs", "limbs of 9 decimal digits".
void qr_unit_describe(qr_buffer *out, qr_unit unit);

// The radix to the power `count`.
void qr_unit_power(mpz_t power, qr_unit unit, size_t count);

// The limbs in |x|; 0 for zero.
size_t qr_unit_length(const mpz_t x, qr_unit unit);

// Where a run of limbs or coefficients is taken out.
typedef enum {
  QR_AT_BOTTOM,
  QR_AT_TOP,
  QR_UNDER_TOP, // the top two stay
  QR_ABOVE_BOTTOM,
  QR_IN_MIDDLE,
  QR_PLACES,
} qr_place;

// The position of the lowest of `count` <= `length` items taken out there.
size_t qr_place_start(qr_place place, size_t length, size_t count);

// Takes `count` limbs out of x >= 0, or all that it has.
void qr_unit_cut(mpz_t x, qr_unit unit, qr_place place, size_t count);

// How many terms it takes to write |x| as a signed sum of powers of two, or of ten if that is less.
size_t qr_written_weight(const mpz_t x);

#endif

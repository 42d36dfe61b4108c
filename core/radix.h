// Radix-point numbers in the operation's base B, with exact arithmetic.
//
// A number is an immutable value. Its digits lie in the workspace, or belong to the number it was
// cut from, so functions that take no context cost no memory.
#ifndef QUOREM_CORE_RADIX_H
#define QUOREM_CORE_RADIX_H

#include "core/context.h"

// The sum of digits[i] B^(i + exponent), in normal form: neither end of `digits` is zero. Zero has
// no digits, no exponent and no sign.
typedef struct {
  const uint64_t *digits;
  size_t length;
  int64_t exponent;
  bool negative;
} qr_radix;

#define QR_ZERO ((qr_radix){0})
#define QR_ONE qr_power(0)

// A view of digits, least significant first, which may have zeros at both ends.
qr_radix qr_radix_of(const uint64_t *digits, size_t length, int64_t exponent);

qr_radix qr_word(qr_context *cx, uint64_t value);
qr_radix qr_power(int64_t k);             // B^k
qr_radix qr_shift(qr_radix x, int64_t k); // x B^k
qr_radix qr_negate(qr_radix x);

static inline qr_radix qr_abs(qr_radix x) { return (qr_radix){x.digits, x.length, x.exponent, 0}; }

// The w with B^(w-1) <= |x| < B^w; 0 for zero. An integer has this many digits.
static inline int64_t qr_width(qr_radix x) { return x.exponent + (int64_t)x.length; }

// All qr_width(x) digits of an integer, its low zeros included.
const uint64_t *qr_integer_digits(qr_context *cx, qr_radix x);

// The sign of a - b.
int qr_compare(qr_radix a, qr_radix b);

// Both round toward zero.
qr_radix qr_truncate(qr_radix x, size_t significant_digits);
qr_radix qr_integer_part(qr_radix x);

qr_radix qr_add(qr_context *cx, qr_radix a, qr_radix b);
qr_radix qr_sub(qr_context *cx, qr_radix a, qr_radix b);

// The observer hears of the products that an algorithm asks for, not of those in bounds.
qr_radix qr_mul(qr_context *cx, qr_radix a, qr_radix b);
qr_radix qr_mul_quietly(qr_context *cx, qr_radix a, qr_radix b);

// Releases all that was taken since the mark, but for the numbers pointed to, which move.
#define QR_KEEP(cx, mark, ...) qr_keep(cx, mark, (qr_radix *const[]){__VA_ARGS__, NULL})
void qr_keep(qr_context *cx, qr_mark mark, qr_radix *const *numbers);

#endif

// Natural numbers as vectors of digits in a base 2 <= B <= 2^64, least significant first.
//
// Lengths may be zero and leading digits may be zero, unless a contract says otherwise. In the
// linear operations the result may be an operand itself, but may not overlap one otherwise.
#ifndef QUOREM_CORE_ARITH_DIGITS_H
#define QUOREM_CORE_ARITH_DIGITS_H

#include "core/arith/transform.h"

// Its value is B, or QR_BASE_2_64. Either way `value - 1` is the largest digit.
typedef qr_word_divisor qr_base;

static inline qr_base qr_base_of(uint64_t value) {
  return value == QR_BASE_2_64 ? (qr_base){0} : qr_word_divisor_of(value);
}

// B itself.
static inline qr_wide qr_base_wide(const qr_base *base) { return (qr_wide)(base->value - 1) + 1; }

// Returns floor(x / B) and stores x mod B, for x < 2^64 B.
QR_INLINE uint64_t qr_base_split(const qr_base *base, qr_wide x, uint64_t *digit) {
  if (base->value != QR_BASE_2_64)
    return qr_word_divide(base, x, digit);
  *digit = (uint64_t)x;
  return (uint64_t)(x >> 64);
}

// One place of a product: stores (sum + carry) mod B, and returns the carry into the next.
QR_INLINE qr_wide qr_base_carry(const qr_base *base, qr_column sum, qr_wide carry,
                                uint64_t *digit) {
  qr_column_add(&sum, carry);
  if (base->value != QR_BASE_2_64)
    return qr_column_divide(base, sum, digit);
  *digit = (uint64_t)sum.low;
  return (qr_wide)sum.top << 64 | sum.low >> 64;
}

// The length without leading zeros.
size_t qr_digits_length(const uint64_t *a, size_t n);

// The sign of a - b.
int qr_digits_compare(const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

// r[0, an) = a + b or a - b, for an >= bn. Returns the carry or borrow.
uint64_t qr_digits_add(const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                       const uint64_t *b, size_t bn);
uint64_t qr_digits_sub(const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                       const uint64_t *b, size_t bn);

// r[0, n) = a d, r + a d or r - a d, for a digit d. Returns the digit carried or borrowed.
uint64_t qr_digits_mul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n, uint64_t d);
uint64_t qr_digits_addmul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                            uint64_t d);
uint64_t qr_digits_submul_1(const qr_base *base, uint64_t *r, const uint64_t *a, size_t n,
                            uint64_t d);

// q[0, n) = floor(a / d) for any word d > 0, be it a digit or not. Returns the remainder.
uint64_t qr_digits_div_1(const qr_base *base, uint64_t *q, const uint64_t *a, size_t n, uint64_t d);

// r[0, rn) = a b mod B^rn, in quadratic time. The result overlaps nothing.
void qr_digits_schoolbook(const qr_base *base, uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                          const uint64_t *b, size_t bn);

// r[0, an + bn) = a b, for any lengths. The result overlaps nothing.
void qr_digits_mul(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn);

// The same with less scratch space, at some cost in time, when both factors are long.
void qr_digits_mul_lean(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                        size_t an, const uint64_t *b, size_t bn);

// r[0, rn) = a b mod B^rn, for any lengths: a short product.
void qr_digits_mul_low(qr_workspace *ws, const qr_base *base, uint64_t *r, size_t rn,
                       const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

// Prepares b for several products with factors of about `an` digits, whose results have at most
// `span` digits.
qr_factor qr_digits_factor(qr_workspace *ws, const qr_base *base, const uint64_t *b, size_t bn,
                           size_t an, size_t span);

// r[0, an + b->length) = a b.
void qr_digits_mul_by(qr_workspace *ws, const qr_base *base, uint64_t *r, const uint64_t *a,
                      size_t an, const qr_factor *b);

// Replaces c[0, rn) by c[0, cn) - a b, which must lie in [0, B^(rn-1)), and spoils c[rn, cn). As
// the high digits are known to cancel, a wrap-around product with a span of rn <= cn is enough.
void qr_digits_cancel(qr_workspace *ws, const qr_base *base, uint64_t *c, size_t cn, size_t rn,
                      const uint64_t *a, size_t an, const qr_factor *b);

// The transform's length may fall short of the span by this many digits, which are found directly.
enum { QR_DIGITS_OVERHANG = 16 };

// With a shorter factor, the scratch space is too small to be worth saving.
enum { QR_LEAN_DIGITS = 8192 };

#endif

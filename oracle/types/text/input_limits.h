// The largest input that is read. Anything past these is refused before it is computed.
#ifndef QUOREM_ORACLE_TYPES_TEXT_INPUT_LIMITS_H
#define QUOREM_ORACLE_TYPES_TEXT_INPUT_LIMITS_H

#include "oracle/types/poly.h"

enum {
  QR_MAX_BITS = 1 << 28,   // of an integer operand
  QR_MAX_LENGTH = 1 << 23, // coefficients of a polynomial, and terms of a series
  QR_MAX_NESTING = 256,    // parentheses and exponents inside one another
  QR_MAX_FILE_BYTES = 1 << 29,
};

// A coefficient of several limbs counts once for each.
static inline size_t qr_most_coefficients(const qr_case *c) {
  return QR_MAX_LENGTH / qr_coefficient_limbs(c);
}

// The bits of all the values that one field's operators compute, added up. The parsers' fuzzers
// lower it, to spend their time in the parsers.
#ifndef QR_MAX_WORK
#define QR_MAX_WORK (8.0 * (int)QR_MAX_BITS)
#endif

#endif

// Runs of digits and their values, for the readers in this folder.
#ifndef QUOREM_ORACLE_TYPES_TEXT_DIGITS_H
#define QUOREM_ORACLE_TYPES_TEXT_DIGITS_H

#include "oracle/types/value.h"
#include "support/buffer.h"

// The value of a hex digit in either case; at least 16 for any other byte. It is a table because
// branches on random digits are mispredicted.
static inline unsigned qr_digit_value(char byte) {
  // clang-format off
  static const unsigned char successor[256] = {
      ['0'] = 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
      ['A'] = 11, 12, 13, 14, 15, 16,
      ['a'] = 11, 12, 13, 14, 15, 16,
  };
  // clang-format on
  return successor[(unsigned char)byte] - 1U;
}

// The first byte that is no digit of the radix, or `end`.
const char *qr_skip_digits(const char *at, const char *end, unsigned radix);

// The value of the digits in [start, end), which may be none; other bytes are passed over. The
// radix is 2, 8, 10 or 16. Takes quasi-linear time.
void qr_digits_value(mpz_t value, const char *start, const char *end, unsigned radix);

// Appends [start, end) for a message: printable, in quotes, and cut short if long.
void qr_append_quoted(qr_buffer *out, const char *start, const char *end);

#endif

// Numbers and polynomials as text. Everything printed here reads back as the same value.
#ifndef QUOREM_ORACLE_TYPES_TEXT_PRINT_H
#define QUOREM_ORACLE_TYPES_TEXT_PRINT_H

#include "oracle/types/value.h"
#include "support/buffer.h"

typedef enum {
  QR_DECIMAL,
  QR_HEX,     // the wire's spelling: every number in lower-case hex with 0x
  QR_COMPACT, // for people: small numbers in decimal, others as a short expression or in hex
} qr_spelling;

void qr_print_integer(qr_buffer *out, const mpz_t value, qr_spelling spelling);
void qr_print_word(qr_buffer *out, uint64_t word, qr_spelling spelling);
void qr_print_poly(qr_buffer *out, const qr_case *c, const qr_element *x, qr_spelling spelling);

// Appends the value as a sum of a few terms c*2^e or c*10^e, if that is well shorter than its hex.
// Otherwise appends nothing and returns false.
bool qr_print_as_expression(qr_buffer *out, const mpz_t value);

#endif

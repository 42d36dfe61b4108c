// Short expressions for long numbers.
#ifndef QUOREM_ORACLE_CASE_TEXT_COMPACT_H
#define QUOREM_ORACLE_CASE_TEXT_COMPACT_H

#include "oracle/case/case.h"
#include "support/buffer.h"

// Appends the value as a sum of a few terms c*2^e or c*10^e, if that is well shorter than its hex.
// Otherwise appends nothing and returns false.
bool qr_print_as_expression(qr_buffer *out, const mpz_t value);

#endif

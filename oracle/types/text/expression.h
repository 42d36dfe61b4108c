// One field of a case: an integer or a polynomial, as people write them.
#ifndef QUOREM_ORACLE_TYPES_TEXT_EXPRESSION_H
#define QUOREM_ORACLE_TYPES_TEXT_EXPRESSION_H

#include "oracle/types/text/span.h"
#include "oracle/types/value.h"

// Input is read as a sketch first, which checks syntax and limits but computes only small values.
// So what is past a limit is refused at once, whatever large values stand before it.
typedef struct {
  bool sketch;
  bool incomplete;             // set when a sketch leaves a value uncomputed; never cleared
  const qr_contract *contract; // the user's, whose rule may allow a zero divisor; or NULL
} qr_reading;

// These take decoded text, and return NULL or the cause of its refusal.
const char *qr_read_integer(qr_reading *reading, mpz_t value, qr_span text);
const char *qr_read_polynomial(qr_reading *reading, const qr_case *c, qr_element *x, qr_span text);
// Reads `value` if least <= value <= least + range, modulo 2^64; otherwise gives `outside`.
const char *qr_read_word(uint64_t *value, qr_span text, uint64_t least, uint64_t range,
                         const char *outside);

#endif

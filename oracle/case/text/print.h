// Cases and answers as text. Everything printed here reads back as the same value.
#ifndef QUOREM_ORACLE_CASE_TEXT_PRINT_H
#define QUOREM_ORACLE_CASE_TEXT_PRINT_H

#include "oracle/case/case.h"
#include "support/buffer.h"

typedef enum {
  QR_DECIMAL,
  QR_HEX,     // the wire's spelling: every number in lower-case hex with 0x
  QR_COMPACT, // for people: small numbers in decimal, others as a short expression or in hex
} qr_spelling;

void qr_print_integer(qr_buffer *out, const mpz_t value, qr_spelling spelling);
void qr_print_poly(qr_buffer *out, const nmod_poly_t poly, qr_spelling spelling);
void qr_print_large_poly(qr_buffer *out, const qr_case *c, const qr_element *x,
                         qr_spelling spelling);

// `OP OPERAND...` and `RESULT...`, without a newline.
void qr_print_case(qr_buffer *out, const qr_case *c, qr_spelling spelling);
void qr_print_answer(qr_buffer *out, const qr_case *c, const qr_answer *answer,
                     qr_spelling spelling);

// The case as a command is sent it: in hex, and as `OP.ROUTINE` if its contract names a routine.
void qr_print_request(qr_buffer *out, const qr_case *c);

// The comment `#: algo=newton base=10 guard=1`, which ends a case's line and holds the settings
// that are not the default, then the contract's clauses. Prints nothing if all are.
void qr_print_settings(qr_buffer *out, const qr_settings *settings);

#endif

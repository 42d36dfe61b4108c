// Cases and answers as text. Everything printed here reads back as the same value.
#ifndef QUOREM_ORACLE_CASE_TEXT_PRINT_H
#define QUOREM_ORACLE_CASE_TEXT_PRINT_H

#include "oracle/case/case.h"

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

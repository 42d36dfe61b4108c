// One case in decoded text. A function that returns false appends the cause to `error`.
#ifndef QUOREM_ORACLE_CASE_TEXT_CASE_LINE_H
#define QUOREM_ORACLE_CASE_TEXT_CASE_LINE_H

#include "oracle/case/case.h"
#include "oracle/types/text/span.h"
#include "oracle/types/value.h"
#include "support/buffer.h"

// `OP OPERAND... [= RESULT...]`. Unless the reading turns incomplete, the case is
// accepted. Its settings are to be read first.
bool qr_read_case(qr_reading *reading, qr_case *c, qr_answer *stated, bool *has_stated,
                  qr_span text, qr_buffer *error);

// The parts of that, for formats whose fields are already parted. A result that is empty is
// missing.
bool qr_read_operation(qr_case *c, qr_span name, qr_buffer *error);
bool qr_read_operands(qr_reading *reading, qr_case *c, const qr_span *texts, qr_buffer *error);
bool qr_read_results(qr_reading *reading, qr_answer *stated, const qr_case *c,
                     const qr_span *fields, qr_buffer *error);

// Whether the case is within the limits, and is valid or has a rule in its own contract or the
// reading's.
bool qr_accept_case(const qr_reading *reading, const qr_case *c, qr_buffer *error);

// Whether the word may be the known one, misspelt or abbreviated.
bool qr_resembles(qr_span word, qr_span known);

// Appends `what 'text': cause`, and returns false.
bool qr_refuse_field(qr_buffer *error, const char *what, qr_span text, const char *cause);

// Parts `text` at spaces, except inside brackets and round an operator that has one on both sides:
// `7 -2` is two fields, `7 - 2` one. Unless there are just `expected`, returns false and appends
// "N", the number found, with the likely cause.
bool qr_split_fields(qr_span fields[QR_MAX_FIELDS], size_t expected, qr_span text,
                     qr_buffer *error);

#endif

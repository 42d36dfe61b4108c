// One case in decoded text. A function that returns false appends the cause to `error`.
#ifndef QUOREM_ORACLE_CASE_TEXT_CASE_LINE_H
#define QUOREM_ORACLE_CASE_TEXT_CASE_LINE_H

#include "oracle/case/text/expression.h"
#include "support/buffer.h"

// `OP OPERAND... [= RESULT...]`. Unless the reading turns incomplete, the case is valid.
bool qr_read_case(qr_reading *reading, qr_case *c, qr_answer *stated, bool *has_stated,
                  qr_span text, qr_buffer *error);

// The settings in a line's comment, taken from past its first #. A comment holds settings where
// `#:` is followed by KEY=VALUE words alone; unknown keys are passed over.
bool qr_read_settings(qr_settings *settings, qr_span comment, qr_buffer *error);

// The cause, if a case is past the limits or breaks its operation's contract; otherwise NULL.
const char *qr_case_refusal(const qr_case *c);

// Appends `what 'text': cause`, and returns false.
bool qr_refuse_field(qr_buffer *error, const char *what, qr_span text, const char *cause);

#endif

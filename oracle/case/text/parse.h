// Text to cases and answers. A function that returns false appends the cause to `error`.
#ifndef QUOREM_ORACLE_CASE_TEXT_PARSE_H
#define QUOREM_ORACLE_CASE_TEXT_PARSE_H

#include "oracle/case/case.h"
#include "support/buffer.h"

// An integer in any spelling that people use: decimal, 0x, 0b, with _, or an expression.
bool qr_parse_integer(mpz_t value, const char *text, qr_buffer *error);

// A valid case from command-line words, `OP OPERAND...`, with results if a `=` follows them.
bool qr_parse_words(qr_case *c, qr_answer *stated, bool *has_stated, char *const *words,
                    size_t count, qr_buffer *error);

// A subject's results for `c`: one line of the wire, without its newline. Strict: no expressions,
// no -0, no trailing zero and no unreduced coefficient.
bool qr_parse_answer(qr_answer *answer, const qr_case *c, const char *line, size_t length,
                     qr_buffer *error);

#endif

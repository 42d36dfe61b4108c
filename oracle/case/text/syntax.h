// How the elements of each ring are written and read, and how a wrong one differs from the right.
#ifndef QUOREM_ORACLE_CASE_TEXT_SYNTAX_H
#define QUOREM_ORACLE_CASE_TEXT_SYNTAX_H

#include "oracle/case/text/expression.h"
#include "oracle/case/text/print.h"
#include "oracle/case/text/wire.h"

// Each takes the case that the element belongs to, whose parameters are set.
typedef struct {
  void (*print)(qr_buffer *out, const qr_case *c, const qr_element *x, qr_spelling spelling);
  // As people write it. Returns NULL, or the cause of its refusal.
  const char *(*read)(qr_reading *reading, const qr_case *c, qr_element *x, qr_span text);
  // As a subject writes it, into a zero.
  bool (*read_wire)(qr_wire *in, const qr_case *c, qr_element *x);
  // As the functions of difference.h.
  const char *(*describe)(qr_buffer *words, const qr_case *c, const qr_element *got,
                          const qr_element *right);
  // Of an operand, where `read` allows more because a result may need it.
  size_t most_bits;
} qr_syntax;

const qr_syntax *qr_syntax_of(const qr_case *c);

#endif

// One result of a subject's answer, in the strict, fast grammar of the wire.
#ifndef QUOREM_ORACLE_TYPES_TEXT_WIRE_H
#define QUOREM_ORACLE_TYPES_TEXT_WIRE_H

#include "oracle/types/value.h"
#include "support/buffer.h"

typedef struct {
  const char *at, *end;
  const char *result; // the name of the one being read
  qr_buffer *error;
} qr_wire;

void qr_wire_skip_blanks(qr_wire *in);

// Takes a `_`, if that is the next field.
bool qr_wire_missing(qr_wire *in);

// These append "the RESULT cause: 'text'" to the error if they return false.
bool qr_wire_integer(qr_wire *in, const qr_case *c, qr_element *x);
bool qr_wire_polynomial(qr_wire *in, const qr_case *c, qr_element *x);
bool qr_wire_fail(const qr_wire *in, const char *cause, const char *start, const char *end);

#endif

// Parting a line into its fields.
#ifndef QUOREM_ORACLE_CASE_TEXT_FIELDS_H
#define QUOREM_ORACLE_CASE_TEXT_FIELDS_H

#include "oracle/case/text/span.h"
#include "support/buffer.h"

enum { QR_MAX_FIELDS = 4 };

// Parts `text` at spaces, except inside brackets and round an operator that has one on both sides:
// `7 -2` is two fields, `7 - 2` one. Unless there are just `expected`, returns false and appends
// "N", the number found, with the likely cause.
bool qr_split_fields(qr_span fields[QR_MAX_FIELDS], size_t expected, qr_span text,
                     qr_buffer *error);

#endif

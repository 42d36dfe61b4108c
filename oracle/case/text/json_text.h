// Walks JSON in place. A library would build each value in memory, and refuse a long number even
// where it is never used.
#ifndef QUOREM_ORACLE_CASE_TEXT_JSON_TEXT_H
#define QUOREM_ORACLE_CASE_TEXT_JSON_TEXT_H

#include "oracle/types/text/span.h"
#include "support/buffer.h"

typedef struct {
  qr_span text;
  // What it is, or holds at any depth:
  bool has_number; // or a string that starts as one
  bool has_real;   // a number with a point or an exponent
  bool has_case;   // a member named "operands"
} qr_json_value;

// Takes the value with which `text` starts. Returns NULL, or what is wrong where `text` then
// starts.
const char *qr_take_json(qr_json_value *value, qr_span *text);

// The rest are for values that it took.

static inline bool qr_json_is(qr_json_value value, char opener) {
  return value.text.start < value.text.end && *value.text.start == opener;
}

// Takes the next item from `rest`, which starts as the text of an array or an object. An object's
// items are its names and values in turn. False after the last.
bool qr_next_json_item(qr_json_value *item, qr_span *rest);

// A string's characters, or any other value's own text, on one line; empty for null. They stand in
// the value's text, or else replace what `scratch` held.
qr_span qr_json_text(qr_json_value value, qr_buffer *scratch);

#endif

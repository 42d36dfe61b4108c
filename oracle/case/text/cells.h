// Parts one row of a table into cells, as RFC 4180 says. Beyond that, a cell that is no note may
// hold a list with commas, and may be followed by a comment.
#ifndef QUOREM_ORACLE_CASE_TEXT_CELLS_H
#define QUOREM_ORACLE_CASE_TEXT_CELLS_H

#include <stdint.h>

#include "oracle/types/text/span.h"

enum { QR_MAX_COLUMNS = 32 };

typedef uint32_t qr_column_set;

static inline bool qr_has_column(qr_column_set set, size_t column) {
  return column < QR_MAX_COLUMNS && set >> column & 1;
}

typedef struct {
  char separator;
  qr_column_set notes; // the columns of free text
  size_t width;        // the header's; 0 if there is none
  bool is_typed;       // in notes too, brackets and quotes group, and ` # ` starts a comment
} qr_row_shape;

typedef struct {
  qr_span cells[QR_MAX_COLUMNS]; // trimmed, and without their quotes
  size_t count;                  // up to the last that is not empty; may be more than are kept
  size_t width;                  // with the empty ones after it
  qr_column_set quoted;
  qr_span comment; // from its # or //
  qr_span rest;    // the text after the row
  size_t breaks;   // of lines, inside quotes
} qr_table_row;

// The row with which the text starts.
qr_table_row qr_split_row(qr_span text, qr_row_shape shape);

// Whether the text starts with a spreadsheet's error in any language, such as #N/A or #DIV/0!.
bool qr_starts_with_error_value(qr_span text);

#endif

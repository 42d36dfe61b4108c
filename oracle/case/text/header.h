// Knows a table's header by its names.
#ifndef QUOREM_ORACLE_CASE_TEXT_HEADER_H
#define QUOREM_ORACLE_CASE_TEXT_HEADER_H

#include "oracle/case/case.h"
#include "oracle/case/text/cells.h"

typedef struct {
  qr_table_row names; // has no cell if there is no header
  char separator;
  qr_column_set notes; // the columns that hold no operand or result of any operation
  bool is_commented;   // its line starts with # or //
} qr_table_header;

// Whether the text starts with a header, which names every operand of some operation.
bool qr_read_header(qr_table_header *header, qr_span text);

// Whether the header names each operand of this operation.
bool qr_covers_operands(const qr_table_header *header, qr_op op);

// Whether the header says no more than the cells' places would, if the operands start at `first`.
bool qr_follows_places(const qr_table_header *header, qr_op op, size_t first);

// How many of the row's cells, from `first` on, are numbers or polynomials.
size_t qr_count_values(const qr_table_row *row, size_t first);

#endif

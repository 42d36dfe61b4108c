// Cases as the rows of a table: CSV, TSV, or numbers parted by semicolons or spaces.
#ifndef QUOREM_ORACLE_CASE_TEXT_TABLE_H
#define QUOREM_ORACLE_CASE_TEXT_TABLE_H

#include "oracle/case/text/reader.h"

enum { QR_MAX_COLUMNS = 32 };

typedef struct {
  qr_span cells[QR_MAX_COLUMNS]; // trimmed and unquoted
  size_t count;                  // up to the last that is not empty; may be more than are kept
  size_t width;                  // with the empty ones after it
} qr_table_row;

typedef struct {
  char separator;
  qr_table_row header; // has no cell if there is none
} qr_table_reader;

// Whether the text, which keeps its tabs, is a table. If so, moves past its title and header.
bool qr_table_begin(qr_table_reader *reader, qr_lines *lines);

// A row that names no operation has the one of the reading's contract.
qr_read_result qr_read_row(qr_table_reader *reader, qr_lines *lines, qr_reading *reading,
                           qr_file_entry *entry, qr_buffer *error);

#endif

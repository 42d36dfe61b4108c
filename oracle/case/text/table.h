// Cases as the rows of a table: CSV, TSV, or numbers parted by semicolons or spaces.
#ifndef QUOREM_ORACLE_CASE_TEXT_TABLE_H
#define QUOREM_ORACLE_CASE_TEXT_TABLE_H

#include "oracle/case/text/header.h"
#include "oracle/case/text/reader.h"

typedef struct {
  char separator;
  size_t first_line;  // the header's, if a title stands above it
  size_t first_width; // of that header
  qr_table_header header;
  bool is_tentative;              // the header may be a mere comment, which the next row will show
  qr_op op;                       // the last row's under this header, or QR_OP_COUNT
  size_t columns[QR_MAX_COLUMNS]; // what the header's names mean for it
} qr_table_reader;

// Whether the text, which keeps its tabs, is a table. If so, readies the reader for its start.
bool qr_table_begin(qr_table_reader *reader, qr_lines lines);

// A row that names no operation has the one of the reading's contract.
qr_read_result qr_read_row(qr_table_reader *reader, qr_lines *lines, qr_reading *reading,
                           qr_file_entry *entry, qr_buffer *error);

#endif

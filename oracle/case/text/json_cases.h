// Cases as the objects that `quorem gen --format json` writes, in an array or one after another.
#ifndef QUOREM_ORACLE_CASE_TEXT_JSON_CASES_H
#define QUOREM_ORACLE_CASE_TEXT_JSON_CASES_H

#include "oracle/case/text/reader.h"

typedef struct {
  bool in_array;
} qr_json_reader;

bool qr_json_begin(qr_json_reader *reader, qr_lines lines);

qr_read_result qr_read_json_case(qr_json_reader *reader, qr_lines *lines, qr_reading *reading,
                                 qr_file_entry *entry, qr_buffer *error);

#endif

// What the readers of each format share. A reader gives one entry at a time. On an error, it
// appends the cause and leaves its line in the entry.
#ifndef QUOREM_ORACLE_CASE_TEXT_READER_H
#define QUOREM_ORACLE_CASE_TEXT_READER_H

#include "oracle/case/text/case_file.h"
#include "oracle/case/text/lines.h"
#include "oracle/types/text/expression.h"

typedef enum { QR_READ_CASE, QR_READ_OTHER, QR_READ_END, QR_READ_ERROR } qr_read_result;

#endif

// What the names in a table's header mean.
#ifndef QUOREM_ORACLE_CASE_TEXT_COLUMNS_H
#define QUOREM_ORACLE_CASE_TEXT_COLUMNS_H

#include "oracle/case/case.h"
#include "oracle/case/text/case_line.h"

// A column holds one of a case's fields, by its index, or one of these.
enum { QR_RESULT_COLUMN = QR_MAX_FIELDS, QR_OP_COLUMN = QR_RESULT_COLUMN + 2, QR_OTHER_COLUMN };

size_t qr_column_named(qr_op op, qr_span name);

#endif

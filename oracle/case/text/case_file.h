// Case files, tables, JSON and other projects' vector files, known by their content.
#ifndef QUOREM_ORACLE_CASE_TEXT_CASE_FILE_H
#define QUOREM_ORACLE_CASE_TEXT_CASE_FILE_H

#include "oracle/case/case.h"
#include "support/buffer.h"

typedef struct {
  qr_case c;        // accepted, with the settings of its `#:` comment
  qr_answer stated; // the file's own results; those that it does not state are missing
  size_t line;
} qr_file_entry;

typedef struct qr_case_file qr_case_file;

// Reads the file ("-" is standard input) and checks all of it. On bad input, or if it holds no
// case, returns NULL and appends `PATH:LINE: cause` or `PATH: cause` to `error`. The user's
// contract, which may be NULL, outlives the file; if it has one operation, that is a table's.
qr_case_file *qr_case_file_open(const char *path, const qr_contract *contract, qr_buffer *error);

// The same for bytes in memory, which it copies; `name` stands in messages.
qr_case_file *qr_case_file_from_bytes(const char *name, const void *bytes, size_t count,
                                      const qr_contract *contract, qr_buffer *error);

void qr_case_file_close(qr_case_file *file);

// The next case, which lasts until the next call; NULL after the last.
const qr_file_entry *qr_case_file_next(qr_case_file *file);

// Starts again from the first case.
void qr_case_file_rewind(qr_case_file *file);

size_t qr_case_file_count(const qr_case_file *file);
size_t qr_case_file_passed_over(const qr_case_file *file); // stanzas that hold no case
qr_op_set qr_case_file_ops(const qr_case_file *file);

// What was passed over as being no result, as a printable phrase such as "columns note, id"; or "".
const char *qr_case_file_ignored(const qr_case_file *file);

// "case", "openssl", "botan", "table" or "json".
const char *qr_case_file_format(const qr_case_file *file);

#endif

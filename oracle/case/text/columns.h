// What the name of a table's column, or of a JSON member, means, and what becomes of its value. A
// value that may state a result is taken as one, or refused. Any other is named as passed over.
#ifndef QUOREM_ORACLE_CASE_TEXT_COLUMNS_H
#define QUOREM_ORACLE_CASE_TEXT_COLUMNS_H

#include "oracle/case/case.h"
#include "oracle/case/text/ignored.h"

// A column holds one of a case's fields, by its index, or one of these.
enum {
  QR_RESULT_COLUMN = QR_MAX_FIELDS, // the first result; the others follow
  QR_OP_COLUMN = QR_RESULT_COLUMN + QR_MAX_RESULTS,
  QR_ANSWER_COLUMN, // all the results: `expected`
  QR_ALIEN_COLUMN,  // a result that only other operations have
  QR_RULE_COLUMN,   // a part of a contract that changes what is right: `overflow`
  QR_ERROR_COLUMN,  // whether the answer is an error
  QR_LABEL_COLUMN,  // plainly no result: `id`, `note`
  QR_OTHER_COLUMN,
};

size_t qr_column_named(qr_op op, qr_span name);

// Whether the name is that of some operation's operand; of its result, or all of its results.
bool qr_names_operand(qr_span name);
bool qr_names_result(qr_span name);

// Whether the text starts as a number, a polynomial or the answer `error` does.
bool qr_is_value(qr_span text);

typedef struct {
  qr_span name, text;
  size_t column; // what the name means
  bool is_value;
} qr_named_value;

// Gathers the values of one case. Set the first three members, and leave the rest zero.
typedef struct {
  qr_op op;
  qr_ignored_kind kind;
  qr_ignored *ignored;
  qr_named_value sorted[QR_OP_COLUMN + 1]; // by column; one that no name meant has a NULL name
  qr_span unknown_number, unknown_answer;  // the names of values that may be results
} qr_sorter;

// These append the cause of a refusal. The second gives the text of each field, then, from
// QR_RESULT_COLUMN on, of each result.
bool qr_sort_value(qr_sorter *sorter, qr_named_value value, qr_buffer *error);
bool qr_finish_sorting(const qr_sorter *sorter, qr_span texts[QR_OP_COLUMN], qr_buffer *error);

#endif

#include "oracle/case/text/header.h"

#include "oracle/case/text/columns.h"
#include "oracle/case/text/lines.h"

static size_t kept_cells(const qr_table_row *row) {
  return row->count < QR_MAX_COLUMNS ? row->count : QR_MAX_COLUMNS;
}

size_t qr_count_values(const qr_table_row *row, size_t first) {
  size_t values = 0;
  for (size_t i = first; i < kept_cells(row); i++)
    values += qr_is_value(row->cells[i]) && !qr_span_is(row->cells[i], "error"); // also a name
  return values;
}

bool qr_covers_operands(const qr_table_header *header, qr_op op) {
  unsigned named = 0, operands = (1U << qr_ops[op]->fields.count) - 1;
  for (size_t i = 0; i < kept_cells(&header->names); i++)
    named |= 1U << qr_column_named(op, header->names.cells[i]);
  return (named & operands) == operands;
}

bool qr_follows_places(const qr_table_header *header, qr_op op, size_t first) {
  size_t operands = qr_ops[op]->fields.count, count = header->names.count - first;
  if (count != operands && count != operands + qr_ops[op]->results.count)
    return false;
  for (size_t i = 0; i < count; i++) {
    size_t column = qr_column_named(op, header->names.cells[first + i]);
    bool is_unknown = column == QR_OTHER_COLUMN && qr_has_column(header->notes, first + i);
    if (!is_unknown && column != QR_ANSWER_COLUMN &&
        column != (i < operands ? i : QR_RESULT_COLUMN + i - operands))
      return false;
  }
  return true;
}

static bool is_note(qr_span name) {
  return !qr_names_operand(name) && qr_column_named(0, name) > QR_ALIEN_COLUMN;
}

static bool names_any_operand(const qr_table_row *names) {
  for (size_t i = 0; i < kept_cells(names); i++) {
    if (qr_names_operand(names->cells[i]))
      return true;
  }
  return false;
}

// How many known names the header has when parted at its separator; 0 if it is no header. Words
// parted by spaces must all be known, and a comment needs two.
static size_t count_names(qr_table_header *header, qr_span text) {
  bool spaced = header->separator == ' ';
  qr_row_shape shape = {header->separator, spaced ? 0 : ~(qr_column_set)0, .is_typed = true};
  header->names = qr_split_row(text, shape);
  const qr_table_row *names = &header->names;
  qr_op op;
  if (qr_count_values(names, 0) > 0 || qr_span_has(names->cells[0], '=') ||
      qr_op_named(&op, names->cells[0].start, qr_span_length(names->cells[0])) ||
      (header->is_commented && names->count < 2) || !names_any_operand(names))
    return 0;
  size_t known = 0;
  for (size_t i = 0; i < kept_cells(names); i++) {
    bool note = is_note(names->cells[i]);
    if (note && spaced)
      return 0;
    header->notes |= (qr_column_set)note << i;
    known += !note;
  }
  for (op = 0; op < QR_OP_COUNT && known > header->is_commented; op++) {
    if (qr_covers_operands(header, op))
      return known;
  }
  return 0;
}

// The names in a comment, which may follow a word such as `columns:`.
static qr_span names_in_comment(qr_span line) {
  while (line.start < line.end && strchr("#/ ", *line.start))
    line.start++;
  for (const char *at = line.start; at < line.end && !strchr(",;\t", *at); at++) {
    if (*at == ':')
      return (qr_span){at + 1, line.end};
  }
  return line;
}

bool qr_read_header(qr_table_header *header, qr_span text) {
  qr_span line = qr_span_trim_blanks(qr_span_cut(&(qr_span){text.start, text.end}, '\n'));
  bool is_commented = qr_is_comment(line);
  size_t most = 0;
  for (const char *separator = ";\t, "; *separator; separator++) {
    qr_table_header each = {.separator = *separator, .is_commented = is_commented};
    size_t known = count_names(&each, is_commented ? names_in_comment(line) : text);
    if (known > most) {
      most = known;
      *header = each;
    }
  }
  return most > 0;
}

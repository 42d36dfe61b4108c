#include "oracle/case/text/table.h"

#include <ctype.h>

#include "oracle/case/text/case_line.h"
#include "oracle/case/text/columns.h"
#include "oracle/types/text/digits.h"
#include "support/alloc.h"

enum { MOST_TITLE_LINES = 8 };

// The first separator that is in no quotes and no list, or the end.
static const char *find_separator(qr_span text, char separator) {
  bool quoted = false, listed = false;
  for (; text.start < text.end && (*text.start != separator || quoted || listed); text.start++) {
    quoted ^= *text.start == '"';
    listed = *text.start == '[' || (listed && *text.start != ']');
  }
  return text.start;
}

static qr_span trim_blanks(qr_span text) {
  while (text.start < text.end && isblank((unsigned char)*text.start))
    text.start++;
  while (text.start < text.end && isblank((unsigned char)text.end[-1]))
    text.end--;
  return text;
}

// A comma comes last, as it may stand inside a cell, unless the tabs only pad it.
static char separator_of(qr_span line) {
  line = trim_blanks(line);
  const char *tab = find_separator(line, '\t');
  if (find_separator(line, ';') < line.end)
    return ';';
  if (tab < line.end && tab[-1] != ',' && tab[1] != ',')
    return '\t';
  return find_separator(line, ',') < line.end ? ',' : ' ';
}

static qr_table_row split_row(qr_span line, char separator) {
  qr_table_row row = {.count = 0};
  for (size_t i = 0; i < QR_MAX_COLUMNS; i++)
    row.cells[i] = qr_span_of("");
  for (size_t i = 0; line.start < line.end; i++) {
    const char *end = find_separator(line, separator);
    qr_span cell = trim_blanks((qr_span){line.start, end});
    line = qr_span_trim((qr_span){end + (end < line.end), line.end});
    if (qr_span_length(cell) >= 2 && *cell.start == '"' && cell.end[-1] == '"')
      cell = trim_blanks((qr_span){cell.start + 1, cell.end - 1});
    if (i < QR_MAX_COLUMNS)
      row.cells[i] = cell;
    row.count = cell.start < cell.end ? i + 1 : row.count;
    row.width = i + 1 + (end < line.end);
  }
  return row;
}

static bool is_number(qr_span cell) {
  return cell.start < cell.end &&
         (isdigit((unsigned char)*cell.start) || strchr("+-('", *cell.start));
}

static bool names_op(qr_span cell) {
  qr_op op;
  return qr_op_named(&op, cell.start, qr_span_length(cell));
}

// A header names every field of some operation. Words parted by spaces must name nothing else.
static bool is_header(const qr_table_row *row, char separator) {
  if (row->count > QR_MAX_COLUMNS || is_number(row->cells[0]) || names_op(row->cells[0]))
    return false;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    unsigned named = 0, fields = (1U << qr_ops[op]->fields.count) - 1;
    for (size_t i = 0; i < row->count; i++)
      named |= is_number(row->cells[i]) ? ~0U : 1U << qr_column_named(op, row->cells[i]);
    if ((named & fields) == fields && named != ~0U &&
        !(separator == ' ' && named >> QR_OTHER_COLUMN))
      return true;
  }
  return false;
}

// A title may start with a number too.
static bool holds_values(const qr_table_row *row) {
  qr_span second = row->cells[1];
  return is_number(row->cells[0]) &&
         (row->count == 1
              ? !qr_span_has(row->cells[0], ' ')
              : is_number(second) || (qr_span_length(second) && strchr("[xX", *second.start)));
}

bool qr_table_begin(qr_table_reader *reader, qr_lines *lines) {
  qr_lines next = *lines;
  bool titled = false;
  for (size_t i = 0; i <= MOST_TITLE_LINES && qr_next_line(&next); i++) {
    char separator = separator_of(next.text);
    qr_table_row row = split_row(next.text, separator);
    if (row.count == 0 ||
        (qr_span_length(next.text) == 5 && !strncasecmp(next.text.start, "sep=", 4))) {
      *lines = titled ? *lines : next; // an empty row, or a spreadsheet's note of the separator
      continue;
    }
    *reader = (qr_table_reader){.separator = separator};
    if (qr_span_has(next.text, '='))
      return false;
    if (is_header(&row, separator)) {
      reader->header = row;
      *lines = next;
      return true;
    }
    if (holds_values(&row))
      return !titled;
    qr_span first = row.cells[0];
    if (names_op(qr_span_cut(&first, ' ')))
      return !titled && first.start == first.end && (separator == ',' || separator == ';');
    titled = true;
  }
  return false;
}

static bool choose_op(qr_case *c, qr_span name, const qr_contract *contract, qr_buffer *error) {
  if (name.start < name.end)
    return qr_read_operation(c, name, error);
  if (contract && __builtin_popcountll(contract->ops) == 1) {
    qr_case_set_op(c, (qr_op)__builtin_ctzll(contract->ops));
    return true;
  }
  qr_append(error, "the row names no operation: give one with --op, or add a column named op");
  return false;
}

// These two choose the operation, and sort a row's cells into `fields`, by qr_column_named.

static bool sort_by_place(qr_span *fields, qr_case *c, const qr_table_row *row,
                          const qr_contract *contract, qr_buffer *error) {
  size_t first =
      row->cells[0].start < row->cells[0].end && isalpha((unsigned char)*row->cells[0].start);
  if (!choose_op(c, first ? row->cells[0] : qr_span_of(""), contract, error))
    return false;
  size_t operands = qr_ops[c->op]->fields.count, all = operands + qr_ops[c->op]->results.count;
  size_t count = row->count - first;
  if (count != operands && (count < operands || count > all || row->width - first < all)) {
    qr_appendf(error,
               "without a header, a row of %s has %zu cells, or %zu with its results, not %zu",
               qr_ops[c->op]->name, operands, all, count);
    return false;
  }
  for (size_t i = 0; i < all; i++)
    fields[i < operands ? i : QR_RESULT_COLUMN + i - operands] = row->cells[first + i];
  return true;
}

static bool sort_by_name(qr_span *fields, qr_case *c, const qr_table_row *row,
                         const qr_table_row *header, const qr_contract *contract,
                         qr_ignored *ignored, qr_buffer *error) {
  qr_span name = qr_span_of("");
  for (size_t i = 0; i < header->count; i++)
    name = qr_column_named(0, header->cells[i]) == QR_OP_COLUMN ? row->cells[i] : name;
  if (!choose_op(c, name, contract, error))
    return false;
  if (row->count > header->count) {
    qr_appendf(error, "the row has %zu cells, and the header %zu", row->count, header->count);
    return false;
  }
  unsigned named = 0, results = ((1U << qr_ops[c->op]->results.count) - 1) << QR_RESULT_COLUMN;
  const qr_span *unknown = NULL;
  for (size_t i = 0; i < header->count; i++) {
    size_t column = qr_column_named(c->op, header->cells[i]);
    if (column != QR_OTHER_COLUMN && named >> column & 1)
      return qr_refuse_field(error, "column", header->cells[i], "an earlier one means the same");
    named |= 1U << column;
    fields[column] = row->cells[i];
    if (column == QR_OTHER_COLUMN && qr_span_length(row->cells[i]))
      qr_ignore(ignored, QR_IGNORED_COLUMN, header->cells[i]);
    if (column == QR_OTHER_COLUMN && qr_span_length(header->cells[i]) && is_number(row->cells[i]))
      unknown = &header->cells[i];
  }
  // It may be a result under another name, which would go unchecked.
  return !unknown || (named & results) == results ||
         qr_refuse_field(error, "column", *unknown,
                         "this name is unknown; name the results q and r");
}

// As in a list, nobody pads only some numbers.
static bool groups_thousands(const qr_table_row *row, qr_buffer *error) {
  for (size_t i = 1; i < row->count && i < QR_MAX_COLUMNS; i++) {
    qr_span before = row->cells[i - 1], cell = row->cells[i];
    if (qr_span_length(cell) == 3 && *cell.start == '0' && before.end + 1 == cell.start &&
        qr_skip_digits(cell.start, cell.end, 10) == cell.end && is_number(before) &&
        *before.start != '0')
      return !qr_refuse_field(
          error, "cells", (qr_span){before.start, cell.end},
          "this may be one number with a thousands separator; write 1000 or 1_000");
  }
  return false;
}

// A spreadsheet's error values would pass for comments. Looks in the lines from `from` to `to`.
static bool holds_error_value(qr_lines from, const qr_lines *to, qr_file_entry *entry,
                              qr_buffer *error) {
  static const char *const values[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                       "#NUM!",   "#REF!", "#VALUE!"};
  for (size_t number = from.number + 1; number <= to->number; number++) {
    qr_span line = qr_span_cut(&from.rest, '\n');
    const char *mark = memchr(line.start, '#', qr_span_length(line));
    for (size_t i = 0; mark && i < QR_COUNT(values); i++) {
      if (strncmp(mark, values[i], strlen(values[i])) == 0) {
        entry->line = number;
        return !qr_refuse_field(error, "cell", qr_span_of(values[i]),
                                "a spreadsheet's error is no number");
      }
    }
  }
  return false;
}

qr_read_result qr_read_row(qr_table_reader *reader, qr_lines *lines, qr_reading *reading,
                           qr_file_entry *entry, qr_buffer *error) {
  qr_table_row row;
  do {
    qr_lines before = *lines;
    bool more = qr_next_line(lines);
    if (holds_error_value(before, lines, entry, error))
      return QR_READ_ERROR;
    if (!more)
      return QR_READ_END;
    row = split_row(lines->text, reader->separator);
    if (is_header(&row, reader->separator)) { // as where files were joined
      reader->header = row;
      row.count = 0;
    }
  } while (row.count == 0);
  entry->line = lines->number;
  qr_span fields[QR_OTHER_COLUMN + 1];
  for (size_t i = 0; i <= QR_OTHER_COLUMN; i++)
    fields[i] = qr_span_of("");
  qr_case *c = &entry->c;
  bool read = (strchr("\t;", reader->separator) || !groups_thousands(&row, error)) &&
              (reader->header.count ? sort_by_name(fields, c, &row, &reader->header,
                                                   reading->contract, lines->ignored, error)
                                    : sort_by_place(fields, c, &row, reading->contract, error)) &&
              qr_read_settings(&c->settings, lines->comment, error) &&
              qr_read_operands(reading, c, fields, error) &&
              qr_read_results(reading, &entry->stated, c, fields + QR_RESULT_COLUMN, error);
  return read ? QR_READ_CASE : QR_READ_ERROR;
}

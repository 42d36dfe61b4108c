#include "oracle/case/text/table.h"

#include "oracle/case/text/case_line.h"
#include "oracle/case/text/columns.h"
#include "oracle/case/text/settings.h"
#include "oracle/types/text/decode.h"
#include "oracle/types/text/digits.h"

enum { MOST_TITLE_LINES = 8 };

static qr_table_row split_numbers(qr_span line, char separator) {
  return qr_split_row(line, (qr_row_shape){.separator = separator});
}

static qr_table_row split_notes(qr_span line, char separator) {
  return qr_split_row(line, (qr_row_shape){separator, .notes = ~(qr_column_set)0});
}

static qr_span first_line(qr_span text) { return qr_span_trim_blanks(qr_span_cut(&text, '\n')); }

static bool names_op(qr_span cell) {
  qr_op op;
  return qr_op_named(&op, cell.start, qr_span_length(cell));
}

static bool has_one_op(const qr_contract *contract) {
  return contract && __builtin_popcountll(contract->ops) == 1;
}

// An empty row, or a spreadsheet's note of the separator.
static bool is_filler(qr_span line) {
  if (qr_span_length(line) <= strlen("sep=,") &&
      qr_span_is(qr_span_cut(&(qr_span){line.start, line.end}, '='), "sep"))
    return true;
  while (line.start < line.end && *line.start && strchr(",;\t \"", *line.start))
    line.start++;
  return line.start == line.end;
}

// ---- Knowing a table ----

// Of a row of numbers. A comma comes last, as it may stand inside a cell, unless the tabs only pad
// it.
static char separator_of(qr_span line) {
  const char *tab = memchr(line.start, '\t', qr_span_length(line));
  if (split_numbers(line, ';').width > 1)
    return ';';
  if (split_numbers(line, '\t').width > 1 && tab[-1] != ',' && tab[1] != ',')
    return '\t';
  return split_numbers(line, ',').width > 1 ? ',' : ' ';
}

// A title may start with a number too.
static bool holds_values(const qr_table_row *row) {
  qr_span second = row->cells[1];
  return qr_is_value(row->cells[0]) &&
         (row->count == 1
              ? !qr_span_has(row->cells[0], ' ')
              : qr_is_value(second) || (qr_span_length(second) && strchr("[xX", *second.start)));
}

static bool starts_case(qr_span line) {
  const char *blank = line.start;
  while (blank < line.end && !isblank((unsigned char)*blank))
    blank++;
  return names_op((qr_span){line.start, blank}) &&
         qr_is_value(qr_span_trim_blanks((qr_span){blank, line.end}));
}

static bool begin_at(qr_table_reader *reader, const qr_table_header *header, size_t line) {
  *reader = (qr_table_reader){header->separator, line, .first_width = header->names.count};
  return true;
}

bool qr_table_begin(qr_table_reader *reader, qr_lines lines) {
  qr_table_header header, commented = {.separator = 0};
  size_t titles = 0, commented_line = 0;
  bool ends_in_rows = false; // each of which starts with #, as an id may
  for (qr_span text = lines.rest; titles <= MOST_TITLE_LINES && qr_take_line(&lines);
       text = lines.rest) {
    qr_span line = qr_span_trim_blanks(lines.text);
    if (starts_case(line))
      return false;
    if (!qr_is_fence(first_line(text)) && qr_read_header(&header, text)) {
      if (!header.is_commented)
        return begin_at(reader, &header, lines.number);
      commented = header;
      commented_line = lines.number;
    }
    if (commented_line && commented.separator != ' ') {
      qr_table_row row = split_notes(text, commented.separator);
      bool has_values = qr_count_values(&row, 1) > 0 && !qr_span_has(row.cells[0], '=');
      // Lines that start with # may yet be comments above a case, unless quotes join them.
      if (has_values && (!qr_is_comment(first_line(text)) || row.breaks > 0))
        return begin_at(reader, &commented, commented_line);
      ends_in_rows |= has_values && qr_has_column(commented.notes, 0);
    }
    if (is_filler(line))
      continue;
    *reader = (qr_table_reader){.separator = separator_of(line)};
    qr_table_row row = split_numbers(line, reader->separator);
    if (holds_values(&row) || (names_op(row.cells[0]) && qr_count_values(&row, 1) > 0))
      return !qr_span_has(line, '='); // without a header, a title is refused as a row
    titles++;
    ends_in_rows = false;
  }
  return ends_in_rows && begin_at(reader, &commented, commented_line);
}

// ---- Finding the next row ----

static void set_header(qr_table_reader *reader, const qr_table_header *header) {
  reader->header = *header;
  reader->op = QR_OP_COUNT;
}

// Whether a line that starts as a comment does is a row, such as one whose id is #2.
static bool is_row(const qr_table_reader *reader, qr_span text) {
  qr_table_row row = split_notes(text, reader->separator);
  size_t width = reader->header.names.count;
  bool is_one_word = !qr_span_has(row.cells[0], ' ');
  if (!qr_has_column(reader->header.notes, 0))
    return qr_starts_with_error_value(row.cells[0]) && is_one_word && (row.width > 1 || width <= 1);
  return qr_count_values(&row, 1) > 0 && (is_one_word || row.width >= width);
}

// A comment may be a header, or a row that was commented out. Under a header that is no comment,
// only one of the same width may start another table.
static bool read_comment(qr_table_reader *reader, qr_lines *lines, qr_span line, qr_buffer *error) {
  const qr_table_header *old = &reader->header;
  qr_table_header header;
  qr_table_row row = split_notes(line, reader->separator);
  bool is_free = old->names.count == 0 || old->is_commented;
  if (lines->number >= reader->first_line && qr_read_header(&header, line) &&
      (is_free || (header.names.count == old->names.count &&
                   __builtin_popcount(header.notes) <= __builtin_popcount(old->notes)))) {
    set_header(reader, &header);
    reader->is_tentative = is_free;
    line = header.names.comment;
  } else if (reader->separator != ' ' && qr_count_values(&row, 1) > 0) {
    qr_ignore_number(lines->ignored, QR_IGNORED_LINE, lines->number);
  }
  return qr_pass_over_settings(line, lines->ignored, error);
}

static bool read_title(const qr_table_reader *reader, qr_lines *lines, qr_span line,
                       qr_buffer *error) {
  qr_table_row row = split_notes(line, reader->separator);
  if (reader->separator != ' ' && row.count == reader->first_width && qr_count_values(&row, 0) > 1)
    return qr_refuse_field(error, "row", line, "it stands above the header");
  qr_ignore_number(lines->ignored, QR_IGNORED_LINE, lines->number);
  return qr_pass_over_settings(lines->comment, lines->ignored, error);
}

// A header in a comment counts if it tells the first row's cells apart otherwise than their places
// do.
static void settle_header(qr_table_reader *reader, qr_span text, const qr_contract *contract) {
  qr_table_header *header = &reader->header;
  qr_table_row row = split_notes(text, reader->separator), *names = &header->names;
  reader->is_tentative = false;
  if (header->separator == '\t' && qr_span_length(names->cells[0]) == 0 &&
      row.width + 1 == names->count &&
      names->count <= QR_MAX_COLUMNS) { // that tab only follows the #
    memmove(names->cells, names->cells + 1, --names->count * sizeof *names->cells);
    header->notes >>= 1;
  }
  qr_op op;
  bool has_op = qr_op_named(&op, row.cells[0].start, qr_span_length(row.cells[0]));
  if (!has_op && !has_one_op(contract))
    return;
  op = has_op ? op : (qr_op)__builtin_ctzll(contract->ops);
  size_t first = has_op && qr_column_named(op, names->cells[0]) >= QR_OP_COLUMN;
  bool is_mere_comment = !qr_covers_operands(header, op) || qr_follows_places(header, op, first);
  // Where rows name their operations, a header that is wider than this one describes another.
  for (qr_op other = 0; first && row.width < names->count && other < QR_OP_COUNT; other++)
    is_mere_comment |= qr_follows_places(header, other, first);
  if (is_mere_comment)
    set_header(reader, &(qr_table_header){.separator = 0});
}

// Too many cells show that the row was typed, and not written as RFC 4180 says.
static qr_table_row split_row(const qr_table_reader *reader, qr_span text) {
  qr_row_shape shape = {reader->separator, reader->header.notes, reader->header.names.count, false};
  qr_table_row row = qr_split_row(text, shape);
  if (!shape.notes || row.count <= shape.width)
    return row;
  shape.is_typed = true;
  qr_table_row typed = qr_split_row(text, shape);
  return typed.width >= shape.width ? typed : row;
}

// Reads all that comes before it. The entry gets the row's first line.
static qr_read_result find_row(qr_table_row *row, qr_table_reader *reader, qr_lines *lines,
                               const qr_contract *contract, qr_file_entry *entry,
                               qr_buffer *error) {
  for (qr_span text = lines->rest; qr_take_line(lines); text = lines->rest) {
    entry->line = lines->number;
    qr_span line = first_line(text);
    if ((is_filler(line) && !qr_span_has(line, '"')) || qr_is_fence(line))
      continue;
    bool is_comment = qr_is_comment(line) && !is_row(reader, text);
    if (is_comment || lines->number < reader->first_line) {
      if (!(is_comment ? read_comment(reader, lines, line, error)
                       : is_filler(line) || read_title(reader, lines, line, error)))
        return QR_READ_ERROR;
      continue;
    }
    if (reader->is_tentative)
      settle_header(reader, text, contract);
    *row = split_row(reader, text);
    qr_table_header header;
    bool is_header =
        qr_count_values(row, 0) == 0 && qr_read_header(&header, text) && !header.is_commented;
    if (is_header) { // the first, or another where files were joined
      set_header(reader, &header);
      if (header.names.count > 1)
        reader->separator = header.separator;
      *row = header.names;
    }
    lines->rest = row->rest;
    lines->number += row->breaks;
    if (!is_header && row->count > 0)
      return QR_READ_CASE;
    if (!qr_pass_over_settings(row->comment, lines->ignored, error))
      return QR_READ_ERROR;
  }
  return QR_READ_END;
}

// ---- Reading a row ----

static bool choose_op(qr_case *c, qr_span name, const qr_contract *contract, qr_buffer *error) {
  if (name.start < name.end)
    return qr_read_operation(c, name, error);
  if (has_one_op(contract)) {
    qr_case_set_op(c, (qr_op)__builtin_ctzll(contract->ops));
    return true;
  }
  qr_append(error, "the row names no operation: give one with --op, or add a column named op");
  return false;
}

// These two choose the operation, and sort a row's cells into `fields`, by qr_column_named.

static bool sort_by_place(qr_span *fields, qr_case *c, const qr_table_row *row,
                          const qr_contract *contract, qr_buffer *error) {
  bool has_word = qr_span_length(row->cells[0]) > 0 && isalpha((unsigned char)*row->cells[0].start);
  size_t first = names_op(row->cells[0]) || (has_word && !has_one_op(contract));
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
                         qr_table_reader *reader, const qr_contract *contract, qr_ignored *ignored,
                         qr_buffer *error) {
  const qr_table_row *names = &reader->header.names;
  qr_span op_name = qr_span_of("");
  for (size_t i = 0; i < names->count; i++) {
    size_t column =
        reader->op == QR_OP_COUNT ? qr_column_named(0, names->cells[i]) : reader->columns[i];
    op_name = column == QR_OP_COLUMN ? row->cells[i] : op_name;
  }
  if (!choose_op(c, op_name, contract, error))
    return false;
  for (size_t i = 0; reader->op != c->op && i < names->count; i++)
    reader->columns[i] = qr_column_named(c->op, names->cells[i]);
  reader->op = c->op;

  qr_sorter sorter = {c->op, QR_IGNORED_COLUMN, .ignored = ignored};
  for (size_t i = 0; i < names->count; i++) {
    qr_named_value value = {names->cells[i], row->cells[i], reader->columns[i],
                            qr_is_value(row->cells[i])};
    if (value.name.start == value.name.end) { // the first, if it has no name, counts the rows
      value.name = qr_span_of(i == 0 ? "#" : "(unnamed)");
      value.column = i == 0 ? QR_LABEL_COLUMN : QR_OTHER_COLUMN;
    }
    if (!qr_sort_value(&sorter, value, error))
      return false;
  }
  return qr_finish_sorting(&sorter, fields, error);
}

// Whether the row's comment would fill a column of numbers, if it were no comment.
static bool comment_hides_cells(const qr_table_reader *reader, const qr_table_row *row) {
  if (row->comment.start == row->comment.end || reader->separator == ' ' ||
      qr_span_starts(row->comment, "#:"))
    return false;
  qr_table_row hidden = split_notes(row->comment, reader->separator);
  for (size_t i = 1, column = row->width; column < reader->header.names.count; i++, column++) {
    if (!qr_has_column(reader->header.notes, column) && qr_is_value(hidden.cells[i]))
      return true;
  }
  return false;
}

// Whether each cell is surely under its own name.
static bool fits_header(const qr_table_reader *reader, const qr_table_row *row, qr_ignored *ignored,
                        qr_buffer *error) {
  size_t width = reader->header.names.count;
  if (width > QR_MAX_COLUMNS) {
    qr_appendf(error, "the header has %zu columns, and the limit is %d", width, QR_MAX_COLUMNS);
    return false;
  }
  if (row->count > width) {
    qr_appendf(error, "the row has %zu cells, and the header %zu", row->count, width);
    return false;
  }
  if (comment_hides_cells(reader, row))
    return qr_refuse_field(error, "comment", row->comment, "it may be cells; remove it, or the #");
  for (size_t i = 0; i < row->count; i++) {
    qr_span cell = row->cells[i];
    if (!qr_has_column(reader->header.notes & ~row->quoted, i))
      continue;
    if (i == 0 && (qr_span_is(cell, "total") || qr_span_is(cell, "grand total")))
      return qr_refuse_field(error, "row", cell, "a spreadsheet's sums are no case; remove them");
    if (row->width < width && (qr_span_starts(cell, "\"") || qr_find_twin(cell)))
      return qr_refuse_field(error, "cell", cell, "in a short row, it is unclear where this ends");
    const char *mark = memmem(cell.start, qr_span_length(cell), "#:", 2);
    if (mark && !qr_pass_over_settings((qr_span){mark, cell.end}, ignored, error))
      return false;
  }
  return true;
}

// As in a list, nobody pads only some numbers.
static bool groups_thousands(const qr_table_row *row, const qr_table_header *header,
                             qr_buffer *error) {
  for (size_t i = 1; i < row->count && i < QR_MAX_COLUMNS; i++) {
    qr_span before = row->cells[i - 1], cell = row->cells[i];
    if (qr_span_length(cell) == 3 && *cell.start == '0' && before.end + 1 == cell.start &&
        qr_skip_digits(cell.start, cell.end, 10) == cell.end && qr_is_value(before) &&
        *before.start != '0' &&
        (row->width != header->names.count ||
         !(qr_has_column(header->notes, i - 1) || qr_has_column(header->notes, i))))
      return !qr_refuse_field(
          error, "cells", (qr_span){before.start, cell.end},
          "this may be one number with a thousands separator; write 1000 or 1_000");
  }
  return false;
}

static bool holds_error_value(const qr_table_row *row, qr_column_set notes, qr_buffer *error) {
  for (size_t i = 0; i < row->count && i < QR_MAX_COLUMNS; i++) {
    if (!qr_has_column(notes, i) && qr_starts_with_error_value(row->cells[i]))
      return !qr_refuse_field(error, "cell", row->cells[i], "a spreadsheet's error is no number");
  }
  return false;
}

qr_read_result qr_read_row(qr_table_reader *reader, qr_lines *lines, qr_reading *reading,
                           qr_file_entry *entry, qr_buffer *error) {
  qr_table_row row;
  qr_read_result found = find_row(&row, reader, lines, reading->contract, entry, error);
  if (found != QR_READ_CASE)
    return found;
  qr_span fields[QR_OP_COLUMN];
  for (size_t i = 0; i < QR_OP_COLUMN; i++)
    fields[i] = qr_span_of("");
  qr_case *c = &entry->c;
  bool read =
      !holds_error_value(&row, reader->header.notes, error) &&
      (strchr("\t;", reader->separator) || !groups_thousands(&row, &reader->header, error)) &&
      (reader->header.names.count
           ? fits_header(reader, &row, lines->ignored, error) &&
                 sort_by_name(fields, c, &row, reader, reading->contract, lines->ignored, error)
           : sort_by_place(fields, c, &row, reading->contract, error)) &&
      qr_read_settings(&c->settings, row.comment, lines->ignored, error) &&
      qr_read_operands(reading, c, fields, error) &&
      qr_read_results(reading, &entry->stated, c, fields + QR_RESULT_COLUMN, error);
  return read ? QR_READ_CASE : QR_READ_ERROR;
}

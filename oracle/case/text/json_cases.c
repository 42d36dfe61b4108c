#include "oracle/case/text/json_cases.h"

#include <stdlib.h>

#include "oracle/case/text/case_line.h"
#include "oracle/case/text/columns.h"
#include "oracle/case/text/json_text.h"
#include "oracle/case/text/settings.h"
#include "support/alloc.h"

// `number` counts the lines that lie wholly behind.
static void advance(qr_lines *lines, const char *to) {
  while (lines->rest.start < to)
    lines->number += *lines->rest.start++ == '\n';
}

enum { AT_END = -1, AT_COMMENT = -2 };

// Moves past blanks, commas and Markdown's fences, and returns the next byte. A comment, too, is
// moved past, and is left in `lines`.
static int peek(qr_lines *lines) {
  while (lines->rest.start < lines->rest.end) {
    qr_span rest = lines->rest;
    if (qr_is_comment(rest) || *rest.start == '`') {
      lines->comment = qr_span_cut(&rest, '\n');
      if (*lines->comment.start == '`' && !qr_is_fence(lines->comment))
        return '`';
      advance(lines, lines->comment.end);
      return AT_COMMENT;
    }
    if (!isspace((unsigned char)*rest.start) && *rest.start != ',')
      return (unsigned char)*rest.start;
    advance(lines, rest.start + 1);
  }
  return AT_END;
}

static int peek_past_comments(qr_lines *lines) {
  int next;
  while ((next = peek(lines)) == AT_COMMENT)
    continue;
  return next;
}

bool qr_json_begin(qr_json_reader *reader, qr_lines lines) {
  *reader = (qr_json_reader){.in_array = false};
  size_t arrays = 0;
  for (; peek_past_comments(&lines) == '['; arrays++)
    lines.rest.start++;
  if (arrays > 0 && peek_past_comments(&lines) == ']')
    return true;
  if (peek_past_comments(&lines) != '{')
    return false;
  lines.rest.start++;
  int next = peek_past_comments(&lines);
  return next == '"' || next == '}';
}

// One object, as it is read.
typedef struct {
  qr_sorter sorter;
  qr_buffer *copies; // of the texts that could not stay in place
  size_t copy_count, capacity;
  qr_buffer *error;
} object;

static qr_span text_of(object *o, qr_json_value value) {
  qr_buffer copy = {0};
  qr_span text = qr_json_text(value, &copy);
  if (copy.bytes) {
    o->copies = qr_grow(o->copies, &o->capacity, o->copy_count + 1, sizeof copy);
    o->copies[o->copy_count++] = copy;
  }
  return text;
}

// Keeps the first `most` items of an array, and counts one more at most.
static size_t take_items(qr_json_value *items, size_t most, qr_json_value array) {
  size_t count = 0;
  for (qr_json_value item; count <= most && qr_next_json_item(&item, &array.text); count++) {
    if (count < most)
      items[count] = item;
  }
  return count;
}

static bool refuse_shape(object *o, qr_span name, size_t count) {
  qr_appendf(o->error, "for %s, \"", qr_ops[o->sorter.op]->name);
  qr_append_excerpt(o->error, name.start, qr_span_length(name), QR_IGNORED_NAME_BYTES);
  qr_appendf(o->error, "\" is an array of %zu", count);
  return false;
}

static bool sort_value(object *o, qr_span name, size_t column, qr_json_value value) {
  qr_span text = text_of(o, value);
  if (value.has_real && column <= QR_ANSWER_COLUMN)
    return qr_refuse_field(o->error, "member", name,
                           "a number with a decimal point or an exponent may have been rounded; "
                           "write an integer, or a string");
  return qr_sort_value(&o->sorter,
                       (qr_named_value){name, text, column, value.has_number || qr_is_value(text)},
                       o->error);
}

// An array's items go to the columns from `first` on. The answer `error` may stand alone.
static bool sort_array(object *o, qr_span name, size_t first, size_t wanted, qr_json_value array) {
  qr_json_value items[QR_MAX_FIELDS];
  size_t count = qr_json_is(array, '[') ? take_items(items, wanted, array) : 0;
  if (count != wanted &&
      !(count == 1 && first == QR_RESULT_COLUMN && qr_span_is(text_of(o, items[0]), "error")))
    return refuse_shape(o, name, wanted);
  for (size_t i = 0; i < count; i++) {
    if (!sort_value(o, name, first + i, items[i]))
      return false;
  }
  return true;
}

static bool sort_member(object *o, qr_span name, qr_json_value value) {
  const qr_op_info *info = qr_ops[o->sorter.op];
  if (qr_span_is(name, "operands"))
    return sort_array(o, name, 0, info->fields.count, value);
  if (qr_span_is(name, "op"))
    return sort_value(o, name, QR_OP_COLUMN, value);
  if (qr_json_is(value, 'n'))
    return true;
  if (qr_span_is(name, "results"))
    return sort_array(o, name, QR_RESULT_COLUMN, info->results.count, value);
  if (value.has_case)
    return qr_refuse_field(o->error, "member", name, "it holds cases, which are not read there");
  size_t column = qr_column_named(o->sorter.op, name);
  if (column < QR_RESULT_COLUMN || column == QR_OP_COLUMN) // those have their own members
    column = QR_OTHER_COLUMN;
  // A lone result that is a polynomial is an array too.
  qr_json_value item;
  if (column == QR_ANSWER_COLUMN && qr_json_is(value, '[') &&
      (info->results.count > 1 || take_items(&item, 1, value) == 1))
    return sort_array(o, name, QR_RESULT_COLUMN, info->results.count, value);
  return sort_value(o, name, column, value);
}

static bool next_member(qr_json_value *name, qr_json_value *value, qr_span *rest) {
  return qr_next_json_item(name, rest) && qr_next_json_item(value, rest);
}

static bool find_operation(object *o, qr_case *c, qr_json_value whole) {
  qr_json_value op = {0};
  bool has_operands = false, is_object = qr_json_is(whole, '{');
  for (qr_json_value name, value; is_object && next_member(&name, &value, &whole.text);) {
    qr_span text = text_of(o, name);
    op = qr_span_is(text, "op") ? value : op;
    has_operands |= qr_span_is(text, "operands");
  }
  if (qr_json_is(op, '"') && has_operands)
    return qr_read_operation(c, text_of(o, op), o->error);
  qr_append(o->error,
            whole.has_case && !has_operands
                ? "the cases are nested too deeply: they must be the items of the outermost array"
                : "each case is an object that has \"op\" and \"operands\"");
  return false;
}

static bool read_object(object *o, qr_json_value whole, qr_reading *reading, qr_file_entry *entry) {
  qr_case *c = &entry->c;
  if (!find_operation(o, c, whole))
    return false;
  o->sorter.op = c->op;
  for (qr_json_value name, value; next_member(&name, &value, &whole.text);) {
    if (!sort_member(o, text_of(o, name), value))
      return false;
  }
  qr_span texts[QR_OP_COLUMN];
  return qr_finish_sorting(&o->sorter, texts, o->error) &&
         qr_read_operands(reading, c, texts, o->error) &&
         qr_read_results(reading, &entry->stated, c, texts + QR_RESULT_COLUMN, o->error);
}

// Moves to the next object, or the end.
static bool skip_to_object(qr_json_reader *reader, qr_lines *lines, qr_buffer *error) {
  for (;;) {
    int next = peek(lines);
    if (next == AT_COMMENT) {
      if (!qr_pass_over_settings(lines->comment, lines->ignored, error))
        return false;
    } else if (next == (reader->in_array ? ']' : '[')) {
      reader->in_array = !reader->in_array;
      lines->rest.start++;
    } else if (next == AT_END && reader->in_array) {
      qr_append(error, "the file ends before the closing ] of its array");
      return false;
    } else {
      return true;
    }
  }
}

qr_read_result qr_read_json_case(qr_json_reader *reader, qr_lines *lines, qr_reading *reading,
                                 qr_file_entry *entry, qr_buffer *error) {
  bool skipped = skip_to_object(reader, lines, error);
  entry->line = lines->number + 1;
  if (!skipped || lines->rest.start == lines->rest.end)
    return skipped ? QR_READ_END : QR_READ_ERROR;
  qr_json_value whole;
  qr_span rest = lines->rest;
  const char *flaw = qr_take_json(&whole, &rest);
  advance(lines, rest.start);
  if (flaw) {
    entry->line = lines->number + 1;
    if (rest.start == rest.end)
      qr_appendf(error, "bad JSON: the file ends where %s", flaw);
    else
      qr_refuse_field(error, "bad JSON at", qr_span_cut(&rest, '\n'), flaw);
    return QR_READ_ERROR;
  }
  object o = {.sorter = {.kind = QR_IGNORED_MEMBER, .ignored = lines->ignored}, .error = error};
  bool read = read_object(&o, whole, reading, entry);
  for (size_t i = 0; i < o.copy_count; i++)
    qr_buffer_free(&o.copies[i]);
  free(o.copies);
  return read ? QR_READ_CASE : QR_READ_ERROR;
}

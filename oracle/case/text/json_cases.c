// Jansson reads one object at a time, so that a message can name its line.
#include "oracle/case/text/json_cases.h"

#include <jansson.h>
#include <stdlib.h>

#include "oracle/case/text/case_line.h"

// `number` counts the lines that lie wholly behind.
static void advance(qr_lines *lines, size_t count) {
  for (; count > 0; count--)
    lines->number += *lines->rest.start++ == '\n';
}

// Moves past blanks, commas, comments and Markdown's fences. Returns the next byte, or -1 at the
// end.
static int peek(qr_lines *lines) {
  for (bool in_comment = false; lines->rest.start < lines->rest.end; advance(lines, 1)) {
    const char *at = lines->rest.start;
    in_comment =
        *at != '\n' && (in_comment || *at == '#' || *at == '`' || strncmp(at, "//", 2) == 0);
    if (!in_comment && *at != ' ' && *at != '\t' && *at != '\n' && *at != ',')
      return (unsigned char)*at;
  }
  return -1;
}

bool qr_json_begin(qr_json_reader *reader, qr_lines lines) {
  *reader = (qr_json_reader){.in_array = false};
  bool listed = peek(&lines) == '[';
  advance(&lines, listed);
  if (listed && peek(&lines) == ']')
    return true;
  if (peek(&lines) != '{')
    return false;
  advance(&lines, 1);
  return peek(&lines) == '"' || peek(&lines) == '}';
}

// A string stands for its text, null for a missing result, and any other value for itself. A real
// number may have been rounded, so it gets a point, for which it is refused.
static qr_span spell(qr_buffer *text, const json_t *value) {
  if (json_is_real(value)) {
    qr_appendf(text, "%#g", json_real_value(value));
  } else if (json_is_string(value)) {
    qr_append(text, json_string_value(value));
  } else {
    char *dumped = !value || json_is_null(value) ? NULL : json_dumps(value, JSON_ENCODE_ANY);
    qr_append(text, dumped ? dumped : "_");
    free(dumped);
  }
  return qr_span_trim(qr_span_of(text->bytes));
}

static bool read_object(const json_t *object, qr_reading *reading, qr_file_entry *entry,
                        qr_buffer *error) {
  const char *name = json_string_value(json_object_get(object, "op"));
  const json_t *operands = json_object_get(object, "operands");
  const json_t *results = json_object_get(object, "results");
  qr_case *c = &entry->c;
  if (!name || !json_is_array(operands)) {
    qr_append(error, "an object needs \"op\" and \"operands\"");
    return false;
  }
  if (!qr_read_operation(c, qr_span_of(name), error))
    return false;
  size_t count = qr_ops[c->op]->fields.count, wanted = qr_ops[c->op]->results.count;
  qr_buffer texts[QR_MAX_FIELDS + 2] = {0};
  qr_span fields[QR_MAX_FIELDS + 2];
  for (size_t i = 0; i < QR_MAX_FIELDS + 2; i++)
    fields[i] = spell(&texts[i],
                      i < count ? json_array_get(operands, i) : json_array_get(results, i - count));
  bool fits = json_array_size(operands) == count &&
              (!results || json_is_null(results) || json_array_size(results) == wanted ||
               qr_span_is(fields[count], "error"));
  if (!fits)
    qr_appendf(error, "for %s, \"operands\" is an array of %zu, and \"results\" of %zu",
               qr_ops[c->op]->name, count, wanted);
  bool read = fits && qr_read_operands(reading, c, fields, error) &&
              qr_read_results(reading, &entry->stated, c, fields + count, error);
  for (size_t i = 0; i < QR_MAX_FIELDS + 2; i++)
    qr_buffer_free(&texts[i]);
  return read;
}

qr_read_result qr_read_json_case(qr_json_reader *reader, qr_lines *lines, qr_reading *reading,
                                 qr_file_entry *entry, qr_buffer *error) {
  for (; peek(lines) == (reader->in_array ? ']' : '['); advance(lines, 1))
    reader->in_array = !reader->in_array;
  entry->line = lines->number + 1;
  if (peek(lines) < 0) {
    qr_append(error, reader->in_array ? "the file ends before the closing ] of its array" : "");
    return reader->in_array ? QR_READ_ERROR : QR_READ_END;
  }
  json_error_t flaw;
  json_t *object = json_loadb(lines->rest.start, qr_span_length(lines->rest),
                              JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &flaw);
  if (!object) {
    entry->line += flaw.line > 1 ? (size_t)flaw.line - 1 : 0;
    qr_append(error, "bad JSON: ");
    qr_append_printable(error, flaw.text, strlen(flaw.text));
    if (json_error_code(&flaw) == json_error_numeric_overflow)
      qr_append(error, "; put a long number in quotes");
    return QR_READ_ERROR;
  }
  advance(lines, (size_t)flaw.position);
  bool read = read_object(object, reading, entry, error);
  json_decref(object);
  return read ? QR_READ_CASE : QR_READ_ERROR;
}

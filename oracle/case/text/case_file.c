// Only the text is kept. Each pass reads the cases from it anew, one at a time.
#include "oracle/case/text/case_file.h"

#include <errno.h>
#include <stdlib.h>

#include "oracle/case/text/case_line.h"
#include "oracle/case/text/json_cases.h"
#include "oracle/case/text/settings.h"
#include "oracle/case/text/table.h"
#include "oracle/case/text/vectors.h"
#include "oracle/types/text/decode.h"
#include "oracle/types/text/input_limits.h"
#include "support/alloc.h"
#include "support/files.h"

typedef enum { CASES, OPENSSL, BOTAN, TABLE, JSON } format;

static const struct {
  const char *name, *example;
} formats[] = {
    [CASES] = {"case", "a valid line is `tdiv 7 2 = 3 1`"},
    [OPENSSL] = {"openssl", "a valid line is `Quotient = -1f`"},
    [BOTAN] = {"botan", "a valid line is `In1 = -0x1F`"},
    [TABLE] = {"table", "a valid row is `7,2,3,1`, under the header `a,b,q,r` and with --op tdiv"},
    [JSON] = {"json", "a valid case is {\"op\": \"tdiv\", \"operands\": [\"7\", \"2\"], "
                      "\"results\": [\"3\", \"1\"]}"},
};

// A place in the text, with what its format's reader knows there.
typedef struct {
  qr_lines lines;
  qr_vector_reader vectors;
  qr_table_reader table;
  qr_json_reader json;
} position;

struct qr_case_file {
  qr_buffer text;
  const qr_contract *contract;
  format format;
  size_t count, passed_over;
  qr_op_set ops;
  bool is_valid;
  position start, now;
  qr_file_entry entry;
  qr_ignored ignored;
  qr_buffer ignored_phrase;
};

static qr_lines all_lines(qr_case_file *file) {
  const char *bytes = qr_buffer_text(&file->text);
  return (qr_lines){.rest = {bytes, bytes + file->text.length}, .ignored = &file->ignored};
}

// Only JSON and tables keep their tabs.
static format detect_format(qr_case_file *file) {
  position *start = &file->start;
  start->lines = all_lines(file);
  if (qr_json_begin(&start->json, start->lines))
    return JSON;
  if (qr_table_begin(&start->table, start->lines))
    return TABLE;
  qr_replace_from(&file->text, 0, '\t', ' ');
  if (!qr_vectors_begin(&start->vectors, start->lines))
    return CASES;
  return start->vectors.botan ? BOTAN : OPENSSL;
}

void qr_case_file_rewind(qr_case_file *file) { file->now = file->start; }

static qr_read_result read_line(qr_lines *lines, qr_reading *reading, qr_file_entry *entry,
                                qr_buffer *cause) {
  for (;;) {
    if (!qr_take_line(lines))
      return QR_READ_END;
    entry->line = lines->number;
    if (lines->text.start < lines->text.end)
      break;
    if (!qr_pass_over_settings(lines->comment, lines->ignored, cause))
      return QR_READ_ERROR;
  }
  bool stated = false;
  if (!qr_read_settings(&entry->c.settings, lines->comment, lines->ignored, cause) ||
      !qr_read_case(reading, &entry->c, &entry->stated, &stated, lines->text, cause))
    return QR_READ_ERROR;
  if (!stated)
    entry->stated.missing[0] = entry->stated.missing[1] = true;
  return QR_READ_CASE;
}

static qr_read_result read_entry(qr_case_file *file, qr_reading *reading, qr_buffer *cause) {
  position *now = &file->now;
  reading->contract = file->contract;
  switch (file->format) {
  case CASES:
    return read_line(&now->lines, reading, &file->entry, cause);
  case TABLE:
    return qr_read_row(&now->table, &now->lines, reading, &file->entry, cause);
  case JSON:
    return qr_read_json_case(&now->json, &now->lines, reading, &file->entry, cause);
  default:
    return qr_read_stanza(&now->vectors, &now->lines, reading, &file->entry, cause);
  }
}

// On failure the entry has the line.
static bool check_all(qr_case_file *file, qr_reading *reading, qr_buffer *cause) {
  qr_case_file_rewind(file);
  file->count = file->passed_over = 0;
  file->ops = 0;
  file->ignored = (qr_ignored){0};
  for (qr_read_result result; (result = read_entry(file, reading, cause)) != QR_READ_END;) {
    if (result == QR_READ_ERROR)
      return false;
    ++*(result == QR_READ_CASE ? &file->count : &file->passed_over);
    file->ops |= result == QR_READ_CASE ? QR_OP_BIT(file->entry.c.op) : 0;
  }
  if (file->count > 0)
    return true;
  file->entry.line = file->now.lines.number > 0 ? file->now.lines.number : 1;
  qr_append(cause, "the file holds no case");
  if (file->passed_over > 0)
    qr_appendf(cause, ": none of its stanzas (%zu) is a division or an inverse", file->passed_over);
  return false;
}

static void append_name(qr_buffer *error, const char *name) {
  qr_append_printable(error, name, strlen(name));
}

// Takes over `text`, which is decoded. Appends to `cause` if it is refused.
static qr_case_file *check_text(qr_buffer text, const qr_contract *contract, qr_buffer *cause) {
  qr_case_file *file = qr_new(1, sizeof *file);
  file->contract = contract;
  qr_case_init(&file->entry.c);
  qr_answer_init(&file->entry.stated);
  file->text = text;
  file->format = detect_format(file);
  qr_reading reading = {.sketch = true};
  file->is_valid = check_all(file, &reading, cause) &&
                   (!reading.incomplete || check_all(file, &(qr_reading){.sketch = false}, cause));
  return file;
}

// Curly quotes and full-width commas are first taken as text, as a note in a table or a string of
// JSON may hold them. If that is refused, they are taken as the marks that they look like. Of two
// refusals, the one that got further stands.
static qr_case_file *check_either_way(qr_buffer text, const qr_contract *contract,
                                      qr_buffer *cause) {
  qr_decode_keeping_tabs(&text, true);
  const char *bytes = qr_buffer_text(&text);
  if (!qr_find_twin((qr_span){bytes, bytes + text.length}))
    return check_text(text, contract, cause);
  qr_buffer marked = {0}, other_cause = {0};
  qr_append_bytes(&marked, bytes, text.length);
  qr_case_file *file = check_text(text, contract, cause);
  if (file->is_valid) {
    qr_buffer_free(&marked);
    return file;
  }
  qr_decode_keeping_tabs(&marked, false);
  qr_case_file *other = check_text(marked, contract, &other_cause);
  if (other->is_valid || other->count > file->count ||
      (file->format != TABLE && file->format != JSON)) {
    qr_case_file_close(file);
    qr_buffer_free(cause);
    *cause = other_cause;
    return other;
  }
  qr_case_file_close(other);
  qr_buffer_free(&other_cause);
  return file;
}

// Takes over `text`.
static qr_case_file *from_text(const char *name, qr_buffer text, const qr_contract *contract,
                               qr_buffer *error) {
  qr_buffer cause = {0};
  qr_case_file *file = check_either_way(text, contract, &cause);
  if (file->is_valid) {
    qr_case_file_rewind(file);
    qr_print_ignored(&file->ignored_phrase, &file->ignored);
  } else {
    bool binary = memchr(qr_buffer_text(&file->text), '\0', file->text.length) != NULL;
    append_name(error, name);
    qr_appendf(error, ":%zu: %s%s; %s", file->entry.line,
               binary ? "not a text file (it holds NUL bytes): " : "", qr_buffer_text(&cause),
               formats[file->format].example);
    qr_case_file_close(file);
    file = NULL;
  }
  qr_buffer_free(&cause);
  return file;
}

qr_case_file *qr_case_file_from_bytes(const char *name, const void *bytes, size_t count,
                                      const qr_contract *contract, qr_buffer *error) {
  qr_buffer text = {0};
  qr_append_bytes(&text, bytes, count);
  return from_text(name, text, contract, error);
}

qr_case_file *qr_case_file_open(const char *path, const qr_contract *contract, qr_buffer *error) {
  qr_buffer text = {0};
  if (qr_read_file(&text, strcmp(path, "-") == 0 ? "/dev/stdin" : path, QR_MAX_FILE_BYTES))
    return from_text(path, text, contract, error);
  int cause = errno;
  append_name(error, path);
  if (cause == EFBIG)
    qr_appendf(error, ": too large: the limit for a file is %d MiB", QR_MAX_FILE_BYTES >> 20);
  else
    qr_appendf(error, ": %s", strerror(cause));
  qr_buffer_free(&text);
  return NULL;
}

void qr_case_file_close(qr_case_file *file) {
  if (!file)
    return;
  qr_case_clear(&file->entry.c);
  qr_answer_clear(&file->entry.stated);
  qr_buffer_free(&file->text);
  qr_buffer_free(&file->ignored_phrase);
  free(file);
}

const qr_file_entry *qr_case_file_next(qr_case_file *file) {
  qr_buffer cause = {0}; // stays empty, as all of the text has been checked
  qr_read_result result;
  do {
    result = read_entry(file, &(qr_reading){.sketch = false}, &cause);
  } while (result == QR_READ_OTHER);
  qr_buffer_free(&cause);
  return result == QR_READ_CASE ? &file->entry : NULL;
}

size_t qr_case_file_count(const qr_case_file *file) { return file->count; }

size_t qr_case_file_passed_over(const qr_case_file *file) { return file->passed_over; }

qr_op_set qr_case_file_ops(const qr_case_file *file) { return file->ops; }

const char *qr_case_file_ignored(const qr_case_file *file) {
  return qr_buffer_text(&file->ignored_phrase);
}

const char *qr_case_file_format(const qr_case_file *file) { return formats[file->format].name; }

// Only the text is kept. Each pass reads the cases from it anew, one at a time.
#include "oracle/case/text/case_file.h"

#include <errno.h>
#include <stdlib.h>

#include "oracle/case/text/case_line.h"
#include "oracle/case/text/decode.h"
#include "oracle/case/text/input_limits.h"
#include "oracle/case/text/vectors.h"
#include "support/alloc.h"
#include "support/files.h"

struct qr_case_file {
  qr_buffer text;
  const qr_contract *contract;
  bool holds_vectors;
  size_t count, passed_over;
  qr_lines lines;
  qr_vector_reader vectors;
  qr_file_entry entry;
};

void qr_case_file_rewind(qr_case_file *file) {
  const char *start = qr_buffer_text(&file->text);
  file->lines = (qr_lines){.rest = {start, start + file->text.length}};
  file->holds_vectors = qr_vectors_begin(&file->vectors, file->lines);
}

static qr_read_result read_entry(qr_case_file *file, qr_reading *reading, qr_buffer *cause) {
  qr_file_entry *entry = &file->entry;
  reading->contract = file->contract;
  if (file->holds_vectors)
    return qr_read_stanza(&file->vectors, &file->lines, reading, entry, cause);
  if (!qr_next_line(&file->lines))
    return QR_READ_END;
  entry->line = file->lines.number;
  bool stated = false;
  if (!qr_read_settings(&entry->c.settings, file->lines.comment, cause) ||
      !qr_read_case(reading, &entry->c, &entry->stated, &stated, file->lines.text, cause))
    return QR_READ_ERROR;
  if (!stated)
    entry->stated.missing[0] = entry->stated.missing[1] = true;
  return QR_READ_CASE;
}

// On failure the entry has the line.
static bool check_all(qr_case_file *file, qr_reading *reading, qr_buffer *cause) {
  qr_case_file_rewind(file);
  file->count = file->passed_over = 0;
  for (qr_read_result result; (result = read_entry(file, reading, cause)) != QR_READ_END;) {
    if (result == QR_READ_ERROR)
      return false;
    ++*(result == QR_READ_CASE ? &file->count : &file->passed_over);
  }
  if (file->count > 0)
    return true;
  file->entry.line = file->lines.number > 0 ? file->lines.number : 1;
  qr_append(cause, "the file holds no case");
  if (file->passed_over > 0)
    qr_appendf(cause, ": none of its stanzas (%zu) is a division", file->passed_over);
  return false;
}

static void append_name(qr_buffer *error, const char *name) {
  qr_append_printable(error, name, strlen(name));
}

// Takes over `text`.
static qr_case_file *from_text(const char *name, qr_buffer text, const qr_contract *contract,
                               qr_buffer *error) {
  qr_case_file *file = qr_new(1, sizeof *file);
  file->contract = contract;
  qr_case_init(&file->entry.c);
  qr_answer_init(&file->entry.stated);
  qr_decode(&text);
  file->text = text;

  qr_buffer cause = {0};
  qr_reading reading = {.sketch = true};
  if (check_all(file, &reading, &cause) &&
      (!reading.incomplete || check_all(file, &(qr_reading){.sketch = false}, &cause))) {
    qr_case_file_rewind(file);
  } else {
    bool binary = memchr(qr_buffer_text(&text), '\0', text.length) != NULL;
    append_name(error, name);
    qr_appendf(error, ":%zu: %s%s", file->entry.line,
               binary ? "not a text file (it holds NUL bytes): " : "", qr_buffer_text(&cause));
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

const char *qr_case_file_format(const qr_case_file *file) {
  return !file->holds_vectors ? "case" : file->vectors.botan ? "botan" : "openssl";
}

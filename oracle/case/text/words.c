// Numbers and cases from the command line.
#include "oracle/case/text/case_line.h"
#include "oracle/case/text/parse.h"
#include "oracle/types/text/decode.h"

static qr_span decoded(qr_buffer *text) {
  qr_decode(text);
  const char *start = qr_buffer_text(text);
  return (qr_span){start, start + text->length};
}

bool qr_parse_integer(mpz_t value, const char *text, qr_buffer *error) {
  qr_buffer copy = {0};
  qr_append(&copy, text);
  qr_span span = decoded(&copy);
  qr_reading reading = {.sketch = true};
  const char *refusal = qr_read_integer(&reading, value, span);
  if (!refusal && reading.incomplete)
    refusal = qr_read_integer(&(qr_reading){.sketch = false}, value, span);
  if (refusal)
    qr_refuse_field(error, "number", span, refusal);
  qr_buffer_free(&copy);
  return !refusal;
}

// The shell may have parted a field, as in [1, 2], so the words are joined and parted anew. Blanks
// inside a word become tabs, which part nothing, unless that word is the whole case.
static bool join(qr_buffer *line, char *const *words, size_t count) {
  qr_buffer copy = {0};
  bool filled = true;
  for (size_t i = 0; i < count && filled; i++) {
    qr_buffer_truncate(&copy, 0);
    qr_append(&copy, words[i]);
    qr_span word = decoded(&copy);
    qr_replace_from(&copy, 0, '\n', ' ');
    word = qr_span_trim(word);
    filled = word.start < word.end;
    size_t first = line->length;
    qr_append_bytes(line, word.start, qr_span_length(word));
    if (count > 1)
      qr_replace_from(line, first, ' ', '\t');
    qr_append(line, " ");
  }
  qr_buffer_free(&copy);
  return filled;
}

bool qr_parse_words(qr_case *c, qr_answer *stated, bool *has_stated, char *const *words,
                    size_t count, qr_buffer *error) {
  qr_buffer line = {0};
  bool ok = count > 0 && join(&line, words, count);
  if (ok) {
    qr_span text = {line.bytes, line.bytes + line.length};
    qr_reading reading = {.sketch = true};
    ok = qr_read_case(&reading, c, stated, has_stated, text, error);
    if (ok && reading.incomplete)
      ok = qr_read_case(&(qr_reading){.sketch = false}, c, stated, has_stated, text, error);
  } else {
    qr_append(error, count > 0 ? "an argument is empty" : "the operation is missing");
  }
  qr_buffer_free(&line);
  return ok;
}

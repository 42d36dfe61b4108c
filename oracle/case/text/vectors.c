#include "oracle/case/text/vectors.h"

#include <ctype.h>

#include "oracle/case/text/case_line.h"
#include "oracle/types/text/digits.h"

enum { DIVIDEND = QR_DIVIDEND, DIVISOR = QR_DIVISOR, QUOTIENT, REMAINDER, SLOTS };

struct qr_stanza_layout {
  qr_op op;
  const char *keys[SLOTS];
};

const qr_op qr_openssl_op = QR_OP_TDIV;

static const qr_stanza_layout openssl = {QR_OP_TDIV, {"A", "B", "Quotient", "Remainder"}};
static const qr_stanza_layout botan_division = {QR_OP_EDIV, {"In1", "In2", "Output", NULL}};
static const qr_stanza_layout botan_modulo = {QR_OP_EDIV, {"In1", "In2", NULL, "Output"}};

typedef struct {
  qr_span value[SLOTS];
  size_t line[SLOTS];  // 0 for a key that is absent
  qr_span foreign_key; // the first that no division has
  size_t foreign_line;
} stanza;

static bool is_section(qr_span line) {
  return line.start[0] == '[' && line.end[-1] == ']' && isalpha((unsigned char)line.start[1]);
}

static bool split_assignment(qr_span line, qr_span *key, qr_span *value) {
  if (!qr_span_has(line, '='))
    return false;
  *key = qr_span_trim(qr_span_cut(&line, '='));
  *value = qr_span_trim(line);
  for (const char *at = key->start; at < key->end; at++) {
    if (!isalnum((unsigned char)*at) && *at != '_')
      return false;
  }
  return key->start < key->end && isalpha((unsigned char)*key->start);
}

// SLOTS for a key that the layout lacks.
static size_t slot_of(const qr_stanza_layout *layout, qr_span key) {
  size_t slot = 0;
  while (slot < SLOTS && !(layout && layout->keys[slot] && qr_span_is(key, layout->keys[slot])))
    slot++;
  return slot;
}

bool qr_vectors_begin(qr_vector_reader *reader, qr_lines lines) {
  qr_span key, value;
  qr_op op;
  if (!qr_next_line(&lines))
    return false;
  bool botan = is_section(lines.text);
  if (!botan) {
    if (!split_assignment(lines.text, &key, &value) ||
        qr_op_named(&op, key.start, qr_span_length(key)))
      return false;
    botan = slot_of(&botan_division, key) < SLOTS;
  }
  *reader = (qr_vector_reader){botan, SIZE_MAX, botan ? NULL : &openssl, !botan};
  for (bool after_key = !is_section(lines.text); reader->spacing > 0 && qr_next_line(&lines);) {
    if (after_key && lines.blanks_before < reader->spacing)
      reader->spacing = lines.blanks_before;
    after_key = !is_section(lines.text);
  }
  return true;
}

static void enter_section(qr_vector_reader *reader, qr_span line) {
  qr_span name = qr_span_trim((qr_span){line.start + 1, line.end - 1});
  reader->in_section = true;
  if (reader->botan)
    reader->layout = qr_span_is(name, "Division") ? &botan_division
                     : qr_span_is(name, "Modulo") ? &botan_modulo
                                                  : NULL;
}

// Adds a line to the stanza, unless its key shows that it starts the next one.
static bool add_key(stanza *s, const qr_stanza_layout *layout, qr_span key, qr_span value,
                    size_t line) {
  size_t slot = slot_of(layout, key), length = qr_span_length(key);
  if (slot < SLOTS) {
    if (s->line[slot])
      return false;
    s->value[slot] = value;
    s->line[slot] = line;
  } else if (!s->foreign_line) {
    s->foreign_key = key;
    s->foreign_line = line;
  } else if (length == qr_span_length(s->foreign_key)) {
    return strncasecmp(key.start, s->foreign_key.start, length) != 0;
  }
  return true;
}

// Gathers the stanza that starts at the current line. False on a line that belongs in none.
static bool gather(stanza *s, const qr_vector_reader *reader, qr_lines *lines) {
  for (qr_lines next = *lines;;) {
    qr_span key, value;
    if (!split_assignment(next.text, &key, &value)) {
      *lines = next;
      return false;
    }
    bool title = qr_span_is(key, "Title");
    if ((title && next.number > lines->number) ||
        !add_key(s, reader->layout, key, value, next.number))
      return true;
    *lines = next;
    if (title || !qr_next_line(&next) || next.blanks_before > reader->spacing ||
        is_section(next.text))
      return true;
  }
}

static const char *read_bare_hex(qr_reading *reading, mpz_t value, qr_span text) {
  bool negative = text.start < text.end && *text.start == '-';
  text.start += negative;
  if (qr_span_length(text) > 2 && strncasecmp(text.start, "0x", 2) == 0)
    text.start += 2;
  if (text.start == text.end || qr_skip_digits(text.start, text.end, 16) < text.end)
    return "not a number in hex";
  qr_buffer spelt = {0};
  qr_append(&spelt, negative ? "-0x" : "0x");
  qr_append_bytes(&spelt, text.start, qr_span_length(text));
  const char *refusal =
      qr_read_integer(reading, value, (qr_span){spelt.bytes, spelt.bytes + spelt.length});
  qr_buffer_free(&spelt);
  return refusal;
}

static bool read_division(const stanza *s, const qr_vector_reader *reader, qr_reading *reading,
                          qr_file_entry *entry, qr_buffer *error) {
  const qr_stanza_layout *layout = reader->layout;
  qr_reading own = {.sketch = reading->sketch};
  qr_case_set_op(&entry->c, layout->op);
  qr_answer_reset(&entry->stated, &entry->c);
  for (size_t slot = 0; slot < SLOTS; slot++) {
    const char *key = layout->keys[slot];
    if (slot >= QUOTIENT)
      entry->stated.missing[slot - QUOTIENT] = !key;
    if (!key)
      continue;
    if (!s->line[slot]) {
      qr_appendf(error, "the stanza is incomplete: its `%s =` line is missing", key);
      return false;
    }
    mpz_ptr value = slot < QUOTIENT ? entry->c.field[slot].integer
                                    : entry->stated.result[slot - QUOTIENT].integer;
    const char *refusal =
        (reader->botan ? qr_read_integer : read_bare_hex)(&own, value, s->value[slot]);
    if (refusal) {
      entry->line = s->line[slot];
      return qr_refuse_field(error, key, s->value[slot], refusal);
    }
    if (slot == DIVISOR && !own.incomplete && !qr_accept_case(reading, &entry->c, error)) {
      entry->line = s->line[slot];
      return false;
    }
  }
  reading->incomplete |= own.incomplete;
  return true;
}

qr_read_result qr_read_stanza(qr_vector_reader *reader, qr_lines *lines, qr_reading *reading,
                              qr_file_entry *entry, qr_buffer *error) {
  for (;;) {
    if (!qr_next_line(lines))
      return QR_READ_END;
    if (!is_section(lines->text))
      break;
    enter_section(reader, lines->text);
  }
  entry->line = lines->number;
  stanza s = {0};
  if (!gather(&s, reader, lines)) {
    entry->line = lines->number;
    qr_refuse_field(error, "line", lines->text, "a vector file has only `Key = value` lines");
    return QR_READ_ERROR;
  }
  if (!reader->in_section) {
    qr_append(error, "Output is ambiguous without a [Division] or [Modulo] line before it");
    return QR_READ_ERROR;
  }
  bool has_result = s.line[QUOTIENT] || s.line[REMAINDER];
  if (!reader->layout || (!reader->botan && s.foreign_line && !has_result))
    return QR_READ_OTHER;
  return read_division(&s, reader, reading, entry, error) ? QR_READ_CASE : QR_READ_ERROR;
}

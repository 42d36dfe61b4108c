#include "oracle/case/text/vectors.h"

#include <ctype.h>

#include "oracle/case/text/case_line.h"
#include "oracle/case/text/columns.h"
#include "oracle/case/text/settings.h"
#include "oracle/types/text/digits.h"
#include "support/alloc.h"

enum { MOST_KEYS = 32 };

struct qr_stanza_layout {
  qr_op op;
  const char *operands[2];             // the keys, in the order of the operation's fields
  const char *results[QR_MAX_RESULTS]; // NULL for one that is not stated
};

const qr_op qr_openssl_op = QR_OP_TDIV;

static const qr_stanza_layout openssl_division = {
    QR_OP_TDIV, {"A", "B"}, {"Quotient", "Remainder"}};
static const qr_stanza_layout openssl_inverse = {QR_OP_INVMOD, {"M", "A"}, {"ModInv", NULL}};
static const qr_stanza_layout botan_division = {QR_OP_EDIV, {"In1", "In2"}, {"Output", NULL}};
static const qr_stanza_layout botan_modulo = {QR_OP_EDIV, {"In1", "In2"}, {NULL, "Output"}};

typedef struct {
  qr_span key, value;
  size_t line;
} assignment;

typedef struct {
  assignment items[MOST_KEYS];
  size_t count;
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

static bool is_either(qr_span key, const char *const keys[2]) {
  return (keys[0] && qr_span_is(key, keys[0])) || (keys[1] && qr_span_is(key, keys[1]));
}

static bool has_key(const qr_stanza_layout *layout, qr_span key) {
  return is_either(key, layout->operands) || is_either(key, layout->results);
}

// NULL if the stanza lacks the key.
static const assignment *find(const stanza *s, qr_span key) {
  for (size_t i = 0; i < s->count; i++) {
    if (qr_spans_match(s->items[i].key, key))
      return &s->items[i];
  }
  return NULL;
}

static bool has(const stanza *s, const char *key) { return find(s, qr_span_of(key)) != NULL; }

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
    botan = has_key(&botan_division, key);
  }
  *reader = (qr_vector_reader){botan, SIZE_MAX, NULL, !botan};
  for (bool after_key = !is_section(lines.text); reader->spacing > 0 && qr_next_line(&lines);) {
    if (after_key && lines.blanks_before < reader->spacing)
      reader->spacing = lines.blanks_before;
    after_key = !is_section(lines.text);
  }
  return true;
}

// Sections such as [ModularExp] only start alike.
static bool is_misspelt(qr_span name, const char *known) {
  return qr_span_length(name) <= strlen(known) + 1 && qr_resembles(name, qr_span_of(known));
}

static bool enter_section(qr_vector_reader *reader, const qr_lines *lines, qr_buffer *error) {
  qr_span name = qr_span_trim((qr_span){lines->text.start + 1, lines->text.end - 1});
  reader->in_section = true;
  if (!reader->botan)
    return true;
  reader->layout = qr_span_is(name, "Division") ? &botan_division
                   : qr_span_is(name, "Modulo") ? &botan_modulo
                                                : NULL;
  if (reader->layout)
    return true;
  qr_ignore(lines->ignored, QR_IGNORED_SECTION, name);
  return !(is_misspelt(name, "Division") || is_misspelt(name, "Modulo")) ||
         qr_refuse_field(error, "section", name, "did you mean [Division] or [Modulo]?");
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
    if ((title && next.number > lines->number) || find(s, key) ||
        s->count == MOST_KEYS) // this line starts the next stanza
      return true;
    s->items[s->count++] = (assignment){key, value, next.number};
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

// Of an OpenSSL stanza; NULL if it is of some other operation. One that has only operands has lost
// its results.
static const qr_stanza_layout *layout_of(const stanza *s) {
  if (has(s, "Quotient") || has(s, "Remainder"))
    return &openssl_division;
  if (has(s, "ModInv"))
    return &openssl_inverse;
  return s->count == (size_t)has(s, "A") + has(s, "B") ? &openssl_division : NULL;
}

// Whether a key that is not read may state a result. Under a modulus, a short name such as R may
// belong to another operation.
static bool may_state_result(qr_span key, const stanza *s, const qr_stanza_layout *layout) {
  static const char *const result_keys[] = {"Quotient", "Remainder", "ModInv"};
  for (size_t i = 0; i < QR_COUNT(result_keys); i++) {
    if (qr_resembles(key, qr_span_of(result_keys[i])))
      return true;
  }
  bool has_operands =
      (has(s, "A") && has(s, "B") && !has(s, "M")) || (has(s, "In1") && has(s, "In2"));
  return (layout || has_operands) && qr_names_result(key);
}

// Names a stanza that has no layout, or else the keys that its layout lacks.
static bool pass_over_keys(const stanza *s, const qr_stanza_layout *layout, qr_ignored *ignored,
                           qr_file_entry *entry, qr_buffer *error) {
  const assignment *longest = s->items;
  for (const assignment *item = s->items; item < s->items + s->count; item++) {
    longest = qr_span_length(item->key) > qr_span_length(longest->key) ? item : longest;
    if (layout && has_key(layout, item->key))
      continue;
    if (may_state_result(item->key, s, layout)) {
      entry->line = item->line;
      return qr_refuse_field(error, "key", item->key,
                             "it may state a result, but is not read in this stanza");
    }
    if (layout)
      qr_ignore(ignored, QR_IGNORED_KEY, item->key);
  }
  if (!layout)
    qr_ignore(ignored, QR_IGNORED_STANZA, longest->key);
  return true;
}

// Leaves the key's line in the entry.
static bool read_key(mpz_t value, const char *key, const stanza *s, const qr_vector_reader *reader,
                     qr_reading *reading, qr_file_entry *entry, qr_buffer *error) {
  const assignment *item = find(s, qr_span_of(key));
  entry->line = (item ? item : s->items)->line;
  if (!item) {
    qr_appendf(error, "the stanza is incomplete: its `%s =` line is missing", key);
    return false;
  }
  const char *refusal =
      (reader->botan ? qr_read_integer : read_bare_hex)(reading, value, item->value);
  return !refusal || qr_refuse_field(error, key, item->value, refusal);
}

static qr_read_result read_case(const stanza *s, const qr_stanza_layout *layout,
                                const qr_vector_reader *reader, qr_reading *reading,
                                qr_file_entry *entry, qr_buffer *error) {
  qr_reading own = {.sketch = reading->sketch};
  qr_case *c = &entry->c;
  qr_case_set_op(c, layout->op);
  qr_answer_reset(&entry->stated, c);
  for (size_t i = 0; i < QR_COUNT(layout->operands); i++) {
    mpz_ptr value = c->field[qr_ops[c->op]->fields.items[i].role].integer;
    if (!read_key(value, layout->operands[i], s, reader, &own, entry, error))
      return QR_READ_ERROR;
  }
  // Libraries differ on the inverse modulo 1, and invmod has none.
  if (layout == &openssl_inverse && !own.incomplete && mpz_cmp_ui(c->modulus.integer, 1) == 0)
    return QR_READ_OTHER;
  if (!own.incomplete && !qr_accept_case(reading, c, error))
    return QR_READ_ERROR;
  for (size_t i = 0; i < QR_MAX_RESULTS; i++) {
    const char *key = layout->results[i];
    entry->stated.missing[i] = !key;
    if (key && !read_key(entry->stated.result[i].integer, key, s, reader, &own, entry, error))
      return QR_READ_ERROR;
  }
  entry->line = s->items->line;
  reading->incomplete |= own.incomplete;
  return QR_READ_CASE;
}

// A vector file has no settings. Looks in the lines after `from`, up to `to`.
static bool pass_over_comments(qr_lines from, const qr_lines *to, qr_file_entry *entry,
                               qr_buffer *error) {
  while (from.number < to->number && qr_take_line(&from)) {
    if (!qr_pass_over_settings(from.comment, from.ignored, error)) {
      entry->line = from.number;
      return false;
    }
  }
  return true;
}

static qr_read_result read_stanza(qr_vector_reader *reader, qr_lines *lines, qr_reading *reading,
                                  qr_file_entry *entry, qr_buffer *error) {
  for (;;) {
    if (!qr_next_line(lines))
      return QR_READ_END;
    entry->line = lines->number;
    if (!is_section(lines->text))
      break;
    if (!enter_section(reader, lines, error))
      return QR_READ_ERROR;
  }
  stanza s = {.count = 0};
  if (!gather(&s, reader, lines)) {
    entry->line = lines->number;
    qr_refuse_field(error, "line", lines->text, "a vector file has only `Key = value` lines");
    return QR_READ_ERROR;
  }
  if (!reader->in_section) {
    qr_append(error, "Output is ambiguous without a [Division] or [Modulo] line before it");
    return QR_READ_ERROR;
  }
  if (reader->botan && !reader->layout)
    return QR_READ_OTHER;
  const qr_stanza_layout *layout = reader->botan ? reader->layout : layout_of(&s);
  if (!pass_over_keys(&s, layout, lines->ignored, entry, error))
    return QR_READ_ERROR;
  qr_read_result result =
      layout ? read_case(&s, layout, reader, reading, entry, error) : QR_READ_OTHER;
  if (layout && result == QR_READ_OTHER)
    qr_ignore(lines->ignored, QR_IGNORED_STANZA, qr_span_of("ModInv with M = 1"));
  return result;
}

qr_read_result qr_read_stanza(qr_vector_reader *reader, qr_lines *lines, qr_reading *reading,
                              qr_file_entry *entry, qr_buffer *error) {
  qr_lines before = *lines;
  qr_read_result result = read_stanza(reader, lines, reading, entry, error);
  return result == QR_READ_ERROR || pass_over_comments(before, lines, entry, error) ? result
                                                                                    : QR_READ_ERROR;
}

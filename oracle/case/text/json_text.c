#include "oracle/case/text/json_text.h"

#include <ctype.h>
#include <jansson.h>

#include "oracle/case/text/columns.h"
#include "oracle/types/text/decode.h"
#include "oracle/types/text/digits.h"
#include "support/alloc.h"

enum { MOST_DEPTH = 2048 };

static void skip_blanks(qr_span *text) {
  while (text->start < text->end && isspace((unsigned char)*text->start))
    text->start++;
}

static bool take(qr_span *text, char byte) {
  bool found = text->start < text->end && *text->start == byte;
  text->start += found;
  return found;
}

static bool take_digits(qr_span *text) {
  const char *start = text->start;
  text->start = qr_skip_digits(start, text->end, 10);
  return text->start > start;
}

static const char *take_number(qr_json_value *value, qr_span *text) {
  take(text, '-');
  if (!take(text, '0') && !take_digits(text))
    return "a value is expected";
  const char *integer_end = text->start;
  if (take(text, '.') && !take_digits(text))
    return "a digit is expected";
  if (take(text, 'e') || take(text, 'E')) {
    if (!take(text, '+'))
      take(text, '-');
    if (!take_digits(text))
      return "a digit is expected";
  }
  value->has_number = true;
  value->has_real |= text->start > integer_end;
  return NULL;
}

static const char *take_string(qr_span *inside, qr_span *text) {
  if (!take(text, '"'))
    return "a name in quotes is expected";
  inside->start = text->start;
  while (text->start < text->end && *text->start != '"' && *text->start != '\n') {
    if (*text->start++ == '\\' && !take(text, '"'))
      take(text, '\\');
  }
  inside->end = text->start;
  return take(text, '"') ? NULL : "a string is not closed";
}

static const char *take_value(qr_json_value *value, qr_span *text, size_t depth);

static const char *take_name(qr_json_value *value, qr_span *text) {
  qr_span name;
  skip_blanks(text);
  const char *flaw = take_string(&name, text);
  if (flaw)
    return flaw;
  value->has_case |= qr_span_is(name, "operands");
  skip_blanks(text);
  return take(text, ':') ? NULL : "a : is expected";
}

static const char *take_items(qr_json_value *value, qr_span *text, char closer, size_t depth) {
  if (depth == MOST_DEPTH)
    return "it is nested too deeply";
  skip_blanks(text);
  if (take(text, closer))
    return NULL;
  do {
    const char *flaw = closer == '}' ? take_name(value, text) : NULL;
    flaw = flaw ? flaw : take_value(value, text, depth + 1);
    if (flaw)
      return flaw;
    skip_blanks(text);
  } while (take(text, ','));
  if (take(text, closer))
    return NULL;
  return closer == '}' ? "a comma or } is expected" : "a comma or ] is expected";
}

static const char *take_value(qr_json_value *value, qr_span *text, size_t depth) {
  static const char *const words[] = {"null", "true", "false"};
  skip_blanks(text);
  if (take(text, '{'))
    return take_items(value, text, '}', depth);
  if (take(text, '['))
    return take_items(value, text, ']', depth);
  if (text->start < text->end && *text->start == '"') {
    qr_span inside;
    const char *flaw = take_string(&inside, text);
    value->has_number |= !flaw && qr_is_value(inside);
    return flaw;
  }
  for (size_t i = 0; i < QR_COUNT(words); i++) {
    if (qr_span_starts(*text, words[i])) {
      text->start += strlen(words[i]);
      return NULL;
    }
  }
  return take_number(value, text);
}

const char *qr_take_json(qr_json_value *value, qr_span *text) {
  skip_blanks(text);
  *value = (qr_json_value){.text = *text};
  const char *flaw = take_value(value, text, 0);
  value->text.end = text->start;
  return flaw;
}

bool qr_next_json_item(qr_json_value *item, qr_span *rest) {
  skip_blanks(rest);
  if (rest->start == rest->end || *rest->start == ']' || *rest->start == '}')
    return false;
  rest->start++; // past the opener, a comma or a colon
  return !qr_take_json(item, rest);
}

qr_span qr_json_text(qr_json_value value, qr_buffer *scratch) {
  qr_span text = value.text;
  if (qr_json_is(value, 'n'))
    return qr_span_of("");
  if (qr_json_is(value, '"'))
    text = (qr_span){text.start + 1, text.end - 1};
  if (!qr_span_has(text, '\\') && !qr_span_has(text, '\n') && !qr_span_has(text, '\t'))
    return qr_span_trim(text);
  json_t *string = qr_json_is(value, '"') ? json_loadb(value.text.start, qr_span_length(value.text),
                                                       JSON_DECODE_ANY, NULL)
                                          : NULL;
  text = string ? qr_span_of(json_string_value(string)) : text;
  qr_buffer_truncate(scratch, 0);
  qr_append_bytes(scratch, text.start, qr_span_length(text));
  json_decref(string);
  qr_decode(scratch);
  qr_replace_from(scratch, 0, '\n', ' ');
  const char *start = qr_buffer_text(scratch);
  return qr_span_trim((qr_span){start, start + scratch->length});
}

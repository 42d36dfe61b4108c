#include "oracle/case/text/case_line.h"

#include "oracle/types/text/digits.h"

typedef struct {
  bool unclosed, joined_sign, comma, signed_field, digit_group;
} signs;

static bool is_operator(char byte) { return byte != '\0' && strchr("+-*^<", byte); }

static bool is_sign(char byte) { return byte == '+' || byte == '-'; }

// Whether the field that has reached the spaces at `gap` goes on at `next`, after them.
static bool continues(const char *gap, const char *next, const char *end, signs *seen) {
  bool loose_sign = is_sign(*next) && (next + 1 == end || next[1] == ' ');
  seen->joined_sign |= is_sign(gap[-1]);
  return is_operator(gap[-1]) || loose_sign || (is_operator(*next) && !is_sign(*next));
}

// Takes the first field of a trimmed text that is not empty, and leaves the rest trimmed.
static qr_span take_field(qr_span *text, signs *seen) {
  const char *at = text->start;
  size_t depth = 0;
  for (; at < text->end; at++) {
    if (qr_digit_value(*at) < 16) {
      at = qr_skip_digits(at, text->end, 16) - 1;
    } else if (*at == '(' || *at == '[') {
      depth++;
    } else if (*at == ')' || *at == ']') {
      depth -= depth > 0;
    } else if (depth == 0 && *at == ',') {
      seen->comma = true;
    } else if (depth == 0 && *at == ' ') {
      const char *next = qr_span_trim((qr_span){at, text->end}).start;
      if (!continues(at, next, text->end, seen))
        break;
      at = next - 1;
    }
  }
  seen->unclosed |= depth > 0;
  qr_span field = {text->start, at};
  *text = qr_span_trim((qr_span){at, text->end});
  return field;
}

static const char *likely_cause(const signs *seen, bool too_many) {
  if (seen->unclosed)
    return "; a [ or ( is not closed";
  if (seen->comma)
    return "; a comma is ambiguous: part fields with spaces, and write 1000 or 1_000";
  if (!too_many && seen->joined_sign)
    return "; a sign before a space is ambiguous: write `7 -2` for two numbers, `7-2` for one";
  if (too_many && seen->digit_group)
    return "; a space is no thousands separator: write 1000 or 1_000";
  if (too_many && seen->signed_field)
    return "; `7 -2` is two numbers: write `7-2` for one";
  return "";
}

bool qr_split_fields(qr_span fields[QR_MAX_FIELDS], size_t expected, qr_span text,
                     qr_buffer *error) {
  signs seen = {0};
  size_t count = 0;
  for (text = qr_span_trim(text); text.start < text.end; count++) {
    qr_span field = take_field(&text, &seen);
    if (count < expected)
      fields[count] = field;
    seen.signed_field |= count > 0 && is_sign(*field.start);
    seen.digit_group |= count > 0 && qr_span_length(field) == 3 &&
                        qr_skip_digits(field.start, field.end, 10) == field.end;
  }
  if (count != expected)
    qr_appendf(error, "%zu%s", count, likely_cause(&seen, count > expected));
  return count == expected;
}

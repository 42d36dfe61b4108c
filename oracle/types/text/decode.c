#include "oracle/types/text/decode.h"

#include <ctype.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "support/alloc.h"

static const char replacement[] = "\ufffd";

// Ranges of characters, and what they are read as. UTF-8 sorts as its code points do.
static const struct {
  const char *first, *last, *ascii;
} equivalents[] = {
    {"\r", "\r", "\n"},        {"\u2018", "\u2019", "'"}, {"\u201c", "\u201d", "\""},
    {"\v", "\f", " "},         {"\x1a", "\x1a", ""},      {"\u00a0", "\u00a0", " "},
    {"\u00ad", "\u00ad", ""},  {"\u00b7", "\u00b7", "*"}, {"\u00d7", "\u00d7", "*"},
    {"\u2000", "\u200a", " "}, {"\u200b", "\u200f", ""},  {"\u2010", "\u2014", "-"},
    {"\u202a", "\u202e", ""},  {"\u202f", "\u202f", " "}, {"\u205f", "\u205f", " "},
    {"\u2060", "\u2069", ""},  {"\u2212", "\u2212", "-"}, {"\u2217", "\u2217", "*"},
    {"\u22c5", "\u22c5", "*"}, {"\u3000", "\u3000", " "}, {"\ufe63", "\ufe63", "-"},
    {"\ufeff", "\ufeff", ""},
};

static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

// Appends as UTF-8 what stands before the first invalid byte, and returns how many bytes that was.
static size_t convert(qr_buffer *out, iconv_t converter, char *bytes, size_t count) {
  size_t left = count, room = 3 * count;
  char *end = qr_buffer_reserve(out, room);
  if ((intptr_t)converter != -1)
    iconv(converter, &bytes, &left, &end, &room);
  *end = '\0';
  out->length = (size_t)(end - out->bytes);
  return count - left;
}

// A wide encoding shows in its byte-order mark, or in the zeros of a first character in ASCII. A
// byte that is no UTF-8 is Windows-1252, whose no-break space and dashes most code pages share.
static qr_buffer in_utf8(const qr_buffer *text) {
  static const char *const names[] = {"UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE"};
  char head[4] = {1, 1, 1, 1};
  memcpy(head, text->bytes, text->length < sizeof head ? text->length : sizeof head);
  bool little = memcmp(head, "\xff\xfe", 2) == 0 || (head[0] && !head[1]);
  bool wide = little || memcmp(head, "\xfe\xff", 2) == 0 || !head[0];
  size_t unit = !wide ? 1 : memcmp(head + (little ? 2 : 0), "\0", 2) == 0 ? 4 : 2;
  iconv_t marked = iconv_open("UTF-8", names[unit - 1 + little]);
  iconv_t legacy = iconv_open("UTF-8", "WINDOWS-1252");
  qr_buffer out = {0};
  for (size_t at = 0; at < text->length; at += unit) {
    at += convert(&out, marked, text->bytes + at, text->length - at);
    if (at < text->length && (wide || !convert(&out, legacy, text->bytes + at, 1)))
      qr_append(&out, replacement);
  }
  iconv_close(marked);
  iconv_close(legacy);
  return out;
}

static size_t plain_length(const char *text) {
  const char *at = text;
  while ((*at >= ' ' && *at <= '~') || *at == '\n' || *at == '\t')
    at++;
  return (size_t)(at - text);
}

// Appends a character that is not plain. `raised` tells whether the last one was a superscript.
static void append_as_ascii(qr_buffer *out, const char *character, size_t length, bool *raised) {
  for (size_t digit = 0; digit < QR_COUNT(superscripts); digit++) {
    if (strncmp(character, superscripts[digit], length) == 0) {
      qr_appendf(out, "%s%zu", *raised ? "" : "^", digit);
      *raised = true;
      return;
    }
  }
  for (size_t i = 0; i < QR_COUNT(equivalents); i++) {
    if (strncmp(character, equivalents[i].first, length) >= 0 &&
        strncmp(character, equivalents[i].last, length) <= 0) {
      qr_append(out, equivalents[i].ascii);
      *raised &= !*equivalents[i].ascii;
      return;
    }
  }
  *raised = false;
  if (strncmp(character, "！", length) >= 0 && strncmp(character, "～", length) <= 0) // full width
    qr_appendf(out, "%c", ' ' + (character[1] & 1) * 64 + (character[2] & 63));
  else
    qr_append_bytes(out, character, length);
}

const char *qr_find_twin(qr_span text) {
  static const char *const twins[] = {"\u201c", "\u201d", "\uff02", "\uff0c", "\uff1b", "\uff3c"};
  for (; text.start < text.end; text.start++) {
    for (size_t i = 0; (*text.start & 0xe0) == 0xe0 && i < QR_COUNT(twins); i++) {
      if (qr_span_starts(text, twins[i]))
        return text.start;
    }
  }
  return NULL;
}

void qr_decode_keeping_tabs(qr_buffer *text, bool keeps_twins) {
  if (plain_length(qr_buffer_text(text)) == text->length)
    return;
  qr_buffer utf8 = in_utf8(text);
  qr_buffer_truncate(text, 0);
  bool raised = false;
  for (size_t at = 0, length; at < utf8.length; at += length) {
    const char *next = utf8.bytes + at;
    length = plain_length(next);
    if (length > 0) {
      if (raised && isdigit(*next)) // it must not join the exponent
        qr_append(text, replacement);
      qr_append_bytes(text, next, length);
      raised = false;
      continue;
    }
    for (length = 1; (next[length] & 0xc0) == 0x80;)
      length++;
    if (keeps_twins && qr_find_twin((qr_span){next, next + length})) {
      qr_append_bytes(text, next, length);
      raised = false;
    } else if (strncmp(next, "\r\n", 2) != 0) {
      append_as_ascii(text, next, length, &raised);
    }
  }
  qr_buffer_free(&utf8);
}

void qr_replace_from(qr_buffer *text, size_t first, char old, char new) {
  for (size_t i = first; i < text->length; i++) {
    if (text->bytes[i] == old)
      text->bytes[i] = new;
  }
}

void qr_decode(qr_buffer *text) {
  qr_decode_keeping_tabs(text, false);
  qr_replace_from(text, 0, '\t', ' ');
}

#include "support/buffer.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

void qr_buffer_free(qr_buffer *buffer) {
  free(buffer->bytes);
  *buffer = (qr_buffer){0};
}

void qr_buffer_truncate(qr_buffer *buffer, size_t length) {
  if (length < buffer->length) {
    buffer->length = length;
    buffer->bytes[length] = '\0';
  }
}

const char *qr_buffer_text(const qr_buffer *buffer) { return buffer->length ? buffer->bytes : ""; }

char *qr_buffer_take(qr_buffer *buffer) {
  *qr_buffer_reserve(buffer, 0) = '\0';
  char *text = buffer->bytes;
  *buffer = (qr_buffer){0};
  return text;
}

char *qr_buffer_reserve(qr_buffer *buffer, size_t count) {
  if (buffer->length + count >= buffer->capacity)
    buffer->bytes = qr_grow(buffer->bytes, &buffer->capacity, buffer->length + count + 1, 1);
  return buffer->bytes + buffer->length;
}

void qr_append_bytes(qr_buffer *buffer, const void *bytes, size_t count) {
  char *end = qr_buffer_reserve(buffer, count);
  if (count)
    memcpy(end, bytes, count);
  end[count] = '\0';
  buffer->length += count;
}

void qr_append(qr_buffer *buffer, const char *text) { qr_append_bytes(buffer, text, strlen(text)); }

void qr_vappendf(qr_buffer *buffer, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int count = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (count < 0)
    qr_out_of_memory();
  vsnprintf(qr_buffer_reserve(buffer, (size_t)count), (size_t)count + 1, format, arguments);
  buffer->length += (size_t)count;
}

void qr_appendf(qr_buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  qr_vappendf(buffer, format, arguments);
  va_end(arguments);
}

char *qr_format(const char *format, ...) {
  qr_buffer buffer = {0};
  va_list arguments;
  va_start(arguments, format);
  qr_vappendf(&buffer, format, arguments);
  va_end(arguments);
  return qr_buffer_take(&buffer);
}

// Controls, line separators, reorderings of text, and what UTF-8 or XML cannot hold.
static bool is_unprintable(uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069) || (code >= 0xd800 && code < 0xe000) ||
         code == 0xfffe || code == 0xffff || code > 0x10ffff;
}

// The length of the printable UTF-8 character that starts the text, or 0 if there is none.
static size_t printable_length(const char *text, size_t count) {
  static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
  uint32_t code = (unsigned char)text[0];
  if (code < 0x80)
    return !is_unprintable(code);
  size_t length = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
  if (code < 0xc0 || code >= 0xf8 || length > count)
    return 0;
  code &= 0x7fU >> length;
  for (size_t i = 1; i < length; i++) {
    if ((text[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | ((uint32_t)text[i] & 0x3f);
  }
  return code < least_code[length] || is_unprintable(code) ? 0 : length;
}

// Whether the byte would complete what GitHub's runner takes for a command: ##[ anywhere, or :: at
// the start of a line. The runner passes over some characters beyond ASCII, so all of those are
// passed over here. A :: that follows a name, as in C++, starts no line.
static bool completes_runner_command(const qr_buffer *buffer, char byte) {
  if (byte != '[' && byte != ':')
    return false;
  char before[2] = {0};
  for (size_t at = buffer->length, found = 0; at > 0 && found < 2; at--) {
    if ((unsigned char)buffer->bytes[at - 1] < 0x80)
      before[found++] = buffer->bytes[at - 1];
  }
  return byte == '[' ? before[0] == '#' && before[1] == '#'
                     : before[0] == ':' && !isalnum(before[1]) && before[1] != '>';
}

void qr_append_printable(qr_buffer *buffer, const char *text, size_t count) {
  bool on_github = getenv("GITHUB_ACTIONS") != NULL;
  qr_append(buffer, "");
  for (size_t at = 0; at < count;) {
    size_t length = printable_length(text + at, count - at);
    if (length && !(on_github && completes_runner_command(buffer, text[at])))
      qr_append_bytes(buffer, text + at, length);
    else
      qr_appendf(buffer, "\\x%02x", (unsigned char)text[at]);
    at += length ? length : 1;
  }
}

void qr_append_excerpt(qr_buffer *buffer, const char *text, size_t count, size_t most) {
  qr_append_printable(buffer, text, count < most ? count : most);
  qr_append(buffer, count > most ? "..." : "");
}

void qr_append_shell_word(qr_buffer *buffer, const char *word) {
  static const char plain[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
  size_t count = strlen(word);
  if (count && strspn(word, plain) == count && !strstr(word, "::")) {
    qr_append(buffer, word);
    return;
  }
  qr_append(buffer, "'");
  for (size_t at = 0; at < count;) {
    size_t length = printable_length(word + at, count - at);
    if (completes_runner_command(buffer, word[at]))
      qr_append(buffer, "''"); // which parts the command, and is nothing to a shell
    if (word[at] == '\'')
      qr_append(buffer, "'\\''");
    else if (length)
      qr_append_bytes(buffer, word + at, length);
    else if (word[at] == '\n') // printf's would be dropped; a new shell's IFS ends in one
      qr_append(buffer, "'\"${IFS#??}\"'");
    else
      qr_appendf(buffer, "'\"$(printf '\\%03o')\"'", (unsigned char)word[at]);
    at += length ? length : 1;
  }
  qr_append(buffer, "'");
}

void qr_complain(const char *format, ...) {
  qr_buffer message = {0}, line = {0};
  va_list arguments;
  va_start(arguments, format);
  qr_vappendf(&message, format, arguments);
  va_end(arguments);
  qr_append_printable(&line, message.bytes, message.length);
  fprintf(stderr, "quorem: %s\n", line.bytes);
  qr_buffer_free(&message);
  qr_buffer_free(&line);
}

void qr_append_lines(qr_buffer *buffer, const char *text, const char *margin) {
  for (bool first = true;; first = false) {
    size_t length = strcspn(text, "\n");
    if (!first)
      qr_appendf(buffer, "\n%s", margin);
    qr_append_printable(buffer, text, length);
    text += length + strspn(text + length, "\n");
    if (!*text)
      return;
  }
}

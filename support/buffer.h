// Growing text, and the escapes that keep other people's text inert.
#ifndef QUOREM_SUPPORT_BUFFER_H
#define QUOREM_SUPPORT_BUFFER_H

#include <stdarg.h>
#include <stddef.h>

// Starts as {0}. After any append, bytes[length] is NUL.
typedef struct {
  char *bytes;
  size_t length, capacity;
} qr_buffer;

void qr_buffer_free(qr_buffer *buffer);
void qr_buffer_truncate(qr_buffer *buffer, size_t length);

// The contents as a string; "" if nothing was appended.
const char *qr_buffer_text(const qr_buffer *buffer);

// Hands the contents over as a string, which the caller frees, and empties the buffer.
char *qr_buffer_take(qr_buffer *buffer) __attribute__((returns_nonnull));

// Room for `count` more bytes and a NUL. Write there, then add what was written to `length`.
char *qr_buffer_reserve(qr_buffer *buffer, size_t count);

void qr_append_bytes(qr_buffer *buffer, const void *bytes, size_t count);
void qr_append(qr_buffer *buffer, const char *text);
void qr_appendf(qr_buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void qr_vappendf(qr_buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

// Appends one line of valid UTF-8: controls, newlines and stray bytes become \xNN. Under
// GITHUB_ACTIONS, so does the last byte of what the runner would take for a command.
void qr_append_printable(qr_buffer *buffer, const char *text, size_t count);

// The same for at most `most` bytes, followed by "..." if there were more.
void qr_append_excerpt(qr_buffer *buffer, const char *text, size_t count, size_t most);

// Appends printable lines, with `margin` before each but the first. Drops empty lines.
void qr_append_lines(qr_buffer *buffer, const char *text, const char *margin);

// Appends `word` so that a shell reads it back as that one word, and a terminal shows it safely.
void qr_append_shell_word(qr_buffer *buffer, const char *word);

// A new string, which the caller frees.
char *qr_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

// Prints "quorem: " and the message as one printable line on standard error.
void qr_complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif

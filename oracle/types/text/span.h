// A stretch of text that has no NUL at its end.
#ifndef QUOREM_ORACLE_TYPES_TEXT_SPAN_H
#define QUOREM_ORACLE_TYPES_TEXT_SPAN_H

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const char *start, *end;
} qr_span;

static inline qr_span qr_span_of(const char *text) { return (qr_span){text, text + strlen(text)}; }

static inline size_t qr_span_length(qr_span span) { return (size_t)(span.end - span.start); }

static inline qr_span qr_span_trim(qr_span span) {
  while (span.start < span.end && *span.start == ' ')
    span.start++;
  while (span.start < span.end && span.end[-1] == ' ')
    span.end--;
  return span;
}

// Trims tabs and line breaks too.
static inline qr_span qr_span_trim_blanks(qr_span span) {
  while (span.start < span.end && isspace((unsigned char)*span.start))
    span.start++;
  while (span.start < span.end && isspace((unsigned char)span.end[-1]))
    span.end--;
  return span;
}

// Returns what stands before the first `separator`, and leaves in `span` what follows it. Without
// one, returns all of the span.
static inline qr_span qr_span_cut(qr_span *span, char separator) {
  const char *found = memchr(span->start, separator, qr_span_length(*span));
  qr_span head = {span->start, found ? found : span->end};
  span->start = found ? found + 1 : span->end;
  return head;
}

static inline bool qr_span_has(qr_span span, char byte) {
  return memchr(span.start, byte, qr_span_length(span)) != NULL;
}

static inline bool qr_span_starts(qr_span span, const char *prefix) {
  return qr_span_length(span) >= strlen(prefix) && memcmp(span.start, prefix, strlen(prefix)) == 0;
}

// These compare in either letter case.
static inline bool qr_spans_match(qr_span a, qr_span b) {
  return qr_span_length(a) == qr_span_length(b) &&
         strncasecmp(a.start, b.start, qr_span_length(a)) == 0;
}

static inline bool qr_span_is(qr_span span, const char *word) {
  return qr_spans_match(span, qr_span_of(word));
}

#endif

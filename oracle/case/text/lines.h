// A cursor over the lines of decoded text.
#ifndef QUOREM_ORACLE_CASE_TEXT_LINES_H
#define QUOREM_ORACLE_CASE_TEXT_LINES_H

#include <ctype.h>

#include "oracle/case/text/ignored.h"
#include "oracle/types/text/span.h"

typedef struct {
  qr_span rest;
  qr_span text, comment; // of the current line: trimmed, and from its #
  size_t number;
  size_t blanks_before; // empty lines since the last one with text
  qr_ignored *ignored;  // takes what the readers pass over
} qr_lines;

// Where a // comment starts, or the line's end. In 7//2 it starts none, so that it can be refused.
static inline const char *qr_find_slashes(qr_span line) {
  const char *at = memmem(line.start, qr_span_length(line), "//", 2);
  bool divides = at && at > line.start && !isblank((unsigned char)at[-1]) && at + 2 < line.end &&
                 strchr("0123456789(-", at[2]);
  return at && !divides ? at : line.end;
}

// These take a trimmed line.
static inline bool qr_is_comment(qr_span line) {
  return qr_span_starts(line, "#") || qr_span_starts(line, "//");
}

// A fence of Markdown may name a language, but a number in its line may belong to a case.
static inline bool qr_is_fence(qr_span line) {
  if (!qr_span_starts(line, "```"))
    return false;
  for (const char *at = line.start + 1; at < line.end; at++) {
    if (isdigit((unsigned char)*at) && !isalnum((unsigned char)at[-1]))
      return false;
  }
  return true;
}

// Moves to the next line. It has no text if it is blank, a comment or a fence. False at the end.
static inline bool qr_take_line(qr_lines *lines) {
  if (lines->rest.start == lines->rest.end)
    return false;
  qr_span line = qr_span_trim(qr_span_cut(&lines->rest, '\n'));
  lines->number++;
  lines->blanks_before += line.start == line.end;
  qr_span text = qr_span_cut(&(qr_span){line.start, line.end}, '#');
  lines->comment = (qr_span){text.end, line.end};
  lines->text = qr_span_trim((qr_span){text.start, qr_find_slashes(text)});
  if (qr_is_fence(lines->text))
    lines->text.end = lines->text.start;
  return true;
}

// Moves to the next line that has text. False at the end.
static inline bool qr_next_line(qr_lines *lines) {
  lines->blanks_before = 0;
  while (qr_take_line(lines)) {
    if (lines->text.start < lines->text.end)
      return true;
  }
  return false;
}

#endif

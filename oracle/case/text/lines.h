// A cursor over the lines of decoded text.
#ifndef QUOREM_ORACLE_CASE_TEXT_LINES_H
#define QUOREM_ORACLE_CASE_TEXT_LINES_H

#include <ctype.h>

#include "oracle/case/text/ignored.h"
#include "oracle/types/text/span.h"

typedef struct {
  qr_span rest;
  qr_span text, comment; // of the current line: trimmed, and from past its #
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

// Moves to the next line that has more than a comment, and is no fence of Markdown. False at the
// end.
static inline bool qr_next_line(qr_lines *lines) {
  lines->blanks_before = 0;
  while (lines->rest.start < lines->rest.end) {
    qr_span line = qr_span_trim(qr_span_cut(&lines->rest, '\n'));
    lines->number++;
    lines->blanks_before += line.start == line.end;
    lines->comment = line;
    qr_span text = qr_span_cut(&lines->comment, '#');
    lines->text = qr_span_trim((qr_span){text.start, qr_find_slashes(text)});
    if (lines->text.start < lines->text.end && strncmp(lines->text.start, "```", 3) != 0)
      return true;
  }
  return false;
}

#endif

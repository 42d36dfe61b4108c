// A cursor over the lines of decoded text.
#ifndef QUOREM_ORACLE_CASE_TEXT_LINES_H
#define QUOREM_ORACLE_CASE_TEXT_LINES_H

#include "oracle/case/text/span.h"

typedef struct {
  qr_span rest;
  qr_span text, comment; // of the current line: trimmed, and from past its #
  size_t number;
  size_t blanks_before; // empty lines since the last one with text
} qr_lines;

// Moves to the next line that has more than a comment. False at the end.
static inline bool qr_next_line(qr_lines *lines) {
  lines->blanks_before = 0;
  while (lines->rest.start < lines->rest.end) {
    qr_span line = qr_span_trim(qr_span_cut(&lines->rest, '\n'));
    lines->number++;
    lines->blanks_before += line.start == line.end;
    lines->comment = line;
    lines->text = qr_span_trim(qr_span_cut(&lines->comment, '#'));
    if (lines->text.start < lines->text.end)
      return true;
  }
  return false;
}

#endif

// The names of what a reader passes over, so that a report can show them.
#ifndef QUOREM_ORACLE_CASE_TEXT_IGNORED_H
#define QUOREM_ORACLE_CASE_TEXT_IGNORED_H

#include "oracle/types/text/span.h"
#include "support/buffer.h"

typedef enum {
  QR_IGNORED_COLUMN,
  QR_IGNORED_MEMBER,
  QR_IGNORED_SECTION,
  QR_IGNORED_STANZA,
  QR_IGNORED_KEY,
  QR_IGNORED_WORD,
  QR_IGNORED_LINE,
  QR_IGNORED_KINDS,
} qr_ignored_kind;

enum { QR_MOST_IGNORED_NAMES = 12, QR_IGNORED_NAME_BYTES = 40 };

// Starts as {0}.
typedef struct {
  struct {
    char names[QR_MOST_IGNORED_NAMES][QR_IGNORED_NAME_BYTES + 1];
    size_t count;
    bool has_more;
  } kinds[QR_IGNORED_KINDS];
} qr_ignored;

// "column", say.
const char *qr_ignored_noun(qr_ignored_kind kind);

// These note a name once, however often it is given.
void qr_ignore(qr_ignored *ignored, qr_ignored_kind kind, qr_span name);
void qr_ignore_number(qr_ignored *ignored, qr_ignored_kind kind, size_t number);

// Appends a printable phrase such as "columns note, id; line 1", or nothing.
void qr_print_ignored(qr_buffer *out, const qr_ignored *ignored);

#endif

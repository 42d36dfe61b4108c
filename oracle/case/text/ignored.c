#include "oracle/case/text/ignored.h"

#include <stdio.h>

const char *qr_ignored_noun(qr_ignored_kind kind) {
  static const char *const nouns[QR_IGNORED_KINDS] = {
      [QR_IGNORED_COLUMN] = "column",   [QR_IGNORED_MEMBER] = "member",
      [QR_IGNORED_SECTION] = "section", [QR_IGNORED_STANZA] = "stanza",
      [QR_IGNORED_KEY] = "key",         [QR_IGNORED_WORD] = "#: word",
      [QR_IGNORED_LINE] = "line",
  };
  return nouns[kind];
}

void qr_ignore(qr_ignored *ignored, qr_ignored_kind kind, qr_span name) {
  if (qr_span_length(name) > QR_IGNORED_NAME_BYTES)
    name.end = name.start + QR_IGNORED_NAME_BYTES;
  size_t *count = &ignored->kinds[kind].count;
  for (size_t i = 0; i < *count; i++) {
    if (qr_span_is(name, ignored->kinds[kind].names[i]))
      return;
  }
  if (*count == QR_MOST_IGNORED_NAMES)
    ignored->kinds[kind].has_more = true;
  else
    memcpy(ignored->kinds[kind].names[(*count)++], name.start, qr_span_length(name));
}

void qr_ignore_number(qr_ignored *ignored, qr_ignored_kind kind, size_t number) {
  char name[QR_IGNORED_NAME_BYTES];
  snprintf(name, sizeof name, "%zu", number);
  qr_ignore(ignored, kind, qr_span_of(name));
}

void qr_print_ignored(qr_buffer *out, const qr_ignored *ignored) {
  const char *separator = "";
  for (qr_ignored_kind kind = 0; kind < QR_IGNORED_KINDS; kind++) {
    size_t count = ignored->kinds[kind].count;
    if (count == 0)
      continue;
    qr_appendf(out, "%s%s%s", separator, qr_ignored_noun(kind), count == 1 ? "" : "s");
    for (size_t i = 0; i < count; i++) {
      const char *name = ignored->kinds[kind].names[i];
      qr_append(out, i == 0 ? " " : ", ");
      qr_append_printable(out, name, strlen(name));
    }
    qr_append(out, ignored->kinds[kind].has_more ? " and more" : "");
    separator = "; ";
  }
}

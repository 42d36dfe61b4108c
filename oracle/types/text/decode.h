// Text as people save and type it, brought to the one form that the readers know.
#ifndef QUOREM_ORACLE_TYPES_TEXT_DECODE_H
#define QUOREM_ORACLE_TYPES_TEXT_DECODE_H

#include "oracle/types/text/span.h"
#include "support/buffer.h"

// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or a legacy code page. Leaves
// lines that end in \n, blanks that are spaces, and ASCII for every sign and digit that has a twin
// there. Other characters stay, for the readers to refuse outside comments.
void qr_decode(qr_buffer *text);

// A twin is a curly quote, or a full-width quote, comma, semicolon or backslash. In ASCII it would
// end a cell or a string. Text that was decoded with its twins kept may be decoded again.
void qr_decode_keeping_tabs(qr_buffer *text, bool keeps_twins);
const char *qr_find_twin(qr_span text); // NULL if there is none

void qr_replace_from(qr_buffer *text, size_t first, char old, char new);

#endif

// Sets as text: `uN`, `iN`, `LO..HI` and integer expressions, parted by commas.
#ifndef QUOREM_ORACLE_CASE_SET_TEXT_H
#define QUOREM_ORACLE_CASE_SET_TEXT_H

#include "oracle/case/set.h"
#include "oracle/types/text/span.h"
#include "support/buffer.h"

// A set that is not empty; or else NULL, with the cause appended to `error`.
const qr_set *qr_read_set(qr_span text, qr_buffer *error);

// One integer of a contract. Returns NULL, or the cause of its refusal.
const char *qr_read_bound(mpz_t x, qr_span text);

// Without a space. An empty set prints nothing.
void qr_print_set(qr_buffer *out, const qr_set *set);

#endif

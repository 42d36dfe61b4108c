// Saying how a wrong answer differs from the right one.
#ifndef QUOREM_ORACLE_MISMATCH_H
#define QUOREM_ORACLE_MISMATCH_H

#include "oracle/case/case.h"
#include "oracle/verdict.h"
#include "support/buffer.h"

// The first result that both answers give and that differs; the number of results if none does.
size_t qr_first_mismatch(const qr_case *c, const qr_answer *got, const qr_answer *right);

// Sets a QR_WRONG_RESULT verdict on that result, or on there being any where `right` is an error.
void qr_describe_mismatch(qr_verdict *verdict, const char *culprit, const qr_case *c,
                          const qr_answer *got, const qr_answer *right);

// Appends words of numbers, with the middle of each long one left out if they would not fit a few
// lines: `0x12ab..(97 more digits)..cdef`.
void qr_append_abridged(qr_buffer *out, const char *words);

#endif

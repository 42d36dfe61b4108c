// Builds a dividend, top down, so that long division meets chosen partial dividends ("windows").
//
// A window u over a divisor v fixes the next places of the quotient: they are those of u / v. So a
// quotient that is spliced from such expansions carries many events, each at its own position, and
// each in its own radix. A digit may be a word, or the half of a divisor that a recursion works on.
#ifndef QUOREM_FUZZ_OPS_INTEGER_WINDOW_H
#define QUOREM_FUZZ_OPS_INTEGER_WINDOW_H

#include "fuzz/generate/draw.h"

// How the subject is taken to scale the divisor before it estimates digits.
typedef enum { QR_SCALE_BY_SHIFT, QR_SCALE_BY_FACTOR, QR_SCALE_NOT } qr_scaling;

typedef struct {
  mpz_ptr dividend; // starts as 0, and holds the quotient so far until the splice is closed
  mpz_srcptr divisor;
  size_t divisor_places;
  size_t left; // places of the quotient still to write
  bool closed;
} qr_splice;

// Puts a rare event in the quotient digit that is `width` places wide and has `below` places under
// it, where below < left. Only the quotient's first digit may reach above `left`.
void qr_splice_event(const qr_draw *d, qr_splice *s, size_t below, size_t width,
                     qr_scaling scaling);

// Writes the rest of the quotient and a remainder, unless an event has done so.
void qr_splice_close(const qr_draw *d, qr_splice *s);

#endif

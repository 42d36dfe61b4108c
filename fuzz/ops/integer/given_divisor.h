// Dividends for a divisor that is given, built from its own form.
#ifndef QUOREM_FUZZ_OPS_INTEGER_GIVEN_DIVISOR_H
#define QUOREM_FUZZ_OPS_INTEGER_GIVEN_DIVISOR_H

#include "fuzz/generate/draw.h"

// On entry the first operand is the greatest dividend that is wanted, and the second is the
// divisor; neither is negative. Returns the construction's name.
const char *qr_build_dividend(qr_draw *d, qr_case *c);

#endif

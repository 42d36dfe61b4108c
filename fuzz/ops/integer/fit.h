// Moves integer cases into a contract's sets.
#ifndef QUOREM_FUZZ_OPS_INTEGER_FIT_H
#define QUOREM_FUZZ_OPS_INTEGER_FIT_H

#include "fuzz/generate/draw.h"

// A division keeps its remainder and the low digits of its quotient, where the sets allow that.
void qr_fit_division(const qr_draw *d, qr_case *c);

// Whether the first result of a valid case must move to fit the contract. If so, sets `wanted` to
// one that fits and is not negative, if there is such.
bool qr_result_must_move(const qr_draw *d, const qr_case *c, mpz_t wanted);

#endif

// Cases near a given one: alike in most ways, and different in one or two.
#ifndef QUOREM_FUZZ_TRIAGE_NEARBY_H
#define QUOREM_FUZZ_TRIAGE_NEARBY_H

#include "fuzz/generate/random.h"
#include "oracle/judge.h"

// Changes one thing about a valid case: a sign, the rounding, the modulus, or the size or digits of
// an operand or a result. The case may become invalid.
void qr_move_nearby(qr_case *c, qr_random *random, qr_judge *judge);

#endif

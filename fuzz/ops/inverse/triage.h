// The triage members of the family of modular inverses; family.h gives their contracts.
#ifndef QUOREM_FUZZ_OPS_INVERSE_TRIAGE_H
#define QUOREM_FUZZ_OPS_INVERSE_TRIAGE_H

#include "fuzz/ops/shrinker.h"
#include "fuzz/ops/traits.h"

void qr_shrink_inverse(qr_shrinker *shrinker);
void qr_move_inverse(qr_case *c, qr_random *random, qr_judge *judge);
void qr_inverse_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);

#endif

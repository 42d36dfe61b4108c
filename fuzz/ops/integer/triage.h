// The triage members of the integer families; family.h gives their contracts.
#ifndef QUOREM_FUZZ_OPS_INTEGER_TRIAGE_H
#define QUOREM_FUZZ_OPS_INTEGER_TRIAGE_H

#include "fuzz/ops/integer/limbs.h"
#include "fuzz/ops/traits.h"

// These edit the operands alone, and so serve any operation on one or two integers.
void qr_shrink_integers(qr_shrinker *shrinker);
void qr_move_integers(qr_case *c, qr_random *random, qr_judge *judge);

// These edit the results too.
void qr_shrink_division(qr_shrinker *shrinker);
void qr_shrink_root(qr_shrinker *shrinker);
void qr_move_division(qr_case *c, qr_random *random, qr_judge *judge);
void qr_move_root(qr_case *c, qr_random *random, qr_judge *judge);

// A division has a group of traits for each radix, after the first.
void qr_division_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);
bool qr_build_division_trait(qr_case *c, size_t group, size_t index, qr_random *random);
void qr_reciprocal_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);
void qr_root_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);

#endif

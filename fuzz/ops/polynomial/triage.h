// The triage members of the families of polynomials and series; family.h gives their contracts.
#ifndef QUOREM_FUZZ_OPS_POLYNOMIAL_TRIAGE_H
#define QUOREM_FUZZ_OPS_POLYNOMIAL_TRIAGE_H

#include "fuzz/ops/shrinker.h"
#include "fuzz/ops/traits.h"

void qr_shrink_polynomials(qr_shrinker *shrinker);
void qr_move_polynomials(qr_case *c, qr_random *random, qr_judge *judge);
void qr_polynomial_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);
void qr_series_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);

#endif

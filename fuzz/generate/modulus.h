// Moduli for polynomials and series. Each suits the request: within its bits, odd for a root, or
// the very one that it names.
#ifndef QUOREM_FUZZ_GENERATE_MODULUS_H
#define QUOREM_FUZZ_GENERATE_MODULUS_H

#include "fuzz/generate/draft.h"

uint64_t qr_draw_modulus(const qr_draft *d);

// One at which a sum of `terms` products just overflows something.
uint64_t qr_overflowing_modulus(const qr_draft *d, size_t terms);

// Runs through the moduli that code is most often written for, again and again as `index` grows.
uint64_t qr_well_known_modulus(size_t index);

#endif

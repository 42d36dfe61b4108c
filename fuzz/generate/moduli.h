// Moduli for polynomials and series. Each suits the request and its contract, and is odd if the
// draw asks for that.
#ifndef QUOREM_FUZZ_GENERATE_MODULI_H
#define QUOREM_FUZZ_GENERATE_MODULI_H

#include "fuzz/generate/draw.h"

uint64_t qr_draw_modulus(const qr_draw *d);

// The given one if it suits, or else one near it.
uint64_t qr_fit_modulus(const qr_draw *d, uint64_t modulus);

// One at which a sum of `terms` products just overflows something.
uint64_t qr_overflowing_modulus(const qr_draw *d, size_t terms);

// Runs through the moduli that code is most often written for, again and again as `index` grows.
uint64_t qr_well_known_modulus(size_t index);

#endif

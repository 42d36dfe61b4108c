// The settings and small polynomials that the tests of this folder run through.
#ifndef QUOREM_PROOFS_SWEEP_H
#define QUOREM_PROOFS_SWEEP_H

#include "core/context.h"

typedef struct {
  qr_algorithm algorithm;
  uint64_t base;
  unsigned guard;
  qr_plan plan; // forces QR_ALGO_AUTO to take blocks, and Newton's steps, at small sizes
} sweep_settings;

void sweep_apply(qr_context *cx, sweep_settings settings);

// Each calls `visit` with every algorithm of its kind, in each variant that takes other steps.
void sweep_in_base(uint64_t base, void (*visit)(sweep_settings settings));
void sweep_binary(void (*visit)(sweep_settings settings)); // those that ignore the base
void sweep_series(void (*visit)(sweep_settings settings));

uint64_t sweep_power(uint64_t base, unsigned exponent);

// The polynomial whose coefficients are the digits of `number` in base `modulus`.
qr_poly sweep_poly(uint64_t number, uint64_t modulus, uint64_t coefficients[static 64]);

// Whether a has a coefficient of this degree, and that is a unit.
bool sweep_has_unit(qr_poly a, size_t degree, uint64_t modulus);

#endif

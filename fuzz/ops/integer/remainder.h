// Remainders 0 <= r < b. One at either end of its range defeats every estimate, in every radix.
#ifndef QUOREM_FUZZ_OPS_INTEGER_REMAINDER_H
#define QUOREM_FUZZ_OPS_INTEGER_REMAINDER_H

#include "fuzz/generate/draw.h"

// Very near 0 or b.
void qr_edge_remainder(const qr_draw *d, mpz_t r, const mpz_t b);

// Mostly those; otherwise of any pattern.
void qr_draw_remainder(const qr_draw *d, mpz_t r, const mpz_t b);

#endif

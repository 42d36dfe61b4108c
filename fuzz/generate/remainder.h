// Remainders 0 <= r < b. One at either end of its range defeats every estimate, in every radix.
#ifndef QUOREM_FUZZ_GENERATE_REMAINDER_H
#define QUOREM_FUZZ_GENERATE_REMAINDER_H

#include "fuzz/generate/draft.h"

// Very near 0 or b.
void qr_edge_remainder(const qr_draft *d, mpz_t r, const mpz_t b);

// Mostly those; otherwise of any texture.
void qr_draw_remainder(const qr_draft *d, mpz_t r, const mpz_t b);

#endif

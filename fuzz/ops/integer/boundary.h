// The values at which machine types end.
#ifndef QUOREM_FUZZ_OPS_INTEGER_BOUNDARY_H
#define QUOREM_FUZZ_OPS_INTEGER_BOUNDARY_H

#include "fuzz/generate/draw.h"

// The bits of some integer type or mantissa, with or without sign and tag; at most `most`.
size_t qr_draw_type_bits(qr_random *random, size_t most);

// At or beside a power of two or of ten, or a small number; 0 <= x < 2^bits.
void qr_draw_boundary(qr_random *random, mpz_t x, size_t bits);

#endif

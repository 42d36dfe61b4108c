// The core's values as the model writes them: in hexadecimal, numbers as reduced fractions.
#ifndef QUOREM_PROOFS_MIRROR_LINES_H
#define QUOREM_PROOFS_MIRROR_LINES_H

#include <gmp.h>

#include "core/quorem.h"
#include "support/buffer.h"

// Each appends a space and then the value.
void append_integer(qr_buffer *line, const mpz_t x);
void append_limbs(qr_buffer *line, qr_int x);
void append_poly(qr_buffer *line, qr_poly a);
void append_value(qr_buffer *line, qr_value value);

// Appends a line of the model's, which it cuts into words, with its fractions reduced.
void append_reduced(qr_buffer *line, char *model_line);

#endif

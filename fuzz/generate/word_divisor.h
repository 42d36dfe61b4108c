#ifndef QUOREM_FUZZ_GENERATE_WORD_DIVISOR_H
#define QUOREM_FUZZ_GENERATE_WORD_DIVISOR_H

#include "fuzz/generate/draft.h"

// Exactly `places` long, with top digits that are hard for a one- or two-word reciprocal.
void qr_word_divisor(const qr_draft *d, mpz_t b, size_t places);

#endif

// Word-sized cases in machine arithmetic, for subjects that take nanoseconds.
#ifndef QUOREM_FUZZ_OPS_INTEGER_WORDS_H
#define QUOREM_FUZZ_OPS_INTEGER_WORDS_H

#include "fuzz/ops/family.h"

// In [0, most]: uniform, of any length, a run of ones or zeros, or beside a power of two or `most`.
uint64_t qr_draw_word(qr_random *random, uint64_t most);

// Below the divisor, and mostly at an end of that range or at its middle.
uint64_t qr_draw_word_remainder(qr_random *random, uint64_t divisor);

const char *qr_vary_word_division(const qr_word_case *like, qr_random *random, qr_case *c);

#endif

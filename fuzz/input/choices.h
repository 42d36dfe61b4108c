// The values that mutations favour: sizes beside the libraries' thresholds, and telling radices.
#ifndef QUOREM_FUZZ_INPUT_CHOICES_H
#define QUOREM_FUZZ_INPUT_CHOICES_H

#include "fuzz/generate/random.h"
#include "oracle/case/case.h"

// At least 1 and at most `most`. A coefficient counts as 64.
size_t qr_choose_bits(qr_random *random, bool polynomial, size_t most);

uint64_t qr_choose_base(qr_random *random);
uint64_t qr_choose_modulus(qr_random *random);

// A digit in the radix, which is 0 for 2^64.
uint64_t qr_choose_digit(qr_random *random, uint64_t radix);

// One of a set that is not empty.
qr_op qr_choose_op(qr_random *random, qr_op_set ops);

#endif

// Gives a recipe long operands that take few bytes.
#ifndef QUOREM_FUZZ_INPUT_RESHAPE_H
#define QUOREM_FUZZ_INPUT_RESHAPE_H

#include "fuzz/generate/random.h"
#include "fuzz/input/recipe.h"

// Stretches or trims the operands, keeping their ends, to newly chosen sizes up to `most_bits`.
void qr_resize_operands(qr_recipe *recipe, qr_random *random, size_t most_bits);

#endif

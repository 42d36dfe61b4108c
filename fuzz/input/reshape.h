// Mutations of a recipe's operands that keep it well formed.
#ifndef QUOREM_FUZZ_INPUT_RESHAPE_H
#define QUOREM_FUZZ_INPUT_RESHAPE_H

#include "fuzz/generate/random.h"
#include "fuzz/input/recipe.h"

// Stretches or trims the operands, keeping their ends, to newly chosen sizes up to `most_bits`.
void qr_resize_operands(qr_recipe *recipe, qr_random *random, size_t most_bits);

// Changes, adds or removes one piece, or changes a sign, the modulus or the composition.
void qr_tweak_operands(qr_recipe *recipe, qr_random *random);

#endif

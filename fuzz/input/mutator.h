// libFuzzer's custom mutator: it mutates bytes, mutates recipes, and calls the generators.
#ifndef QUOREM_FUZZ_INPUT_MUTATOR_H
#define QUOREM_FUZZ_INPUT_MUTATOR_H

#include "fuzz/generate/random.h"
#include "fuzz/input/cost.h"
#include "fuzz/input/recipe.h"
#include "fuzz/input/scope.h"

typedef struct qr_mutator qr_mutator;

// As LLVMFuzzerMutate.
typedef size_t qr_byte_mutator(uint8_t *bytes, size_t size, size_t max_size);

// The scope and the budget outlive the mutator, and may change between mutations. Whoever runs an
// input charges the budget for it.
qr_mutator *qr_mutator_new(const qr_scope *scope, qr_budget *budget, qr_byte_mutator *mutate_bytes);
void qr_mutator_free(qr_mutator *mutator);

// As LLVMFuzzerCustomMutator. Whatever the bytes were, they become a recipe that the budget admits,
// if one fits in `max_size`.
size_t qr_mutate(qr_mutator *mutator, uint8_t *bytes, size_t size, size_t max_size, uint64_t seed);

// Stretches or trims the operands, keeping their ends, to newly chosen sizes up to `most_bits`.
void qr_resize_operands(qr_recipe *recipe, qr_random *random, size_t most_bits);

#endif

// What an input will cost, known before it is expanded, and how much of each cost a fuzzer affords.
//
// Costs are modelled, never timed, so a seed repeats a fuzzer's choices on any machine.
#ifndef QUOREM_FUZZ_INPUT_COST_H
#define QUOREM_FUZZ_INPUT_COST_H

#include "fuzz/generate/cost.h"
#include "fuzz/input/recipe.h"

// Bits in each digit of the part. A coefficient counts as 64.
double qr_digit_bits(const qr_recipe *recipe, const qr_part *part);

// Whether the core computes in the base that is set, rather than in words or coefficients.
bool qr_base_matters(qr_op op, qr_algorithm algorithm);

qr_size qr_recipe_size(const qr_recipe *recipe);

// Rough processor time under the sanitizers, for the recipe's settings and drill on operands of
// this size. `in_core` tells whether the core computes the case, so that its settings matter.
qr_cost qr_fuzzing_cost(const qr_recipe *recipe, qr_size size, bool in_core);

static inline qr_cost qr_recipe_cost(const qr_recipe *recipe, bool in_core) {
  return qr_fuzzing_cost(recipe, qr_recipe_size(recipe), in_core);
}

// Whether a fuzzer should ever run an input of this cost.
bool qr_cost_bearable(qr_cost cost);

enum { QR_COST_TIERS = 5 };

// Starts as {0}. Each dearer tier gets a fixed share of all that was spent, so cheap inputs come
// first and stay the most frequent, while the largest ones still get their turn.
typedef struct {
  double total, spent[QR_COST_TIERS];
} qr_budget;

bool qr_cost_is_cheap(qr_cost cost);
bool qr_budget_admits(const qr_budget *budget, qr_cost cost);
void qr_budget_charge(qr_budget *budget, qr_cost cost);

#endif

// Between cases and raw fuzzer inputs.
#ifndef QUOREM_FUZZ_INPUT_INPUT_H
#define QUOREM_FUZZ_INPUT_INPUT_H

#include "fuzz/input/recipe.h"

// Scratch space for expanding recipes.
typedef struct qr_expander qr_expander;

qr_expander *qr_expander_new(void);
void qr_expander_free(qr_expander *expander);

// Overwrites `c`, settings included. Returns qr_case_flaw(c).
const char *qr_expand(qr_expander *expander, qr_case *c, const qr_recipe *recipe);

// Reads and expands. Returns NULL, or why the bytes hold no valid case.
const char *qr_decode_input(qr_case *c, qr_recipe *recipe, const void *bytes, size_t size);

// A recipe, without a drill, that expands to `c`. It borrows from `literals`, which is overwritten.
void qr_recipe_of(qr_recipe *recipe, qr_buffer *literals, const qr_case *c);

// The same, but leaves the recipe's settings and drill.
void qr_recipe_set_operands(qr_recipe *recipe, qr_buffer *literals, const qr_case *c);

// Replaces the contents of `out` by a raw input that decodes to `c`.
void qr_encode_input(qr_buffer *out, const qr_case *c);

#endif

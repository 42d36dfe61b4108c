// What the core's tests share. It needs no library but Criterion, so it serves under MSan too.
#ifndef QUOREM_CORE_TESTING_H
#define QUOREM_CORE_TESTING_H

#include <criterion/criterion.h>

#include "core/quorem.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define POLY(...) ((qr_poly){(const uint64_t[]){__VA_ARGS__}, COUNT(((uint64_t[]){__VA_ARGS__}))})
#define LIMB(value) ((qr_int){(const uint64_t[]){value}, 1, false})

extern const qr_algorithm integer_algorithms[7], polynomial_algorithms[4];
extern const uint64_t test_bases[8];

// The test's context. A suite names the two functions as its `init` and `fini`.
extern qr_context *cx;
void open_context(void);
void close_context(void);

void choose(qr_algorithm algorithm, uint64_t base);

// A seeded sequence, the same in every run.
uint64_t random_word(void);

// These last until close_context.
qr_int decimal(const char *text);
qr_int random_integer(size_t limbs);
qr_poly random_poly(size_t length, uint64_t modulus); // both end coefficients are 1

bool same_integer(qr_int a, qr_int b);
bool same_poly(qr_poly a, qr_poly b);

// Starts a fresh record of the context's steps and bounds.
void record(void);

// The recorded values with this label, parted by spaces. Numbers are in their own base, or in
// binary if that is 2^64. Polynomials are their coefficients, run together.
const char *recorded(const char *label);

// The name of the bound that was recorded as broken, or "".
const char *broken_bound(void);

#endif

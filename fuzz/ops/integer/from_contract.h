// Divisions that are built, with their signs, from a contract's sets.
#ifndef QUOREM_FUZZ_OPS_INTEGER_FROM_CONTRACT_H
#define QUOREM_FUZZ_OPS_INTEGER_FROM_CONTRACT_H

#include "fuzz/generate/draw.h"

// Whether the set is so sparse or narrow that it would seldom hold a construction's own divisor.
bool qr_divisors_are_few(const qr_set *set);

// Takes the divisor from the contract, and builds the rest round it. Returns a name.
const char *qr_build_from_contract(qr_draw *d, qr_case *c);

// Keeps the case's divisor, which is not zero.
qr_builder qr_new_dividend;

// On entry the first operand is the greatest dividend that is wanted, and the second is the
// divisor; neither is negative. Returns the construction's name.
const char *qr_build_dividend(qr_draw *d, qr_case *c);

#endif

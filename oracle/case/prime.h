// Primality, of moduli that recur.
#ifndef QUOREM_ORACLE_CASE_PRIME_H
#define QUOREM_ORACLE_CASE_PRIME_H

#include "oracle/case/value.h"

// Certain below 2^64, and by the Baillie-PSW test from there up.
bool qr_is_prime(const mpz_t n);

#endif

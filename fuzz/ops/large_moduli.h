// Moduli of any size: the primes of cryptography, and those that a contract's sets hold.
#ifndef QUOREM_FUZZ_OPS_LARGE_MODULI_H
#define QUOREM_FUZZ_OPS_LARGE_MODULI_H

#include "fuzz/generate/draw.h"

// The primes from 2^64 up that code is most often written for; NULL past the last.
mpz_srcptr qr_well_known_prime(size_t index);

// One of those that is in the set, which may be NULL, and has at most so many bits. False if there
// is none.
bool qr_draw_well_known_prime(const qr_draw *d, mpz_t n, const qr_set *set, size_t bits);

// A member of the set, from 2 up if it has such. It is prime if the contract asks for that and the
// set has one, and often otherwise. It has more than `bits` only if the set asks for that.
void qr_draw_modulus_in(const qr_draw *d, mpz_t n, const qr_set *set, size_t bits);

// Decides whether a polynomial's modulus is to be 2^64 or more, and if so draws it. One that no set
// asks for is prime, since FLINT alone of the built-in subjects takes it.
bool qr_draw_large_modulus(const qr_draw *d, mpz_t n);

#endif

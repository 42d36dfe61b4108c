// Arithmetic in Z/N for any 2 <= N < 2^64, prime or not. Operands and results are reduced.
#ifndef QUOREM_CORE_ARITH_MODULAR_H
#define QUOREM_CORE_ARITH_MODULAR_H

#include <stdbool.h>

#include "core/arith/word.h"

typedef qr_word_divisor qr_modulus; // its value is N

static inline qr_modulus qr_modulus_of(uint64_t value) { return qr_word_divisor_of(value); }

// x mod N, for x < 2^64 N.
QR_INLINE uint64_t qr_mod_reduce(const qr_modulus *mod, qr_wide x) {
  uint64_t rest;
  qr_word_divide(mod, x, &rest);
  return rest;
}

QR_INLINE uint64_t qr_mod_sub(const qr_modulus *mod, uint64_t a, uint64_t b) {
  return a - b + (mod->value & -(uint64_t)(a < b));
}

QR_INLINE uint64_t qr_mod_add(const qr_modulus *mod, uint64_t a, uint64_t b) {
  return qr_mod_sub(mod, a, mod->value - b);
}

QR_INLINE uint64_t qr_mod_neg(const qr_modulus *mod, uint64_t a) { return qr_mod_sub(mod, 0, a); }

QR_INLINE uint64_t qr_mod_mul(const qr_modulus *mod, uint64_t a, uint64_t b) {
  return qr_mod_reduce(mod, (qr_wide)a * b);
}

// 1/a, or 0 if a is not a unit.
uint64_t qr_mod_inverse(const qr_modulus *mod, uint64_t a);

// a[0] b[n-1] + a[1] b[n-2] + ... + a[n-1] b[0]: one coefficient of a product.
uint64_t qr_mod_convolve(const qr_modulus *mod, const uint64_t *a, const uint64_t *b, size_t n);

#endif

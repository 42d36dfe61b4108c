#include "core/arith/modular.h"

// Euclid's algorithm. The cofactors alternate in sign and stay within N, so only their magnitudes
// are kept: r = s a or -s a modulo N.
uint64_t qr_mod_inverse(const qr_modulus *mod, uint64_t a) {
  uint64_t previous_r = mod->value, r = a, previous_s = 0, s = 1;
  bool negative = false;
  for (; r > 1; negative = !negative) {
    uint64_t next_r = previous_r % r, next_s = previous_s + previous_r / r * s;
    previous_r = r;
    previous_s = s;
    r = next_r;
    s = next_s;
  }
  return !r ? 0 : negative ? mod->value - s : s;
}

// The sum is kept exactly, in three words, and reduced once. It is below n N^2 < 2^128 N.
uint64_t qr_mod_convolve(const qr_modulus *mod, const uint64_t *a, const uint64_t *b, size_t n) {
  uint64_t rest;
  qr_column_divide(mod, qr_convolve(a, b, n), &rest);
  return rest;
}

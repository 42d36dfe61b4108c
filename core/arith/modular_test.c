#include "core/arith/modular.h"

#include <criterion/criterion.h>

#include "core/arith/testing.h"

static uint64_t gcd(uint64_t a, uint64_t b) { return b ? gcd(b, a % b) : a; }

static void check(uint64_t n, uint64_t a, uint64_t b) {
  qr_modulus mod = qr_modulus_of(n);
  uint64_t inverse = qr_mod_inverse(&mod, a), rest;
  qr_wide x = (qr_wide)a << 64 | ~b;
  bool right = qr_mod_add(&mod, a, b) == ((qr_wide)a + b) % n &&
               qr_mod_sub(&mod, a, b) == ((qr_wide)a + n - b) % n &&
               qr_mod_neg(&mod, a) == (n - a) % n && qr_mod_mul(&mod, a, b) == (qr_wide)a * b % n &&
               qr_word_divide(&mod, x, &rest) == x / n && rest == x % n && inverse < n &&
               (gcd(a, n) == 1 ? (qr_wide)a * inverse % n == 1 : inverse == 0);
  if (!right)
    cr_assert_fail("%lu and %lu modulo %lu", a, b, n);
}

Test(modular, every_pair_under_small_moduli) {
  for (uint64_t n = 2; n <= 64; n++)
    for (uint64_t a = 0; a < n * n; a++)
      check(n, a / n, a % n);
}

Test(modular, seeded_pairs_under_any_modulus) {
  uint64_t seed = 1, pair[2];
  for (int i = 0; i < 100000; i++) {
    uint64_t n = qr_test_radix(&seed);
    qr_test_fill(&seed, pair, 2, n);
    if (n)
      check(n, pair[0], pair[1]);
  }
}

// (-1)(-1) = 1, and these sums fill all three words.
Test(modular, a_convolution_of_the_largest_residues_counts_its_terms) {
  uint64_t seed = 2, largest[100];
  for (size_t terms = 0; terms <= 100; terms++) {
    qr_modulus mod = qr_modulus_of((qr_test_radix(&seed) - 1) | 2);
    for (size_t i = 0; i < terms; i++)
      largest[i] = mod.value - 1;
    cr_assert_eq(qr_mod_convolve(&mod, largest, largest, terms), terms % mod.value);
  }
}

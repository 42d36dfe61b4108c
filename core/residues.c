#include "core/residues.h"

#include "core/algorithms.h"
#include "core/bits.h"

// `primes` holds all the primes below the candidate.
static bool is_prime(uint64_t candidate, const uint64_t *primes, size_t count) {
  for (size_t j = 0; j < count && primes[j] * primes[j] <= candidate; j++)
    if (candidate % primes[j] == 0)
      return false;
  return true;
}

// Row j is (P/p) ((P/p)^-1 mod p), for the prime p = primes[j] and the product P.
static const uint64_t *basis_of(qr_context *cx, const qr_residue_system *system) {
  size_t width = system->product.length;
  uint64_t *basis = qr_take(&cx->ws, system->count * width), *unused = qr_take(&cx->ws, width);
  for (size_t j = 0; j < system->count; j++) {
    qr_modulus p = qr_modulus_of(system->primes[j]);
    uint64_t *row = basis + j * width;
    qr_digits_div_1(&cx->base, row, system->product.digits, width, p.value);
    uint64_t residue = qr_digits_div_1(&cx->base, unused, row, width, p.value);
    qr_digits_mul_1(&cx->base, row, row, width, qr_mod_inverse(&p, residue));
  }
  return basis;
}

qr_residue_system qr_residue_system_above(qr_context *cx, qr_radix largest) {
  uint64_t *primes = qr_take(&cx->ws, (size_t)qr_bit_length(largest)); // each adds a bit or more
  qr_residue_system system = {.primes = primes, .product = QR_ONE};
  qr_mark mark = qr_workspace_mark(&cx->ws);
  for (uint64_t p = 2; qr_compare(system.product, largest) <= 0; p++) {
    if (is_prime(p, primes, system.count)) {
      primes[system.count++] = p;
      system.product = qr_mul_quietly(cx, system.product, qr_word(cx, p));
      QR_KEEP(cx, mark, &system.product);
    }
  }
  system.basis = basis_of(cx, &system);
  return system;
}

const uint64_t *qr_to_residues(qr_context *cx, const qr_residue_system *system, qr_radix x) {
  size_t width = (size_t)qr_width(x);
  const uint64_t *digits = qr_integer_digits(cx, x);
  uint64_t *residues = qr_take(&cx->ws, system->count), *unused = qr_take(&cx->ws, width);
  for (size_t j = 0; j < system->count; j++)
    residues[j] = qr_digits_div_1(&cx->base, unused, digits, width, system->primes[j]);
  return residues;
}

qr_radix qr_from_residues(qr_context *cx, const qr_residue_system *system,
                          const uint64_t *residues) {
  size_t width = system->product.length;
  uint64_t *sum = qr_take_zeros(&cx->ws, width + 1);
  for (size_t j = 0; j < system->count; j++) // the carries add up to less than the primes do
    sum[width] += qr_digits_addmul_1(&cx->base, sum, system->basis + j * width, width, residues[j]);
  return qr_long_divide(cx, qr_radix_of(sum, width + 1, 0), system->product).r;
}

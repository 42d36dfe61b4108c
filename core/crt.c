// Bender's parallel method, run in sequence: 1/y = 1 + z + z^2 + ... for z = 1 - y <= 1/2. No power
// of Z = 2^n z is multiplied out: its residues are looked up, and it is rebuilt from them.
#include "core/algorithms.h"
#include "core/bits.h"
#include "core/residues.h"

// Row i holds Z^i modulo each prime, for i <= last. A circuit would store these rows for every
// residue of Z; a program needs only those of the residues at hand.
static const uint64_t *table_of_powers(qr_context *cx, const qr_residue_system *system, qr_radix Z,
                                       size_t last) {
  const uint64_t *residues = qr_to_residues(cx, system, Z);
  uint64_t *table = qr_take(&cx->ws, (last + 1) * system->count);
  for (size_t j = 0; j < system->count; j++) {
    qr_modulus p = qr_modulus_of(system->primes[j]);
    table[j] = 1;
    for (size_t i = 0; i < last; i++)
      table[(i + 1) * system->count + j] =
          qr_mod_mul(&p, table[i * system->count + j], residues[j]);
  }
  return table;
}

// The sum X up to z^i falls short of 1/y by z^(i+1) / (1 - z), which is at most 2^-i.
static qr_radix inverse(qr_context *cx, qr_radix y, int64_t precision, int64_t n) {
  qr_radix Z = qr_scale(cx, qr_sub(cx, QR_ONE, y), n);
  qr_residue_system system = qr_residue_system_above(cx, qr_two_to(cx, (n - 1) * precision));
  const uint64_t *table = table_of_powers(cx, &system, Z, (size_t)precision);
  qr_enter(cx, "crt", 0);
  qr_show(cx, "Z", Z);
  qr_show_count(cx, "primes", system.count);
  qr_show(cx, "modulus", system.product);

  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix X = QR_ONE, true_power = QR_ONE;
  for (int64_t i = 1; i <= precision; i++) {
    qr_radix power = qr_from_residues(cx, &system, table + (size_t)i * system.count);
    X = qr_add(cx, X, qr_scale(cx, power, -n * i));

    qr_enter(cx, "crt", (size_t)i);
    qr_show(cx, "power", power);
    qr_show(cx, "X", X);
    if (cx->checked)
      true_power = qr_mul_quietly(cx, true_power, Z);
    QR_BOUND(cx, crt_capacity, true_power, system.product);
    QR_BOUND(cx, crt_power, power, true_power);
    QR_BOUND(cx, crt_tail, qr_abs(qr_residual(cx, X, y)), qr_scale(cx, y, -i));
    QR_KEEP(cx, mark, &X, &true_power);
  }
  return X;
}

qr_division qr_crt_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  return qr_divide_by_binary_inverse(cx, alpha, beta, inverse);
}

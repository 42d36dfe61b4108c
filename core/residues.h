// Natural numbers below a product of small primes, as their residues. In base 2^64.
#ifndef QUOREM_CORE_RESIDUES_H
#define QUOREM_CORE_RESIDUES_H

#include "core/radix.h"

typedef struct {
  const uint64_t *primes;
  size_t count;
  qr_radix product;
  const uint64_t *basis; // a row as long as the product for each prime: 1 modulo it, 0 the others
} qr_residue_system;

// The fewest primes, from 2 up, whose product exceeds the positive integer `largest`.
qr_residue_system qr_residue_system_above(qr_context *cx, qr_radix largest);

const uint64_t *qr_to_residues(qr_context *cx, const qr_residue_system *system, qr_radix x);

// The Chinese remainder theorem: the one number below the product that has these residues.
qr_radix qr_from_residues(qr_context *cx, const qr_residue_system *system,
                          const uint64_t *residues);

#endif

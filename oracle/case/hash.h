// A hash of a case's operation and operands. It picks the calls that a saved case replays, so it is
// the same on every machine.
#ifndef QUOREM_ORACLE_CASE_HASH_H
#define QUOREM_ORACLE_CASE_HASH_H

#include "oracle/case/case.h"

static inline uint64_t qr_hash_word(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15) + 1;
  hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
  return hash ^ hash >> 32;
}

static inline uint64_t qr_case_hash(const qr_case *c) {
  const qr_op_info *info = &qr_ops[c->op];
  uint64_t hash = qr_hash_word(qr_hash_word(c->op, info->polynomial ? c->modulus : 0),
                               info->series ? c->terms : 0);
  for (size_t i = 0; i < info->operands; i++) {
    const mp_limb_t *words =
        info->polynomial ? c->operand[i].poly->coeffs : mpz_limbs_read(c->operand[i].integer);
    size_t count =
        info->polynomial ? (size_t)c->operand[i].poly->length : mpz_size(c->operand[i].integer);
    hash =
        qr_hash_word(hash, 2 * count + (!info->polynomial && mpz_sgn(c->operand[i].integer) < 0));
    for (size_t k = 0; k < count; k++)
      hash = qr_hash_word(hash, words[k]);
  }
  return hash;
}

#endif

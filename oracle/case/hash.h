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
  const qr_op_info *info = qr_ops[c->op];
  uint64_t hash = info->code;
  for (size_t i = 0; i < 2; i++)
    hash = qr_hash_word(hash, i < info->parameters ? qr_case_field(c, i).limbs[0] : 0);
  for (size_t i = info->parameters; i < qr_field_count(c->op); i++) {
    qr_int words = qr_case_field(c, i);
    hash = qr_hash_word(hash, 2 * words.length + words.negative);
    for (size_t k = 0; k < words.length; k++)
      hash = qr_hash_word(hash, words.limbs[k]);
  }
  return hash;
}

#endif

// Every choice of operands that a contract's sets allow, numbered from 0. The contract may still
// refuse some of them: a zero divisor, say, or a quotient that does not fit.
#ifndef QUOREM_ORACLE_CASE_DOMAIN_H
#define QUOREM_ORACLE_CASE_DOMAIN_H

#include "oracle/case/case.h"

typedef struct {
  qr_op op;
  const qr_set *sets[QR_FIELD_ROLES]; // of the operands, by their roles
  uint64_t members[QR_FIELD_ROLES];   // of each set
  qr_role inner;                      // the operand that changes from each case to the next
  uint64_t count;
} qr_domain_part;

typedef struct {
  const qr_contract *contract;
  qr_domain_part parts[QR_OP_COUNT]; // one for each operation
  size_t part_count;
  double size;     // INFINITY if an operand is unbounded or is no number
  uint64_t count;  // the same exactly; 0 if it is past 2^62, and the rest then means nothing
  bool word_sized; // qr_sweep_plugin can try it
} qr_domain;

// Of the given operations. The contract is to outlast the domain and its cases.
qr_domain qr_domain_of(const qr_contract *contract, qr_op_set ops);

// Overwrites `c` with a case and its contract. Returns how many cases, from this one on, differ
// only in that the inner operand counts up by one, and sets `*inner` to that operand.
uint64_t qr_domain_case(const qr_domain *domain, qr_case *c, uint64_t index, qr_role *inner);

#endif

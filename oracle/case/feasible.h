// Whether a contract makes sense, and which operations have a case within it.
#ifndef QUOREM_ORACLE_CASE_FEASIBLE_H
#define QUOREM_ORACLE_CASE_FEASIBLE_H

#include "oracle/case/contract.h"

// NULL, or else which set is empty or which rule cannot be applied.
const char *qr_contract_misfit(const qr_contract *contract);

// Drops the operations that plainly have no case within the contract. Returns NULL, or else why
// none is left, or the contract's misfit.
const char *qr_contract_prune(qr_contract *contract);

#endif

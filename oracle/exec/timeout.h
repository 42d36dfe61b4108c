// How long silence may last before it is a hang.
#ifndef QUOREM_ORACLE_EXEC_TIMEOUT_H
#define QUOREM_ORACLE_EXEC_TIMEOUT_H

#include "oracle/case/case.h"

#define QR_DEFAULT_TIMEOUT 2.0

// Starts zeroed but for `timeout`.
typedef struct {
  double timeout; // for a small case
  struct {
    uint64_t answers;
    double slowest;
  } seen[QR_OP_COUNT][64]; // by the bit length of qr_case_bits
} qr_patience;

// Records that the subject took `seconds` over a case that it did not skip.
void qr_patience_learn(qr_patience *patience, const qr_case *c, double seconds);

// The seconds allowed. They grow with the square of the case's size: slowly for a subject that was
// seen to be quick near that size, and otherwise fast enough for a bit-by-bit divider in a script.
double qr_patience_allowance(const qr_patience *patience, const qr_case *c);

// Whether the allowance is short enough to be sat out after a run's time has ended.
bool qr_patience_is_brief(const qr_patience *patience, const qr_case *c);

#endif

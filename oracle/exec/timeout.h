// How long silence may last before it is a hang.
#ifndef QUOREM_ORACLE_EXEC_TIMEOUT_H
#define QUOREM_ORACLE_EXEC_TIMEOUT_H

#include "oracle/case/case.h"
#include "oracle/verdict.h"

#define QR_DEFAULT_TIMEOUT 2.0

// The seconds more that a process may take over the first case of an operation that it answers.
#define QR_LONGEST_WARM_UP 10.0

// The seconds past the end of a run for which a large case is awaited.
#define QR_OVERTIME 10.0

// Starts zeroed but for `base`.
typedef struct {
  double base; // for a small case
  qr_op_set answered;
  struct {
    uint64_t answers;
    double slowest;
  } seen[QR_OP_COUNT][64]; // by the bit length of qr_case_bits
} qr_timeouts;

// Records that the subject took `seconds` over a case that it did not skip.
void qr_timeout_learn(qr_timeouts *timeouts, const qr_case *c, double seconds);

// The seconds allowed. They grow with the square of the case's size: slowly for a subject that was
// seen to be quick near that size, and otherwise fast enough for a bit-by-bit divider in a script.
double qr_timeout_of(const qr_timeouts *timeouts, const qr_case *c);

// The same, where smaller copies of the case show that it can need `slope` seconds at most.
// INFINITY says nothing.
double qr_timeout_given(const qr_timeouts *timeouts, const qr_case *c, double slope);

// Whether the allowance is short enough to be sat out after a run's time has ended.
bool qr_timeout_is_brief(const qr_timeouts *timeouts, const qr_case *c);

void qr_judge_hang(qr_verdict *verdict, const char *culprit, double seconds);

#endif

// One case given to a remote subject's process, and what came of it at face value.
#ifndef QUOREM_ORACLE_EXEC_TRIAL_H
#define QUOREM_ORACLE_EXEC_TRIAL_H

#include "oracle/exec/runner.h"

static inline bool qr_passed(const qr_verdict *v) {
  return v->outcome == QR_AGREED || v->outcome == QR_SKIPPED;
}

// Begins a dialogue with a fresh process, or sets the verdict to QR_UNAVAILABLE.
bool qr_trial_begin(qr_remote *remote, qr_dialogue *talk, qr_verdict *verdict);

// The time that the next reply in `talk`, which is to `c`, may take.
qr_wait qr_trial_wait(const qr_remote *remote, const qr_dialogue *talk, const qr_case *c,
                      double deadline);

// Sets the verdict that the event stands for, and moves on past a reply.
void qr_trial_conclude(qr_remote *remote, qr_dialogue *talk, qr_event event, const qr_case *c,
                       qr_verdict *verdict);

// Sets the verdict to a finding if more output follows the last reply within `seconds`.
bool qr_trial_runs_on(qr_remote *remote, qr_dialogue *talk, double seconds, qr_verdict *verdict);

typedef struct {
  const qr_case *c;
  double deadline;
  double extra_time; // beyond the case's allowance
  double linger;     // seconds to watch for an extra line
  bool probe;        // as for qr_dialogue_ask
  bool last;         // the input closes after the case
} qr_trial;

typedef struct {
  qr_event event; // QR_UNREAD also if no process could be made
  qr_verdict verdict;
  double seconds; // from the process's first read
  bool spoke;     // it wrote something, if not a whole reply
  bool failed;    // it exited, and not with 0
} qr_trial_result;

// Gives the case to a process of its own.
void qr_trial_alone(qr_remote *remote, qr_trial trial, qr_trial_result *result);

// Sets the verdict that the subject holds its answers back, with this symptom.
#define QR_NO_FLUSH "no flush"
void qr_blame_buffering(const qr_remote *remote, qr_verdict *verdict);

// Makes the trivial case of an operation.
void qr_set_probe(qr_case *c, qr_op op);

#endif

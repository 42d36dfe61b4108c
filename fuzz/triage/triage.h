// From a failure to the smallest cases that repeat it, and to words.
#ifndef QUOREM_FUZZ_TRIAGE_TRIAGE_H
#define QUOREM_FUZZ_TRIAGE_TRIAGE_H

#include "fuzz/triage/explain.h"

typedef struct {
  qr_subject *subject; // with nothing in flight
  const qr_contract *contract;
  qr_faults *known; // kept clear of, so that a new fault does not shrink into one; may be NULL
  const qr_case *failing;
  const qr_verdict *verdict;
  const qr_case *earlier; // what the subject's process was given before, oldest first
  size_t earlier_count;
  double shrink_seconds, explain_seconds; // proving a hang may take its timeout more
  qr_known_list *listed;                  // likewise kept clear of; may be NULL
} qr_triage_job;

typedef struct {
  qr_case *cases; // the last fails, after the others in one process
  size_t count;
  qr_verdict verdict;
  qr_explanation explanation;
  bool cut_short; // shrinking had more to try
} qr_triaged;

// The case stays as it was if nothing was seen to fail alike in a fresh process.
qr_triaged qr_triage(const qr_triage_job *job);
void qr_triaged_clear(qr_triaged *result);

#endif

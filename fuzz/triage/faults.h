// The faults of one run, so that each gives one finding however many cases it fails.
#ifndef QUOREM_FUZZ_TRIAGE_FAULTS_H
#define QUOREM_FUZZ_TRIAGE_FAULTS_H

#include "oracle/subject.h"
#include "support/buffer.h"

typedef struct qr_faults qr_faults;

#define QR_UNKNOWN_FAULT SIZE_MAX

qr_faults *qr_faults_new(void);
void qr_faults_free(qr_faults *faults);

// The number of the known fault that a failure is taken for, or QR_UNKNOWN_FAULT if it deserves
// study. Quick, and asks no subject. `c` may be NULL.
size_t qr_faults_recognise(qr_faults *faults, const qr_case *c, const qr_verdict *verdict);

typedef struct {
  qr_subject *subject; // with nothing in flight; NULL to go by the verdict alone
  const qr_contract *contract;
  double shrink_seconds, explain_seconds;
} qr_study;

// As qr_shrink and then qr_explain, but keeps clear of the known faults, so that a new one does not
// shrink into an old one. Returns the fault's number: they count from 0 in the order of discovery,
// so a number that was returned before means no new finding. `c` may be NULL.
size_t qr_faults_study(qr_faults *faults, qr_buffer *explanation, qr_case *c, qr_verdict *verdict,
                       const qr_study *study);

#endif

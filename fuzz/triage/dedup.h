// The faults of one run, so that each gives one finding however many cases it fails.
#ifndef QUOREM_FUZZ_TRIAGE_DEDUP_H
#define QUOREM_FUZZ_TRIAGE_DEDUP_H

#include "fuzz/triage/needs.h"

typedef struct qr_faults qr_faults;

#define QR_UNKNOWN_FAULT SIZE_MAX

qr_faults *qr_faults_new(void);
void qr_faults_free(qr_faults *faults);

// The number of the known fault that a failure is taken for, or QR_UNKNOWN_FAULT. Asks no subject.
// `c` may be NULL.
size_t qr_faults_match(qr_faults *faults, const qr_case *c, const qr_verdict *verdict);

// Returns the new fault's number; they count from 0.
size_t qr_faults_add(qr_faults *faults, const qr_case *c, const qr_verdict *verdict,
                     const qr_needs *needs);

#endif

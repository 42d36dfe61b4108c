// The work of `check` and `replay`. What they compare and find goes into the run.
#ifndef QUOREM_FUZZ_CHECK_CHECK_H
#define QUOREM_FUZZ_CHECK_CHECK_H

#include "fuzz/run/loader.h"
#include "fuzz/run/run.h"
#include "oracle/case/domain.h"

// Loads the files that the options name. On bad input, complains and returns false.
bool qr_load_arguments(qr_loader *loader, const qr_options *options);

// Tests the subject on the loaded cases or, if no file was named, on generated ones.
void qr_check(qr_run *run, qr_loader *loader);

// Runs the loaded cases and raw inputs again, under the sanitizers.
void qr_replay(qr_run *run, qr_loader *loader);

// The part of qr_check that needs no file: hard cases for each routine, and every case where there
// are few enough.
void qr_check_hard_cases(qr_run *run, qr_subject *subject, const qr_routines *routines);

typedef struct {
  bool tried_all;
  bool miscounted; // a crash lost the count of some cases
  uint64_t compared;
  qr_op_set compared_ops, skipped_ops;
  bool omitted;          // a result was given for some cases of an operation, and not for others
  double seconds_needed; // for all of them, at the speed that was seen
} qr_exhaustion;

// Whether the domain has too many cases for the quickest subject that there could be.
bool qr_is_hopeless(const qr_run *run, const qr_domain *domain, double deadline);

// Tries every case: shares the domain's cases among --jobs, and gives up as soon as it is plain
// that they will not end by the deadline, which is by qr_run_clock. The domain has a count.
qr_exhaustion qr_exhaust(qr_run *run, qr_subject *subject, const qr_domain *domain,
                         double deadline);

#endif

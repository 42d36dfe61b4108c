// Cases from a source through a subject, with many in flight.
#ifndef QUOREM_FUZZ_CHECK_PIPELINE_H
#define QUOREM_FUZZ_CHECK_PIPELINE_H

#include "fuzz/run/run.h"
#include "oracle/exec/speed.h"

// Where a case came from: a construction's name, or a file and its line.
typedef struct {
  const char *name;
  size_t line;  // 0 for a construction
  bool *judged; // is set if the subject answers; may be NULL
} qr_origin;

typedef struct {
  // Overwrites `c` with the next case; false after the last.
  bool (*next)(void *user, qr_case *c, qr_origin *origin);
  // Hears whether the subject answered or skipped each case, in order; may be NULL.
  void (*note)(void *user, const qr_case *c, bool answered);
  void *user;
  qr_speed *speed; // is told the time of each case, and keeps few slow ones in flight; may be NULL

  // The rest may be zero.
  bool one_by_one; // no case is drawn until the one before has been judged
  // Takes the place of the pipeline's own report of a failure. The pipeline then goes on.
  void (*report)(void *user, const qr_verdict *verdict);
} qr_source;

// Tests cases until the source ends, which alone returns true, or until --time, a signal, trouble
// or, without --keep-going, a failure. Without a `speed`, the order of calls to the source depends
// on no clock.
bool qr_run_pipeline(qr_run *run, qr_subject *subject, const qr_source *source);

#endif

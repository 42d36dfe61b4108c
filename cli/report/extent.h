// How far a run got with each operation, and what kept it from going further.
#ifndef QUOREM_CLI_REPORT_EXTENT_H
#define QUOREM_CLI_REPORT_EXTENT_H

#include "fuzz/run/run.h"

typedef struct {
  uint64_t compared, skipped;
  size_t largest, largest_skipped; // by qr_case_size
  const char *unit;
  const char *limit; // why no larger case was compared, in a word or two that programs may read
  char text[128];    // "up to 8 bits: the subject skipped larger cases"
} qr_extent;

// Whether the run was to try the operation, or did.
bool qr_run_concerns(const qr_run *run, qr_op op);

qr_extent qr_extent_of(const qr_run *run, qr_op op);

// Whether a run passed on too little. If so, and `out` is not NULL, appends a
// sentence that says why.
bool qr_run_is_thin(qr_buffer *out, const qr_run *run);

#endif

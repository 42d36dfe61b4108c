// What `check` and `replay` do alike with the files that they are given.
#ifndef QUOREM_FUZZ_CHECK_CASE_FILES_H
#define QUOREM_FUZZ_CHECK_CASE_FILES_H

#include "fuzz/run/loader.h"
#include "fuzz/run/run.h"

// The caller sets the first two members, and zeroes the rest.
typedef struct {
  qr_run *run;
  qr_loader *loader;
  bool is_repeat; // the case is the previous one, for another routine
  size_t routine; // the next of the options' to try
  const qr_contract *own;
  qr_op_set unasked;
} qr_filed_cases;

// Moves the loader to the next case that the options admit, and gives it their settings. A case
// comes once for each routine that admits it.
bool qr_next_filed_case(qr_filed_cases *cases);

// Reports a finding against the file if it states a wrong result for the current case, and then
// returns false. The true results are right, and so are those that the run's contract asks for.
bool qr_check_stated(qr_run *run, const qr_loader *loader);

#endif

// What `check` and `replay` do alike with the files that they are given.
#ifndef QUOREM_FUZZ_CHECK_CASE_FILES_H
#define QUOREM_FUZZ_CHECK_CASE_FILES_H

#include "fuzz/check/pipeline.h"
#include "fuzz/run/loader.h"

// The caller sets the first two members, and zeroes the rest.
typedef struct {
  qr_run *run;
  qr_loader *loader;
  size_t routine; // the next of the options' to try
  const qr_contract *own;
  qr_routines declared; // by a plug-in
  bool knows_declared;
} qr_filed_cases;

// Moves the loader to the next case that the options admit, and gives it their settings. A case
// comes once for each routine that admits it. The results that a file states are judged on the way,
// whether or not their case is admitted.
bool qr_next_filed_case(qr_filed_cases *cases, qr_origin *origin);

// After the last case: enters each saved finding that no subject answered in the run's account.
void qr_account_for_findings(qr_run *run, const qr_loader *loader);

#endif

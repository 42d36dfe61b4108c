// What `check` and `replay` do alike with the files that they are given.
#ifndef QUOREM_CLI_CASE_FILES_H
#define QUOREM_CLI_CASE_FILES_H

#include "cli/run.h"
#include "fuzz/campaign/loader.h"

// Loads the arguments. On bad input, complains and returns false.
bool qr_load_arguments(qr_loader *loader, const qr_options *options);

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

#endif

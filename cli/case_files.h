// What `check` and `replay` do alike with the files that they are given.
#ifndef QUOREM_CLI_CASE_FILES_H
#define QUOREM_CLI_CASE_FILES_H

#include "cli/run.h"
#include "fuzz/campaign/loader.h"

// Loads the arguments. On bad input, complains and returns false.
bool qr_load_arguments(qr_loader *loader, const qr_options *options);

// Moves to the next case that the options admit, and gives it their settings.
bool qr_next_filed_case(qr_loader *loader, qr_run *run);

#endif

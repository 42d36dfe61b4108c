// The command that repeats a finding. None is given before it was seen to fail.
#ifndef QUOREM_FUZZ_RUN_REPRODUCE_H
#define QUOREM_FUZZ_RUN_REPRODUCE_H

#include "fuzz/run/run.h"

// Whether this process only tries another's command, and so must save nothing and try none itself.
bool qr_is_trying_command(void);

// This run's command line, with its seed. The caller frees it.
char *qr_rerun_command(const qr_options *options);

// Runs the commands that might repeat the saved finding, and returns the first that fails, or NULL.
// The caller frees it.
char *qr_find_reproducing_command(const qr_run *run, const qr_finding *finding,
                                  const qr_failure *failure);

#endif

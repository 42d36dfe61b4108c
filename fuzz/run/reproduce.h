// The commands that quorem prints for the user to run.
#ifndef QUOREM_FUZZ_RUN_REPRODUCE_H
#define QUOREM_FUZZ_RUN_REPRODUCE_H

#include "fuzz/run/loader.h"
#include "fuzz/run/run.h"

// A run of `check` or `replay` on files, with some of this run's options.
typedef struct {
  qr_run_kind kind;
  const char *const *paths;
  size_t count;
  bool with_subject;
  bool with_settings; // the limits, the core's settings and the sanitizers
  // Unless there is no operation here, the contract is given: of these operations, and of this
  // routine if it is not empty.
  qr_op_set ops;
  const char *routine;
} qr_file_command;

// That command, quoted for a shell. The caller frees it.
char *qr_command_for(const qr_options *options, qr_file_command plan);

// Whether this process only tries another's command, and so must save nothing and try none itself.
bool qr_is_trying_command(void);

// This run's command line, with its seed. The caller frees it.
char *qr_rerun_command(const qr_options *options);

// Runs the commands that might repeat the saved finding, and returns the first that fails, or NULL.
// The caller frees it.
char *qr_find_reproducing_command(const qr_run *run, const qr_finding *finding,
                                  const qr_failure *failure);

// Whether no subject is given although a file is a finding in a command or a plug-in, which the
// built-in subjects cannot repeat. If so, reports trouble with the command to use. That is only
// printed, since a file may come from anyone.
bool qr_needs_other_subject(qr_run *run, const qr_loader *loader);

#endif

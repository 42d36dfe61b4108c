// A case that the subject had not answered when the run ended. It may be a hang, so it bars a PASS.
#ifndef QUOREM_FUZZ_RUN_UNANSWERED_H
#define QUOREM_FUZZ_RUN_UNANSWERED_H

#include "fuzz/run/run.h"

// Saves the case and reports trouble, unless the run has a finding or trouble already.
void qr_run_unanswered(qr_run *run, const qr_case *c, const char *culprit);

#endif

// Results that a file states are judged like any subject's.
#ifndef QUOREM_CLI_STATED_H
#define QUOREM_CLI_STATED_H

#include "cli/run.h"
#include "fuzz/campaign/loader.h"

// Reports a finding against the file if it states a wrong result for the current case, and then
// returns false. The true results are right, and so are those that the run's contract asks for.
bool qr_check_stated(qr_run *run, const qr_loader *loader);

#endif

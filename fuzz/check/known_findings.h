// The faults that are not to fail a run: those of --known, and those of the libraries.
#ifndef QUOREM_FUZZ_CHECK_KNOWN_FINDINGS_H
#define QUOREM_FUZZ_CHECK_KNOWN_FINDINGS_H

#include "fuzz/run/run.h"

// Enters them in the run, and gives each one's own case to the subject, to see whether it still
// fails. `ops` are those that the run will try. Returns whether the run is to go on.
bool qr_take_known_faults(qr_run *run, qr_op_set ops);

#endif

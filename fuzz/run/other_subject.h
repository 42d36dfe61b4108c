// Findings in a command or a plug-in, which the built-in subjects cannot repeat.
#ifndef QUOREM_FUZZ_RUN_OTHER_SUBJECT_H
#define QUOREM_FUZZ_RUN_OTHER_SUBJECT_H

#include "fuzz/run/loader.h"
#include "fuzz/run/run.h"

// Whether no subject is given although a file is such a finding. If so, reports trouble with the
// command to use, which is only printed: a file may come from anyone.
bool qr_needs_other_subject(qr_run *run, const qr_loader *loader);

#endif

// From a sanitized fuzzer's verdict to the run's finding.
#ifndef QUOREM_FUZZ_CAMPAIGN_FUZZER_FAILURE_H
#define QUOREM_FUZZ_CAMPAIGN_FUZZER_FAILURE_H

#include "fuzz/campaign/worker.h"
#include "fuzz/run/run.h"

qr_fuzzer_setup qr_fuzzer_setup_of(const qr_options *options);

// Whether the failure of a raw input is one of its case. If not, only the input reproduces it.
bool qr_fails_as_case(const qr_recipe *recipe, const qr_verdict *verdict);

// Reports a failure that has no subject yet, shrunk by one that fails in the same way. If it is
// a worker's silence of so many seconds, and the subject proves only slow, returns false instead.
bool qr_report_fuzzer_failure(qr_run *run, qr_failure failure, double silence);

#endif

// From a fuzzer's verdict to the run's finding.
#ifndef QUOREM_CLI_CAMPAIGN_INCIDENT_H
#define QUOREM_CLI_CAMPAIGN_INCIDENT_H

#include "cli/run.h"

typedef struct {
  const qr_verdict *verdict;
  const void *input; // raw, with the settings that it ran under; NULL if no one input is to blame
  size_t input_size;
  bool from_text; // the input was made from a case file's line, so the user has no use for it
  const char *origin;
  const char *saved_as; // as in a qr_failure
} qr_incident;

// Whether it was at once known for a fault already reported, and has been counted.
bool qr_incident_is_repeat(qr_run *run, const qr_incident *incident);

// Reports a finding, shrunk by a subject that fails in the same way.
void qr_incident_report(qr_run *run, const qr_incident *incident);

#endif

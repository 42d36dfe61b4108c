// The chosen subject, run inside a sanitized fuzzer that serves one input after another.
#ifndef QUOREM_CLI_CAMPAIGN_SANITIZED_H
#define QUOREM_CLI_CAMPAIGN_SANITIZED_H

#include "cli/campaign/crew.h"

typedef struct {
  qr_subject subject; // its cases run under their own settings
  qr_crew crew;       // of one; its tally counts what was compared
  qr_worker worker;
  const char *profile; // where a coverage build writes; NULL otherwise
} qr_sanitized;

// The fuzzer starts on the first input, and again after each crash. Returns false, with the cause
// in errno, if memory cannot be shared with it. Close it through its `subject`.
bool qr_sanitized_open(qr_sanitized *self, const qr_options *options, const char *sanitizer);

// As a subject's `test`, for a raw input.
void qr_sanitized_run(qr_sanitized *self, qr_verdict *verdict, const void *input, size_t size,
                      double deadline);

// Lets the fuzzer end in good order. Gives QR_AGREED, unless that shows a leak or trouble.
void qr_sanitized_finish(qr_sanitized *self, qr_verdict *verdict);

#endif

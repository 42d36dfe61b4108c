// A plug-in or the built-in subjects, run inside a sanitized fuzzer that serves inputs one by one.
#ifndef QUOREM_FUZZ_CAMPAIGN_SANITIZED_H
#define QUOREM_FUZZ_CAMPAIGN_SANITIZED_H

#include "fuzz/campaign/worker.h"
#include "oracle/exec/runner.h"

typedef struct {
  qr_runner runner;    // its cases run under their own settings
  qr_worker_pool pool; // of one; its tally counts algorithms, entry points, bounds and products
  qr_worker worker;
  void (*test_once)(qr_subject *, qr_verdict *, const qr_case *, double); // the runner's own
  const qr_case *c; // see qr_sanitized_use_input
  const qr_buffer *input;
} qr_sanitized;

// The fuzzer starts on the first case. Returns NULL, with the reason in `trouble`, if memory cannot
// be shared with it.
qr_subject *qr_sanitized_open(qr_sanitized *self, const qr_options *options, qr_verdict *trouble);

// From now on this case is sent as the raw input that it came from, which may hold a drill too.
// Both are borrowed.
void qr_sanitized_use_input(qr_sanitized *self, const qr_case *c, const qr_buffer *input);

// Lets the fuzzer end in good order. Gives QR_AGREED, unless that shows a leak.
void qr_sanitized_finish(qr_sanitized *self, qr_verdict *verdict);

#endif

// A plug-in or the built-in subjects, run inside a sanitized fuzzer that serves inputs one by one.
#ifndef QUOREM_FUZZ_CAMPAIGN_SANITIZED_H
#define QUOREM_FUZZ_CAMPAIGN_SANITIZED_H

#include "fuzz/campaign/worker.h"
#include "oracle/exec/runner.h"

typedef struct {
  qr_runner runner;    // its cases run under their own settings
  qr_worker_pool pool; // of one; its tally counts algorithms, entry points, bounds and products
  qr_worker worker;
  const qr_case *c; // while this is set, that case is sent as `input`
  const qr_buffer *input;
} qr_sanitized;

// The fuzzer starts on the first case. Returns NULL, with the reason in `failure`, if memory cannot
// be shared with it.
qr_subject *qr_sanitized_open(qr_sanitized *self, const qr_fuzzer_setup *setup,
                              qr_verdict *failure);

// As the subject's `test`, for a raw input and the case that it holds.
void qr_sanitized_run(qr_sanitized *self, qr_verdict *verdict, const qr_case *c,
                      const qr_buffer *input);

// Lets the fuzzer end in good order. Gives QR_AGREED, unless that shows a leak.
void qr_sanitized_finish(qr_sanitized *self, qr_verdict *verdict);

#endif

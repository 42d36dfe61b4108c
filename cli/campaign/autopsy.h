// From a dead fuzzer's log to a verdict of a few lines.
#ifndef QUOREM_CLI_CAMPAIGN_AUTOPSY_H
#define QUOREM_CLI_CAMPAIGN_AUTOPSY_H

#include "fuzz/targets/link.h"
#include "oracle/subjects/choose.h"
#include "support/buffer.h"

typedef struct {
  const char *log;
  int status; // as from waitpid
  qr_worker_state state;
  const qr_subject_choice *subject;
} qr_remains;

// Gives QR_AGREED after an orderly end, and QR_UNAVAILABLE unless the code under test is to blame.
void qr_autopsy(qr_verdict *verdict, const qr_remains *remains);

// The first line of a sanitizer's or libFuzzer's report, or NULL.
const char *qr_find_report(const char *log);

// Appends the last few lines of log[0, length) that are not libFuzzer's, each after a newline.
void qr_append_last_words(qr_buffer *out, const char *log, size_t length);

#endif

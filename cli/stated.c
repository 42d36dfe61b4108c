#include "cli/stated.h"

#include <stdlib.h>
#include <string.h>

bool qr_check_stated(qr_run *run, const char *path, const qr_file_entry *entry) {
  const qr_case *c = &entry->c;
  qr_verdict verdict;
  if (qr_judge_answer(run->harness.judge, &verdict, "", c, &entry->stated) ||
      verdict.outcome == QR_SKIPPED)
    return true;
  if (!qr_is_finding(&verdict)) {
    qr_run_unavailable(run, &verdict);
    return false;
  }

  char *origin = qr_format("%s:%zu", path, entry->line);
  qr_verdict_set(&verdict, verdict.outcome, "the file", verdict.symptom, "stated %.*s",
                 (int)strcspn(verdict.detail, "\n"), verdict.detail);
  bool replaying = strcmp(run->options->verb, "replay") == 0;
  qr_run_report(run, &(qr_failure){.verdict = &verdict,
                                   .c = c,
                                   .origin = origin,
                                   .saved_as = replaying ? path : NULL,
                                   .stated_in = path});
  free(origin);
  return false;
}

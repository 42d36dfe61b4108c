#include "cli/stated.h"

#include <stdlib.h>
#include <string.h>

static bool stands(qr_run *run, qr_verdict *verdict, const qr_case *c, const qr_answer *stated) {
  return qr_judge_answer(run->harness.judge, verdict, "", c, stated) ||
         verdict->outcome == QR_SKIPPED;
}

bool qr_check_stated(qr_run *run, const qr_loader *loader) {
  const char *path = loader->file->path;
  const qr_file_entry *entry = loader->entry;
  const qr_case *c = &loader->c;
  qr_verdict verdict;
  if (!entry || (!qr_case_flaw(c) && stands(run, &verdict, &entry->c, &entry->stated)) ||
      stands(run, &verdict, c, &entry->stated))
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

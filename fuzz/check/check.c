// quorem check: a subject against the cases of files, or against generated ones.
#include "fuzz/check/check.h"

#include <stdlib.h>

#include "fuzz/check/case_files.h"
#include "fuzz/check/pipeline.h"
#include "oracle/subjects/subjects.h"

static bool next_filed(void *user, qr_case *c, qr_origin *origin) {
  qr_filed_cases *cases = user;
  if (!qr_next_filed_case(cases, origin))
    return false;
  qr_case_copy(c, &cases->loader->c);
  return true;
}

static void check_files(qr_run *run, qr_subject *subject, qr_loader *loader) {
  for (const qr_loaded_file *file = loader->files; file < loader->files + loader->count; file++) {
    if (!file->cases)
      continue;
    size_t count = qr_case_file_count(file->cases), others = qr_case_file_passed_over(file->cases);
    char *note = qr_format(", %zu other stanza%s passed over", others, others == 1 ? "" : "s");
    qr_run_say(run, "%s: %zu case%s%s", file->path, count, count == 1 ? "" : "s",
               others ? note : "");
    free(note);
    run->account.planned_ops |= qr_case_file_ops(file->cases);
  }
  qr_filed_cases cases = {.run = run, .loader = loader};
  if (qr_run_pipeline(run, subject, &(qr_source){.next = next_filed, .user = &cases}))
    qr_account_for_findings(run, loader);
  else if (!run->finding_count && !run->troubled)
    qr_run_trouble(run, "stopped before the files' last case");
}

void qr_check(qr_run *run, qr_loader *loader) {
  const qr_options *options = run->options;
  bool has_files = options->argument_count > 0;
  run->harness.thorough = has_files;
  if ((!has_files || options->has_out) && !qr_run_prepare_out(run))
    return;
  qr_subject *subject = qr_run_open_subject(run, QR_ISOLATED);
  if (!subject)
    return;
  qr_routines routines;
  qr_verdict trouble;
  if (!qr_select_routines(&routines, &options->routines, subject, &trouble))
    qr_run_unavailable(run, &trouble);
  else if (has_files)
    check_files(run, subject, loader);
  else
    qr_check_hard_cases(run, subject, &routines);
  subject->close(subject);
}

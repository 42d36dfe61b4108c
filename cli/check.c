// quorem check: a subject against the cases of files, or against generated ones.
#include <stdlib.h>

#include "cli/case_files.h"
#include "cli/generated.h"
#include "cli/pipeline.h"
#include "cli/stated.h"
#include "cli/verbs.h"
#include "oracle/subjects/routines.h"
#include "support/exit.h"

static bool next_filed(void *user, qr_case *c, qr_origin *origin) {
  qr_filed_cases *cases = user;
  const qr_loader *loader = cases->loader;
  if (!qr_next_filed_case(cases))
    return false;
  if (!cases->is_repeat)
    qr_check_stated(cases->run, loader);
  qr_case_copy(c, &loader->c);
  *origin = (qr_origin){loader->file->path, loader->entry ? loader->entry->line : 0};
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
    run->planned_ops |= qr_case_file_ops(file->cases);
  }
  qr_filed_cases cases = {.run = run, .loader = loader};
  if (!qr_run_pipeline(run, subject, &(qr_source){next_filed, NULL, &cases, NULL}) &&
      !run->finding_count && !run->troubled)
    qr_run_trouble(run, "stopped before the files' last case");
}

static int check(const qr_options *options, qr_loader *loader) {
  qr_run run;
  qr_run_start(&run, options);
  bool generated = options->argument_count == 0;
  run.harness.thorough = !generated;
  if ((generated || options->has_out) && !qr_run_prepare_out(&run))
    return qr_run_finish(&run);

  qr_verdict failure;
  qr_subject *subject = qr_subject_open(&options->subject, QR_ISOLATED, &run.harness, &failure);
  if (!subject) {
    qr_run_unavailable(&run, &failure);
    return qr_run_finish(&run);
  }
  qr_routines routines;
  if (!qr_select_routines(&routines, &options->routines, subject, &failure))
    qr_run_unavailable(&run, &failure);
  else if (generated)
    qr_check_generated(&run, subject, &routines);
  else
    check_files(&run, subject, loader);
  subject->close(subject);
  return qr_run_finish(&run);
}

int qr_verb_check(const qr_options *options) {
  qr_loader loader = {0};
  int code = qr_load_arguments(&loader, options) ? check(options, &loader) : QR_EXIT_USAGE;
  qr_loader_free(&loader);
  return code;
}

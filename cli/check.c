// quorem check: a subject against the cases of files, or against generated ones.
#include <stdlib.h>

#include "cli/case_files.h"
#include "cli/pipeline.h"
#include "cli/stated.h"
#include "cli/verbs.h"
#include "fuzz/generate/schedule.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"
#include "support/exit.h"

typedef struct {
  const qr_options *options;
  const qr_contract *contract;
  qr_schedule *schedule;
  uint64_t drawn;
  qr_speed speed;
  qr_tally *tally;
} generated_cases;

static bool next_generated(void *user, qr_case *c, qr_origin *origin) {
  generated_cases *cases = user;
  if (cases->options->count && cases->drawn++ == cases->options->count)
    return false;
  c->settings = cases->options->settings;
  c->settings.contract = cases->contract;
  *origin = (qr_origin){qr_schedule_next(cases->schedule, c), 0};
  return origin->name != NULL;
}

static void note_generated(void *user, const qr_case *c, bool answered) {
  qr_schedule_note(((generated_cases *)user)->schedule, c, answered);
}

static bool is_quick_enough(void *user, qr_op op, size_t bits) {
  generated_cases *cases = user;
  return qr_speed_admits(&cases->speed, cases->tally, op, bits);
}

static void check_generated(qr_run *run, qr_subject *subject) {
  const qr_options *options = run->options;
  qr_contract contract = qr_contract_meet(qr_contract_meet(options->contract, subject->contract),
                                          qr_algorithm_contract(options->settings.algorithm));
  if (!contract.ops) {
    qr_run_trouble(run, "nothing was compared: the subject has none of the chosen operations");
    return;
  }
  run->planned_ops = contract.ops;
  generated_cases cases = {options,
                           qr_contract_keep(qr_contract_meet(options->contract, subject->contract)),
                           qr_schedule_new(options->seed, &contract),
                           .speed.run_seconds = options->seconds, .tally = run->harness.tally};
  qr_speed *speed = options->count ? NULL : &cases.speed; // a counted run depends on no clock
  if (speed)
    qr_schedule_set_gate(cases.schedule, is_quick_enough, &cases);
  qr_run_pipeline(run, subject, &(qr_source){next_generated, note_generated, &cases, speed});
  qr_schedule_free(cases.schedule);
}

typedef struct {
  qr_run *run;
  qr_loader *loader;
} filed_cases;

static bool next_filed(void *user, qr_case *c, qr_origin *origin) {
  filed_cases *cases = user;
  const qr_loader *loader = cases->loader;
  if (!qr_next_filed_case(cases->loader, cases->run))
    return false;
  if (loader->entry)
    qr_check_stated(cases->run, loader->file->path, loader->entry);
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
  filed_cases cases = {run, loader};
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
  if (generated)
    check_generated(&run, subject);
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

// quorem check: a subject against the cases of files, or against generated ones.
#include <stdlib.h>

#include "cli/pipeline.h"
#include "cli/stated.h"
#include "cli/verbs.h"
#include "fuzz/generate/schedule.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"
#include "support/alloc.h"
#include "support/exit.h"

typedef struct {
  const qr_options *options;
  const qr_contract *contract;
  qr_schedule *schedule;
  uint64_t drawn;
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

static void check_generated(qr_run *run, qr_subject *subject) {
  const qr_options *options = run->options;
  qr_contract contract = qr_contract_meet(qr_contract_meet(options->contract, subject->contract),
                                          qr_algorithm_contract(options->settings.algorithm));
  if (!contract.ops) {
    qr_run_trouble(run, "nothing was compared: the subject has none of the chosen operations");
    return;
  }
  generated_cases cases = {options,
                           qr_contract_keep(qr_contract_meet(options->contract, subject->contract)),
                           qr_schedule_new(options->seed, &contract), 0};
  qr_run_pipeline(run, subject, &(qr_source){next_generated, note_generated, &cases});
  qr_schedule_free(cases.schedule);
}

typedef struct {
  qr_run *run;
  qr_case_file **files; // one for each argument
  size_t current;
} filed_cases;

static bool next_filed(void *user, qr_case *c, qr_origin *origin) {
  filed_cases *cases = user;
  const qr_options *options = cases->run->options;
  while (cases->current < options->argument_count) {
    const char *path = options->arguments[cases->current];
    const qr_file_entry *entry = qr_case_file_next(cases->files[cases->current]);
    if (!entry) {
      cases->current++;
    } else if (!qr_contract_admits(&options->contract, &entry->c)) {
      qr_tally_skipped(cases->run->harness.tally, &entry->c);
    } else {
      qr_check_stated(cases->run, path, entry);
      qr_case_copy(c, &entry->c);
      qr_options_apply(options, &c->settings);
      *origin = (qr_origin){path, entry->line};
      return true;
    }
  }
  return false;
}

static void check_files(qr_run *run, qr_subject *subject, qr_case_file **files) {
  for (size_t i = 0; i < run->options->argument_count; i++) {
    size_t count = qr_case_file_count(files[i]), others = qr_case_file_passed_over(files[i]);
    char *note = qr_format(", %zu other stanza%s passed over", others, others == 1 ? "" : "s");
    qr_run_say(run, "%s: %zu case%s%s", run->options->arguments[i], count, count == 1 ? "" : "s",
               others ? note : "");
    free(note);
    run->passed_over += others;
  }
  filed_cases cases = {run, files, 0};
  if (!qr_run_pipeline(run, subject, &(qr_source){next_filed, NULL, &cases}) &&
      !run->finding_count && !run->troubled)
    qr_run_trouble(run, "stopped before the files' last case");
}

// A case that its algorithm would refuse is bad input: the core must not sit it out in silence.
static bool algorithms_serve(const qr_options *options, qr_case_file *file, const char *path) {
  for (const qr_file_entry *entry; (entry = qr_case_file_next(file));) {
    qr_settings settings = entry->c.settings;
    qr_options_apply(options, &settings);
    qr_contract served = qr_algorithm_contract(settings.algorithm);
    if (qr_contract_admits(&served, &entry->c) ||
        !qr_contract_admits(&options->contract, &entry->c))
      continue;
    const char *name = qr_algorithm_name(settings.algorithm);
    if (served.ops & QR_OP_BIT(entry->c.op))
      qr_complain("%s:%zu: %s takes operands of at most %zu bits", path, entry->line, name,
                  served.max_bits);
    else
      qr_complain("%s:%zu: %s does not serve %s", path, entry->line, name,
                  qr_ops[entry->c.op]->name);
    return false;
  }
  qr_case_file_rewind(file);
  return true;
}

static bool open_files(qr_case_file **files, const qr_options *options) {
  qr_buffer error = {0};
  bool valid = true;
  for (size_t i = 0; valid && i < options->argument_count; i++) {
    files[i] = qr_case_file_open(options->arguments[i], &options->contract, &error);
    if (!files[i])
      qr_complain("%s", qr_buffer_text(&error));
    valid = files[i] && (!qr_subject_chosen(&options->subject, "core") ||
                         algorithms_serve(options, files[i], options->arguments[i]));
  }
  qr_buffer_free(&error);
  return valid;
}

static int check(const qr_options *options, qr_case_file **files) {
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
    check_files(&run, subject, files);
  subject->close(subject);
  return qr_run_finish(&run);
}

int qr_verb_check(const qr_options *options) {
  qr_case_file **files = qr_new(options->argument_count, sizeof(qr_case_file *));
  int code = open_files(files, options) ? check(options, files) : QR_EXIT_USAGE;
  for (size_t i = 0; i < options->argument_count && files[i]; i++)
    qr_case_file_close(files[i]);
  free(files);
  return code;
}

// quorem replay: saved cases and raw inputs, run again in a sanitized fuzzer.
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/campaign/incident.h"
#include "cli/campaign/sanitized.h"
#include "cli/campaign/saved.h"
#include "cli/stated.h"
#include "cli/verbs.h"
#include "oracle/compute.h"
#include "support/clock.h"
#include "support/exit.h"

// Each file may be a finding of its own, so a failure ends only its file, until this many have.
enum { MOST_FAILING_FILES = 20 };

typedef struct {
  qr_run run;
  qr_sanitized sanitized;
  qr_saved_case item;
  qr_verdict verdict;
  size_t failures;
} replay;

// A case that its algorithm would refuse is bad input: the core must not sit it out in silence.
static bool algorithm_serves(const qr_options *options, qr_saved_case *item) {
  qr_options_apply(options, &item->c.settings);
  qr_contract served = qr_algorithm_contract(item->c.settings.algorithm);
  if (qr_contract_admits(&served, &item->c) || !qr_contract_admits(&options->contract, &item->c) ||
      item->recipe.drill == QR_DRILL_PRODUCTS)
    return true;
  const char *name = qr_algorithm_name(item->c.settings.algorithm);
  char *origin = qr_saved_case_origin(item);
  if (served.ops & QR_OP_BIT(item->c.op))
    qr_complain("%s: %s takes operands of at most %zu bits", origin, name, served.max_bits);
  else
    qr_complain("%s: %s does not serve %s", origin, name, qr_ops[item->c.op]->name);
  free(origin);
  return false;
}

static bool algorithms_serve(const qr_options *options, const qr_saved *saved) {
  qr_saved_case item;
  qr_saved_case_init(&item);
  bool served = true;
  for (size_t i = 0; served && i < saved->count; i++) {
    while (served && qr_saved_case_next(&item, &saved->files[i]))
      served = algorithm_serves(options, &item);
  }
  qr_saved_case_clear(&item);
  return served;
}

// With --out, the failure is shrunk and saved there like a fresh one.
static void report(replay *r, const qr_buffer *raw) {
  const qr_saved_file *file = r->item.file;
  char *origin = qr_saved_case_origin(&r->item);
  qr_incident incident = {.verdict = &r->verdict,
                          .input = raw->bytes,
                          .input_size = raw->length,
                          .from_text = file->cases != NULL,
                          .origin = origin,
                          .saved_as = r->run.options->has_out ? NULL : file->path};
  if (!qr_incident_is_repeat(&r->run, &incident))
    qr_incident_report(&r->run, &incident);
  free(origin);
}

// Returns whether the case passed.
static bool replay_case(replay *r) {
  qr_saved_case *item = &r->item;
  if (!qr_contract_admits(&r->run.options->contract, &item->c)) {
    qr_tally_skipped(r->run.harness.tally, &item->c);
    return true;
  }
  bool stated_rightly = !item->entry || qr_check_stated(&r->run, item->file->path, item->entry);
  qr_options_apply(r->run.options, &item->c.settings);
  const qr_buffer *raw = qr_saved_case_raw(item);
  qr_sanitized_run(&r->sanitized, &r->verdict, raw->bytes, raw->length, INFINITY);
  if (r->verdict.outcome == QR_UNAVAILABLE)
    qr_run_unavailable(&r->run, &r->verdict);
  if (qr_is_finding(&r->verdict))
    report(r, raw);
  return stated_rightly && !qr_is_finding(&r->verdict);
}

static bool is_stopped(const replay *r) {
  return r->run.troubled || qr_interrupted() || r->verdict.outcome == QR_UNFINISHED ||
         r->failures == MOST_FAILING_FILES;
}

static void replay_file(replay *r, const qr_saved_file *file) {
  if (file->cases)
    r->run.passed_over += qr_case_file_passed_over(file->cases);
  while (!is_stopped(r) && qr_saved_case_next(&r->item, file)) {
    if (!replay_case(r) && !r->run.options->keep_going) {
      r->failures++;
      break;
    }
  }
}

static void conclude(replay *r) {
  qr_run *run = &r->run;
  if (run->troubled)
    return;
  if (is_stopped(r) && !run->finding_count)
    qr_run_trouble(run, "stopped before the last case");
  else if (r->verdict.outcome == QR_SKIPPED && qr_tally_total(run->harness.tally) == 0 &&
           !run->finding_count)
    qr_run_trouble(run, "nothing was compared: every case was skipped%s%s",
                   *r->verdict.detail ? "\n" : "", r->verdict.detail);
  qr_sanitized_finish(&r->sanitized, &r->verdict);
  if (r->verdict.outcome == QR_UNAVAILABLE)
    qr_run_unavailable(run, &r->verdict);
  if (qr_is_finding(&r->verdict))
    qr_incident_report(run, &(qr_incident){.verdict = &r->verdict, .origin = "one of the inputs"});
}

static int replay_all(const qr_options *options, const qr_saved *saved) {
  replay r = {0};
  qr_run_start(&r.run, options);
  if (saved->count == 0)
    qr_run_trouble(&r.run, "nothing was compared: %s holds no case or input",
                   options->arguments[0]);
  if (r.run.troubled || (options->has_out && !qr_run_prepare_out(&r.run)))
    return qr_run_finish(&r.run);
  if (!qr_sanitized_open(&r.sanitized, options, options->sanitizer)) {
    qr_run_trouble(&r.run, "cannot share memory with a fuzzer: %s", strerror(errno));
    return qr_run_finish(&r.run);
  }
  r.run.harness.tally = &r.sanitized.crew.shared->tally;
  qr_saved_case_init(&r.item);
  for (size_t i = 0; i < saved->count && !is_stopped(&r); i++) {
    replay_file(&r, &saved->files[i]);
    qr_run_add_sample(&r.run, (qr_sample){.seconds = qr_now() - r.run.started,
                                          .comparisons = qr_tally_total(r.run.harness.tally)});
  }
  conclude(&r);
  qr_saved_case_clear(&r.item);
  int code = qr_run_finish(&r.run);
  r.sanitized.subject.close(&r.sanitized.subject);
  return code;
}

int qr_verb_replay(const qr_options *options) {
  qr_saved saved = {0};
  bool valid = qr_saved_add_all(&saved, options->arguments, options->argument_count) &&
               (!qr_subject_chosen(&options->subject, "core") || algorithms_serve(options, &saved));
  int code = valid ? replay_all(options, &saved) : QR_EXIT_USAGE;
  qr_saved_free(&saved);
  return code;
}

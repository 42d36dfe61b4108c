// quorem replay: saved cases and raw inputs, run again under the sanitizers.
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "fuzz/campaign/fuzzer_failure.h"
#include "fuzz/campaign/sanitized.h"
#include "fuzz/check/case_files.h"
#include "fuzz/check/check.h"
#include "fuzz/run/other_subject.h"
#include "oracle/exec/packing.h"
#include "support/clock.h"
#include "support/files.h"

// Each file may be a finding of its own, so a failure ends only its file, until this many have.
enum { MOST_FAILING_FILES = 20 };

// Each file gets a fresh process, but for the raw inputs among more files than this: a corpus.
enum { MOST_FRESH_INPUTS = 8 };

typedef struct {
  qr_run *run;
  qr_loader *loader;
  qr_sanitized sanitized; // unused for a command
  qr_subject *subject;
  qr_verdict verdict;
} replay;

// With --out, the failure is shrunk and saved there like a fresh one.
static void report(replay *r, const qr_buffer *raw) {
  const qr_loader *loader = r->loader;
  char *origin = qr_loader_origin(loader);
  qr_failure failure = {.verdict = &r->verdict,
                        .c = qr_fails_as_case(&loader->recipe, &r->verdict) ? &loader->c : NULL,
                        .input = loader->entry ? NULL : raw->bytes,
                        .input_size = loader->entry ? 0 : raw->length,
                        .origin = origin,
                        .saved_as = r->run->options->has_out ? NULL : loader->file->path};
  if (!qr_run_count_repeat(r->run, &failure)) {
    qr_case *earlier = r->subject->history(r->subject, &failure.earlier_count);
    failure.earlier = earlier;
    qr_report_fuzzer_failure(r->run, failure, 0);
    qr_free_cases(earlier, failure.earlier_count);
  }
  free(origin);
}

// Returns whether the case passed.
static bool replay_case(replay *r) {
  qr_loader *loader = r->loader;
  qr_tally *tally = r->run->harness.tally;
  bool stated_rightly = qr_check_stated(r->run, loader);
  const qr_buffer *raw = qr_loader_raw(loader);
  uint64_t products = tally->products;
  if (r->run->options->subject.command)
    r->subject->test(r->subject, &r->verdict, &loader->c, INFINITY);
  else
    qr_sanitized_run(&r->sanitized, &r->verdict, &loader->c, raw);
  if (r->verdict.outcome == QR_UNAVAILABLE)
    qr_run_unavailable(r->run, &r->verdict);
  else if (r->verdict.outcome == QR_SKIPPED)
    qr_tally_skipped(tally, &loader->c);
  else if (r->verdict.outcome != QR_UNFINISHED && tally->products == products)
    qr_tally_compared(tally, &loader->c);
  if (qr_is_finding(&r->verdict))
    report(r, raw);
  return stated_rightly && !qr_is_finding(&r->verdict);
}

static void end_process(replay *r) {
  qr_verdict end = {.outcome = QR_AGREED};
  if (!r->run->options->subject.command)
    qr_sanitized_finish(&r->sanitized, &end);
  else if (r->loader->file) // the last one is left to exit by itself
    r->subject->attempt(r->subject, &end, &(qr_attempt){.fresh = true});
  if (qr_is_finding(&end))
    qr_run_report(r->run, &(qr_failure){.verdict = &end, .origin = "one of the inputs"});
}

static void replay_all(replay *r) {
  qr_run *run = r->run;
  qr_filed_cases cases = {.run = run, .loader = r->loader};
  const qr_loaded_file *failed = NULL, *previous = NULL;
  for (size_t failures = 0; !run->troubled && !qr_interrupted() && failures < MOST_FAILING_FILES &&
                            qr_next_filed_case(&cases);) {
    const qr_loaded_file *file = r->loader->file;
    if (previous && file != previous &&
        (file->cases || previous->cases || r->loader->count <= MOST_FRESH_INPUTS))
      end_process(r);
    previous = file;
    if (file != failed && !replay_case(r) && !run->options->keep_going) {
      failed = file;
      failures++;
    }
    qr_run_add_sample(run, (qr_sample){.seconds = qr_now() - run->started,
                                       .comparisons = qr_tally_total(run->harness.tally)});
  }
  if (run->troubled)
    return;
  if (qr_interrupted() && !run->finding_count)
    qr_run_trouble(run, "stopped before the last case");
  else if (r->verdict.outcome == QR_SKIPPED && qr_tally_total(run->harness.tally) == 0 &&
           !run->finding_count)
    qr_run_trouble(run, "nothing was compared: every case was skipped%s%s",
                   *r->verdict.detail ? "\n" : "", r->verdict.detail);
  end_process(r);
}

static void open_subject(replay *r) {
  const qr_options *options = r->run->options;
  qr_fuzzer_setup setup = qr_fuzzer_setup_of(options);
  r->subject = options->subject.command
                   ? qr_subject_open(&options->subject, QR_ISOLATED, &r->run->harness, &r->verdict)
                   : qr_sanitized_open(&r->sanitized, &setup, &r->verdict);
  if (!r->subject)
    qr_run_unavailable(r->run, &r->verdict);
  else if (!options->subject.command)
    r->run->harness.tally = &r->sanitized.pool.memory->tally;
}

void qr_replay(qr_run *run, qr_loader *loader) {
  replay r = {.run = run, .loader = loader};
  qr_tally *own = run->harness.tally;
  if (loader->count == 0)
    qr_run_trouble(run, "nothing was compared: %s holds no case or input",
                   run->options->arguments[0]);
  else if (!qr_needs_other_subject(run, loader) &&
           (!run->options->has_out || qr_run_prepare_out(run)))
    open_subject(&r);
  if (!r.subject)
    return;
  replay_all(&r);
  run->harness.tally = memmove(own, run->harness.tally, sizeof *own);
  r.subject->close(r.subject);
}

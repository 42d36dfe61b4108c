// quorem replay: saved cases and raw inputs, run again under the sanitizers.
#include <stdlib.h>
#include <string.h>

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/sanitized.h"
#include "fuzz/check/case_files.h"
#include "fuzz/check/check.h"
#include "fuzz/check/pipeline.h"
#include "fuzz/run/reproduce.h"
#include "oracle/exec/packing.h"

// Each file may be a finding of its own, so a failure ends only its file, until this many have.
enum { MOST_FAILING_FILES = 20 };

// Each file gets a fresh process, but for the raw inputs among more files than this: a corpus.
enum { MOST_FRESH_INPUTS = 8 };

typedef struct {
  qr_run *run;
  qr_loader *loader;
  qr_filed_cases cases;
  qr_sanitized sanitized; // unused for a command
  qr_subject *subject;
  const qr_loaded_file *previous, *failed; // the files of the latest case and of the latest failure
  size_t failed_files;
} replay;

static void leave_file(replay *r) {
  if (!r->run->options->keep_going && r->failed != r->loader->file) {
    r->failed = r->loader->file;
    r->failed_files++;
  }
}

// With --out, the failure is shrunk and saved there like a fresh one.
static void report(void *user, const qr_verdict *verdict) {
  replay *r = user;
  const qr_loader *loader = r->loader;
  char *origin = qr_loader_origin(loader);
  qr_failure failure = {.verdict = verdict,
                        .c = qr_fails_as_case(&loader->recipe, verdict) ? &loader->c : NULL,
                        .input = loader->entry ? NULL : loader->raw.bytes,
                        .input_size = loader->entry ? 0 : loader->raw.length,
                        .origin = origin,
                        .saved_as = r->run->options->has_out ? NULL : loader->file->path};
  if (!qr_run_count_repeat(r->run, &failure)) {
    qr_case *earlier = r->subject->history(r->subject, &failure.earlier_count);
    failure.earlier = earlier;
    qr_report_fuzzer_failure(r->run, failure, 0);
    qr_free_cases(earlier, failure.earlier_count);
  }
  free(origin);
  leave_file(r);
}

static void end_child(replay *r) {
  qr_verdict end = {.outcome = QR_AGREED};
  if (!r->run->options->subject.command)
    qr_sanitized_finish(&r->sanitized, &end);
  else if (r->loader->file) // the last one is left to exit by itself
    r->subject->attempt(r->subject, &end, &(qr_attempt){.fresh = true});
  if (qr_is_failure(&end))
    qr_run_report(r->run, &(qr_failure){.verdict = &end, .origin = "one of the inputs"});
}

static bool next_case(void *user, qr_case *c, qr_origin *origin) {
  replay *r = user;
  qr_loader *loader = r->loader;
  do {
    if (r->failed_files == MOST_FAILING_FILES || !qr_next_filed_case(&r->cases, origin))
      return false;
  } while (loader->file == r->failed);
  const qr_loaded_file *file = loader->file;
  if (r->previous && file != r->previous &&
      (file->cases || r->previous->cases || loader->count <= MOST_FRESH_INPUTS))
    end_child(r);
  r->previous = file;
  qr_sanitized_use_input(&r->sanitized, &loader->c, qr_loader_raw(loader));
  qr_case_copy(c, &loader->c);
  return true;
}

// The run then counts in the fuzzer's tally.
static qr_subject *open_sanitized(replay *r) {

  qr_verdict trouble;
  qr_subject *subject = qr_sanitized_open(&r->sanitized, r->run->options, &trouble);
  if (subject)
    r->run->harness.tally = &r->sanitized.pool.memory->tally;
  else
    qr_run_unavailable(r->run, &trouble);
  return subject;
}

void qr_replay(qr_run *run, qr_loader *loader) {
  const qr_options *options = run->options;
  if (loader->count == 0)
    qr_run_trouble(run, "nothing was compared: %s holds no case or input", options->arguments[0]);
  if (run->troubled || qr_needs_other_subject(run, loader) ||
      (options->has_out && !qr_run_prepare_out(run)))
    return;
  replay r = {.run = run, .loader = loader, .cases = {.run = run, .loader = loader}};
  qr_tally *own = run->harness.tally;
  r.subject = options->subject.command ? qr_run_open_subject(run, QR_ISOLATED) : open_sanitized(&r);
  if (!r.subject)
    return;
  if (qr_run_pipeline(
          run, r.subject,
          &(qr_source){.next = next_case, .user = &r, .one_by_one = true, .report = report}))
    qr_account_for_findings(run, loader);
  else if (!run->finding_count && !run->troubled)
    qr_run_trouble(run, "stopped before the last case");
  if (!run->troubled || qr_interrupted())
    end_child(&r);
  run->harness.tally = memmove(own, run->harness.tally, sizeof *own);
  r.subject->close(r.subject);
}

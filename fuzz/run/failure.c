// From a failure to a finding: save it, shrink and explain it, see it fail again, and tell the
// user.
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/run/finding.h"
#include "fuzz/run/reproduce.h"
#include "fuzz/triage/triage.h"
#include "oracle/case/text/print.h"
#include "oracle/known.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/files.h"

// Shrinking a crash or a hang gets more time, since each failing try costs a restart.
static const double SHRINK_SECONDS = 3, SHRINK_SECONDS_WITH_RESTARTS = 8, EXPLAIN_SECONDS = 3;

// A file's wrong results are findings of their own up to this many; the rest count as repeats.
enum { MOST_AGAINST_FILES = 10 };

static bool count_repeat_of(qr_run *run, size_t fault) {
  for (size_t i = 0; fault != QR_UNKNOWN_FAULT && i < run->finding_count; i++) {
    if (run->findings[i].fault == fault) {
      run->findings[i].repeats++;
      return true;
    }
  }
  return false;
}

static bool count_repeat_in_files(qr_run *run) {
  for (size_t i = 0, seen = 0; i < run->finding_count; i++) {
    if (run->findings[i].fault == QR_UNKNOWN_FAULT && ++seen == MOST_AGAINST_FILES) {
      run->findings[i].repeats++;
      return true;
    }
  }
  return false;
}

bool qr_run_count_known(qr_run *run, const qr_case *c, const qr_verdict *verdict) {
  return qr_known_count(&run->harness.tally->known, c, verdict);
}

bool qr_run_count_repeat(qr_run *run, const qr_failure *failure) {
  if (failure->stated_in)
    return count_repeat_in_files(run);
  if (qr_run_count_known(run, failure->c, failure->verdict))
    return true;
  bool repeats = count_repeat_of(run, qr_faults_match(run->faults, failure->c, failure->verdict));
  if (repeats && run->forward) // a job's own counts end with it
    run->forward(failure);
  return repeats;
}

static uint64_t hash(uint64_t state, const void *bytes, size_t count) {
  for (size_t i = 0; i < count; i++) // FNV-1a
    state = (state ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
  return state;
}

// The files' path without its ending. It depends on the failure alone, so runs can share a folder.
static char *file_stem(const qr_run *run, const qr_finding *finding, const qr_failure *failure) {
  const char *texts[] = {finding->verdict.culprit, finding->verdict.symptom,
                         qr_failing_case(finding).text, qr_failing_case(finding).settings};
  uint64_t state =
      hash(UINT64_C(0xcbf29ce484222325), failure->input, failure->input ? failure->input_size : 0);
  for (size_t i = 0; i < QR_COUNT(texts) && texts[i]; i++)
    state = hash(state, texts[i], strlen(texts[i]));
  const char *out = run->options->out;
  return qr_format("%s%s%s-%08" PRIx32, out, out[strlen(out) - 1] == '/' ? "" : "/",
                   failure->c ? qr_ops[failure->c->op]->name : "input",
                   (uint32_t)(state ^ state >> 32));
}

// On failure, frees and clears *path.
static void save(qr_run *run, char **path, const void *bytes, size_t count) {
  if (qr_make_folders(run->options->out) && qr_write_file(*path, bytes, count)) {
    run->out_is_ready = true;
    return;
  }
  qr_run_trouble(run, "cannot save the finding as %s: %s", *path, strerror(errno));
  free(*path);
  *path = NULL;
}

static void save_case(qr_run *run, char **path, const qr_finding *finding) {
  qr_buffer text = {0};
  qr_append_finding_file(&text, finding);
  save(run, path, text.bytes, text.length);
  qr_buffer_free(&text);
}

static qr_triaged run_triage(const qr_run *run, const qr_failure *failure) {
  qr_outcome outcome = failure->verdict->outcome;
  bool restarts = outcome == QR_CRASH || outcome == QR_HANG || outcome == QR_SANITIZER_REPORT;
  const qr_subject_choice *choice = &run->options->subject;
  qr_harness harness = run->harness;
  harness.tally = qr_tally_beside(run->harness.tally);
  harness.thorough = true; // or most tries would miss the failing entry point
  qr_verdict unavailable;
  qr_subject *thorough = failure->sampled && !choice->command && !choice->plugin
                             ? qr_subject_open(choice, QR_ISOLATED, &harness, &unavailable)
                             : NULL;
  // The options' contract has the rules of all their routines, so the case's own comes first.
  const qr_contract *own = failure->c->settings.contract;
  qr_triaged result = qr_triage(&(qr_triage_job){
      thorough ? thorough : failure->subject, own ? own : &run->options->contract, run->faults,
      failure->c, failure->verdict, failure->earlier, failure->earlier_count,
      restarts ? SHRINK_SECONDS_WITH_RESTARTS : SHRINK_SECONDS, EXPLAIN_SECONDS,
      &harness.tally->known});
  if (thorough)
    thorough->close(thorough);
  qr_tally_free(harness.tally);
  return result;
}

// Shrinks and explains, and returns what the failure needs. The case as found is kept as
// STEM.original, before the shrunk one takes its place.
static qr_needs triage(qr_run *run, qr_finding *finding, const qr_failure *failure,
                       const char *stem) {
  qr_triaged result = run_triage(run, failure);
  if (finding->case_path && (result.count > 1 || !qr_case_equal(result.cases, failure->c))) {
    finding->original_path = qr_format("%s.original", stem);
    save_case(run, &finding->original_path, finding);
    if (!finding->original_path) { // the file stays as it is, so the shrunk case is printed whole
      free(finding->case_path);
      finding->case_path = NULL;
    }
  }
  finding->verdict = result.verdict;
  qr_finding_set_cases(finding, run->harness.judge, result.cases, result.count);
  free(finding->explanation);
  finding->explanation =
      qr_format("%s", result.count > 1 ? "needs earlier cases in the same process"
                                       : result.explanation.words);
  if (result.explanation.good_bits)
    qr_appendf(&finding->notes,
               "if the subject is not meant for such sizes, say so with --max-bits %zu, or with a "
               "contract such as --type\n",
               result.explanation.good_bits);
  if (result.cut_short)
    qr_append(&finding->notes, "shrinking was cut short, so a smaller case may fail too\n");
  if (finding->case_path)
    save_case(run, &finding->case_path, finding);
  qr_triaged_clear(&result);
  return result.explanation.needs;
}

// Returns what the failure needs, if that was studied.
static qr_needs save_and_triage(qr_run *run, qr_finding *finding, const qr_failure *failure) {
  char *stem = file_stem(run, finding, failure);
  if (failure->input) {
    finding->input_path = qr_format("%s.input", stem);
    save(run, &finding->input_path, failure->input, failure->input_size);
  }
  qr_needs needs = {0};
  if (failure->c) {
    finding->case_path = qr_format("%s.case", stem);
    save_case(run, &finding->case_path, finding);
    if (failure->subject && !run->options->no_shrink && !qr_interrupted())
      needs = triage(run, finding, failure, stem);
  }
  free(stem);
  return needs;
}

static void set_command(qr_run *run, qr_finding *finding, const qr_failure *failure) {
  const char *source = failure->stated_in ? failure->stated_in : failure->saved_as;
  char *command = qr_find_reproducing_command(run, finding, failure);
  if (command) {
    free(finding->command);
    finding->command = command;
    finding->reproduces = true;
  } else if (source && strcmp(source, "-") == 0) {
    qr_append(&finding->notes, "the cases came from standard input, so give them again to rerun\n");
  } else if (qr_interrupted()) {
    qr_append(&finding->notes, "the run was interrupted before the case could be tried again\n");
  } else if (finding->case_path || finding->input_path) {
    qr_append(&finding->notes, "it did not fail again from the file, so it may need all of the "
                               "run before it, or may come by chance\n");
  }
  if (finding->case_path && !failure->saved_as)
    save_case(run, &finding->case_path, finding);
}

static void announce(const qr_run *run, const qr_finding *finding, const qr_failure *failure) {
  qr_buffer text = {0};
  qr_appendf(&text, "\nFinding %zu: ", run->finding_count);
  qr_append_finding_title(&text, finding);
  qr_append(&text, "\n");
  qr_append_finding_body(&text, finding, "  ");
  if (failure->input && !finding->input_path && !failure->saved_as) {
    qr_append(&text, "  raw input  in hex, for `xxd -r -p`: ");
    for (size_t i = 0; i < failure->input_size; i++)
      qr_appendf(&text, "%02x", ((const unsigned char *)failure->input)[i]);
    qr_append(&text, "\n");
  }
  fprintf(qr_run_console(run), "%s\n", text.bytes);
  fflush(qr_run_console(run));
  qr_buffer_free(&text);
}

void qr_run_report(qr_run *run, const qr_failure *failure) {
  if (run->forward) {
    run->forward(failure);
    run->has_forwarded = true;
    return;
  }
  if (qr_run_count_repeat(run, failure))
    return;
  qr_erase_progress(run);
  qr_finding finding = {.verdict = *failure->verdict,
                        .fault = QR_UNKNOWN_FAULT,
                        .explanation = qr_format("%s", ""),
                        .origin = qr_format("%s", failure->origin ? failure->origin : ""),
                        .command = qr_rerun_command(run->options),
                        .seconds = qr_now() - run->started};
  qr_finding_set_cases(&finding, run->harness.judge, failure->c, failure->c != NULL);
  qr_needs needs = {0};
  if (failure->saved_as)
    *(failure->input ? &finding.input_path : &finding.case_path) =
        qr_format("%s", failure->saved_as);
  if (!qr_is_trying_command()) {
    if (!failure->saved_as)
      needs = save_and_triage(run, &finding, failure);
    set_command(run, &finding, failure);
  }
  if (!failure->stated_in)
    finding.fault = qr_faults_add(run->faults, failure->c, &finding.verdict, &needs);
  run->triage_seconds += qr_now() - run->started - finding.seconds;
  run->findings =
      qr_grow(run->findings, &run->finding_capacity, run->finding_count + 1, sizeof finding);
  run->findings[run->finding_count++] = finding;
  announce(run, &finding, failure);
}

void qr_run_unanswered(qr_run *run, const qr_case *c, const char *culprit) {
  if (run->finding_count || run->has_forwarded || run->troubled)
    return;
  const char *out = run->options->out, *op = qr_ops[c->op]->name;
  char *path = qr_format("%s/unanswered-%s-%08" PRIx32 ".case", out, op, (uint32_t)qr_case_hash(c));
  char *command =
      qr_command_for(run->options, (qr_file_command){QR_REPLAYING, &(const char *){path}, 1,
                                                     .with_subject = true});
  qr_buffer text = {0};
  qr_appendf(&text, "# No answer had come when the run ended.\n# rerun      %s\n", command);
  qr_print_case(&text, c, QR_COMPACT);
  qr_append(&text, " ");
  qr_print_settings(&text, &c->settings);
  qr_append(&text, "\n");
  bool saved = qr_make_folders(out) && qr_write_file(path, text.bytes, text.length);
  const char *cause = strerror(errno);
  qr_run_trouble(
      run,
      "%s: had not answered a %s of %zu %s when the run ended, and may be slow or stuck\n"
      "%s %s%s%s\nTo wait for it: %s\nTo keep to smaller cases, use --max-bits.",
      culprit, op, qr_case_size(c), qr_type_of(c->op)->unit,
      saved ? "The case is saved as" : "The case cannot be saved as", path, saved ? "" : ": ",
      saved ? "" : cause, command);
  free(command);
  qr_buffer_free(&text);
  free(path);
}

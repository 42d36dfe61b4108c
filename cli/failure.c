// From a failure to a finding: save it, study it, save it again, and tell the user.
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/finding.h"
#include "fuzz/triage/triage.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/files.h"

static const double SHRINK_SECONDS = 3, EXPLAIN_SECONDS = 2;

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

bool qr_run_count_repeat(qr_run *run, const qr_failure *failure) {
  if (failure->stated_in)
    return count_repeat_in_files(run);
  return count_repeat_of(run, qr_faults_match(run->faults, failure->c, failure->verdict));
}

static uint64_t hash(uint64_t state, const void *bytes, size_t count) {
  for (size_t i = 0; i < count; i++) // FNV-1a
    state = (state ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
  return state;
}

// The files' path without its ending. It depends on the failure alone, so runs can share a folder.
static char *file_stem(const qr_run *run, const qr_finding *finding, const qr_failure *failure) {
  const char *texts[] = {finding->verdict.culprit, finding->verdict.symptom, finding->case_text,
                         finding->settings_text};
  uint64_t state =
      hash(UINT64_C(0xcbf29ce484222325), failure->input, failure->input ? failure->input_size : 0);
  for (size_t i = 0; i < QR_COUNT(texts) && texts[i]; i++)
    state = hash(state, texts[i], strlen(texts[i]));
  const char *out = run->options->out;
  return qr_format("%s%s%s-%08" PRIx32, out, out[strlen(out) - 1] == '/' ? "" : "/",
                   failure->c ? qr_ops[failure->c->op]->name : "input",
                   (uint32_t)(state ^ state >> 32));
}

static void append_option(qr_buffer *command, const char *name, const char *value) {
  if (value) {
    qr_appendf(command, strncmp(value, "--", 2) == 0 ? " %s=" : " %s ", name);
    qr_append_shell_word(command, value);
  }
}

static void append_subject_options(qr_buffer *command, const qr_options *options) {
  append_option(command, "--subject", options->subject.names);
  append_option(command, "--exec", options->subject.command);
  append_option(command, "--plugin", options->subject.plugin);
  if (options->timeout > 0)
    qr_appendf(command, " --timeout %g", options->timeout);
  if (strcmp(options->sanitizer, "address") != 0)
    append_option(command, "--sanitizer", options->sanitizer);
  if (qr_options_sanitize_flint(options))
    qr_append(command, " --instrument-flint");
  if (options->has_algorithm)
    append_option(command, "--algo", qr_algorithm_name(options->settings.algorithm));
  if (options->has_base && options->settings.base == QR_BASE_2_64)
    append_option(command, "--base", "2^64");
  else if (options->has_base)
    qr_appendf(command, " --base %" PRIu64, options->settings.base);
  if (options->has_guard)
    qr_appendf(command, " --guard %u", options->settings.guard);
}

static void set_command(qr_finding *finding, const qr_options *options, const qr_failure *failure) {
  // What a sanitizer saw may lie in the decoding of the input, which a case file would pass by.
  bool prefers_input = finding->input_path && finding->verdict.outcome == QR_SANITIZER_REPORT;
  const char *path =
      finding->case_path && !prefers_input ? finding->case_path : finding->input_path;
  if (failure->stated_in)
    path = failure->stated_in;
  qr_buffer command = {0};
  if (path) {
    qr_append_shell_word(&command, options->program);
    qr_append(&command, failure->stated_in ? " check " : " replay ");
    qr_append(&command, path[0] == '-' && path[1] ? "./" : "");
    qr_append_shell_word(&command, path);
    if (!failure->stated_in)
      append_subject_options(&command, options);
  }
  free(finding->command);
  finding->command = qr_buffer_take(&command);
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

static void save_as_found(qr_run *run, qr_finding *finding, const qr_failure *failure,
                          const char *stem) {
  finding->case_path = failure->c ? qr_format("%s.case", stem) : NULL;
  finding->input_path = failure->input ? qr_format("%s.input", stem) : NULL;
  if (finding->input_path)
    save(run, &finding->input_path, failure->input, failure->input_size);
  set_command(finding, run->options, failure);
  if (finding->case_path)
    save_case(run, &finding->case_path, finding);
}

// The case as found moves to STEM.original before the shrunk one takes its place.
static void save_studied(qr_run *run, qr_finding *finding, const qr_finding *as_found,
                         const char *stem) {
  if (strcmp(finding->case_text, as_found->case_text) != 0) {
    char *original = qr_format("%s.original", stem);
    save_case(run, &original, as_found);
    if (!original) { // the saved file keeps the case as found, so the shrunk one is printed whole
      free(finding->case_path);
      finding->case_path = NULL;
      return;
    }
    free(original);
  }
  save_case(run, &finding->case_path, finding);
}

// Shrinks and explains, and returns what the failure needs.
static qr_needs triage(qr_run *run, qr_finding *finding, const qr_failure *failure,
                       const char *stem) {
  qr_triaged result = qr_triage(&(qr_triage_job){.subject = failure->subject,
                                                 .contract = &run->options->contract,
                                                 .known = run->faults,
                                                 .failing = failure->c,
                                                 .verdict = failure->verdict,
                                                 .shrink_seconds = SHRINK_SECONDS,
                                                 .explain_seconds = EXPLAIN_SECONDS});
  qr_finding as_found = *finding;
  finding->verdict = result.verdict;
  finding->explanation = qr_format("%s", result.explanation.words);
  finding->case_text = finding->answer_text = finding->settings_text = NULL;
  qr_finding_set_case(finding, run->harness.judge, result.cases);
  if (finding->case_path)
    save_studied(run, finding, &as_found, stem);
  qr_triaged_clear(&result);
  qr_finding_clear(&(qr_finding){.case_text = as_found.case_text,
                                 .answer_text = as_found.answer_text,
                                 .settings_text = as_found.settings_text,
                                 .explanation = as_found.explanation});
  return result.explanation.needs;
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

bool qr_run_report(qr_run *run, const qr_failure *failure) {
  if (qr_run_count_repeat(run, failure))
    return false;
  qr_finding finding = {.verdict = *failure->verdict,
                        .fault = QR_UNKNOWN_FAULT,
                        .explanation = qr_format("%s", ""),
                        .origin = qr_format("%s", failure->origin ? failure->origin : ""),
                        .seconds = qr_now() - run->started};
  if (failure->c)
    qr_finding_set_case(&finding, run->harness.judge, failure->c);

  char *stem = failure->saved_as ? NULL : file_stem(run, &finding, failure);
  if (stem)
    save_as_found(run, &finding, failure, stem);
  if (failure->saved_as)
    *(failure->input ? &finding.input_path : &finding.case_path) =
        qr_format("%s", failure->saved_as);
  qr_needs needs = {0};
  if (stem && failure->c && failure->subject && !run->options->no_shrink && !qr_interrupted())
    needs = triage(run, &finding, failure, stem);
  free(stem);
  if (!failure->stated_in)
    finding.fault = qr_faults_add(run->faults, failure->c, &finding.verdict, &needs);
  set_command(&finding, run->options, failure);
  run->findings =
      qr_grow(run->findings, &run->finding_capacity, run->finding_count + 1, sizeof finding);
  run->findings[run->finding_count++] = finding;
  announce(run, &finding, failure);
  return true;
}

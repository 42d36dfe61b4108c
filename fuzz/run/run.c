#include "fuzz/run/run.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/run/finding.h"
#include "oracle/exec/subprocess.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/files.h"

void qr_run_start(qr_run *run, qr_run_kind kind, const qr_options *options) {
  *run = (qr_run){.kind = kind,
                  .options = options,
                  .harness = {.judge = qr_judge_new(),
                              .tally = qr_tally_new(),
                              .timeout = options->timeout,
                              .memory_mb = options->memory_mb},
                  .started = qr_now(),

                  .faults = qr_faults_new()};
  qr_catch_interrupts();
  if (!qr_can_see_resources())
    qr_account_add(&run->account.notes,
                   "--memory cannot be kept: this kernel does not list a process's children in "
                   "/proc. Time that the subject waits for a processor also counts in full");
}

FILE *qr_run_console(const qr_run *run) { return run->options->json ? stderr : stdout; }

void qr_run_say(qr_run *run, const char *format, ...) {
  qr_buffer text = {0}, line = {0};
  va_list arguments;
  va_start(arguments, format);
  qr_vappendf(&text, format, arguments);
  va_end(arguments);
  qr_append_printable(&line, text.bytes, text.length);
  qr_erase_progress(run);
  fprintf(qr_run_console(run), "%s\n", line.bytes);
  fflush(qr_run_console(run));
  qr_buffer_free(&text);
  qr_buffer_free(&line);
}

void qr_run_trouble(qr_run *run, const char *format, ...) {
  qr_buffer text = {0}, shown = {0};
  va_list arguments;
  va_start(arguments, format);
  qr_vappendf(&text, format, arguments);
  va_end(arguments);
  qr_append_lines(&shown, text.bytes, "  | ");
  qr_erase_progress(run);
  fflush(stdout);
  fprintf(stderr, "quorem: %s\n", shown.bytes);
  qr_appendf(&run->trouble, "%s%s", run->troubled ? "\n" : "", text.bytes);
  run->troubled = true;
  qr_buffer_free(&text);
  qr_buffer_free(&shown);
}

void qr_run_unavailable(qr_run *run, const qr_verdict *verdict) {
  run->misused |= verdict->cause == QR_BAD_CONTRACT;
  qr_run_trouble(run, "%s: %s", verdict->culprit, verdict->detail);
}

void qr_run_keep_last_words(qr_run *run, const char *words) {
  qr_buffer_truncate(&run->last_words, 0);
  qr_append(&run->last_words, words);
}

double qr_run_clock(const qr_run *run) {
  return qr_now() - fmin(run->triage_seconds, run->options->seconds);
}

bool qr_run_generates(const qr_run *run) {
  return run->kind == QR_FUZZING || run->options->argument_count == 0;
}

void qr_run_end(qr_run *run) {
  run->seconds = qr_now() - run->started;
  run->stopped_early = qr_run_is_over(run);
  if (!run->troubled && (!run->finding_count || run->options->keep_going))
    qr_account_settle(&run->account, run->options, run->harness.tally, qr_run_generates(run));
}

void qr_run_demand_account(qr_run *run) {
  if (run->finding_count || run->troubled)
    return;
  run->misused = run->account.refused;
  bool quotes = run->last_words.length && qr_tally_total(run->harness.tally) == 0;
  for (const char *line = qr_buffer_text(&run->account.untested); *line; quotes = false) {
    int length = (int)strcspn(line, "\n");
    qr_run_trouble(run, "%.*s%s%s", length, line, quotes ? "\n" : "",
                   quotes ? run->last_words.bytes : "");
    line += length + 1;
  }
}

qr_subject *qr_run_open_subject(qr_run *run, qr_placement placement) {
  qr_verdict trouble;
  qr_subject *subject = qr_subject_open(&run->options->subject, placement, &run->harness, &trouble);
  if (!subject)
    qr_run_unavailable(run, &trouble);
  return subject;
}

bool qr_run_is_over(const qr_run *run) {
  return run->troubled || qr_interrupted() || (run->finding_count && !run->options->keep_going);
}

bool qr_run_prepare_out(qr_run *run) {
  const char *out = run->options->out;
  char *probe = qr_format("%s/.quorem-probe-%d", out, getpid());
  run->out_is_ready = qr_make_folders(out) && qr_write_file(probe, "\n", 1);
  if (run->out_is_ready)
    unlink(probe);
  else
    qr_run_trouble(run, "cannot write in %s: %s", out, strerror(errno));
  free(probe);
  return run->out_is_ready;
}

void qr_run_clear(qr_run *run) {
  for (size_t i = 0; i < run->finding_count; i++)
    qr_finding_clear(&run->findings[i]);
  free(run->findings);
  qr_account_clear(&run->account);
  qr_buffer_free(&run->last_words);
  qr_buffer_free(&run->trouble);
  qr_faults_free(run->faults);
  qr_judge_free(run->harness.judge);
  qr_tally_free(run->harness.tally);
  free(run->coverage_report);
}

#include "cli/run.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/finding.h"
#include "cli/report/report.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/exit.h"
#include "support/files.h"

enum { MOST_SAMPLES = 512 };

void qr_run_start(qr_run *run, const qr_options *options) {
  qr_tally *tally = qr_tally_new();
  *run = (qr_run){.options = options,
                  .harness = {.judge = qr_judge_new(),
                              .tally = tally,
                              .timeout = options->timeout,
                              .memory_mb = options->memory_mb},
                  .started = qr_now(),
                  .samples = qr_new(MOST_SAMPLES, sizeof(qr_sample)),
                  .own_tally = tally,
                  .faults = qr_faults_new()};
  qr_catch_interrupts();
}

FILE *qr_run_console(const qr_run *run) { return run->options->json ? stderr : stdout; }

void qr_run_say(const qr_run *run, const char *format, ...) {
  qr_buffer text = {0}, line = {0};
  va_list arguments;
  va_start(arguments, format);
  qr_vappendf(&text, format, arguments);
  va_end(arguments);
  qr_append_printable(&line, text.bytes, text.length);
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
  fflush(stdout);
  fprintf(stderr, "quorem: %s\n", shown.bytes);
  qr_appendf(&run->trouble, "%s%s", run->troubled ? "\n" : "", text.bytes);
  run->troubled = true;
  qr_buffer_free(&text);
  qr_buffer_free(&shown);
}

void qr_run_unavailable(qr_run *run, const qr_verdict *verdict) {
  run->misused |= strcmp(verdict->symptom, QR_BAD_CONTRACT) == 0;
  qr_run_trouble(run, "%s: %s", verdict->culprit, verdict->detail);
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

// However long the run, the samples stay few and evenly spread, and the last is the latest.
void qr_run_add_sample(qr_run *run, qr_sample sample) {
  if (run->sample_count == MOST_SAMPLES) {
    double spacing = 2 * sample.seconds / (double)MOST_SAMPLES;
    size_t kept = 1;
    for (size_t i = 1; i < run->sample_count && kept < MOST_SAMPLES - 1; i++) {
      if (run->samples[i].seconds >= run->samples[kept - 1].seconds + spacing)
        run->samples[kept++] = run->samples[i];
    }
    run->sample_count = kept;
  }
  run->samples[run->sample_count++] = sample;
}

void qr_run_add_target(qr_run *run, qr_target_total total) {
  run->targets = qr_grow(run->targets, &run->target_capacity, run->target_count + 1, sizeof total);
  run->targets[run->target_count++] = total;
}

static void save_report(qr_run *run, const char *path, qr_renderer *render) {
  const char *slash = strrchr(path, '/');
  char *folder = qr_format("%.*s", slash ? (int)(slash - path) : 0, path);
  qr_make_folders(folder); // if this fails where it matters, so does the write, which says why
  free(folder);
  qr_buffer document = {0};
  render(&document, run);
  if (!qr_write_file(path, document.bytes, document.length))
    qr_run_trouble(run, "cannot write %s: %s", path, strerror(errno));
  qr_buffer_free(&document);
}

static void save_reports_in_out(qr_run *run) {
  char *page = qr_format("%s/report.html", run->options->out);
  char *data = qr_format("%s/report.json", run->options->out);
  save_report(run, page, qr_render_html);
  save_report(run, data, qr_render_json);
  if (!run->troubled)
    qr_run_say(run, "Report: %s", page);
  free(page);
  free(data);
}

static bool print(FILE *file, const qr_run *run, qr_renderer *render) {
  qr_buffer document = {0};
  render(&document, run);
  bool written = fputs(qr_buffer_text(&document), file) >= 0;
  qr_buffer_free(&document);
  return written;
}

// The job summary is a courtesy: failing to write it changes no verdict.
static void add_to_job_summary(const qr_run *run) {
  const char *path = getenv("GITHUB_STEP_SUMMARY");
  if (!path || !*path)
    return;
  FILE *file = fopen(path, "ae");
  bool written = file && print(file, run, qr_render_markdown);
  if ((file && fclose(file) != 0) || !written)
    qr_complain("cannot add to the job summary %s: %s", path, strerror(errno));
}

static void free_run(qr_run *run) {
  for (size_t i = 0; i < run->finding_count; i++)
    qr_finding_clear(&run->findings[i]);
  free(run->findings);
  free(run->samples);
  free(run->targets);
  qr_buffer_free(&run->trouble);
  qr_faults_free(run->faults);
  qr_judge_free(run->harness.judge);
  qr_tally_free(run->own_tally);
}

int qr_run_finish(qr_run *run) {
  if (run->misused) {
    free_run(run);
    return QR_EXIT_USAGE;
  }
  run->seconds = qr_now() - run->started;
  if (!run->troubled && !run->finding_count && qr_tally_total(run->harness.tally) == 0)
    qr_run_trouble(run, "nothing was compared");

  print(qr_run_console(run), run, qr_render_terminal);
  if (run->out_is_ready)
    save_reports_in_out(run);
  if (run->options->junit)
    save_report(run, run->options->junit, qr_render_junit);
  add_to_job_summary(run);
  print(qr_run_console(run), run, qr_append_headline);
  if (run->options->json)
    print(stdout, run, qr_render_json);
  int code = qr_run_exit_code(run);
  free_run(run);
  return code;
}

// The end of a run: its summary, and the reports that were asked for.
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/report/report.h"
#include "support/exit.h"
#include "support/files.h"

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

int qr_run_finish(qr_run *run) {
  qr_erase_progress(run);
  if (!run->misused) {
    qr_run_end(run);
    print(qr_run_console(run), run, qr_render_terminal);
    qr_run_demand_account(run);
  }
  if (run->misused) {
    qr_run_clear(run);
    return QR_EXIT_USAGE;
  }
  if (run->out_is_ready)
    save_reports_in_out(run);
  if (run->options->junit)
    save_report(run, run->options->junit, qr_render_junit);
  add_to_job_summary(run);
  print(qr_run_console(run), run, qr_append_headline);
  if (run->options->json)
    print(stdout, run, qr_render_json);
  int code = qr_run_exit_code(run);
  qr_run_clear(run);
  return code;
}

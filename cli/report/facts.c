// What every format says of a run.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "cli/report/extent.h"
#include "cli/report/report.h"
#include "fuzz/run/version.h"
#include "oracle/libraries/libraries.h"
#include "support/exit.h"
#include "support/figures.h"

int qr_run_exit_code(const qr_run *run) {
  return run->troubled ? QR_EXIT_TROUBLE : run->finding_count ? QR_EXIT_FINDING : QR_EXIT_PASS;
}

const char *qr_run_status(const qr_run *run) {
  return run->finding_count ? "FAIL" : run->troubled ? "INCOMPLETE" : "PASS";
}

bool qr_flint_instrumented(const qr_run *run) {
  return qr_options_sanitize_flint(run->options) &&
         (run->finding_count || qr_tally_total(run->harness.tally));
}

void qr_append_headline(qr_buffer *out, const qr_run *run) {
  const qr_options *options = run->options;
  uint64_t total = qr_tally_total(run->harness.tally);
  qr_appendf(out, "%s: ", qr_run_status(run));
  size_t known = 0;
  for (size_t i = 0; i < run->account.known_count; i++)
    known += qr_known_failures(&run->account, run->harness.tally, i) > 0;
  if (run->finding_count)
    qr_appendf(out, "%zu finding%s", run->finding_count, run->finding_count == 1 ? "" : "s");
  else
    qr_append(out, run->troubled ? "no verdict" : known ? "nothing new" : "nothing wrong");
  if (run->account.exhaustive && !run->troubled) {
    qr_append(out, " in all ");
    qr_append_count(out, (double)run->account.exhaustive_cases);
    qr_append(out, run->account.exhaustive_cases == 1 ? " case," : " cases,");
  }
  qr_appendf(out, " after %" PRIu64 " comparison%s in %.1f s", total, total == 1 ? "" : "s",
             run->seconds);
  if (known)
    qr_appendf(out, ", with %zu known fault%s", known, known == 1 ? "" : "s");
  qr_appendf(out, "%s%s (", qr_interrupted() ? ", interrupted" : "",
             qr_run_is_thin(NULL, run) ? ", a thin run" : "");
  if (qr_run_generates(run))
    qr_appendf(out, "seed %" PRIu64 "; ", options->seed);
  qr_appendf(out, "%s; FLINT %sinstrumented)\n", qr_versions(),
             qr_flint_instrumented(run) ? "" : "not ");
}

void qr_append_subject(qr_buffer *out, const qr_run *run) {
  const qr_subject_choice *choice = &run->options->subject;
  const char *given = choice->command  ? choice->command
                      : choice->plugin ? choice->plugin
                                       : choice->names;
  if (given)
    qr_append(out, given);
  for (size_t i = 0; !given && qr_subject_name_at(i); i++)
    qr_appendf(out, "%s%s", i ? "," : "", qr_subject_name_at(i));
}

void qr_append_closeness(qr_buffer *out, double closeness) {
  if (closeness > 0 && closeness < 1e-3)
    qr_appendf(out, "2^%.1f", log2(closeness));
  else if (closeness > 0.9999 && closeness < 1)
    qr_appendf(out, "1 - 2^%.1f", log2(1 - closeness));
  else
    qr_appendf(out, "%.4g", closeness);
}

void qr_append_markup(qr_buffer *out, const char *before, const char *text, const char *after) {
  qr_buffer lines = {0};
  qr_append_lines(&lines, text, "");
  qr_append(out, before);
  for (const char *at = lines.bytes; *at; at++)
    qr_appendf(out, strchr("<>&\"'", *at) ? "&#%d;" : "%c", *at);
  qr_append(out, after);
  qr_buffer_free(&lines);
}

void qr_flush_markup(qr_buffer *out, const char *before, qr_buffer *text, const char *after) {
  qr_append_markup(out, before, qr_buffer_text(text), after);
  qr_buffer_free(text);
}

bool qr_section_row(qr_report_row *row, const qr_run *run, qr_section section, size_t index) {
  const qr_tally *tally = run->harness.tally;
  if (section == QR_OPERATIONS && index < QR_OP_COUNT)
    *row = (qr_report_row){qr_ops[index]->name, tally->compared[index]};
  else if (section == QR_OPERATIONS && index == QR_OP_COUNT && tally->products)
    *row = (qr_report_row){"products", tally->products};
  else if (section == QR_ALGORITHMS && qr_algorithm_name((qr_algorithm)index))
    *row = (qr_report_row){qr_algorithm_name((qr_algorithm)index), tally->algorithms[index]};
  else if (section == QR_ENTRY_POINTS && index < qr_entry_point_count())
    *row = (qr_report_row){qr_entry_point_name(index), tally->entry_points[index]};
  else
    return false;
  return true;
}

// One test case for each operation that was compared without a finding, and one for each finding.
#include <inttypes.h>
#include <string.h>

#include "cli/finding.h"
#include "cli/report/report.h"
#include "cli/version.h"

static bool has_finding(const qr_run *run, const char *op) {
  for (size_t i = 0; i < run->finding_count; i++) {
    const char *text = run->findings[i].case_text;
    if (text && strncmp(text, op, strlen(op)) == 0)
      return true;
  }
  return false;
}

static void append_failure(qr_buffer *out, const qr_finding *finding, size_t number) {
  qr_buffer text = {0};
  qr_appendf(&text, "finding %zu: ", number);
  qr_append_finding_title(&text, finding);
  qr_flush_markup(out, "<testcase classname=\"quorem\" name=\"", &text, "\">");
  qr_appendf(out, "<failure type=\"%s\"", qr_outcome_name(finding->verdict.outcome));
  qr_append_finding_cause(&text, finding);
  qr_flush_markup(out, " message=\"", &text, "\">");
  qr_append_finding_body(&text, finding, "");
  qr_flush_markup(out, "", &text, "</failure></testcase>\n");
}

void qr_render_junit(qr_buffer *out, const qr_run *run) {
  qr_buffer cases = {0};
  size_t count = run->finding_count + run->troubled;
  qr_row row;
  for (size_t i = 0; qr_section_row(&row, run, QR_OPERATIONS, i); i++) {
    if (row.count == 0 || has_finding(run, row.name))
      continue;
    count++;
    qr_appendf(&cases,
               "<testcase classname=\"quorem\" name=\"%s\"><system-out>%" PRIu64
               " comparisons</system-out></testcase>\n",
               row.name, row.count);
  }
  for (size_t i = 0; i < run->finding_count; i++)
    append_failure(&cases, &run->findings[i], i + 1);
  if (run->troubled)
    qr_append_markup(&cases,
                     "<testcase classname=\"quorem\" name=\"run\">"
                     "<error message=\"the job could not be done\">",
                     qr_buffer_text(&run->trouble), "</error></testcase>\n");
  qr_appendf(
      out,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"quorem %s\" tests=\"%zu\" failures=\"%zu\" errors=\"%d\" time=\"%.3f\">\n"
      "<properties><property name=\"versions\" value=\"%s\"/></properties>\n"
      "%s</testsuite>\n</testsuites>\n",
      run->options->verb, count, run->finding_count, run->troubled, run->seconds, qr_versions(),
      qr_buffer_text(&cases));
  qr_buffer_free(&cases);
}

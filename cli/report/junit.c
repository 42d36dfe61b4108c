// One test for each operation of the run, named by it and by the subject, whatever its result.
#include <inttypes.h>

#include "cli/report/extent.h"
#include "cli/report/report.h"
#include "fuzz/run/finding.h"
#include "fuzz/run/version.h"

typedef struct {
  qr_buffer cases;
  size_t tests, failures, errors, skipped;
} suite;

// All of the operation's findings as one failure. False if it has none.
static bool append_failure(qr_buffer *out, const qr_run *run, qr_op op) {
  qr_buffer text = {0};
  for (size_t i = 0; i < run->finding_count; i++) {
    const qr_finding *finding = &run->findings[i];
    if (finding->op != op)
      continue;
    if (text.length == 0) {
      qr_appendf(out, "<failure type=\"%s\"", qr_outcome_name(finding->verdict.outcome));
      qr_append_finding_cause(&text, finding);
      qr_flush_markup(out, " message=\"", &text, "\">");
    }
    qr_appendf(&text, "Finding %zu: ", i + 1);
    qr_append_finding_title(&text, finding);
    qr_append(&text, "\n");
    qr_append_finding_body(&text, finding, "  ");
  }
  if (text.length == 0)
    return false;
  qr_flush_markup(out, "", &text, "</failure>");
  return true;
}

// QR_OP_COUNT stands for the run itself, which has the findings that hold no case.
static void add_test(suite *s, const qr_run *run, qr_op op) {
  qr_buffer *out = &s->cases, name = {0};
  qr_appendf(&name, "%s in ", op < QR_OP_COUNT ? qr_ops[op]->name : "run");
  qr_append_subject(&name, run);
  qr_flush_markup(out, "<testcase classname=\"quorem\" name=\"", &name, "\"");
  qr_extent extent = op < QR_OP_COUNT ? qr_extent_of(run, op)
                                      : (qr_extent){.compared = qr_tally_total(run->harness.tally)};
  // The operations take turns, so each is given the run's time in proportion to its cases.
  uint64_t cases = qr_tally_total(run->harness.tally) + qr_tally_total_skipped(run->harness.tally);
  double share = cases ? (double)(extent.compared + extent.skipped) / (double)cases : 0;
  qr_appendf(out, " time=\"%.3f\">", share * run->seconds);
  s->tests++;
  if (append_failure(out, run, op)) {
    s->failures++;
  } else if (run->troubled) {
    s->errors++;
    qr_append_markup(out, "<error message=\"the job could not be done\">",
                     qr_buffer_text(&run->trouble), "</error>");
  } else if (extent.compared == 0) {
    s->skipped++;
    qr_append(out, "<skipped message=\"nothing was compared\"/>");
  }
  qr_appendf(
      out, "<system-out>%" PRIu64 " comparisons, %" PRIu64 " skipped%s%s</system-out></testcase>\n",
      extent.compared, extent.skipped, *extent.text ? "; sizes compared: " : "", extent.text);
}

void qr_render_junit(qr_buffer *out, const qr_run *run) {
  suite s = {0};
  qr_op_set failed = 0;
  for (size_t i = 0; i < run->finding_count; i++)
    failed |= QR_OP_BIT(run->findings[i].op);
  for (qr_op op = 0; op <= QR_OP_COUNT; op++) {
    if (failed & QR_OP_BIT(op) || (op < QR_OP_COUNT ? qr_run_concerns(run, op) : s.tests == 0))
      add_test(&s, run, op);
  }
  qr_appendf(out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
             "<testsuite name=\"quorem %s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" "
             "skipped=\"%zu\" time=\"%.3f\">\n"
             "<properties><property name=\"versions\" value=\"%s\"/></properties>\n%s<system-out>",
             run->options->verb, s.tests, s.failures, s.errors, s.skipped, run->seconds,
             qr_versions(), s.cases.bytes);
  qr_buffer account = {0};
  qr_append_account(&account, run, "");
  qr_run_is_thin(&account, run);
  qr_flush_markup(out, "", &account, "</system-out>\n</testsuite>\n</testsuites>\n");
  qr_buffer_free(&s.cases);
}

#include "fuzz/run/finding.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/run/version.h"
#include "oracle/case/text/print.h"
#include "oracle/mismatch.h"

enum { MOST_EARLIER_SHOWN = 5 };

static void clear_cases(qr_finding *finding) {
  for (size_t i = 0; i < finding->case_count; i++) {
    free(finding->cases[i].text);
    free(finding->cases[i].answer);
    free(finding->cases[i].settings);
  }
  free(finding->cases);
}

void qr_finding_clear(qr_finding *finding) {
  clear_cases(finding);
  free(finding->explanation);
  qr_buffer_free(&finding->notes);
  free(finding->origin);
  free(finding->case_path);
  free(finding->original_path);
  free(finding->input_path);
  free(finding->command);
}

void qr_finding_set_cases(qr_finding *finding, qr_judge *judge, const qr_case *cases,
                          size_t count) {
  clear_cases(finding);
  finding->cases = qr_new(count, sizeof *finding->cases);
  finding->case_count = count;
  finding->op = count ? cases[count - 1].op : QR_OP_COUNT;
  if (count)
    finding->routine = qr_routine_of(&cases[count - 1]);
  qr_buffer text = {0};
  for (size_t i = 0; i < count; i++) {
    qr_print_case(&text, &cases[i], QR_COMPACT);
    finding->cases[i].text = qr_buffer_take(&text);
    qr_print_settings(&text, &cases[i].settings);
    finding->cases[i].settings = qr_buffer_take(&text);
    const qr_answer *right = qr_right_answer(judge, &cases[i]);
    if (right)
      qr_print_answer(&text, &cases[i], right, QR_COMPACT);
    finding->cases[i].answer = right ? qr_buffer_take(&text) : NULL;
  }
}

static void append_text(qr_buffer *out, const char *text) {
  qr_append_printable(out, text, strlen(text));
}

void qr_append_finding_title(qr_buffer *out, const qr_finding *finding) {
  qr_append_title(out, &finding->verdict, finding->routine ? finding->routine : "");
}

void qr_append_finding_cause(qr_buffer *out, const qr_finding *finding) {
  qr_append_printable(out, finding->verdict.detail, strcspn(finding->verdict.detail, "\n"));
  if (*finding->explanation) {
    qr_append(out, "; ");
    append_text(out, finding->explanation);
  }
}

static void append_field(qr_buffer *out, const char *margin, const char *label, const char *text) {
  if (!text || !*text)
    return;
  qr_appendf(out, "%s%-10s ", margin, label);
  append_text(out, text);
  qr_append(out, "\n");
}

// Each line is marked, so that none can pass for quorem's own, or for a CI service's command.
static void append_evidence(qr_buffer *out, const qr_finding *finding, const char *margin) {
  const char *evidence = finding->verdict.detail + strcspn(finding->verdict.detail, "\n");
  evidence += strspn(evidence, "\n");
  append_field(out, margin, "got", finding->verdict.got);
  if (*evidence) {
    char *marked = qr_format("%s| ", margin);
    qr_append(out, marked);
    qr_append_lines(out, evidence, marked);
    qr_append(out, "\n");
    free(marked);
  }
}

static void append_numbers(qr_buffer *out, const qr_finding *finding, const char *margin,
                           const char *label, const char *words, const char *settings) {
  qr_appendf(out, "%s%-10s ", margin, label);
  if (finding->case_path || finding->input_path)
    qr_append_abridged(out, words);
  else
    qr_append(out, words);
  qr_appendf(out, "%s%s\n", *settings ? " " : "", settings);
}

static void append_origin_and_notes(qr_buffer *out, const qr_finding *finding, const char *margin) {
  append_field(out, margin, "from", finding->origin);
  for (const char *note = qr_buffer_text(&finding->notes); *note; note = strchr(note, '\n') + 1)
    qr_appendf(out, "%s%-10s %.*s\n", margin, "note", (int)strcspn(note, "\n"), note);
}

static void append_command(qr_buffer *out, const qr_finding *finding, const char *margin) {
  append_field(out, margin, finding->reproduces ? "reproduce" : "rerun", finding->command);
}

void qr_append_finding_body(qr_buffer *out, const qr_finding *finding, const char *margin) {
  qr_appendf(out, "%s%-10s ", margin, "what");
  qr_append_finding_cause(out, finding);
  qr_append(out, "\n");
  bool abridged = finding->case_count > MOST_EARLIER_SHOWN + 1 && finding->case_path;
  if (abridged)
    qr_appendf(out, "%s%-10s the %zu cases before it in the saved file\n", margin, "after",
               finding->case_count - 1);
  for (size_t i = 0; i + 1 < finding->case_count && !abridged; i++)
    append_numbers(out, finding, margin, "after", finding->cases[i].text, "");
  qr_case_text failing = qr_failing_case(finding);
  if (failing.text)
    append_numbers(out, finding, margin, "case", failing.text, failing.settings);
  if (failing.answer)
    append_numbers(out, finding, margin, "expected", failing.answer, "");
  append_evidence(out, finding, margin);
  append_origin_and_notes(out, finding, margin);
  append_field(out, margin, "saved as", finding->case_path);
  append_field(out, margin, "raw input", finding->input_path);
  append_command(out, finding, margin);
}

void qr_append_finding_file(qr_buffer *out, const qr_finding *finding) {
  qr_append(out, "# Finding: ");
  qr_append_finding_title(out, finding);
  qr_append(out, "\n# ");
  qr_append_finding_cause(out, finding);
  qr_append(out, "\n");
  append_field(out, "# ", "symptom", finding->verdict.symptom);
  append_evidence(out, finding, "# ");
  append_origin_and_notes(out, finding, "# ");
  append_command(out, finding, "# ");
  append_field(out, "# ", "found by", qr_versions());
  for (const qr_case_text *c = finding->cases; c < finding->cases + finding->case_count; c++)
    qr_appendf(out, "%s%s%s%s%s\n", c->text, c->answer ? " = " : "", c->answer ? c->answer : "",
               *c->settings ? " " : "", c->settings);
}

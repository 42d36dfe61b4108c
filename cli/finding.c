#include "cli/finding.h"

#include <stdlib.h>
#include <string.h>

#include "cli/version.h"
#include "oracle/case/text/print.h"

enum { SHOWN_CHARACTERS = 300, KEPT_AT_EACH_END = 24 };

static void clear_case(qr_finding *finding) {
  free(finding->case_text);
  free(finding->answer_text);
  free(finding->settings_text);
}

void qr_finding_clear(qr_finding *finding) {
  clear_case(finding);
  free(finding->explanation);
  free(finding->origin);
  free(finding->case_path);
  free(finding->input_path);
  free(finding->command);
}

void qr_finding_set_case(qr_finding *finding, qr_judge *judge, const qr_case *c) {
  clear_case(finding);
  qr_buffer text = {0};
  qr_print_case(&text, c, QR_COMPACT);
  finding->case_text = qr_buffer_take(&text);
  qr_print_settings(&text, &c->settings);
  finding->settings_text = qr_buffer_take(&text);
  const qr_answer *right = qr_right_answer(judge, c);
  if (right)
    qr_print_answer(&text, c, right, QR_COMPACT);
  finding->answer_text = right ? qr_buffer_take(&text) : NULL;
}

static void append_text(qr_buffer *out, const char *text) {
  qr_append_printable(out, text, strlen(text));
}

void qr_append_finding_title(qr_buffer *out, const qr_finding *finding) {
  qr_appendf(out, "%s in ", qr_outcome_name(finding->verdict.outcome));
  append_text(out, finding->verdict.culprit);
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

static void append_numbers(qr_buffer *out, const char *words, bool whole) {
  whole |= strlen(words) <= SHOWN_CHARACTERS;
  while (*words) {
    size_t length = strcspn(words, " ");
    length += words[length] == ' ';
    if (whole || length < 4 * (size_t)KEPT_AT_EACH_END)
      qr_append_bytes(out, words, length);
    else
      qr_appendf(out, "%.*s..(%zu more)..%.*s", KEPT_AT_EACH_END, words,
                 length - 2 * (size_t)KEPT_AT_EACH_END, KEPT_AT_EACH_END,
                 words + length - KEPT_AT_EACH_END);
    words += length;
  }
}

static void end_case_line(qr_buffer *out, const qr_finding *finding) {
  qr_appendf(out, "%s%s\n", *finding->settings_text ? " " : "", finding->settings_text);
}

void qr_append_finding_body(qr_buffer *out, const qr_finding *finding, const char *margin) {
  qr_appendf(out, "%s%-10s ", margin, "what");
  qr_append_finding_cause(out, finding);
  qr_append(out, "\n");
  bool unsaved = !finding->case_path && !finding->input_path;
  if (finding->case_text) {
    qr_appendf(out, "%s%-10s ", margin, "case");
    append_numbers(out, finding->case_text, unsaved);
    end_case_line(out, finding);
  }
  if (finding->answer_text) {
    qr_appendf(out, "%s%-10s ", margin, "expected");
    append_numbers(out, finding->answer_text, unsaved);
    qr_append(out, "\n");
  }
  append_evidence(out, finding, margin);
  append_field(out, margin, "from", finding->origin);
  append_field(out, margin, "saved as", finding->case_path);
  append_field(out, margin, "raw input", finding->input_path);
  append_field(out, margin, "reproduce", finding->command);
}

void qr_append_finding_file(qr_buffer *out, const qr_finding *finding) {
  qr_append(out, "# Finding: ");
  qr_append_finding_title(out, finding);
  qr_append(out, "\n# ");
  qr_append_finding_cause(out, finding);
  qr_append(out, "\n");
  append_evidence(out, finding, "# ");
  append_field(out, "# ", "from", finding->origin);
  append_field(out, "# ", "reproduce", finding->command);
  append_field(out, "# ", "found by", qr_versions());
  qr_append(out, finding->case_text);
  if (finding->answer_text)
    qr_appendf(out, " = %s", finding->answer_text);
  end_case_line(out, finding);
}

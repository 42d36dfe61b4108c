// The summary as JSON. docs/summary.schema.json describes it; a version only ever gains members.
#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/report/extent.h"
#include "cli/report/report.h"
#include "fuzz/run/finding.h"
#include "fuzz/run/version.h"
#include "support/alloc.h"

enum { SCHEMA_VERSION = 1 };

// JSON holds any text exactly, if it is UTF-8; other text is escaped.
static json_t *text_or_null(const char *text) {
  json_t *string = text ? json_string(text) : json_null();
  if (!string) {
    qr_buffer lines = {0};
    qr_append_lines(&lines, text, "");
    string = json_string(lines.bytes);
    qr_buffer_free(&lines);
  }
  return string;
}

typedef struct {
  const char *key;
  json_t *value;
} member;

static json_t *object_of(const member *members, size_t count) {
  json_t *object = json_object();
  for (size_t i = 0; i < count; i++)
    json_object_set_new(object, members[i].key, members[i].value);
  return object;
}

static json_t *count(uint64_t value) { return json_integer((json_int_t)value); }

static json_t *section(const qr_run *run, qr_section which) {
  json_t *counts = json_object();
  qr_report_row row;
  for (size_t i = 0; qr_section_row(&row, run, which, i); i++)
    json_object_set_new(counts, row.name, count(row.count));
  return counts;
}

static json_t *skipped(const qr_tally *tally) {
  json_t *counts = json_object();
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    json_object_set_new(counts, qr_ops[op]->name, count(tally->skipped[op]));
  return counts;
}

static json_t *omitted(const qr_tally *tally) {
  json_t *all = json_object();
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    json_t *counts = json_object();
    for (size_t i = 0; i < qr_ops[op]->results.count; i++) {
      if (tally->omitted[op][i])
        json_object_set_new(counts, qr_ops[op]->results.items[i].name,
                            count(tally->omitted[op][i]));
    }
    if (json_object_size(counts))
      json_object_set(all, qr_ops[op]->name, counts);
    json_decref(counts);
  }
  return all;
}

static json_t *lines_of(const qr_buffer *text) {
  json_t *lines = json_array();
  for (const char *line = qr_buffer_text(text); *line; line = strchr(line, '\n') + 1)
    json_array_append_new(lines, json_stringn(line, strcspn(line, "\n")));
  return lines;
}

static json_t *sizes(const qr_run *run) {
  json_t *all = json_object();
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_extent extent = qr_extent_of(run, op);
    if (extent.compared)
      json_object_set_new(all, qr_ops[op]->name,
                          json_pack("{s:o, s:o, s:s, s:s, s:s}", "largest", count(extent.largest),
                                    "largest_skipped", count(extent.largest_skipped), "unit",
                                    extent.unit, "limit", extent.limit, "text", extent.text));
  }
  return all;
}

static json_t *routines(const qr_tally *tally) {
  json_t *all = json_array();
  for (size_t i = 0; i < QR_MAX_ROUTINES && tally->routines[i].key; i++) {
    const qr_routine_tally *row = &tally->routines[i];
    json_array_append_new(all, json_pack("{s:s, s:o, s:o, s:b}", "name", row->name, "comparisons",
                                         count(row->compared), "skipped", count(row->skipped),
                                         "exhaustive", row->exhausted && !row->not_exhausted));
  }
  return all;
}

static json_t *targets(const qr_run *run) {
  json_t *all = json_object();
  for (size_t i = 0; i < run->target_count; i++) {
    const qr_target_total *target = &run->targets[i];
    json_object_set_new(all, target->name,
                        json_pack("{s:o, s:o, s:o, s:o}", "comparisons", count(target->comparisons),
                                  "executions", count(target->executions), "edges",
                                  count(target->edges), "corpus_inputs",
                                  count(target->corpus_inputs)));
  }
  return all;
}

static json_t *bounds(const qr_tally *tally) {
  json_t *all = json_object();
  for (size_t i = 0; i < qr_bound_count(); i++) {
    json_t *histogram = json_array();
    for (size_t bin = 0; bin < QR_CLOSENESS_BINS; bin++)
      json_array_append_new(histogram, count(tally->bounds[i].bins[bin]));
    json_object_set_new(all, qr_bound_at(i)->name,
                        json_pack("{s:s, s:o, s:f, s:o}", "inequality", qr_bound_at(i)->inequality,
                                  "checks", count(qr_tally_bound_checks(tally, i)), "closest",
                                  fmin(tally->bounds[i].closest, 1e300), "histogram", histogram));
  }
  return all;
}

static json_t *timeline(const qr_run *run) {
  json_t *all = json_array();
  for (size_t i = 0; i < run->sample_count; i++) {
    const qr_sample *sample = &run->samples[i];
    json_array_append_new(all,
                          json_pack("{s:f, s:o, s:o, s:o}", "seconds", sample->seconds,
                                    "comparisons", count(sample->comparisons), "edges",
                                    count(sample->edges), "memory_mb", count(sample->memory_mb)));
  }
  return all;
}

static json_t *findings(const qr_run *run) {
  json_t *all = json_array();
  for (size_t i = 0; i < run->finding_count; i++) {
    const qr_finding *f = &run->findings[i];
    const char *got = f->verdict.got;
    char *detail = qr_format("%s%s%s", f->verdict.detail, *got ? "\ngot " : "", got);
    json_t *earlier = json_array();
    for (size_t j = 0; j + 1 < f->case_count; j++)
      json_array_append_new(earlier, json_string(f->cases[j].text));
    const member members[] = {
        {"kind", json_string(qr_outcome_name(f->verdict.outcome))},
        {"culprit", text_or_null(f->verdict.culprit)},
        {"routine", text_or_null(f->routine && *f->routine ? f->routine : NULL)},
        {"symptom", text_or_null(f->verdict.symptom)},
        {"detail", text_or_null(detail)},
        {"explanation", text_or_null(f->explanation)},
        {"case", text_or_null(qr_failing_case(f).text)},
        {"expected", text_or_null(qr_failing_case(f).answer)},
        {"origin", text_or_null(f->origin)},
        {"case_file", text_or_null(f->case_path)},
        {"input_file", text_or_null(f->input_path)},
        {"command", text_or_null(f->command)},
        {"reproduces", json_boolean(f->reproduces)},
        {"earlier_cases", earlier},
        {"notes", lines_of(&f->notes)},
        {"repeats", count(f->repeats)},
        {"seconds", json_real(f->seconds)},
    };
    json_array_append_new(all, object_of(members, QR_COUNT(members)));
    free(detail);
  }
  return all;
}

static json_t *known_faults(const qr_run *run) {
  const qr_known_list *list = &run->harness.tally->known;
  json_t *all = json_array();
  for (size_t i = 0; i < run->account.known_count; i++) {
    const qr_known_fault *fault = &run->account.known[i];
    uint64_t failures = qr_known_failures(&run->account, run->harness.tally, i);
    const qr_known_row *row = list->rows;
    while (row < list->rows + list->count && row->fault != i)
      row++;
    if (failures && row < list->rows + list->count)
      json_array_append_new(
          all, json_pack("{s:o, s:b, s:o, s:s, s:o, s:o}", "name", text_or_null(fault->name),
                         "shipped", fault->is_librarys, "title", text_or_null(row->title),
                         "operation", qr_ops[row->op]->name, "symptom", text_or_null(row->symptom),
                         "failures", count(failures)));
  }
  return all;
}

static json_t *summary(const qr_run *run) {
  const qr_tally *tally = run->harness.tally;
  qr_buffer subject = {0}, warning = {0};
  bool thin = qr_run_is_thin(&warning, run);
  qr_append_subject(&subject, run);
  const member members[] = {
      {"schema", json_string("quorem-summary")},
      {"schema_version", json_integer(SCHEMA_VERSION)},
      {"verb", json_string(run->options->verb)},
      {"status", json_string(qr_run_status(run))},
      {"exit_code", json_integer(qr_run_exit_code(run))},
      {"trouble", text_or_null(run->troubled ? qr_buffer_text(&run->trouble) : NULL)},
      {"flint_instrumented", json_boolean(qr_flint_instrumented(run))},
      {"interrupted", json_boolean(qr_interrupted())},
      {"subject", text_or_null(subject.bytes)},
      {"seed", json_sprintf("%" PRIu64, run->options->seed)},
      {"seconds", json_real(run->seconds)},
      {"versions", json_pack("{s:s, s:s, s:s}", "quorem", qr_quorem_version(), "flint",
                             qr_flint_version(), "gmp", qr_gmp_version())},
      {"findings", findings(run)},
      {"known", known_faults(run)},
      {"comparisons", count(qr_tally_total(tally))},
      {"passed_over", count(run->account.passed_over)},
      {"operations", section(run, QR_OPERATIONS)},
      {"skipped", skipped(tally)},
      {"omitted", omitted(tally)},
      {"outside_contract", count(run->account.outside)},
      {"stated_cases", count(run->account.stated_cases)},
      {"stated_results", count(run->account.stated_results)},
      {"untested", lines_of(&run->account.untested)},
      {"notes", lines_of(&run->account.notes)},
      {"sizes", sizes(run)},
      {"routines", routines(tally)},
      {"exhaustive", json_boolean(run->account.exhaustive)},
      {"exhaustive_cases", count(run->account.exhaustive_cases)},
      {"thin", json_boolean(thin)},
      {"warning", text_or_null(warning.bytes)},
      {"algorithms", section(run, QR_ALGORITHMS)},
      {"entry_points", section(run, QR_ENTRY_POINTS)},
      {"targets", targets(run)},
      {"bounds", bounds(tally)},
      {"timeline", timeline(run)},
  };
  qr_buffer_free(&subject);
  qr_buffer_free(&warning);
  return object_of(members, QR_COUNT(members));
}

void qr_render_json(qr_buffer *out, const qr_run *run) {
  json_t *object = summary(run);
  char *text = json_dumps(object, JSON_INDENT(1) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(10));
  if (!text)
    qr_out_of_memory();
  // GitHub's runner obeys ##[ anywhere in a line. With an escape, the string is the same to JSON.
  const char *rest = text;
  for (const char *command; (command = strstr(rest, "##[")); rest = command + 3)
    qr_appendf(out, "%.*s##\\u005b", (int)(command - rest), rest);
  qr_appendf(out, "%s\n", rest);
  free(text);
  json_decref(object);
}

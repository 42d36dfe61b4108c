#include <inttypes.h>
#include <string.h>

#include "cli/report/extent.h"
#include "cli/report/report.h"

void qr_append_targets(qr_buffer *out, const qr_run *run) {
  if (run->target_count)
    qr_appendf(out, "\n%-24s %12s %12s %8s %8s\n", "target", "comparisons", "executions", "edges",
               "corpus");
  for (size_t i = 0; i < run->target_count; i++) {
    const qr_target_total *target = &run->targets[i];
    qr_appendf(out, "%-24s %12" PRIu64 " %12" PRIu64 " %8" PRIu64 " %8" PRIu64 "\n", target->name,
               target->comparisons, target->executions, target->edges, target->corpus_inputs);
  }
}

// Operations without a comparison share a line, so that the others stand out.
static void append_uncompared(qr_buffer *out, const qr_run *run, const char *margin, bool skipped) {
  const qr_tally *tally = run->harness.tally;
  size_t start = out->length;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    if (!qr_run_concerns(run, op) || tally->compared[op] || (tally->skipped[op] > 0) != skipped)
      continue;
    if (out->length == start)
      qr_appendf(out, "%s%s: %s", margin, skipped ? "Skipped every time" : "Not tried",
                 qr_ops[op]->name);
    else
      qr_appendf(out, ", %s", qr_ops[op]->name);
    if (skipped)
      qr_appendf(out, " (%" PRIu64 ")", tally->skipped[op]);
  }
  qr_append(out, out->length > start ? "\n" : "");
}

static void append_routines(qr_buffer *out, const qr_tally *tally, const char *margin) {
  for (size_t i = 0; i < QR_MAX_ROUTINES && tally->routines[i].key; i++) {
    const qr_routine_tally *row = &tally->routines[i];
    qr_appendf(out, "%sRoutine %s: %" PRIu64 " comparisons, %" PRIu64 " skipped%s\n", margin,
               row->name, row->compared, row->skipped,
               row->exhausted && !row->not_exhausted ? "; every case was tried" : "");
  }
}

static void append_omissions(qr_buffer *out, const qr_tally *tally, const char *margin) {
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t i = 0; i < qr_ops[op]->results.count; i++) {
      if (tally->omitted[op][i])
        qr_appendf(out, "%sOmitted: the %s of %s, in %" PRIu64 " of %" PRIu64 " answers\n", margin,
                   qr_ops[op]->results.items[i].name, qr_ops[op]->name, tally->omitted[op][i],
                   tally->compared[op]);
    }
  }
}

static void append_labelled(qr_buffer *out, const char *margin, const char *label,
                            const qr_buffer *lines) {
  for (const char *line = qr_buffer_text(lines); *line; line = strchr(line, '\n') + 1)
    qr_appendf(out, "%s%s: %.*s\n", margin, label, (int)strcspn(line, "\n"), line);
}

static void append_known_faults(qr_buffer *out, const qr_run *run, const char *margin) {
  for (size_t i = 0; i < run->account.known_count; i++) {
    const qr_known_fault *fault = &run->account.known[i];
    uint64_t failures = qr_known_failures(&run->account, run->harness.tally, i);
    if (failures == 0)
      continue;
    qr_appendf(out, "%sKnown fault: ", margin);
    qr_append_printable(out, fault->name, strlen(fault->name));
    qr_appendf(out, " (%" PRIu64 " failure%s%s)\n", failures, failures == 1 ? "" : "s",
               fault->is_librarys ? "; see docs/real-bugs.md" : "");
  }
}

void qr_append_account(qr_buffer *out, const qr_run *run, const char *margin) {
  const qr_account *account = &run->account;
  append_omissions(out, run->harness.tally, margin);
  if (!qr_run_generates(run))
    qr_appendf(out, "%sChecked %" PRIu64 " stated result%s, in %" PRIu64 " case%s\n", margin,
               account->stated_results, account->stated_results == 1 ? "" : "s",
               account->stated_cases, account->stated_cases == 1 ? "" : "s");
  if (account->outside)
    qr_appendf(out, "%sNot sent, being outside the contract: %" PRIu64 " case%s\n", margin,
               account->outside, account->outside == 1 ? "" : "s");
  append_known_faults(out, run, margin);
  append_labelled(out, margin, "Note", &account->notes);
  if (run->finding_count) // otherwise it is the run's trouble
    append_labelled(out, margin, "Not tested", &account->untested);
}

void qr_append_extents(qr_buffer *out, const qr_run *run, const char *margin) {
  qr_appendf(out, "%s%-12s %12s %9s   largest operand, and why no larger\n", margin, "operation",
             "comparisons", "skipped");
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_extent extent = qr_extent_of(run, op);
    if (extent.compared)
      qr_appendf(out, "%s%-12s %12" PRIu64 " %9" PRIu64 "   %s\n", margin, qr_ops[op]->name,
                 extent.compared, extent.skipped, extent.text);
  }
  if (run->harness.tally->products)
    qr_appendf(out, "%s%-12s %12" PRIu64 "\n", margin, "products", run->harness.tally->products);
  append_uncompared(out, run, margin, true);
  append_uncompared(out, run, margin, false);
  append_routines(out, run->harness.tally, margin);
  qr_append_account(out, run, margin);
  qr_buffer text = {0};
  qr_append_subject(&text, run);
  qr_appendf(out, "%sSubject: ", margin);
  qr_append_printable(out, text.bytes, text.length);
  qr_buffer_truncate(&text, 0);
  if (qr_run_is_thin(&text, run))
    qr_appendf(out, "\n%s%s", margin, text.bytes);
  qr_append(out, "\n");
  qr_buffer_free(&text);
}

static void append_bounds(qr_buffer *out, const qr_tally *tally) {
  bool first = true;
  for (size_t i = 0; i < qr_bound_count(); i++) {
    uint64_t checks = qr_tally_bound_checks(tally, i);
    if (checks == 0)
      continue;
    if (first)
      qr_appendf(out, "\n%-24s %12s   closest approach (1 is on the bound)\n", "bound", "checks");
    first = false;
    qr_appendf(out, "%-24s %12" PRIu64 "   ", qr_bound_at(i)->name, checks);
    qr_append_closeness(out, tally->bounds[i].closest);
    qr_append(out, "\n");
  }
}

void qr_render_terminal(qr_buffer *out, const qr_run *run) {
  if (qr_tally_total(run->harness.tally) == 0) {
    append_labelled(out, "", "Note", &run->account.notes);
    return;
  }
  // After a finding, the finding is what matters; the reports keep the counts.
  bool in_full = run->finding_count == 0 || run->options->keep_going;
  if (in_full) {
    qr_append_targets(out, run);
    append_bounds(out, run->harness.tally);
    qr_append(out, "\n");
  }
  if (run->coverage_report)
    qr_appendf(out, "%s\n", run->coverage_report);
  if (in_full)
    qr_append_extents(out, run, "");
  for (size_t i = 0; i < run->finding_count; i++) {
    if (run->findings[i].repeats)
      qr_appendf(out, "Further failures counted with finding %zu: %" PRIu64 "\n", i + 1,
                 run->findings[i].repeats);
  }
}

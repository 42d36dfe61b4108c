#include <inttypes.h>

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

static void append_operations(qr_buffer *out, const qr_run *run) {
  qr_appendf(out, "\n%-24s %12s %12s\n", "operation", "comparisons", "skipped");
  qr_row row;
  for (size_t i = 0; qr_section_row(&row, run, QR_OPERATIONS, i); i++) {
    uint64_t skipped = i < QR_OP_COUNT ? run->harness.tally->skipped[i] : 0;
    if (row.count || skipped)
      qr_appendf(out, "%-24s %12" PRIu64 " %12" PRIu64 "\n", row.name, row.count, skipped);
  }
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
  if (qr_tally_total(run->harness.tally) == 0)
    return;
  // After a finding, the finding is what matters; the reports keep the counts.
  if (run->finding_count == 0 || run->options->keep_going) {
    qr_append_targets(out, run);
    append_operations(out, run);
    append_bounds(out, run->harness.tally);
    qr_append(out, "\n");
  }
  for (size_t i = 0; i < run->finding_count; i++) {
    if (run->findings[i].repeats)
      qr_appendf(out, "Further failures counted with finding %zu: %" PRIu64 "\n", i + 1,
                 run->findings[i].repeats);
  }
  if (run->coverage_report)
    qr_appendf(out, "%s\n", run->coverage_report);
}

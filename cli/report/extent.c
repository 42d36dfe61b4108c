#include "cli/report/extent.h"

#include <inttypes.h>
#include <stdlib.h>

#include "oracle/compute.h"

enum { THIN_RUN = 1000, THIN_OPERATION = 250, THIN_BITS = 24 };

bool qr_run_concerns(const qr_run *run, qr_op op) {
  const qr_tally *tally = run->harness.tally;
  return run->account.planned_ops & QR_OP_BIT(op) || tally->compared[op] || tally->skipped[op];
}

// The largest size that the contract admits, if the run came close to it; otherwise 0.
static size_t reached_contract_size(const qr_run *run, qr_op op) {
  qr_contract chosen = qr_contract_meet(run->options->contract,
                                        qr_algorithm_contract(run->options->settings.algorithm));
  size_t most = qr_contract_max_size(&chosen, op), own = run->harness.tally->admitted[op];
  most = own < most ? own : most;
  return run->harness.tally->largest[op] + 1 + most / 16 >= most ? most : 0;
}

static void set_limit(qr_extent *extent, const char *limit, const char *reason) {
  extent->limit = limit;
  snprintf(extent->text, sizeof extent->text, "up to %zu %s: %s", extent->largest, extent->unit,
           reason);
}

static void find_limit(qr_extent *extent, const qr_run *run, qr_op op) {
  const qr_tally *tally = run->harness.tally;
  const qr_options *options = run->options;
  size_t admitted = reached_contract_size(run, op);
  bool slow = tally->too_slow_bits[op] > tally->largest_bits[op];
  // A subject that skips for another cause may happen to skip the largest case too.
  bool skipped = extent->largest_skipped > extent->largest * (slow ? 2 : 1);
  char *contract = qr_format("the contract ends at %zu", admitted);
  if (run->account.exhaustive)
    set_limit(extent, "contract", "every case was tried");
  else if (run->account.swept_ops & QR_OP_BIT(op))
    set_limit(extent, skipped ? "skipped" : "contract",
              skipped ? "the subject skipped larger cases" : "every case was sent");
  else if (!qr_run_generates(run) && skipped)
    set_limit(extent, "skipped", "larger cases were skipped");
  else if (qr_run_generates(run) && admitted)
    set_limit(extent, "contract", contract);
  else if (skipped)
    set_limit(extent, "skipped", "the subject skipped larger cases");
  else if (slow)
    set_limit(extent, "too slow", "the subject is too slow for more in this time");
  else if (run->stopped_early)
    set_limit(extent, "stopped", "the run stopped early");
  else if (!qr_run_generates(run))
    set_limit(extent, "files", "the files hold nothing larger");
  else if (run->seconds < options->seconds && options->count)
    set_limit(extent, "count", "the count was reached");
  else if (extent->skipped > extent->compared)
    set_limit(extent, "skipped", "the subject skipped most cases");
  else
    set_limit(extent, "time", "the time ended");
  free(contract);
}

qr_extent qr_extent_of(const qr_run *run, qr_op op) {
  const qr_tally *tally = run->harness.tally;
  qr_extent extent = {.compared = tally->compared[op],
                      .skipped = tally->skipped[op],
                      .largest = tally->largest[op],
                      .largest_skipped = tally->largest_skipped[op],
                      .unit = qr_type_of(op)->unit};
  if (extent.compared)
    find_limit(&extent, run, op);
  else
    snprintf(extent.text, sizeof extent.text, "none: %s",
             extent.skipped ? "every case was skipped" : "no case was tried");
  return extent;
}

// Of the whole run or, failing that, of the operations that the subject has.
static void append_skips(qr_buffer *out, const qr_run *run) {
  const qr_tally *tally = run->harness.tally;
  uint64_t skipped = qr_tally_total_skipped(tally), compared = qr_tally_total(tally);
  qr_op_set mostly_skipped = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    mostly_skipped |=
        tally->compared[op] && tally->skipped[op] > tally->compared[op] ? QR_OP_BIT(op) : 0;
  if (skipped > compared) {
    qr_appendf(out, "%" PRIu64 " of its %" PRIu64 " cases were skipped", skipped,
               skipped + compared);
    qr_append(out, run->account.outside > skipped / 2 ? ", most as outside the contract" : "");
  } else if (mostly_skipped) {
    qr_append(out, "most cases of ");
    qr_append_op_names(out, mostly_skipped, ", ");
    qr_append(out, " were skipped");
  }
}

static void append_scant_ops(qr_buffer *out, const qr_run *run) {
  const char *separator = out->length ? ", and it compared " : "it compared ";
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_extent extent = qr_extent_of(run, op);
    bool few = extent.compared < THIN_OPERATION || qr_tally_total(run->harness.tally) < THIN_RUN;
    bool small =
        run->harness.tally->largest_bits[op] < THIN_BITS && !reached_contract_size(run, op);
    bool whole = run->account.swept_ops & QR_OP_BIT(op) && !extent.skipped;
    if (extent.compared == 0 || whole || !(few || small))
      continue;
    qr_appendf(out, "%s%s ", separator, qr_ops[op]->name);
    separator = ", ";
    if (small)
      qr_appendf(out, "only up to %zu %s", extent.largest, extent.unit);
    else
      qr_appendf(out, "only %" PRIu64 " time%s", extent.compared, extent.compared == 1 ? "" : "s");
  }
}

bool qr_run_is_thin(qr_buffer *out, const qr_run *run) {
  const qr_tally *tally = run->harness.tally;
  bool mostly_known = tally->known.failures > qr_tally_total(tally) / 2 + run->account.known_count;
  if ((run->account.exhaustive && !mostly_known) || run->finding_count || run->troubled ||
      run->account.untested.length)
    return false;
  qr_buffer causes = {0};
  append_skips(&causes, run);
  if (mostly_known)
    qr_appendf(&causes, "%smost of its comparisons met a known fault",
               causes.length ? ", and " : "");
  if (qr_run_generates(run))
    append_scant_ops(&causes, run);
  bool thin = causes.length > 0;
  if (thin && out)
    qr_appendf(out, "A thin run, which could easily miss a fault: %s.", causes.bytes);
  qr_buffer_free(&causes);
  return thin;
}

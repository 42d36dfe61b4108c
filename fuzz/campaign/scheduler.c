#include "fuzz/campaign/scheduler.h"

#include <math.h>

#include "support/alloc.h"
#include "support/clock.h"

// A worker runs for a slice of so many seconds, or less in a short campaign, so that each gets
// several.
static const double longest_slice = 0.25, fewest_slices = 24;
// Starting does not use up a slice, unless it takes longer than this.
static const double longest_start = 2;

// A worker can only pause between inputs. Past this, the next one starts beside it.
static const double longest_overstay = 2;

// A campaign with a count and no time is planned as if it took so long. It gives up on a worker
// that has compared nothing in that time.
static const double nominal_seconds = 60;

bool qr_scheduler_open(qr_scheduler *scheduler, qr_worker_pool *pool, const qr_options *options,
                       const bool chosen[QR_TARGET_COUNT], qr_verdict *trouble) {
  *scheduler =
      (qr_scheduler){.jobs = options->jobs,
                     .seconds = isfinite(options->seconds) ? options->seconds : nominal_seconds,
                     .comparisons = options->count};
  size_t total = 0;
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    total += chosen[i] ? qr_targets[i].weight : 0;
  scheduler->workers = qr_new(QR_TARGET_COUNT + scheduler->jobs, sizeof(qr_worker));
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    double share = chosen[i] ? qr_targets[i].weight / (double)total : 0;
    size_t count = (size_t)ceil(scheduler->jobs * share - 1e-9);
    for (size_t k = 0; k < count; k++)
      scheduler->workers[scheduler->count++] = (qr_worker){.pool = pool,
                                                           .target = &qr_targets[i],
                                                           .weight = share / (double)count,
                                                           .shares_folder = count > 1};
  }
  if (!qr_pool_open(pool, options, scheduler->count, trouble))
    return false;
  for (size_t i = 0; i < scheduler->count; i++)
    scheduler->workers[i].slot = &pool->memory->slots[i];
  scheduler->shared_at = qr_now();
  return true;
}

static bool should_run(const qr_worker *worker) { return worker->slot->command == QR_RUN; }

static bool is_running(const qr_worker *worker) {
  return should_run(worker) || (worker->process.reaper && worker->slot->state != QR_WORKER_WAITING);
}

static double due(const qr_worker *worker) { return worker->seconds_used / worker->weight; }

static bool is_eligible(const qr_scheduler *scheduler, const qr_worker *worker, bool only_idle) {
  for (size_t i = 0; only_idle && i < scheduler->count; i++) {
    if (scheduler->workers[i].target == worker->target && scheduler->workers[i].slot->comparisons)
      return false;
  }
  return !worker->retired && !qr_has_met_quota(worker->slot);
}

// Parts the campaign's count among the workers that can still use it, by their weights.
static void set_quotas(const qr_scheduler *scheduler) {
  qr_worker *end = scheduler->workers + scheduler->count;
  double left = (double)scheduler->comparisons, weight = 0;
  for (qr_worker *w = scheduler->workers; w < end; w++) {
    w->retired |= !w->slot->comparisons && w->seconds_used > nominal_seconds;
    left -= w->retired ? (double)w->slot->comparisons : 0;
    weight += w->retired ? 0 : w->weight;
  }
  for (qr_worker *w = scheduler->workers; w < end; w++) {
    double quota = w->retired ? 0 : fmin(fmax(round(left * w->weight / weight), 0), 0x1p63);
    left -= quota;
    weight -= w->retired ? 0 : w->weight;
    bool resumes = qr_has_met_quota(w->slot) && quota > (double)w->slot->comparisons;
    w->slot->quota = (uint64_t)quota;
    w->slot->has_quota = true;
    if (resumes)
      qr_worker_command_to(w, w->slot->command);
  }
}

// Of those that wait, the one that has had the least of its share; NULL if none does.
static qr_worker *next_in_line(const qr_scheduler *scheduler, bool only_idle) {
  qr_worker *next = NULL;
  for (qr_worker *w = scheduler->workers; w < scheduler->workers + scheduler->count; w++) {
    if (!is_running(w) && is_eligible(scheduler, w, only_idle) && (!next || due(w) < due(next)))
      next = w;
  }
  return next;
}

bool qr_share_time(qr_scheduler *scheduler, bool only_idle) {
  double now = qr_now(), elapsed = now - scheduler->shared_at;
  double slice = fmin(longest_slice, scheduler->seconds / fewest_slices);
  double overstay = fmin(longest_overstay, 2 * scheduler->seconds / fewest_slices);
  scheduler->shared_at = now;
  if (scheduler->comparisons)
    set_quotas(scheduler);

  qr_worker *next = next_in_line(scheduler, only_idle);
  size_t taken = 0;
  bool any_eligible = false;
  for (qr_worker *w = scheduler->workers; w < scheduler->workers + scheduler->count; w++) {
    bool eligible = is_eligible(scheduler, w, only_idle);
    any_eligible |= eligible;
    if (!is_running(w))
      continue;
    w->seconds_used += elapsed;

    bool spent = now - w->commanded_at > (w->slot->executions ? slice : longest_start);
    if (should_run(w) && (!eligible || (spent && next && due(next) < due(w))))
      qr_worker_command_to(w, QR_PAUSE);
    taken += should_run(w) || now - w->commanded_at < overstay;
  }
  for (; next && taken < scheduler->jobs; taken++) {
    qr_worker_command_to(next, QR_RUN);
    next = next_in_line(scheduler, only_idle);
  }
  return any_eligible;
}

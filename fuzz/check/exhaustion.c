#include <math.h>
#include <stdlib.h>

#include "fuzz/check/check.h"
#include "fuzz/check/jobs.h"
#include "fuzz/check/pipeline.h"
#include "oracle/exec/packing.h"
#include "oracle/exec/sanitizer_report.h"
#include "oracle/exec/speed.h"
#include "oracle/exec/watchdog.h"
#include "oracle/subjects/plugin/plugin.h"
#include "oracle/subjects/plugin/sweep.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/figures.h"

enum {
  // A job that sweeps takes cases in batches between these sizes; any other job in the third.
  SHORTEST_BATCH = 16,
  LONGEST_BATCH = 1 << 20,
  PIPED_BATCH = 64,
  EARLIER_CASES = 1 << 12, // that go with a failure in a sweep, in case it needs them
};

static const char origin_name[] = "trying every case";
static const uint64_t NOT_STARTED = UINT64_MAX;

// In seconds.
static const double quick_batch = 0.01; // a batch that takes less is followed by a longer one
static const double longest_pause =
    30; // of a sweep, as it starts or on a case that passes elsewhere

// The speed is measured for this share of the time, within these seconds, before it is trusted.
static const double trial_share = 0.05, shortest_trial = 0.2, longest_trial = 2;
// The attempt is given up once it seems to need so many times the time that is left.
static const double hopeless_factor = 1.5;

// In memory shared with the jobs.
typedef struct {
  qr_counter next;              // the first case that no job has taken
  _Atomic bool stop, abandoned; // the run asks for that; a job has left cases untried
  struct {
    _Alignas(64) qr_counter position;
  } jobs[];
} shared_state;

// Of a job that sweeps.
typedef struct {
  qr_watchdog watchdog;
  bool passed_elsewhere; // the case on which it has paused
} watched;

typedef struct {
  qr_run *run;
  qr_subject *subject;
  const qr_domain *domain;
  bool sweeps; // each job loads the plug-in itself
  shared_state *shared;
  uint64_t index, end; // in a job: what is left of its batch
} plan;

static bool take_batch(plan *p, uint64_t size) {
  if (p->shared->stop)
    return false;
  p->index = atomic_fetch_add(&p->shared->next, size);
  p->end = p->index + size < p->domain->count ? p->index + size : p->domain->count;
  return p->index < p->end;
}

static void load_case(const plan *p, qr_case *c, uint64_t index) {
  qr_role inner;
  c->settings = p->run->options->settings;
  qr_domain_case(p->domain, c, index, &inner);
}

static bool next_case(void *user, qr_case *c, qr_origin *origin) {
  plan *p = user;
  *origin = (qr_origin){.name = origin_name};
  while (p->index < p->end || take_batch(p, PIPED_BATCH)) {
    load_case(p, c, p->index++);
    if (qr_contract_admits(p->domain->contract, c))
      return true;
  }
  return false;
}

static void report_at(const plan *p, const qr_verdict *verdict, uint64_t index) {
  if (index == NOT_STARTED) {
    qr_run_trouble(p->run, "%s: failed while it was loaded for a job: %s", p->subject->name,
                   verdict->detail);
    return;
  }
  uint64_t first = index > EARLIER_CASES ? index - EARLIER_CASES : 0;
  qr_case *cases = qr_new(index - first + 1, sizeof *cases);
  size_t count = 0;
  for (uint64_t each = first; each <= index; each++) {
    qr_case_init(&cases[count]);
    load_case(p, &cases[count], each);
    if (each == index || qr_contract_admits(p->domain->contract, &cases[count]))
      count++;
    else
      qr_case_clear(&cases[count]);
  }
  qr_run_report(p->run, &(qr_failure){.verdict = verdict,
                                      .c = &cases[count - 1],
                                      .subject = p->subject,
                                      .origin = origin_name,
                                      .earlier = cases,
                                      .earlier_count = count - 1});
  qr_free_cases(cases, count);
}

// Batches grow while they are quick, so that a slow plug-in still stops in time.
static bool sweep_batches(plan *p, qr_subject *plugin, qr_counter *position) {
  qr_sweep sweep = {plugin, p->domain, p->run->harness.tally, position, {0}};
  qr_case_init(&sweep.c);
  qr_verdict verdict;
  bool sound = true;
  for (uint64_t size = SHORTEST_BATCH; sound && take_batch(p, size);) {
    double started = qr_now();
    sound = qr_sweep_plugin(&sweep, &verdict, p->index, p->end);
    size <<= size < LONGEST_BATCH && qr_now() - started < quick_batch;
  }
  if (!sound && qr_is_failure(&verdict))
    report_at(p, &verdict, *position);
  else if (!sound)
    qr_run_unavailable(p->run, &verdict);
  qr_case_clear(&sweep.c);
  return sound;
}

static void work(qr_run *run, qr_subject *subject, void *user, unsigned job) {
  plan *p = user;
  if (p->sweeps ? !sweep_batches(p, subject, &p->shared->jobs[job].position)
                : !qr_run_pipeline(run, subject, &(qr_source){.next = next_case, .user = p}))
    p->shared->abandoned = true;
}

// Gives the case to the run's own subject, which knows how to word a crash and to prove a hang.
static bool fails_elsewhere(const plan *p, qr_verdict *verdict, uint64_t index) {
  if (index == NOT_STARTED)
    return false;
  qr_case c;
  qr_case_init(&c);
  load_case(p, &c, index);
  verdict->outcome = QR_SKIPPED;
  if (qr_contract_admits(p->domain->contract, &c))
    p->subject->test(p->subject, verdict, &c, INFINITY);
  qr_case_clear(&c);
  return qr_is_failure(verdict);
}

static void explain_death(void *user, qr_job *job) {
  plan *p = user;
  uint64_t index = p->shared->jobs[job->index].position;
  qr_verdict verdict;
  p->shared->abandoned = true;
  if (!fails_elsewhere(p, &verdict, index))
    qr_judge_exit(&verdict, &job->process, p->subject->name, false);
  report_at(p, &verdict, index);
}

static void watch_sweep(plan *p, qr_job *job, watched *w) {
  uint64_t position = p->shared->jobs[job->index].position;
  if (job->finished || qr_watchdog_follow(&w->watchdog, position)) {
    w->passed_elsewhere = false;
    return;
  }
  const qr_harness *harness = &p->run->harness;
  bool may_pause = w->passed_elsewhere || position == NOT_STARTED;
  qr_limits limits = {.seconds =
                          qr_base_timeout(harness->timeout) + (may_pause ? longest_pause : 0),
                      .megabytes = qr_memory_limit(harness->memory_mb)};
  qr_alarm alarm = qr_watchdog_check(&w->watchdog, &job->process, limits);
  if (alarm == QR_NO_ALARM)
    return;
  qr_verdict verdict;
  if (!fails_elsewhere(p, &verdict, position)) {
    w->passed_elsewhere = true;
    if (alarm == QR_OVERDUE && !may_pause)
      return;
    qr_judge_alarm(&verdict, &w->watchdog, limits, p->subject->name);
  }
  qr_subprocess_stop(&job->process);
  job->finished = p->shared->abandoned = true;
  report_at(p, &verdict, position);
}

static void show_progress(const plan *p, double done, double seconds_left) {
  qr_buffer line = {0};
  qr_append(&line, "Trying every case: ");
  qr_appendf(&line, "%.0f%% of ", floor(100 * done));
  qr_append_count(&line, (double)p->domain->count);
  qr_append(&line, ", about ");
  qr_append_duration(&line, seconds_left);
  qr_append(&line, " left");
  qr_show_progress(p->run, qr_own_sample(p->run), line.bytes, true);
  qr_buffer_free(&line);
}

// Returns the seconds that all the cases take.
static double supervise(plan *p, qr_jobs *jobs, double deadline) {
  watched *watches = qr_new(jobs->count, sizeof *watches);
  uint64_t before = qr_tally_total(p->run->harness.tally), taken_at_start = 0;
  double began = qr_now(), started = 0, needed = INFINITY;
  double trial_seconds =
      fmin(fmax(trial_share * (deadline - began), shortest_trial), longest_trial);
  while (qr_jobs_attend(jobs)) {
    for (unsigned i = 0; p->sweeps && i < jobs->count; i++)
      watch_sweep(p, &jobs->all[i], &watches[i]);
    double now = qr_now(), count = (double)p->domain->count;
    uint64_t taken = p->shared->next;
    if (started == 0 && qr_tally_total(p->run->harness.tally) > before) { // starting is not counted
      started = now;
      taken_at_start = taken;
    } else if (started > 0 && now - started > trial_seconds && !p->shared->stop) {
      needed = (now - started) * count / (double)(taken - taken_at_start + 1);
      double left = needed * fmax(1 - (double)taken / count, 0);
      p->shared->stop = left > hopeless_factor * (deadline - now);
      if (!p->shared->stop && qr_progress_is_due(p->run))
        show_progress(p, fmin((double)taken / count, 1), left);
    }
    if (now > deadline || p->shared->abandoned)
      p->shared->stop = true;
    if (!isfinite(needed))
      qr_show_comparisons(p->run);
  }
  free(watches);
  return needed;
}

qr_exhaustion qr_exhaust(qr_run *run, qr_subject *subject, const qr_domain *domain,
                         double deadline) {
  const qr_tally *tally = run->harness.tally;
  size_t shared_size =
      sizeof(shared_state) + run->options->jobs * sizeof((shared_state *)NULL)->jobs[0];
  plan p = {.run = run,
            .subject = subject,
            .domain = domain,
            .sweeps = domain->word_sized && run->options->subject.plugin,
            .shared = qr_new_shared(shared_size)};
  uint64_t compared = qr_tally_total(tally), skipped = qr_tally_total_skipped(tally);
  qr_jobs jobs = {.run = run,
                  .subject = subject,
                  .placement = p.sweeps ? QR_IN_PROCESS : QR_ISOLATED,
                  .work = work,
                  .explain_death = p.sweeps ? explain_death : NULL,
                  .user = &p};
  for (unsigned i = 0; i < run->options->jobs; i++)
    p.shared->jobs[i].position = NOT_STARTED;
  qr_jobs_start(&jobs);
  qr_exhaustion result = {.seconds_needed = supervise(&p, &jobs, deadline)};
  result.tried_all = p.shared->next >= domain->count && !p.shared->abandoned;
  for (unsigned i = 0; i < jobs.count; i++)
    result.tried_all &= jobs.all[i].finished && !run->troubled;
  qr_jobs_stop(&jobs);
  result.compared = qr_tally_total(tally) - compared;
  result.skipped = qr_tally_total_skipped(tally) - skipped;
  qr_free_shared(p.shared, shared_size);
  return result;
}

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/check/check.h"
#include "fuzz/check/jobs.h"
#include "fuzz/check/pace.h"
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
  EARLIER_CASES = 1 << 12,    // that go with a failure in a sweep, in case it needs them
  FAILURES_WITH_EARLIER = 32, // of one job; a fault that fails on every case must not cost so much
};

static const char origin_name[] = "trying every case";
static const uint64_t NOT_STARTED = UINT64_MAX;

// In seconds.
static const double quick_batch = 0.01; // a batch that takes less is followed by a longer one
static const double longest_pause =
    30; // of a sweep, as it starts or on a case that passes elsewhere

// Cases a second that no job reaches, if it sweeps and if it does not.
static const double sweep_ceiling = 3e8, pipe_ceiling = 1e7;
// The attempt is given up once it seems to need so many times the time that is left.
static const double hopeless_factor = 1.5;

// In memory shared with the jobs.
typedef struct {
  qr_counter next;              // the first case that no job has taken
  _Atomic bool stop, abandoned; // the run asks for that; a job has left cases untried
  _Atomic bool miscounted;
  struct {
    _Alignas(64) qr_counter position, end; // of its batch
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
  uint64_t failures;   // that this process has reported
  watched *watches;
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

static void report_at(plan *p, const qr_verdict *verdict, uint64_t index) {
  if (index == NOT_STARTED) {
    qr_run_trouble(p->run, "%s: failed while it was loaded for a job: %s", p->subject->name,
                   verdict->detail);
    return;
  }
  uint64_t earlier = p->failures++ < FAILURES_WITH_EARLIER ? EARLIER_CASES : 0;
  uint64_t first = index > earlier ? index - earlier : 0;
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
static bool sweep_batches(plan *p, qr_subject *plugin, unsigned job) {
  qr_counter *position = &p->shared->jobs[job].position;
  qr_sweep sweep = {plugin, p->domain, p->run->harness.tally, position, {0}};
  qr_case_init(&sweep.c);
  qr_verdict verdict;
  bool goes_on = true;
  for (uint64_t size = SHORTEST_BATCH; goes_on && (p->index < p->end || take_batch(p, size));) {
    double started = qr_now();
    *position = p->index;
    p->shared->jobs[job].end = p->end;
    if (qr_sweep_plugin(&sweep, &verdict, p->index, p->end)) {
      p->index = p->end;
      size <<= size < LONGEST_BATCH && qr_now() - started < quick_batch;
    } else if (qr_is_failure(&verdict)) {
      bool known = qr_run_count_known(p->run, &sweep.c, &verdict);
      if (!known)
        report_at(p, &verdict, *position);
      p->index = *position + 1;
      p->shared->miscounted = p->shared->miscounted || verdict.outcome == QR_CRASH;
      goes_on = (known || p->run->options->keep_going) && !p->shared->stop;
    } else {
      qr_run_unavailable(p->run, &verdict);
      goes_on = false;
    }
  }
  qr_case_clear(&sweep.c);
  return goes_on;
}

static void work(qr_run *run, qr_subject *subject, void *user, unsigned job) {
  plan *p = user;
  // The run itself knows how long its findings took, and tells the jobs when to stop.
  run->triage_seconds = run->options->keep_going ? run->options->seconds : 0;
  qr_source source = {.next = next_case, .user = p, .speed = subject->speed};
  if (p->sweeps ? !sweep_batches(p, subject, job) : !qr_run_pipeline(run, subject, &source))
    p->shared->abandoned = true;
}

// For a job that has died or hung. Under --keep-going, a new one takes the rest of its batch.
static void replace_job(plan *p, qr_job *job, const qr_verdict *verdict) {
  qr_counter *position = &p->shared->jobs[job->index].position;
  qr_subprocess_stop(&job->process);
  job->finished = p->shared->miscounted = true;
  report_at(p, verdict, *position);
  if (qr_run_is_over(p->run) || p->shared->stop) {
    p->shared->abandoned = true;
    return;
  }
  p->index = *position + 1;
  p->end = p->shared->jobs[job->index].end;
  *position = NOT_STARTED;
  p->watches[job->index] = (watched){0};
  qr_job_restart(job);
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
  if (!fails_elsewhere(p, &verdict, index))
    qr_judge_exit(&verdict, &job->process, p->subject->name, false);
  replace_job(p, job, &verdict);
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
  replace_job(p, job, &verdict);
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

static uint64_t answered_in(const qr_tally *tally) {
  return qr_tally_total(tally) + qr_tally_total_skipped(tally);
}

// Returns the seconds that all the cases take.
static double supervise(plan *p, qr_jobs *jobs, double deadline) {
  qr_run *run = p->run;
  uint64_t before = answered_in(run->harness.tally);
  double count = (double)p->domain->count, needed = INFINITY;
  qr_pace pace = {.hurried = qr_is_hopeless(run, p->domain, deadline)};
  while (qr_jobs_attend(jobs)) {
    for (unsigned i = 0; p->sweeps && i < jobs->count; i++)
      watch_sweep(p, &jobs->all[i], &p->watches[i]);
    qr_pace_reading now = {qr_run_clock(run), p->shared->next,
                           answered_in(run->harness.tally) - before};
    double rate = p->shared->stop ? 0 : qr_pace_rate(&pace, now);
    if (rate > 0) {
      needed = count / rate;
      double done = fmin((double)now.taken / count, 1), left = needed * (1 - done);
      p->shared->stop = left > hopeless_factor * (deadline - now.time);
      if (!p->shared->stop && qr_progress_is_due(run))
        show_progress(p, done, left);
    }
    if (now.time > deadline || p->shared->abandoned)
      p->shared->stop = true;
    if (!isfinite(needed))
      qr_show_comparisons(run);
  }
  return needed;
}

static bool is_swept(const qr_run *run, const qr_domain *domain) {
  return domain->word_sized && run->options->subject.plugin;
}

bool qr_is_hopeless(const qr_run *run, const qr_domain *domain, double deadline) {
  double ceiling = run->options->jobs * (is_swept(run, domain) ? sweep_ceiling : pipe_ceiling);
  return domain->count == 0 || domain->size > ceiling * (deadline - qr_run_clock(run));
}

// A routine may lack a result altogether, but not all of them.
static bool omits_some(const qr_tally *before, const qr_tally *after, qr_op op) {
  uint64_t compared = after->compared[op] - before->compared[op];
  size_t lacking = 0;
  for (size_t i = 0; i < qr_ops[op]->results.count; i++) {
    uint64_t omitted = after->omitted[op][i] - before->omitted[op][i];
    if (omitted && omitted + after->excused[op][i] - before->excused[op][i] < compared)
      return true;
    lacking += omitted > 0;
  }
  return lacking == qr_ops[op]->results.count;
}

static void count_since(qr_exhaustion *result, const qr_tally *before, const qr_tally *after) {
  result->compared = qr_tally_total(after) - qr_tally_total(before);
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    result->compared_ops |= after->compared[op] > before->compared[op] ? QR_OP_BIT(op) : 0;
    result->skipped_ops |= after->skipped[op] > before->skipped[op] ? QR_OP_BIT(op) : 0;
    result->omitted |= omits_some(before, after, op);
  }
}

qr_exhaustion qr_exhaust(qr_run *run, qr_subject *subject, const qr_domain *domain,
                         double deadline) {
  qr_tally *before = memcpy(qr_new(1, sizeof *before), run->harness.tally, sizeof *before);
  size_t shared_size =
      sizeof(shared_state) + run->options->jobs * sizeof((shared_state *)NULL)->jobs[0];
  plan p = {.run = run,
            .subject = subject,
            .domain = domain,
            .sweeps = is_swept(run, domain),
            .shared = qr_new_shared(shared_size),
            .watches = qr_new(run->options->jobs, sizeof(watched))};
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
  result.miscounted = p.shared->miscounted;
  for (unsigned i = 0; i < jobs.count; i++)
    result.tried_all &= jobs.all[i].finished && !run->troubled;
  qr_jobs_stop(&jobs);
  count_since(&result, before, run->harness.tally);
  qr_free_shared(p.shared, shared_size);
  free(p.watches);
  free(before);
  return result;
}

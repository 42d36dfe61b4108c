#include <math.h>

#include "fuzz/check/check.h"
#include "fuzz/check/jobs.h"
#include "fuzz/check/pipeline.h"
#include "fuzz/generate/schedule.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"
#include "support/clock.h"
#include "support/figures.h"

// Before every case of a small contract is tried, the subject gets hard ones: at least so many, or
// one for each so many cases of the contract.
enum { FEWEST_HARD_CASES = 2000, HARD_CASE_SHARE = 1024 };
// They may take this share of the time, up to so many seconds.
static const double hard_share = 0.1, longest_hard_seconds = 3;

// If trying every case needs more seconds than this, a few months, no option would help.
static const double hopeless_seconds = 1e7;

// One routine's generated cases.
typedef struct {
  const qr_options *options;
  const qr_contract *contract;
  uint64_t seed;
  uint64_t left;   // cases
  double deadline; // ignored until the subject has replied
  bool ends_early; // the deadline is not the run's own
  qr_op_set compared, skipped;
  uint64_t exhausted; // how many cases the contract has, once all were compared
  qr_schedule *schedule;
  qr_speed *speed; // the subject's
  qr_tally *tally;
} stream;

static bool next_case(void *user, qr_case *c, qr_origin *origin) {
  stream *s = user;
  if (s->left == 0 || ((s->compared || s->skipped) && s->ends_early && qr_now() > s->deadline))
    return false;
  s->left--;
  c->settings = s->options->settings;
  c->settings.contract = s->contract;
  *origin = (qr_origin){.name = qr_schedule_next(s->schedule, c)};
  return origin->name != NULL;
}

static void note_case(void *user, const qr_case *c, bool answered) {
  stream *s = user;
  *(answered ? &s->compared : &s->skipped) |= QR_OP_BIT(c->op);
  qr_schedule_note(s->schedule, c, answered);
}

static bool is_quick_enough(void *user, qr_op op, size_t bits) {
  stream *s = user;
  return qr_speed_admits(s->speed, s->tally, op, bits);
}

static void run_stream(qr_run *run, qr_subject *subject, stream *s) {
  qr_contract served =
      qr_contract_meet(qr_kept(s->contract), qr_algorithm_contract(s->options->settings.algorithm));
  if (!served.ops)
    return;
  s->ends_early = s->deadline < run->started + s->options->seconds - 1e-3;
  s->schedule = qr_schedule_new(s->seed, &served);
  qr_speed *speed = s->options->count ? NULL : s->speed; // a counted run depends on no clock
  if (speed)
    qr_schedule_set_gate(s->schedule, is_quick_enough, s);
  qr_run_pipeline(run, subject, &(qr_source){next_case, note_case, s, .speed = speed});
  qr_schedule_free(s->schedule);
  s->seed++;
}

static void run_share(qr_run *run, qr_subject *subject, void *user, unsigned job) {
  stream *s = user;
  unsigned jobs = run->options->jobs;
  s->seed += job;
  s->left = s->left / jobs + (job < s->left % jobs);

  *subject->speed = *s->speed; // what was measured before the jobs began
  s->speed = subject->speed;
  run_stream(run, subject, s);
}

static void run_on_jobs(qr_run *run, qr_subject *subject, stream *s) {
  if (run->options->jobs == 1) {
    run_stream(run, subject, s);
    return;
  }
  qr_jobs jobs = {
      .run = run, .subject = subject, .placement = QR_ISOLATED, .work = run_share, .user = s};
  qr_jobs_start(&jobs);
  while (qr_jobs_attend(&jobs))
    qr_show_comparisons(run);
  qr_jobs_stop(&jobs);
}

// The cases of those operations that each have few enough to be numbered.
static double countable_cases(const qr_contract *contract) {
  double cases = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    cases += (double)qr_domain_of(contract, qr_kept(contract).ops & QR_OP_BIT(op)).count;
  return cases;
}

static void say_time_needed(qr_run *run, const stream *s, double cases, double seconds) {
  qr_buffer line = {0};
  const char *routine = s->contract->routine;
  qr_appendf(&line, "Trying every case%s%s (up to ", *routine ? " of routine " : "", routine);
  qr_append_count(&line, cases);
  qr_append(&line, ") would take about ");
  qr_append_duration(&line, seconds);
  qr_run_say(run, "%s%s.", line.bytes, seconds < hopeless_seconds ? "; see --time and --jobs" : "");
  qr_buffer_free(&line);
}

// Hard cases come first, and show which operations the subject has. Returns whether all were tried.
static bool try_every_case(qr_run *run, qr_subject *subject, stream *s, qr_domain *domain) {
  double cases = countable_cases(s->contract), deadline = s->deadline;
  if (cases == 0)
    return false;
  s->left = (uint64_t)fmin(fmax(cases / (double)HARD_CASE_SHARE, FEWEST_HARD_CASES), 1e15);
  s->deadline = qr_now() + fmin(hard_share * (deadline - qr_now()), longest_hard_seconds);
  run_stream(run, subject, s);
  s->left = UINT64_MAX;
  s->deadline = deadline;
  qr_op_set lacking = s->skipped & ~s->compared;
  *domain = qr_domain_of(s->contract, s->contract->ops & ~lacking);
  if (qr_run_is_over(run) || domain->count == 0)
    return false;
  qr_exhaustion result = qr_exhaust(run, subject, domain, deadline);
  if (result.tried_all && !result.skipped && !(lacking && s->contract->ops_named))
    s->exhausted = result.compared;
  else if (result.tried_all)
    qr_run_say(run, "Every case was tried, but the subject skipped some, so this is no proof.");
  else if (!qr_run_is_over(run) && !run->finding_count && isfinite(result.seconds_needed))
    say_time_needed(run, s, domain->size, result.seconds_needed);
  return result.tried_all;
}

// Returns how many cases the contract has if all were compared, and otherwise 0.
static uint64_t check_routine(qr_run *run, qr_subject *subject, const qr_contract *contract,
                              double deadline) {
  const qr_options *options = run->options;
  stream s = {options,
              contract,
              options->seed,
              options->count ? options->count : UINT64_MAX,
              deadline,
              .speed = subject->speed,
              .tally = run->harness.tally};
  qr_speed_restart(s.speed, deadline - qr_now());
  qr_domain domain = qr_domain_of(contract, qr_kept(contract).ops);
  uint64_t before = qr_tally_total(run->harness.tally);
  double started = qr_now();
  if ((!options->count && try_every_case(run, subject, &s, &domain)) || qr_run_is_over(run))
    return s.exhausted;
  run_on_jobs(run, subject, &s);
  double compared = (double)(qr_tally_total(run->harness.tally) - before);
  if (qr_run_is_over(run) || !contract)
    return 0;
  if (compared == 0 && *contract->routine)
    qr_run_trouble(run, "nothing was compared for routine %s", contract->routine);
  else if (compared > 0 && !options->count && domain.count == 0 && isfinite(domain.size))
    say_time_needed(run, &s, domain.size, domain.size * (qr_now() - started) / compared);
  return 0;
}

void qr_check_hard_cases(qr_run *run, qr_subject *subject, const qr_routines *routines) {
  for (size_t i = 0; i < routines->count; i++)
    run->planned_ops |= qr_kept(routines->items[i]).ops &
                        qr_algorithm_contract(run->options->settings.algorithm).ops;
  run->exhaustive = true;
  for (size_t i = 0; i < routines->count; i++) {
    double now = qr_now(),
           share = (run->started + run->options->seconds - now) / (double)(routines->count - i);
    qr_routine_tally *row =
        qr_tally_routine(run->harness.tally, qr_kept(routines->items[i]).routine, 0, 0);
    uint64_t cases =
        qr_run_is_over(run) ? 0 : check_routine(run, subject, routines->items[i], now + share);
    run->exhaustive &= cases > 0;
    run->exhaustive_cases += cases;
    if (row)
      *(cases ? &row->exhausted : &row->not_exhausted) = true;
  }
}

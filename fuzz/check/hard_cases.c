#include <math.h>
#include <stdlib.h>

#include "fuzz/check/check.h"
#include "fuzz/check/jobs.h"
#include "fuzz/check/pipeline.h"
#include "fuzz/generate/schedule.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"
#include "support/figures.h"

// Before every case of a small contract is tried, the subject gets hard ones: at least so many, or
// one for each so many cases of the contract.
enum { FEWEST_HARD_CASES = 2000, HARD_CASE_SHARE = 1024 };
// They may take this share of the time, up to so many seconds.
static const double hard_share = 0.1, longest_hard_seconds = 3;

// An operation is taken to be one that the subject lacks once it has skipped so many of its hard
// cases, or all of its cases, and answered none. No clock has a say in that.
enum { SKIPS_OF_A_LACKING_OP = 512 };

// Routines that ran out of time get a second turn if the others leave this share of the run.
static const double worthwhile_share = 0.05;

// If trying every case needs more seconds than this, a few months, no option would help.
static const double hopeless_seconds = 1e7;

// One routine's generated cases.
typedef struct {
  const qr_run *run;
  const qr_options *options;
  const qr_contract *contract;
  size_t place; // among the routines, as they were given
  uint64_t seed;
  uint64_t left;   // cases
  double deadline; // by qr_run_clock; ignored until the subject has replied
  bool ends_early; // the deadline is not the run's own
  qr_op_set compared, skipped;
  double cases;          // that the contract has; INFINITY if they cannot be numbered
  double seconds_needed; // to try them all; 0 if that is not known
  bool swept;            // each was sent
  uint64_t exhausted;    // how many there are, once all were compared whole
  qr_schedule *schedule;
  qr_speed *speed; // the subject's
  qr_tally *tally;
} stream;

static bool next_case(void *user, qr_case *c, qr_origin *origin) {
  stream *s = user;
  if (s->left == 0 ||
      ((s->compared || s->skipped) && s->ends_early && qr_run_clock(s->run) > s->deadline))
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

static void run_stream(qr_run *run, qr_subject *subject, stream *s, qr_op_set ops) {
  qr_contract served =
      qr_contract_meet(qr_kept(s->contract), qr_algorithm_contract(s->options->settings.algorithm));
  served.ops &= ops;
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
  run_stream(run, subject, s, QR_ALL_OPS);
}

static void run_on_jobs(qr_run *run, qr_subject *subject, stream *s) {
  if (run->options->jobs == 1) {
    run_stream(run, subject, s, QR_ALL_OPS);
    return;
  }
  qr_jobs jobs = {
      .run = run, .subject = subject, .placement = QR_ISOLATED, .work = run_share, .user = s};
  qr_jobs_start(&jobs);
  while (qr_jobs_attend(&jobs))
    qr_show_comparisons(run);
  qr_jobs_stop(&jobs);
  s->seed += run->options->jobs;
}

// The cases of those operations that each have few enough to be numbered.
static double countable_cases(const qr_contract *contract) {
  double cases = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    cases += (double)qr_domain_of(contract, qr_kept(contract).ops & QR_OP_BIT(op)).count;
  return cases;
}

static void say_time_needed(qr_run *run, const stream *s) {
  double cases = s->cases, seconds = s->seconds_needed;
  qr_buffer line = {0};
  const char *routine = s->contract ? s->contract->routine : "";
  qr_appendf(&line, "Trying every case%s%s (up to ", *routine ? " of routine " : "", routine);
  qr_append_count(&line, cases);
  qr_append(&line, ") would take about ");
  qr_append_duration(&line, seconds);
  qr_run_say(run, "%s%s.", line.bytes, seconds < hopeless_seconds ? "; see --time and --jobs" : "");
  qr_buffer_free(&line);
}

// Those of the contract, less the ones that the subject lacks. An operation with very few cases
// stays, since trying them all tells more.
static qr_op_set ops_to_sweep(qr_run *run, qr_subject *subject, stream *s) {
  qr_op_set ops = s->contract->ops;
  for (qr_op op = 0; op < QR_OP_COUNT && !qr_run_is_over(run); op++) {
    if (!(ops & ~s->compared & QR_OP_BIT(op)) ||
        qr_domain_of(s->contract, QR_OP_BIT(op)).size <= (double)SKIPS_OF_A_LACKING_OP)
      continue;
    uint64_t before = s->tally->skipped[op];
    s->left = SKIPS_OF_A_LACKING_OP;
    run_stream(run, subject, s, QR_OP_BIT(op));
    if (s->tally->skipped[op] - before == SKIPS_OF_A_LACKING_OP)
      ops &= ~QR_OP_BIT(op);
  }
  return ops;
}

static void record_sweep(qr_run *run, stream *s, const qr_exhaustion *result) {
  qr_op_set had = s->compared | result->compared_ops;
  bool lacks_named = s->contract->ops_named && s->skipped & ~had;
  const char *lapse = result->skipped_ops & had || lacks_named ? "skipped some"
                      : result->omitted ? "omitted a result for some and not for others"
                                        : NULL;
  const char *routine = s->contract->routine;
  s->swept = true;
  if (lapse)
    qr_account_add(&run->account.notes,
                   "every case%s%s was tried, but the subject %s, so this is no proof",
                   *routine ? " of routine " : "", routine, lapse);
  else if (!result->miscounted)
    s->exhausted = result->compared;
}

// Hard cases come first, since they find most faults sooner.
static void try_every_case(qr_run *run, qr_subject *subject, stream *s) {
  double cases = countable_cases(s->contract), deadline = s->deadline, now = qr_run_clock(run);
  if (cases == 0)
    return;
  s->left = (uint64_t)fmin(fmax(cases / (double)HARD_CASE_SHARE, FEWEST_HARD_CASES), 1e15);
  s->deadline = now + fmin(hard_share * (deadline - now), longest_hard_seconds);
  run_stream(run, subject, s, QR_ALL_OPS);
  s->deadline = deadline;
  qr_domain domain = qr_domain_of(s->contract, s->compared);
  bool only_timed = s->compared && qr_is_hopeless(run, &domain, deadline);
  if (!only_timed)
    domain = qr_domain_of(s->contract, ops_to_sweep(run, subject, s));
  s->left = UINT64_MAX;
  s->cases = domain.size;
  if (qr_run_is_over(run) || domain.count == 0)
    return;
  qr_exhaustion result = qr_exhaust(run, subject, &domain, deadline);
  s->skipped |= result.skipped_ops;
  if (result.tried_all && !only_timed)
    record_sweep(run, s, &result);
  else if (isfinite(result.seconds_needed))
    s->seconds_needed = result.seconds_needed;
}

static void check_routine(qr_run *run, qr_subject *subject, stream *s, double seconds) {
  double started = qr_run_clock(run);
  uint64_t before = qr_tally_total(s->tally);
  s->deadline = started + seconds;
  s->left = s->options->count ? s->options->count : UINT64_MAX;
  qr_speed_restart(s->speed, seconds);
  if (!s->options->count && s->seconds_needed < seconds)
    try_every_case(run, subject, s);
  if (s->swept || qr_run_is_over(run))
    return;
  run_on_jobs(run, subject, s);
  double compared = (double)(qr_tally_total(s->tally) - before);
  if (s->seconds_needed == 0 && compared > 0 && !s->options->count && isfinite(s->cases))
    s->seconds_needed = s->cases * (qr_run_clock(run) - started) / compared;
}

// Each routine that is not done gets an equal share of the time that is left when its turn comes.
static void take_turns(qr_run *run, qr_subject *subject, stream *streams, size_t count) {
  size_t waiting = 0;
  for (size_t i = 0; i < count; i++)
    waiting += !streams[i].swept;
  for (stream *s = streams; s < streams + count && !qr_run_is_over(run); s++) {
    double left = run->started + run->options->seconds - qr_run_clock(run);
    if (!s->swept)
      check_routine(run, subject, s, left / (double)waiting--);
  }
}

static int by_cases(const void *a, const void *b) {
  const stream *first = a, *second = b;
  if (first->cases != second->cases)
    return first->cases < second->cases ? -1 : 1;
  return (first->place > second->place) - (first->place < second->place);
}

static void enter_in_account(qr_run *run, const stream *streams, size_t count) {
  qr_account *account = &run->account;
  account->exhaustive = true;
  account->swept_ops = QR_ALL_OPS;
  for (const stream *s = streams; s < streams + count; s++) {
    account->exhaustive &= s->exhausted > 0;
    account->exhaustive_cases += s->exhausted;
    account->swept_ops &= s->swept ? QR_ALL_OPS : ~qr_kept(s->contract).ops;
    qr_routine_tally *row = qr_tally_routine(s->tally, qr_kept(s->contract).routine);
    if (row)
      *(s->exhausted ? &row->exhausted : &row->not_exhausted) = true;
    if (!s->swept && s->seconds_needed > 0 && !qr_run_is_over(run) && !run->finding_count)
      say_time_needed(run, s);
  }
}

void qr_check_hard_cases(qr_run *run, qr_subject *subject, const qr_routines *routines) {
  const qr_options *options = run->options;
  stream streams[QR_MAX_ROUTINES];
  for (size_t i = 0; i < routines->count; i++) {
    const qr_contract *contract = routines->items[i];
    qr_op_set ops = qr_kept(contract).ops;
    run->account.planned_ops |= ops & qr_algorithm_contract(options->settings.algorithm).ops;
    qr_tally_routine(run->harness.tally, qr_kept(contract).routine); // the reports keep this order
    streams[i] = (stream){.run = run,
                          .options = options,
                          .contract = contract,
                          .place = i,
                          .seed = options->seed,
                          .cases = qr_domain_of(contract, ops).size,
                          .speed = subject->speed,
                          .tally = run->harness.tally};
  }
  if (!options->count) // those that may end early go first, and leave their time to the rest
    qsort(streams, routines->count, sizeof *streams, by_cases);
  take_turns(run, subject, streams, routines->count);
  double left = run->started + options->seconds - qr_run_clock(run);
  if (!options->count && routines->count > 1 && left > worthwhile_share * options->seconds)
    take_turns(run, subject, streams, routines->count);
  enter_in_account(run, streams, routines->count);
}

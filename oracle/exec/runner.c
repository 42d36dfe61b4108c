#include "oracle/exec/runner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/exec/blame.h"
#include "oracle/exec/packing.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum { KEPT_BYTES = 1 << 24, ATTEMPT_WINDOW = 256 };

// In seconds.
static const double exit_grace = 1;    // for an idle process to exit by itself
static const double look_ahead = 0.05; // for the reply after the one at hand

static const char *packed_at(const qr_runner *runner, size_t place) {
  return runner->cases.bytes + place;
}

static size_t place_after(const qr_runner *runner, size_t place) {
  return place + qr_packed_size(packed_at(runner, place));
}

static bool has_cases_in_flight(const qr_runner *runner) {
  return runner->oldest < runner->cases.length;
}

// Its successor is given the cases from `place` on.
static void drop_process(qr_runner *runner, size_t place) {
  runner->subject.waited = runner->child.watch.seconds;
  qr_child_close(&runner->child);
  runner->unasked = place;
}

// The very first case goes alone, so that a full buffer cannot pass for a flush.
static bool may_ask(const qr_runner *runner) {
  return runner->child.runner && runner->unasked != runner->judged &&
         (runner->has_replied || runner->child.asked == 0);
}

static void ask_ahead(qr_runner *runner) {
  for (; runner->unasked < runner->cases.length && may_ask(runner);
       runner->unasked = place_after(runner, runner->unasked)) {
    qr_unpack_case(&runner->scratch, packed_at(runner, runner->unasked));
    qr_child_ask(&runner->child, &runner->scratch);
  }
}

static void forget_old_cases(qr_runner *runner) {
  size_t count = 0;
  while (count + KEPT_BYTES < runner->oldest)
    count = place_after(runner, count);
  runner->first = runner->first > count ? runner->first - count : 0;
  runner->tested = runner->tested > count ? runner->tested - count : 0;
  memmove(runner->cases.bytes, packed_at(runner, count), runner->cases.length - count);
  runner->cases.length -= count;
  runner->oldest -= count;
  runner->unasked -= count;
  runner->judged -= runner->judged == SIZE_MAX ? 0 : count;
}

static void send_case(qr_subject *subject, const qr_case *c) {
  qr_runner *runner = (qr_runner *)subject;
  if (runner->oldest > (size_t)2 * KEPT_BYTES)
    forget_old_cases(runner);
  bool is_next = runner->unasked == runner->cases.length;
  qr_pack_case(&runner->cases, c);
  if (is_next && may_ask(runner)) {
    qr_child_ask(&runner->child, c);
    runner->unasked = runner->cases.length;
  }
}

static void recall(qr_subject *subject) {
  qr_runner *runner = (qr_runner *)subject;
  runner->oldest = runner->unasked = runner->cases.length;
  runner->judged = SIZE_MAX;
  if (runner->child.replied < runner->child.asked)
    drop_process(runner, runner->oldest);
}

// Makes sure that a process has been given the oldest case; if none can be, sets the verdict.
static bool start(qr_runner *runner, qr_verdict *verdict, double deadline) {
  verdict->outcome = QR_UNFINISHED;
  if (!runner->child.runner && (qr_interrupted() || (runner->has_replied && qr_now() > deadline) ||
                                !qr_child_open(&runner->child, runner, verdict)))
    return false;
  if (runner->child.asked == 0)
    runner->first = runner->unasked;
  ask_ahead(runner);
  return true;
}

static bool is_known(const qr_runner *runner, const qr_verdict *v) {
  for (size_t i = 0; i < runner->known_count && i < QR_KNOWN_FAILURES; i++) {
    if (qr_same_failure(&runner->known[i], v))
      return true;
  }
  return false;
}

static void remember(qr_runner *runner, const qr_verdict *v) {
  if (qr_is_finding(v) && !is_known(runner, v))
    runner->known[runner->known_count++ % QR_KNOWN_FAILURES] = *v;
}

// Traces the failure of the case at `place`. Later instances of a failure that was traced are taken
// at face value.
static void trace(qr_runner *runner, qr_suspects *suspects, qr_verdict *verdict, size_t place,
                  qr_child_event event) {
  size_t next = place_after(runner, place);
  suspects->child = &runner->child;
  suspects->later = packed_at(runner, next);
  suspects->end = packed_at(runner, runner->unasked);
  suspects->is_known = is_known(runner, verdict);
  if (event != QR_REPLIED && verdict->outcome != QR_UNAVAILABLE)
    event = qr_blame_no_reply(suspects, verdict, event);
  bool in_step = event == QR_REPLIED && verdict->outcome != QR_BAD_ANSWER;
  if (event == QR_REPLIED && qr_is_finding(verdict) && !is_known(runner, verdict))
    in_step = qr_blame_bad_reply(suspects, verdict);
  remember(runner, verdict);
  runner->has_hung |= event == QR_SILENT && qr_is_finding(verdict);
  if (suspects->guilty) {
    runner->judged = (size_t)(suspects->guilty - runner->cases.bytes);
    runner->early_verdict = suspects->verdict_on_other;
  }
  if (!in_step)
    drop_process(runner, next);
}

// A subject that is stuck on a small case gets no pass because the run's time is up. Once it has
// hung, nothing is at stake, and a caller that cannot spare a timeout is not kept waiting.
static double judging_deadline(const qr_runner *runner, const qr_case *c, double deadline) {
  const qr_timeouts *timeouts = &runner->timeouts;
  double needed = runner->has_hung ? 0.9 * timeouts->base : 0;
  return deadline - qr_now() > needed && qr_timeout_is_brief(timeouts, c) ? INFINITY : deadline;
}

static void judge_oldest(qr_runner *runner, qr_verdict *verdict, const qr_case *c,
                         double deadline) {
  qr_child *child = &runner->child;
  if (!start(runner, verdict, deadline))
    return;
  qr_child_event event = QR_REPLIED;
  if (!qr_child_take_reply(child, verdict, c)) {
    // Silence past the timeout is looked into at once, even if the case is allowed more.
    double seconds = runner->timeouts.base + qr_child_warm_up(child, c);
    bool first = !runner->has_replied; // which is awaited whatever the time
    event = qr_child_await(child, verdict, c, seconds,
                           first ? deadline : judging_deadline(runner, c, deadline));
    if (first && event == QR_CUT_SHORT)
      event = qr_child_await(child, verdict, c, seconds, INFINITY);
  }
  if (event == QR_CUT_SHORT)
    drop_process(runner, runner->oldest);
  else if (!qr_passed(verdict))
    trace(runner, &(qr_suspects){.c = c, .deadline = deadline}, verdict, runner->oldest, event);
}

// A line too many shows only as a bad reply to the next case, so that is judged before `verdict`,
// on the case `c` before it, goes out.
static void judge_next(qr_runner *runner, qr_verdict *verdict, const qr_case *c, double deadline) {
  qr_verdict *early = &runner->early_verdict;
  ask_ahead(runner);
  qr_unpack_case(&runner->scratch, packed_at(runner, runner->oldest));
  if (qr_child_await(&runner->child, early, &runner->scratch, look_ahead, deadline) != QR_REPLIED)
    return;
  runner->judged = runner->oldest;
  runner->early_wait = runner->child.waited;
  if (!qr_is_finding(early))
    return;
  qr_suspects suspects = {.c = &runner->scratch, .previous = c, .deadline = deadline};
  trace(runner, &suspects, early, runner->oldest, QR_REPLIED);
  if (suspects.previous_is_guilty)
    *verdict = suspects.verdict_on_other;
  runner->has_run_on |= suspects.previous_is_guilty;
}

// Waits for an extra line where no later case would bring it to light. A wait on every case would
// cripple fuzzing and shrinking, which send one at a time.
static void linger(qr_runner *runner, qr_verdict *verdict, bool is_last) {
  bool fresh = runner->child.replied == 1 && runner->known_count == 0;
  double seconds = is_last ? look_ahead : runner->has_run_on || fresh ? 0.01 : 0;
  if (qr_child_runs_on(&runner->child, verdict, seconds)) {
    runner->has_run_on = true;
    drop_process(runner, runner->oldest);
  }
}

static void pass_oldest(qr_runner *runner) {
  runner->tested = runner->oldest;
  runner->oldest = place_after(runner, runner->oldest);
  runner->unasked = runner->unasked > runner->oldest ? runner->unasked : runner->oldest;
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  qr_runner *runner = (qr_runner *)subject;
  bool was_sent = has_cases_in_flight(runner);
  if (!was_sent)
    send_case(subject, c);
  if (runner->judged != runner->oldest)
    judge_oldest(runner, verdict, c, deadline);
  else if (runner->early_verdict.outcome == QR_AGREED)
    verdict->outcome = QR_AGREED;
  else
    *verdict = runner->early_verdict;
  if (runner->child.runner)
    subject->waited = runner->judged == runner->oldest ? runner->early_wait : runner->child.waited;
  if (runner->judged == runner->oldest)
    runner->judged = SIZE_MAX;
  pass_oldest(runner);

  if (!runner->protocol.judge_line || !qr_passed(verdict) || !runner->child.runner)
    return;
  if (!has_cases_in_flight(runner))
    linger(runner, verdict, isinf(deadline) && (was_sent || runner->child.replied == 1));
  else if (runner->judged == SIZE_MAX)
    judge_next(runner, verdict, c, deadline);
}

// The last case is sent once all before it are answered, so that a buffer cannot hide its turn.
static size_t attempt(qr_subject *subject, qr_verdict *verdict, const qr_attempt *plan) {
  qr_runner *runner = (qr_runner *)subject;
  qr_child *child = &runner->child;
  if (plan->fresh && child->asked > 0)
    drop_process(runner, runner->oldest);
  verdict->outcome = QR_AGREED;
  for (size_t i = 0, sent = 0; i < plan->count; i++) {
    while (sent == i || (sent + 1 < plan->count && sent < i + ATTEMPT_WINDOW))
      send_case(subject, &plan->cases[sent++]);
    const qr_case *c = &plan->cases[i];
    qr_child_event event = QR_ENDED;
    if (start(runner, verdict, plan->deadline)) {
      double seconds = plan->timeout > 0 ? plan->timeout + qr_child_warm_up(child, c)
                                         : qr_child_timeout(child, c);
      event = qr_child_await(child, verdict, c, seconds, plan->deadline);
    }
    pass_oldest(runner);
    if (event == QR_SILENT && plan->timeout == 0)
      qr_close_on_silence(child, verdict, c);
    if (event != QR_REPLIED || verdict->outcome == QR_BAD_ANSWER)
      drop_process(runner, runner->oldest);
    if (qr_passed(verdict) && i + 1 == plan->count)
      linger(runner, verdict, plan->fresh && runner->has_run_on);
    if (!qr_passed(verdict)) {
      recall(subject);
      return i;
    }
  }
  return plan->count;
}

static qr_case *history(qr_subject *subject, size_t *count) {
  const qr_runner *runner = (qr_runner *)subject;
  size_t size = runner->tested > runner->first ? runner->tested - runner->first : 0;
  return qr_unpack_cases(qr_buffer_text(&runner->cases) + runner->first, size, count);
}

void qr_runner_init(qr_runner *runner, const char *name, qr_protocol protocol, qr_program program,
                    const qr_harness *harness) {
  *runner = (qr_runner){
      .subject = {.name = qr_format("%s", name),
                  .contract = QR_ANY_CASE,
                  .test = test,
                  .send = send_case,
                  .recall = recall,
                  .attempt = attempt,
                  .history = history},
      .judged = SIZE_MAX,
      .protocol = protocol,
      .program = program,
      .memory_mb = qr_memory_limit(harness->memory_mb),
      .timeouts.base = harness->timeout > 0 ? harness->timeout : QR_DEFAULT_TIMEOUT,
  };
  qr_case_init(&runner->scratch);
}

void qr_runner_clear(qr_runner *runner) {
  qr_child *child = &runner->child;
  if (child->runner) { // so that it can write its logs or its coverage
    child->process.ends_input = true;
    qr_subprocess_await_exit(&child->process,
                             child->replied == child->asked ? exit_grace : exit_grace / 10);
  }
  qr_child_close(child);
  qr_buffer_free(&runner->cases);
  qr_case_clear(&runner->scratch);
  free((char *)runner->subject.name);
}

#include "oracle/exec/runner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/exec/blame.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum {
  KEPT_BYTES = 1 << 24, // of judged cases, in case a later failure needs them
  ATTEMPT_WINDOW = 256, // cases of an attempt that are in flight at once
};

// In seconds.
static const double exit_grace = 1;        // for an idle child to exit by itself
static const double busy_exit_grace = 0.1; // for one that still owes replies
static const double look_ahead = 0.05;     // for the reply after the one at hand
static const double short_linger = 0.01;   // for an extra line, where cases come one at a time

// After a hang, another is sat out only if this share of a timeout is left before the deadline.
static const double spare_timeout_share = 0.9;

static const char *stored_at(const qr_runner *runner, size_t place) {
  return runner->cases.bytes + place;
}

static size_t place_after(const qr_runner *runner, size_t place) {
  return place + qr_stored_size(stored_at(runner, place));
}

static bool has_cases_in_flight(const qr_runner *runner) {
  return runner->oldest < runner->cases.length;
}

// The next child will be given the cases from `place` on.
static void drop_child(qr_runner *runner, size_t place) {
  runner->subject.waited = runner->child.watchdog.seconds;
  qr_child_close(&runner->child);
  runner->unasked = place;
}

// The very first case is sent alone. Many would fill the output buffer of a command that never
// flushes, and so hide that.
static bool may_ask(const qr_runner *runner) {
  return runner->child.runner && runner->unasked != runner->judged &&
         (runner->has_replied || runner->child.asked == 0);
}

static void ask_ahead(qr_runner *runner) {
  for (; runner->unasked < runner->cases.length && may_ask(runner);
       runner->unasked = place_after(runner, runner->unasked)) {
    qr_load_stored(&runner->scratch, stored_at(runner, runner->unasked));
    qr_child_ask(&runner->child, &runner->scratch);
  }
}

static void forget_old_cases(qr_runner *runner) {
  size_t count = 0;
  while (count + KEPT_BYTES < runner->oldest)
    count = place_after(runner, count);
  runner->first = runner->first > count ? runner->first - count : 0;
  runner->tested = runner->tested > count ? runner->tested - count : 0;
  memmove(runner->cases.bytes, stored_at(runner, count), runner->cases.length - count);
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
  *(const qr_contract **)qr_buffer_reserve(&runner->cases, sizeof(qr_contract *)) =
      c->settings.contract;
  runner->cases.length += sizeof(qr_contract *);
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
    drop_child(runner, runner->oldest);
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
  if (qr_is_failure(v) && !is_known(runner, v))
    runner->known[runner->known_count++ % QR_KNOWN_FAILURES] = *v;
}

// Traces the failure of the case at `place`. Later instances of a failure that was traced are taken
// at face value.
static void trace(qr_runner *runner, qr_suspects *suspects, qr_verdict *verdict, size_t place,
                  qr_child_event event) {
  size_t next = place_after(runner, place);
  suspects->child = &runner->child;
  suspects->later = stored_at(runner, next);
  suspects->end = stored_at(runner, runner->unasked);
  suspects->is_known = is_known(runner, verdict);
  if (event != QR_REPLIED && verdict->outcome != QR_UNAVAILABLE)
    event = qr_blame_no_reply(suspects, verdict, event);
  bool in_step = event == QR_REPLIED && verdict->outcome != QR_BAD_ANSWER;
  if (event == QR_REPLIED && qr_is_failure(verdict) && !is_known(runner, verdict))
    in_step = qr_blame_bad_reply(suspects, verdict);
  remember(runner, verdict);
  runner->has_hung |= event == QR_SILENT && qr_is_failure(verdict);
  if (suspects->guilty) {
    runner->judged = (size_t)(suspects->guilty - runner->cases.bytes);
    runner->early_verdict = suspects->verdict_on_other;
  }
  if (!in_step)
    drop_child(runner, next);
}

// A small case is awaited past the deadline, so that a stuck subject cannot pass because time ran
// out. Once a hang has been found the run fails anyway, so a near deadline is then kept.
static double judging_deadline(const qr_runner *runner, const qr_case *c, double deadline) {
  const qr_speed *speed = &runner->speed;
  double needed = runner->has_hung ? spare_timeout_share * speed->timeout : 0;
  return deadline - qr_now() > needed && qr_timeout_is_brief(speed, c) ? INFINITY : deadline;
}

static void judge_oldest(qr_runner *runner, qr_verdict *verdict, const qr_case *c,
                         double deadline) {
  qr_child *child = &runner->child;
  if (!start(runner, verdict, deadline))
    return;
  qr_child_event event = QR_REPLIED;
  if (!qr_child_take_reply(child, verdict, c)) {
    // Silence past the timeout is looked into at once, even if the case is allowed more.
    double seconds = runner->speed.timeout + qr_child_warm_up(child, c);
    bool first = !runner->has_replied; // which is awaited whatever the time
    event = qr_child_await(child, verdict, c, seconds,
                           first ? deadline : judging_deadline(runner, c, deadline));
    if (first && event == QR_CUT_SHORT)
      event = qr_child_await(child, verdict, c, seconds, INFINITY);
  }
  if (event == QR_CUT_SHORT)
    drop_child(runner, runner->oldest);
  else if (!qr_passed(verdict))
    trace(runner, &(qr_suspects){.c = c, .deadline = deadline}, verdict, runner->oldest, event);
}

// An extra line after the answer to `c` shows only as a bad reply to the next case. So the next
// reply is judged now, while `verdict`, which is on `c`, can still be changed.
static void judge_next(qr_runner *runner, qr_verdict *verdict, const qr_case *c, double deadline) {
  qr_verdict *early = &runner->early_verdict;
  ask_ahead(runner);
  qr_load_stored(&runner->scratch, stored_at(runner, runner->oldest));
  if (qr_child_await(&runner->child, early, &runner->scratch, look_ahead, deadline) != QR_REPLIED)
    return;
  runner->judged = runner->oldest;
  runner->early_wait = runner->child.waited;
  if (!qr_is_failure(early))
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
  double seconds = is_last ? look_ahead : runner->has_run_on || fresh ? short_linger : 0;
  if (qr_child_runs_on(&runner->child, verdict, seconds)) {
    runner->has_run_on = true;
    drop_child(runner, runner->oldest);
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
  else
    qr_verdict_copy(verdict, &runner->early_verdict);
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

// The last case is sent only when all before it are answered. A crash on it then loses none of
// their buffered answers, and so is blamed on the right case.
static size_t attempt(qr_subject *subject, qr_verdict *verdict, const qr_attempt *plan) {
  qr_runner *runner = (qr_runner *)subject;
  qr_child *child = &runner->child;
  if (plan->fresh && child->asked > 0)
    drop_child(runner, runner->oldest);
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
      drop_child(runner, runner->oldest);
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
  qr_case *cases = NULL;
  size_t capacity = 0;
  *count = 0;
  for (size_t place = runner->first; place < runner->tested; place = place_after(runner, place)) {
    cases = qr_grow(cases, &capacity, *count + 1, sizeof *cases);
    qr_case_init(&cases[*count]);
    qr_load_stored(&cases[(*count)++], stored_at(runner, place));
  }
  return cases;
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
                  .history = history,
                  .speed = &runner->speed},
      .judged = SIZE_MAX,
      .protocol = protocol,
      .program = program,
      .limits = {.megabytes = qr_memory_limit(harness->memory_mb),
                 .may_report = !protocol.judge_line},
      .speed.timeout = qr_base_timeout(harness->timeout),
  };
  qr_case_init(&runner->scratch);
}

void qr_runner_clear(qr_runner *runner) {
  qr_child *child = &runner->child;
  if (child->runner) { // so that it can write its logs or its coverage
    child->process.ends_input = true;
    qr_subprocess_await_exit(&child->process,
                             child->replied == child->asked ? exit_grace : busy_exit_grace);
  }
  qr_child_close(child);
  qr_buffer_free(&runner->cases);
  qr_case_clear(&runner->scratch);
  free((char *)runner->subject.name);
}

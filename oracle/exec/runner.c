#include "oracle/exec/runner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/exec/blame.h"
#include "oracle/exec/trial.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum { LARGEST_REUSED = 1 << 14 }; // bits; a larger case's memory is given back

static const double farewell = 1; // seconds for an idle process to exit by itself

static qr_flight *new_flight(qr_remote *remote) {
  qr_flight *flight = remote->spare;
  if (flight) {
    remote->spare = flight->next;
  } else {
    flight = qr_new(1, sizeof *flight);
    qr_case_init(&flight->c);
  }
  flight->next = NULL;
  flight->settled = false;
  return flight;
}

static void free_flights(qr_flight *flight) {
  for (qr_flight *next; flight; flight = next) {
    next = flight->next;
    qr_case_clear(&flight->c);
    free(flight);
  }
}

// The oldest case in flight becomes the one last tested.
static void land(qr_remote *remote, qr_flight *oldest) {
  qr_flight *old = remote->tested;
  remote->tested = oldest;
  if (remote->unasked == oldest)
    remote->unasked = oldest->next;
  if (qr_case_bits(&old->c) > LARGEST_REUSED) {
    old->next = NULL;
    free_flights(old);
  } else {
    old->next = remote->spare;
    remote->spare = old;
  }
}

static void drop_process(qr_remote *remote) {
  qr_dialogue_end(&remote->talk);
  remote->unasked = remote->tested->next;
}

// The very first case goes alone, so that a full buffer cannot pass for a flush.
static void ask_ahead(qr_remote *remote) {
  qr_dialogue *talk = &remote->talk;
  while (talk->dialect && remote->unasked && (remote->has_replied || talk->asked == 0)) {
    if (!remote->unasked->settled)
      qr_dialogue_ask(talk, &remote->unasked->c, false);
    remote->unasked = remote->unasked->next;
  }
}

static void send_case(qr_subject *self, const qr_case *c) {
  qr_remote *remote = (qr_remote *)self;
  qr_flight *flight = new_flight(remote);
  qr_case_copy(&flight->c, c);
  remote->newest = remote->newest->next = flight;
  if (!remote->unasked)
    remote->unasked = flight;
  if (!qr_contract_admits(&self->contract, c)) {
    qr_verdict_set(&flight->verdict, QR_SKIPPED, self->name, "", "%s", "");
    flight->settled = true;
  }
  ask_ahead(remote);
}

static void recall(qr_subject *self) {
  qr_remote *remote = (qr_remote *)self;
  while (remote->tested->next)
    land(remote, remote->tested->next);
  if (remote->talk.replied < remote->talk.asked)
    drop_process(remote);
}

// A subject that is stuck on a small case gets no pass because the run's time is up. Once it has
// hung, nothing is at stake, and a caller that cannot spare a timeout is not kept waiting.
static double judging_deadline(const qr_remote *remote, const qr_case *c, double deadline) {
  double needed = remote->has_hung ? 0.9 * remote->patience.timeout : 0;
  bool sit_out = deadline - qr_now() > needed && qr_patience_is_brief(&remote->patience, c);
  return sit_out ? INFINITY : deadline;
}

// Returns QR_CUT_SHORT also if the flight has got the verdict that the subject does not work.
static qr_event await_reply(qr_remote *remote, qr_flight *flight, double deadline) {
  qr_dialogue *talk = &remote->talk;
  const qr_case *c = &flight->c;
  double end = judging_deadline(remote, c, deadline);
  if (!remote->has_replied) {
    qr_wait brief = qr_trial_wait(remote, talk, c, deadline);
    brief.to_reply = remote->patience.timeout;
    brief.deadline = INFINITY;
    qr_event event = qr_dialogue_await(talk, c, brief);
    if (event != QR_ENDED && event != QR_SILENT)
      return event;
    if (!qr_inquire_alive(remote, c, event, deadline, &flight->verdict))
      return QR_CUT_SHORT;
  }
  return qr_dialogue_await(talk, c, qr_trial_wait(remote, talk, c, end));
}

// Leaves the flight unsettled, and the process at work on it, if the time runs out.
static void settle(qr_remote *remote, qr_flight *before, qr_flight *flight, double deadline) {
  if (flight->settled)
    return;
  qr_verdict *verdict = &flight->verdict;
  verdict->outcome = QR_UNFINISHED;
  if (!remote->talk.dialect) {
    if (qr_interrupted() || (remote->has_replied && qr_now() > deadline))
      return;
    flight->settled = !qr_trial_begin(remote, &remote->talk, verdict);
    if (flight->settled)
      return;
  }
  ask_ahead(remote);

  bool in_step = false;
  qr_event event = await_reply(remote, flight, deadline);
  if (event == QR_REPLIED) {
    qr_trial_conclude(remote, &remote->talk, event, &flight->c, verdict);
    in_step = !qr_is_finding(verdict) || qr_inquire_bad_reply(remote, before, flight, deadline);
  } else if (event == QR_CUT_SHORT) {
    in_step = verdict->outcome == QR_UNFINISHED;
  } else {
    qr_inquire_no_reply(remote, before, flight, event, deadline);
  }
  flight->settled = verdict->outcome != QR_UNFINISHED;
  if (verdict->outcome == QR_HANG || (event == QR_SILENT && qr_is_finding(verdict)))
    remote->has_hung = true;
  if (!in_step)
    drop_process(remote);
}

// Seconds to wait for an extra line when no later case would bring it to light. A wait on every
// case would cripple fuzzing and shrinking, which send one at a time.
static double linger(const qr_remote *remote, bool was_sent, double deadline) {
  bool fresh = remote->talk.replied == 1;
  if (isinf(deadline) && (fresh || was_sent))
    return 0.05;
  if (remote->has_run_on || (fresh && remote->known_count == 0))
    return 0.01;
  return 0;
}

static void test(qr_subject *self, qr_verdict *verdict, const qr_case *c, double deadline) {
  qr_remote *remote = (qr_remote *)self;
  bool was_sent = remote->tested->next != NULL;
  if (!was_sent)
    send_case(self, c);
  qr_flight *flight = was_sent ? remote->tested->next : remote->newest;
  settle(remote, remote->tested, flight, deadline);

  // A line too many shows only as a bad reply to the next case.
  if (remote->dialect->foreign && qr_passed(&flight->verdict)) {
    if (flight->next)
      settle(remote, flight, flight->next, deadline);
    else if (remote->talk.dialect &&
             qr_trial_runs_on(remote, &remote->talk, linger(remote, was_sent, deadline),
                              &flight->verdict))
      drop_process(remote);
  }
  if (!flight->settled)
    drop_process(remote);
  if (flight->verdict.outcome == QR_AGREED)
    verdict->outcome = QR_AGREED;
  else
    *verdict = flight->verdict;
  land(remote, flight);
}

void qr_remote_init(qr_remote *remote, const char *name, const qr_dialect *dialect,
                    qr_program program, const qr_harness *harness) {
  *remote = (qr_remote){
      .subject = {qr_format("%s", name), QR_ANY_CASE, test, send_case, recall, NULL, NULL},
      .dialect = dialect,
      .program = program,
      .patience.timeout = harness->timeout > 0 ? harness->timeout : QR_DEFAULT_TIMEOUT,
  };
  remote->tested = remote->newest = new_flight(remote);
}

void qr_remote_clear(qr_remote *remote) {
  qr_dialogue *talk = &remote->talk;
  if (talk->dialect) { // so that it can write its logs or its coverage
    talk->child.last_words = true;
    qr_child_await_exit(&talk->child, talk->replied == talk->asked ? farewell : farewell / 10);
  }
  qr_dialogue_end(talk);
  free_flights(remote->tested);
  free_flights(remote->spare);
  free((char *)remote->subject.name);
}

bool qr_remote_greet(qr_remote *remote, qr_verdict *failure) {
  qr_dialogue *talk = &remote->talk;
  qr_case *probe = &remote->tested->c;
  qr_set_probe(probe, QR_OP_TDIV);
  if (!qr_trial_begin(remote, talk, failure))
    return false;
  qr_dialogue_ask(talk, probe, true);
  qr_event event = qr_dialogue_await(talk, probe, qr_trial_wait(remote, talk, probe, INFINITY));
  qr_trial_conclude(remote, talk, event, probe, failure);
  if (event == QR_CUT_SHORT)
    qr_verdict_set(failure, QR_UNAVAILABLE, remote->subject.name, "interrupted", "was interrupted");
  if (event != QR_REPLIED)
    failure->outcome = QR_UNAVAILABLE;
  return failure->outcome == QR_AGREED;
}

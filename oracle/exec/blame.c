#include "oracle/exec/blame.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/exec/packing.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/clock.h"

// In seconds.
static const double late_start = 10;  // for a subject behind a pipe that reads at once
static const double overtime = 2;     // in which tries may begin past the deadline
static const double last_flush = 0.3; // from the end of its input
static const double extra_line = 0.2; // to watch for one that is suspected

static const char no_flush[] = "no flush";

// A small case is sat out, whatever the time.
static double deadline_for(const qr_suspects *suspects, const qr_case *c) {
  if (qr_timeout_is_brief(&suspects->session->remote->timeouts, c))
    return INFINITY;
  return fmax(suspects->deadline, qr_now() + overtime + 2 * suspects->session->watch.seconds);
}

void qr_close_on_silence(qr_session *session, qr_verdict *verdict, const qr_case *c) {
  if (!session->remote->protocol.judge_line)
    return;
  qr_verdict closed;
  session->process.ends_input = true;
  qr_session_event event =
      qr_session_await(session, &closed, c, session->watch.seconds + last_flush, INFINITY);
  if (event == QR_REPLIED)
    qr_verdict_set(verdict, QR_UNAVAILABLE, verdict->culprit, no_flush,
                   "seems not to flush: it answers only once its input is closed\n"
                   "It must answer each line as it comes, and flush its standard output: "
                   "fflush(stdout) in C, print(..., flush=True) in Python.");
  else if (event == QR_ENDED && session->process.status != 0)
    *verdict = closed;
}

// Then watches for an extra line for `linger` seconds.
static void try_alone(const qr_suspects *suspects, qr_verdict *verdict, const qr_case *c,
                      double linger) {
  qr_remote *remote = suspects->session->remote;
  qr_session alone;
  if (!qr_session_open(&alone, remote, verdict))
    return;
  qr_session_ask(&alone, c);
  qr_session_event event = qr_session_await(&alone, verdict, c, qr_session_timeout(&alone, c),
                                            deadline_for(suspects, c));
  if (event == QR_SILENT)
    qr_close_on_silence(&alone, verdict, c);
  else if (qr_passed(verdict))
    qr_session_runs_on(&alone, verdict, linger);
  qr_session_close(&alone);
}

// Whether the subject writes anything for the operation's trivial case, with its input closed.
static bool answers_example(qr_remote *remote, const qr_case *c, qr_op op) {
  qr_session session;
  qr_verdict verdict;
  if (!qr_session_open(&session, remote, &verdict))
    return false;
  qr_case example;
  qr_case_init(&example);
  qr_case_set_example(&example, op);
  example.settings = c->settings;
  qr_session_ask(&session, &example);
  session.process.ends_input = true;
  double seconds = remote->timeouts.base + late_start;
  bool spoke = qr_session_await(&session, &verdict, &example, seconds, INFINITY) == QR_REPLIED ||
               qr_queued(&session.process.received) > 0 || verdict.outcome == QR_UNFINISHED;
  qr_session_close(&session);
  qr_case_clear(&example);
  return spoke;
}

// Whether the subject has never replied, and does not to a trivial case either.
static bool answers_nothing(const qr_suspects *suspects, qr_verdict *verdict) {
  qr_remote *remote = suspects->session->remote;
  qr_op op = suspects->c->op, usual = 0;
  if (remote->has_replied || !remote->protocol.judge_line ||
      answers_example(remote, suspects->c, op) ||
      (op != usual && answers_example(remote, suspects->c, usual)))
    return false;
  qr_verdict_set(verdict, QR_UNAVAILABLE, verdict->culprit, "never answered",
                 "answers nothing, even a trivial case: it %s", verdict->detail);
  return true;
}

// Gives a fresh process the later cases, one at a time, until one fails also alone.
static bool blame_later_case(qr_suspects *suspects) {
  qr_verdict *verdict = &suspects->verdict_on_other;
  double end = fmax(suspects->deadline, qr_now() + overtime);
  qr_session session = {0};
  qr_case c;
  qr_case_init(&c);
  for (const char *packed = suspects->later; packed < suspects->end && !suspects->guilty;
       packed += qr_packed_size(packed)) {
    if (qr_now() > end ||
        (!session.remote && !qr_session_open(&session, suspects->session->remote, verdict)))
      break;
    qr_unpack_case(&c, packed);
    qr_session_ask(&session, &c);
    qr_session_event event = qr_session_await(
        &session, verdict, &c, qr_session_timeout(&session, &c), deadline_for(suspects, &c));
    if (event == QR_CUT_SHORT)
      break;
    if (event == QR_REPLIED && verdict->outcome != QR_BAD_ANSWER)
      continue;
    qr_session_close(&session);
    try_alone(suspects, verdict, &c, 0);
    if (!qr_passed(verdict) && verdict->outcome != QR_UNFINISHED)
      suspects->guilty = packed;
  }
  qr_case_clear(&c);
  qr_session_close(&session);
  return suspects->guilty != NULL;
}

static void mark_unrepeated(qr_verdict *v, size_t earlier) {
  char *detail = qr_format("%s", v->detail);
  int first_line = (int)strcspn(detail, "\n");
  snprintf(v->detail, sizeof v->detail,
           "%.*s; this came after %zu other case%s, and did not repeat on the case alone in a "
           "fresh process%s",
           first_line, detail, earlier, earlier == 1 ? "" : "s", detail + first_line);
  free(detail);
}

// Goes on with a silence, until the process has had `seconds` in all.
static bool replies_within(const qr_suspects *suspects, qr_verdict *verdict,
                           qr_session_event *event, double seconds) {
  if (*event == QR_SILENT)
    *event = qr_session_await(suspects->session, verdict, suspects->c, seconds,
                              deadline_for(suspects, suspects->c));
  return *event == QR_REPLIED || *event == QR_CUT_SHORT;
}

qr_session_event qr_blame_no_reply(qr_suspects *suspects, qr_verdict *verdict,
                                   qr_session_event event) {
  const qr_session *session = suspects->session;
  qr_verdict alone;
  if (answers_nothing(suspects, verdict))
    return QR_ENDED;
  if (replies_within(suspects, verdict, &event, qr_session_timeout(session, suspects->c)) ||
      (session->asked == 1 && event == QR_ENDED))
    return event;

  try_alone(suspects, &alone, suspects->c, 0);
  if (replies_within(suspects, verdict, &event, 0))
    return event;
  double began = qr_now();
  if (qr_is_finding(&alone) || (alone.outcome == QR_UNFINISHED && event == QR_SILENT) ||
      (alone.outcome == QR_UNAVAILABLE && strcmp(alone.symptom, no_flush) == 0) ||
      (qr_passed(&alone) && blame_later_case(suspects))) {
    *verdict = alone;
    return event;
  }
  // It may be working through all its cases before it writes.
  double grace = session->remote->timeouts.base + 2 * (qr_now() - began);
  if (!replies_within(suspects, verdict, &event, session->watch.seconds + grace) &&
      qr_passed(&alone))
    mark_unrepeated(verdict, session->replied);
  return event;
}

// A program that prints its usage and fails, without a look at its input, has not answered.
static bool only_complained(qr_session *session, qr_verdict *verdict) {
  qr_subprocess *process = &session->process;
  if (verdict->outcome != QR_BAD_ANSWER || qr_subprocess_has_read(process))
    return false;
  qr_subprocess_await_exit(process, 0.5);
  if (!process->exited || process->status == 0 || qr_subprocess_has_read(process))
    return false;
  qr_verdict end;
  qr_judge_exit(&end, process, verdict->culprit, false);
  qr_verdict_set(verdict, QR_UNAVAILABLE, end.culprit, "never answered", "did not start: it %s\n%s",
                 end.symptom, verdict->detail);
  return true;
}

bool qr_blame_bad_reply(qr_suspects *suspects, qr_verdict *verdict) {
  size_t earlier = suspects->session->replied - 1;
  bool in_step = verdict->outcome != QR_BAD_ANSWER;
  if (earlier == 0)
    return !only_complained(suspects->session, verdict) && in_step;

  qr_verdict alone;
  try_alone(suspects, &alone, suspects->c, 0);
  if (!qr_passed(&alone)) {
    in_step = in_step && qr_same_failure(verdict, &alone);
    if (qr_is_finding(&alone))
      *verdict = alone;
    return in_step;
  }
  if (suspects->previous) {
    try_alone(suspects, &suspects->verdict_on_other, suspects->previous, extra_line);
    suspects->previous_is_guilty = suspects->verdict_on_other.outcome == QR_BAD_ANSWER;
  }
  if (suspects->previous_is_guilty)
    *verdict = alone;
  else
    mark_unrepeated(verdict, earlier);
  return false;
}

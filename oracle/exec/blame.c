#include "oracle/exec/blame.h"

#include <math.h>
#include <string.h>

#include "oracle/case/text/print.h"
#include "oracle/exec/trial.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum { QUOTED_CASE = 200 };

static const double late_start = 5;   // seconds, for a subject behind a pipe that reads at once
static const double overtime = 2;     // seconds that an inquiry may begin trials past the deadline
static const double extra_line = 0.2; // seconds to watch for one that is suspected

static bool is_known(const qr_remote *remote, const qr_verdict *v) {
  for (size_t i = 0; i < remote->known_count && i < QR_KNOWN_FAILURES; i++) {
    if (qr_same_failure(&remote->known[i], v))
      return true;
  }
  return false;
}

// Later instances of a failure that was traced, as in shrinking, are taken at face value.
static void remember(qr_remote *remote, const qr_verdict *v) {
  if (qr_is_finding(v) && !is_known(remote, v))
    remote->known[remote->known_count++ % QR_KNOWN_FAILURES] = *v;
}

// Whether the running process has replied, or does so within `seconds`.
static bool replies_after_all(qr_remote *remote, const qr_case *c, double seconds) {
  qr_wait wait = {.to_reply = remote->talk.silence + seconds, .deadline = INFINITY};
  return qr_dialogue_await(&remote->talk, c, wait) == QR_REPLIED;
}

static void try_probes(qr_remote *remote, qr_trial *trial, qr_case *probe, qr_op op,
                       qr_trial_result *result) {
  qr_set_probe(probe, QR_OP_TDIV);
  qr_trial_alone(remote, *trial, result);
  if (!result->spoke && result->event != QR_CUT_SHORT && op != QR_OP_TDIV) {
    qr_set_probe(probe, op);
    trial->extra_time = result->event == QR_SILENT ? 0 : trial->extra_time;
    qr_trial_alone(remote, *trial, result);
  }
}

static void report_lifeless(qr_remote *remote, const qr_case *c, qr_event event,
                            qr_verdict *verdict) {
  qr_verdict seen;
  qr_trial_conclude(remote, &remote->talk, event, c, &seen);
  qr_verdict_set(verdict, QR_UNAVAILABLE, seen.culprit, "never answered", "%s%s",
                 seen.outcome == QR_UNAVAILABLE ? "" : "answers nothing, even a trivial case: it ",
                 seen.detail);
}

bool qr_inquire_alive(qr_remote *remote, const qr_case *c, qr_event event, double deadline,
                      qr_verdict *verdict) {
  const qr_child *first = &remote->talk.child;
  if (!qr_child_has_read(first)) {
    report_lifeless(remote, c, event, verdict);
    return false;
  }
  qr_case probe;
  qr_case_init(&probe);
  qr_trial trial = {.c = &probe, .deadline = INFINITY, .probe = true, .last = true};
  if (qr_mailbox_size(&first->inbox) == 0)
    trial.extra_time = fmax(late_start, fmin(3 * late_start, deadline - qr_now()));
  qr_trial_result closed, open = {.event = QR_REPLIED};
  try_probes(remote, &trial, &probe, c->op, &closed);
  bool silent = event == QR_SILENT && !replies_after_all(remote, c, 0);
  if (silent && closed.event == QR_REPLIED) {
    qr_trial_alone(remote, (qr_trial){.c = &probe, .deadline = INFINITY, .probe = true}, &open);
    silent = !replies_after_all(remote, c, 0);
  }
  qr_case_clear(&probe);

  if (closed.event == QR_CUT_SHORT)
    verdict->outcome = QR_UNFINISHED;
  else if (silent && open.event == QR_SILENT)
    qr_blame_buffering(remote, verdict);
  else if (!closed.spoke && (silent || event == QR_ENDED))
    report_lifeless(remote, c, event, verdict);
  else
    return true;
  return false;
}

// A brief trial is sat out, whatever the time.
static double trial_deadline(const qr_remote *remote, const qr_case *c, double deadline) {
  if (qr_patience_is_brief(&remote->patience, c))
    return INFINITY;
  return fmax(deadline, qr_now() + overtime + 2 * remote->talk.silence);
}

static bool is_over(qr_event event) { return event == QR_REPLIED || event == QR_ENDED; }

// Silence is tried again with the input closed, which tells a hang from a full buffer, and from a
// crash that a shell's pipeline hides. The likelier trial goes first, and is often enough.
static void retry_alone(qr_remote *remote, const qr_case *c, qr_event event, double deadline,
                        qr_verdict *verdict) {
  qr_trial closing = {.c = c, .deadline = INFINITY, .last = true};
  qr_trial staying = {.c = c, .deadline = trial_deadline(remote, c, deadline)};
  qr_trial_result closed, open;
  if (event == QR_SILENT) {
    qr_trial_alone(remote, closing, &closed);
    if (!is_over(closed.event)) {
      *verdict = closed.verdict;
      return;
    }
    staying = (qr_trial){.c = c, .deadline = INFINITY, .extra_time = 2 * closed.seconds};
  }
  qr_trial_alone(remote, staying, &open);
  *verdict = open.verdict;
  if (open.event != QR_SILENT)
    return;
  if (event != QR_SILENT)
    qr_trial_alone(remote, closing, &closed);
  if (closed.event == QR_REPLIED)
    qr_blame_buffering(remote, verdict);
  else if (closed.event == QR_ENDED && closed.failed)
    *verdict = closed.verdict;
}

typedef enum { ALL_PASSED, ONE_FAILED, OUT_OF_TIME } review;

// Gives a fresh process the other cases that the running one had, one at a time, and settles them.
static review review_suspects(qr_remote *remote, qr_flight *first, double deadline) {
  qr_dialogue talk = {0};
  review found = ALL_PASSED;
  for (qr_flight *f = first; f != remote->unasked && found == ALL_PASSED; f = f->next) {
    if (f->settled)
      continue;
    if (qr_now() > deadline || (!talk.dialect && !qr_trial_begin(remote, &talk, &f->verdict))) {
      found = OUT_OF_TIME;
      break;
    }
    qr_dialogue_ask(&talk, &f->c, false);
    double end = qr_patience_is_brief(&remote->patience, &f->c) ? INFINITY : deadline;
    qr_event event = qr_dialogue_await(&talk, &f->c, qr_trial_wait(remote, &talk, &f->c, end));
    qr_trial_conclude(remote, &talk, event, &f->c, &f->verdict);
    if (event != QR_REPLIED && event != QR_CUT_SHORT) {
      qr_dialogue_end(&talk);
      retry_alone(remote, &f->c, event, deadline, &f->verdict);
    }
    f->settled = f->verdict.outcome != QR_UNFINISHED;
    if (!f->settled)
      found = OUT_OF_TIME;
    else if (!qr_passed(&f->verdict) &&
             (event != QR_REPLIED || f->verdict.outcome == QR_BAD_ANSWER))
      found = ONE_FAILED;
  }
  qr_dialogue_end(&talk);
  return found;
}

// Puts `remark` at the end of the detail's first line, and the case before on a line after it.
static void annotate(qr_verdict *v, const char *remark, const qr_flight *before) {
  qr_buffer text = {0};
  size_t first_line = strcspn(v->detail, "\n");
  qr_appendf(&text, "%.*s; %s", (int)first_line, v->detail, remark);
  if (before) {
    qr_append(&text, "\nthe case before it: ");
    size_t limit = text.length + QUOTED_CASE;
    qr_print_case(&text, &before->c, QR_COMPACT);
    if (text.length > limit) {
      qr_buffer_truncate(&text, limit);
      qr_append(&text, "...");
    }
  }
  qr_append(&text, v->detail + first_line);
  snprintf(v->detail, sizeof v->detail, "%s", text.bytes);
  qr_buffer_free(&text);
}

// `earlier` is how many cases the process had answered before it failed.
static void mark_unrepeated(qr_verdict *v, const qr_flight *before, size_t earlier) {
  char remark[160], symptom[sizeof v->symptom];
  snprintf(remark, sizeof remark,
           "this came after %zu other case%s, and did not repeat on the case alone in a fresh "
           "process",
           earlier, earlier == 1 ? "" : "s");
  annotate(v, remark, earlier > 0 ? before : NULL);
  snprintf(symptom, sizeof symptom, "not alone: %.80s", v->symptom);
  memcpy(v->symptom, symptom, sizeof symptom);
}

// The flight's own case has passed alone. Whether that verdict stands: another case is to blame, or
// the process was only slow.
static bool is_cleared(qr_remote *remote, qr_flight *flight, qr_event event, double deadline) {
  if (event == QR_SILENT && replies_after_all(remote, &flight->c, 0))
    return true;
  double began = qr_now();
  review found = review_suspects(remote, flight->next, fmax(deadline, began + overtime));
  if (found == ONE_FAILED || event != QR_SILENT)
    return found == ONE_FAILED;
  // It may be working through all its cases before it writes.
  double grace = remote->patience.timeout + 2 * (qr_now() - began);
  return found == OUT_OF_TIME || replies_after_all(remote, &flight->c, grace);
}

void qr_inquire_no_reply(qr_remote *remote, qr_flight *before, qr_flight *flight, qr_event event,
                         double deadline) {
  qr_dialogue *talk = &remote->talk;
  qr_verdict *verdict = &flight->verdict, alone;
  qr_trial_conclude(remote, talk, event, &flight->c, verdict);
  bool only_suspect = talk->asked == talk->replied + 1;
  bool was_alone = talk->replied == 0 && event != QR_SILENT;
  if (!qr_is_finding(verdict) || (only_suspect && (was_alone || is_known(remote, verdict)))) {
    remember(remote, verdict);
    return;
  }

  retry_alone(remote, &flight->c, event, deadline, &alone);
  bool buffering = alone.outcome == QR_UNAVAILABLE && strcmp(alone.symptom, QR_NO_FLUSH) == 0;
  if (qr_is_finding(&alone) || buffering ||
      (qr_passed(&alone) && is_cleared(remote, flight, event, deadline))) {
    *verdict = alone;
    remember(remote, verdict);
  } else if (event == QR_SILENT && qr_interrupted()) {
    verdict->outcome = QR_UNFINISHED;
  } else if (qr_passed(&alone)) {
    mark_unrepeated(verdict, before, talk->replied);
  } else if (event == QR_SILENT && replies_after_all(remote, &flight->c, talk->silence)) {
    qr_trial_conclude(remote, talk, QR_REPLIED, &flight->c, verdict);
  } else {
    annotate(verdict, "the case could not be tried alone", NULL);
  }
}

// A program that prints its usage and fails, without a look at its input, has not answered.
static bool only_complained(qr_remote *remote, qr_verdict *verdict) {
  qr_child *child = &remote->talk.child;
  if (verdict->outcome != QR_BAD_ANSWER || qr_child_has_read(child))
    return false;
  qr_child_await_exit(child, 0.5);
  if (!qr_child_failed(child) || qr_child_has_read(child))
    return false;
  qr_buffer text = {0};
  qr_child_describe_end(&text, child);
  qr_appendf(&text, "\n%s", verdict->detail);
  if (!strstr(text.bytes, "\nstandard error:\n"))
    qr_child_quote_errors(&text, child);
  qr_verdict_set(verdict, QR_UNAVAILABLE, remote->subject.name, "never answered",
                 "did not start: it %s", text.bytes);
  qr_buffer_free(&text);
  return true;
}

// Whether the line taken for the flight's reply was one too many for the case before.
static bool blame_case_before(qr_remote *remote, qr_flight *before, qr_flight *flight,
                              const qr_verdict *alone, double deadline) {
  if (!remote->dialect->foreign)
    return false;
  qr_trial trial = {&before->c, trial_deadline(remote, &before->c, deadline), .linger = extra_line};
  qr_trial_result result;
  qr_trial_alone(remote, trial, &result);
  if (result.verdict.outcome != QR_BAD_ANSWER)
    return false;
  if (before == remote->tested) { // its verdict has gone out
    flight->verdict = result.verdict;
    annotate(&flight->verdict, "that was for the case before this one", before);
    strcpy(flight->verdict.symptom, "late extra line");
  } else {
    before->verdict = result.verdict;
    flight->verdict = *alone;
  }
  return true;
}

bool qr_inquire_bad_reply(qr_remote *remote, qr_flight *before, qr_flight *flight,
                          double deadline) {
  qr_verdict *verdict = &flight->verdict, alone;
  size_t earlier = remote->talk.replied - 1;
  bool in_step = verdict->outcome != QR_BAD_ANSWER;
  if (earlier == 0 && only_complained(remote, verdict))
    return false;
  if (earlier == 0 || is_known(remote, verdict)) {
    remember(remote, verdict);
    return in_step;
  }

  retry_alone(remote, &flight->c, QR_REPLIED, deadline, &alone);
  if (qr_passed(&alone)) {
    if (!blame_case_before(remote, before, flight, &alone, deadline))
      mark_unrepeated(verdict, before, earlier);
    return false;
  }
  if (qr_is_finding(&alone)) {
    in_step = in_step && qr_same_failure(verdict, &alone);
    *verdict = alone;
  }
  remember(remote, verdict);
  return in_step;
}

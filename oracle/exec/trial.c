#include "oracle/exec/trial.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/wait.h>

#include "support/clock.h"
#include "support/exit.h"

enum { QUOTED_BYTES = 100 };

// Seconds, beyond the timeout, that a process may take to start.
static const double least_start = 5, most_start = 20;

bool qr_trial_begin(qr_remote *remote, qr_dialogue *talk, qr_verdict *verdict) {
  if (!remote->dialect->foreign)
    fflush(NULL); // or the child's exit would write quorem's pending output again
  if (qr_dialogue_begin(talk, remote->dialect, remote->program))
    return true;
  qr_verdict_set(verdict, QR_UNAVAILABLE, remote->subject.name, "no process",
                 "cannot be started: %s", strerror(errno));
  return false;
}

qr_wait qr_trial_wait(const qr_remote *remote, const qr_dialogue *talk, const qr_case *c,
                      double deadline) {
  qr_wait wait = {.to_reply = qr_patience_allowance(&remote->patience, c), .deadline = deadline};
  if (talk->replied == 0) {
    double left = deadline - qr_now();
    wait.to_start = remote->patience.timeout + fmax(least_start, fmin(most_start, left));
    wait.to_reply += 3 * remote->warm_up;
    wait.deadline += remote->warm_up;
  }
  return wait;
}

static void quote_output(qr_buffer *out, const char *heading, const qr_child *child) {
  size_t size = qr_mailbox_size(&child->inbox);
  const char *text = qr_mailbox_front(&child->inbox);
  const char *newline = memchr(text, '\n', size);
  size_t length = newline ? (size_t)(newline - text) : size;
  qr_appendf(out, "%s`", heading);
  qr_append_printable(out, text, length < QUOTED_BYTES ? length : QUOTED_BYTES);
  qr_append(out, length > QUOTED_BYTES ? "...`" : "`");
}

// Takes `text`, the detail's first lines.
static void set_with_evidence(qr_verdict *verdict, qr_outcome outcome, const qr_remote *remote,
                              const char *symptom, qr_buffer *text, const qr_child *child) {
  qr_child_quote_errors(text, child);
  qr_verdict_set(verdict, outcome, remote->subject.name, symptom, "%s", qr_buffer_text(text));
  qr_buffer_free(text);
}

// Whether quorem's own code in the child could not go on, as when memory runs out.
static bool gave_up(const qr_dialogue *talk) {
  const qr_child *child = &talk->child;
  return !talk->dialect->foreign && WIFEXITED(child->status) &&
         WEXITSTATUS(child->status) == QR_EXIT_TROUBLE &&
         strstr(qr_buffer_text(&child->error_tail), "quorem: ");
}

static void conclude_end(const qr_remote *remote, const qr_dialogue *talk, qr_verdict *verdict) {
  const qr_child *child = &talk->child;
  bool started = qr_child_has_read(child);
  qr_buffer ending = {0}, text = {0};
  qr_child_describe_end(&ending, child);
  qr_appendf(&text, started ? "%s without answering" : "did not start: it %s", ending.bytes);
  if (talk->dialect->foreign && qr_mailbox_size(&child->inbox) > 0)
    quote_output(&text, "\nits last output: ", child);
  qr_outcome outcome = started && !gave_up(talk) ? QR_CRASH : QR_UNAVAILABLE;
  set_with_evidence(verdict, outcome, remote, ending.bytes, &text, child);
  qr_buffer_free(&ending);
}

static void conclude_silence(const qr_remote *remote, const qr_dialogue *talk,
                             qr_verdict *verdict) {
  qr_buffer text = {0};
  if (talk->dialect->foreign && qr_mailbox_size(&talk->child.inbox) > 0) {
    qr_appendf(&text, "did not end its answer with a newline within %.1f s", talk->silence);
    quote_output(&text, "\nit began: ", &talk->child);
    set_with_evidence(verdict, QR_BAD_ANSWER, remote, "unfinished answer", &text, &talk->child);
  } else {
    qr_appendf(&text, "gave no answer within %.1f s", talk->silence);
    set_with_evidence(verdict, QR_HANG, remote, "no answer", &text, &talk->child);
  }
}

static void conclude_reply(qr_remote *remote, qr_dialogue *talk, const qr_case *c,
                           qr_verdict *verdict) {
  talk->dialect->judge(remote, verdict, c, qr_mailbox_front(&talk->child.inbox),
                       talk->reply_length);
  if (!remote->has_replied)
    remote->warm_up = fmin(talk->silence, remote->patience.timeout + least_start);
  remote->has_replied = true;
  if (verdict->outcome == QR_SKIPPED)
    verdict->detail[0] = '\0';
  else if (talk->replied > 0)
    qr_patience_learn(&remote->patience, c, talk->silence);
  if (verdict->outcome != QR_AGREED && talk->child.error_tail.length > 0) {
    qr_buffer text = {0};
    qr_append(&text, verdict->detail);
    qr_child_quote_errors(&text, &talk->child);
    snprintf(verdict->detail, sizeof verdict->detail, "%s", text.bytes);
    qr_buffer_free(&text);
  }
  qr_dialogue_next(talk);
}

void qr_trial_conclude(qr_remote *remote, qr_dialogue *talk, qr_event event, const qr_case *c,
                       qr_verdict *verdict) {
  qr_buffer text = {0};
  switch (event) {
  case QR_REPLIED:
    conclude_reply(remote, talk, c, verdict);
    break;
  case QR_ENDED:
    conclude_end(remote, talk, verdict);
    break;
  case QR_SILENT:
    conclude_silence(remote, talk, verdict);
    break;
  case QR_ENDLESS:
    qr_appendf(&text, "gave an endless answer: over %zu bytes and no newline", qr_reply_limit(c));
    quote_output(&text, "\nit began: ", &talk->child);
    set_with_evidence(verdict, QR_BAD_ANSWER, remote, "endless answer", &text, &talk->child);
    break;
  case QR_UNREAD:
    qr_appendf(&text,
               "did not start: it read nothing from its standard input in %.0f s "
               "(--timeout gives it longer)",
               talk->starting);
    set_with_evidence(verdict, QR_UNAVAILABLE, remote, "input unread", &text, &talk->child);
    break;
  case QR_CUT_SHORT:
    verdict->outcome = QR_UNFINISHED;
    break;
  }
}

bool qr_trial_runs_on(qr_remote *remote, qr_dialogue *talk, double seconds, qr_verdict *verdict) {
  if (!remote->dialect->foreign || !qr_dialogue_runs_on(talk, seconds))
    return false;
  qr_buffer text = {0};
  quote_output(&text, "wrote an extra line after its answer: ", &talk->child);
  set_with_evidence(verdict, QR_BAD_ANSWER, remote, "extra line", &text, &talk->child);
  remote->has_run_on = true;
  return true;
}

void qr_trial_alone(qr_remote *remote, qr_trial trial, qr_trial_result *result) {
  qr_dialogue talk;
  *result = (qr_trial_result){.event = QR_UNREAD};
  if (!qr_trial_begin(remote, &talk, &result->verdict))
    return;
  qr_dialogue_ask(&talk, trial.c, trial.probe);
  talk.child.last_words = trial.last;
  qr_wait wait = qr_trial_wait(remote, &talk, trial.c, trial.deadline);
  wait.to_reply += trial.extra_time;
  result->event = qr_dialogue_await(&talk, trial.c, wait);
  result->seconds = talk.silence;
  result->spoke = qr_mailbox_size(&talk.child.inbox) > 0;
  result->failed = qr_child_failed(&talk.child);
  qr_trial_conclude(remote, &talk, result->event, trial.c, &result->verdict);
  if (qr_passed(&result->verdict))
    qr_trial_runs_on(remote, &talk, trial.linger, &result->verdict);
  qr_dialogue_end(&talk);
}

void qr_blame_buffering(const qr_remote *remote, qr_verdict *verdict) {
  qr_verdict_set(verdict, QR_UNAVAILABLE, remote->subject.name, QR_NO_FLUSH,
                 "seems not to flush: it answers only once its input is closed\n"
                 "It must answer each line as it comes, and flush its standard output: "
                 "fflush(stdout) in C, print(..., flush=True) in Python.");
}

void qr_set_probe(qr_case *c, qr_op op) {
  c->op = op;
  c->terms = 1;
  mpz_set_ui(c->operand[0].integer, 7);
  mpz_set_ui(c->operand[1].integer, 2);
  qr_case_set_modulus(c, 3);
  nmod_poly_one(c->operand[0].poly);
  nmod_poly_one(c->operand[1].poly);
}

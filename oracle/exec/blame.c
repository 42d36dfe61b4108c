#include "oracle/exec/blame.h"

#include <math.h>
#include <string.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/runner.h"
#include "support/clock.h"

// In seconds.
static const double overtime = 2;     // in which tries may begin past the deadline
static const double last_flush = 0.3; // for an answer, once the input is closed
static const double extra_line = 0.2; // to watch for an extra line that is suspected

// Of the timeout, what a trivial case gets where its silence would accuse nobody.
static const double glance_share = 0.125;

// The deadline for a try that has this timeout. A brief timeout is sat out even past the run's end.
static double deadline_for(const qr_suspects *suspects, double timeout) {
  if (timeout <= suspects->child->runner->speed.timeout + QR_DEFAULT_TIMEOUT)
    return INFINITY;
  return fmax(suspects->deadline, qr_now() + overtime + 2 * suspects->child->watchdog.seconds);
}

void qr_close_on_silence(qr_child *child, qr_verdict *verdict, const qr_case *c) {
  if (!child->runner->protocol.judge_line)
    return;
  qr_verdict closed;
  child->process.ends_input = true;
  qr_child_event event =
      qr_child_await(child, &closed, c, child->watchdog.seconds + last_flush, INFINITY);
  if (event == QR_REPLIED) {
    qr_verdict_set(verdict, QR_UNAVAILABLE, verdict->culprit, "no flush",
                   "seems not to flush: it answers only once its input is closed\n"
                   "It must answer each line as it comes, and flush its standard output: "
                   "fflush(stdout) in C, print(..., flush=True) in Python.");
    verdict->cause = QR_NO_FLUSH;
  } else if (event == QR_ENDED && child->process.status != 0) {
    *verdict = closed;
  }
}

// Tries the case in a fresh child, and then watches for an extra line for `linger` seconds. A
// timeout of 0 stands for the usual one.
static void try_alone(const qr_suspects *suspects, qr_verdict *verdict, const qr_case *c,
                      double timeout, double linger) {
  qr_runner *runner = suspects->child->runner;
  qr_child alone;
  if (!qr_child_open(&alone, runner, verdict))
    return;
  timeout = timeout > 0 ? timeout : qr_timeout_of(&runner->speed, c);
  qr_child_ask(&alone, c);
  if (qr_child_await(&alone, verdict, c, timeout + qr_child_warm_up(&alone, c),
                     deadline_for(suspects, timeout)) == QR_SILENT)
    qr_close_on_silence(&alone, verdict, c);
  else if (qr_passed(verdict))
    qr_child_runs_on(&alone, verdict, linger);
  qr_child_close(&alone);
}

// Gives a fresh process the case, and then the end of its input.
static qr_child_event ask_once(qr_child *child, qr_runner *runner, qr_verdict *verdict,
                               const qr_case *c, double seconds) {
  if (!qr_child_open(child, runner, verdict))
    return QR_ENDED;
  qr_child_ask(child, c);
  child->process.ends_input = true;
  return qr_child_await(child, verdict, c, seconds, INFINITY);
}

static double with_warm_up(const qr_runner *runner) {
  return runner->speed.timeout + QR_LONGEST_WARM_UP;
}

typedef enum { NO_SUCH_CASE, SPOKE, SAID_NOTHING } trivial_result;

// Also teaches the runner how long it takes to warm up.
static trivial_result try_trivial(const qr_suspects *suspects, qr_op op, double seconds) {
  qr_child child = {0};
  qr_verdict verdict;
  qr_case trivial;
  qr_case_init(&trivial);
  trivial_result result = NO_SUCH_CASE;
  if (qr_make_trivial(&trivial, op, suspects->c)) {
    qr_runner *runner = suspects->child->runner;
    qr_child_event event = ask_once(&child, runner, &verdict, &trivial, seconds);
    bool spoke = event == QR_REPLIED || event == QR_CUT_SHORT || qr_queued(&child.process.received);
    result = spoke ? SPOKE : SAID_NOTHING;
    if (spoke && event == QR_ENDED) { // it ended without a whole line, which still times it
      runner->warm_up = fmax(runner->warm_up, child.watchdog.seconds);
      runner->warm_up_known |= QR_OP_BIT(op);
    }
  }
  qr_child_close(&child);
  qr_case_clear(&trivial);
  return result;
}

// Whether a command has never replied, and does not to a trivial case either.
static bool answers_nothing(const qr_suspects *suspects, qr_verdict *verdict) {
  const qr_runner *runner = suspects->child->runner;
  qr_op op = suspects->c->op,
        first = (qr_op)__builtin_ctz(qr_contract_of(suspects->c).ops | QR_OP_BIT(op));
  if (runner->has_replied || !runner->protocol.judge_line ||
      try_trivial(suspects, op, with_warm_up(runner)) != SAID_NOTHING ||
      (op != first && try_trivial(suspects, first, with_warm_up(runner)) == SPOKE))
    return false;
  qr_verdict_set(verdict, QR_UNAVAILABLE, verdict->culprit, "never answered",
                 "answers nothing, even a trivial case: it %s", verdict->detail);
  return true;
}

// Whether the silent child is left to show by itself that it is only warming up. A second process
// would double the cost of a loop. It is still needed for a command, whose buffers may hide an
// answer, and for a large case, whose smaller copies are timed after a known warm-up.
static bool sits_out_warm_up(const qr_suspects *suspects) {
  const qr_runner *runner = suspects->child->runner;
  const qr_case *c = suspects->c;
  return !runner->protocol.judge_line && qr_case_bits(c) <= QR_WARM_UP_BITS &&
         QR_OP_BIT(c->op) & ~suspects->child->warm & ~runner->warm_up_known &&
         try_trivial(suspects, c->op, glance_share * runner->speed.timeout) != SPOKE;
}

// The silent child has outlasted the timeout for a small case. Returns the seconds that it may take
// in all, and sets `timeout` to those seconds less the time for warming up.
static double allowance(const qr_suspects *suspects, double *timeout) {
  qr_child *child = suspects->child;
  const qr_runner *runner = child->runner;
  const qr_case *c = suspects->c;
  qr_op_set cold = QR_OP_BIT(c->op) & ~child->warm;
  bool has_had_time = (cold & ~runner->warm_up_known) &&
                      try_trivial(suspects, c->op, with_warm_up(runner)) == SAID_NOTHING;
  *timeout =
      qr_timeout_by_neighbours(child, c, deadline_for(suspects, qr_timeout_of(&runner->speed, c)));
  bool may_warm_up = (cold & ~runner->warm_up_known) && !has_had_time;
  return *timeout + (may_warm_up ? QR_LONGEST_WARM_UP : qr_child_warm_up(child, c));
}

// Gives a fresh process the later cases, one at a time, until one fails also alone.
static bool blame_later_case(qr_suspects *suspects) {
  qr_verdict *verdict = &suspects->verdict_on_other;
  double end = fmax(suspects->deadline, qr_now() + overtime);
  qr_child child = {0};
  qr_case c;
  qr_case_init(&c);
  for (const char *stored = suspects->later; stored < suspects->end && !suspects->guilty;
       stored += qr_stored_size(stored)) {
    if (qr_now() > end ||
        (!child.runner && !qr_child_open(&child, suspects->child->runner, verdict)))
      break;
    qr_load_stored(&c, stored);
    qr_child_ask(&child, &c);
    qr_child_event event =
        qr_child_await(&child, verdict, &c, qr_child_timeout(&child, &c),
                       deadline_for(suspects, qr_timeout_of(&child.runner->speed, &c)));
    if (event == QR_CUT_SHORT)
      break;
    if (event == QR_REPLIED && verdict->outcome != QR_BAD_ANSWER)
      continue;
    qr_child_close(&child);
    try_alone(suspects, verdict, &c, 0, 0);
    if (!qr_passed(verdict) && verdict->outcome != QR_UNFINISHED)
      suspects->guilty = stored;
  }
  qr_case_clear(&c);
  qr_child_close(&child);
  return suspects->guilty != NULL;
}

static void mark_unrepeated(qr_verdict *v, size_t earlier) {
  int first_line = (int)strcspn(v->detail, "\n");
  qr_verdict_reword(
      v,
      "%.*s; this came after %zu other case%s, and did not repeat on the case alone in a "
      "fresh process%s",
      first_line, v->detail, earlier, earlier == 1 ? "" : "s", v->detail + first_line);
}

// If the child was silent, waits on until it has had `seconds` in all. Returns whether it has now
// replied or been cut short, so that there is nothing to blame.
static bool wait_on(const qr_suspects *suspects, qr_verdict *verdict, qr_child_event *event,
                    double seconds, double timeout) {
  if (*event == QR_SILENT)
    *event = qr_child_await(suspects->child, verdict, suspects->c, seconds,
                            deadline_for(suspects, timeout));
  return *event == QR_REPLIED || *event == QR_CUT_SHORT;
}

static qr_child_event blame_no_reply(qr_suspects *suspects, qr_verdict *verdict,
                                     qr_child_event event) {
  const qr_child *child = suspects->child;
  if (answers_nothing(suspects, verdict))
    return QR_ENDED;
  double timeout = 0, seconds = 0;
  bool sits_out = event == QR_SILENT && sits_out_warm_up(suspects);
  if (sits_out) {
    timeout = qr_timeout_of(&child->runner->speed, suspects->c);
    seconds = timeout + QR_LONGEST_WARM_UP;
  } else if (event == QR_SILENT) {
    seconds = allowance(suspects, &timeout);
  }
  bool only_suspect = suspects->later == suspects->end;
  if (wait_on(suspects, verdict, &event, seconds, timeout) ||
      (sits_out && child->replied == 0) || // it was alone in a fresh process
      (only_suspect && (suspects->is_known || (child->replied == 0 && event == QR_ENDED))))
    return event;

  qr_verdict alone;
  try_alone(suspects, &alone, suspects->c, timeout, 0);
  if (wait_on(suspects, verdict, &event, 0, timeout))
    return event;
  double began = qr_now();
  if (qr_is_failure(&alone) || (alone.outcome == QR_UNFINISHED && event == QR_SILENT) ||
      (alone.outcome == QR_UNAVAILABLE && alone.cause == QR_NO_FLUSH) ||
      (qr_passed(&alone) && blame_later_case(suspects))) {
    // Alone, a case that eats memory may reach its timeout before its limit. The limit says more.
    if (!child->watchdog.overgrown || alone.outcome != QR_HANG)
      *verdict = alone;
    return event;
  }
  // The child may be working through all its cases before it writes. So it gets another timeout,
  // and twice the time that those cases took just now.
  seconds = child->watchdog.seconds + child->runner->speed.timeout + 2 * (qr_now() - began);
  if (!wait_on(suspects, verdict, &event, seconds, timeout) && qr_passed(&alone))
    mark_unrepeated(verdict, child->replied);
  return event;
}

qr_child_event qr_blame_no_reply(qr_suspects *suspects, qr_verdict *verdict, qr_child_event event) {
  suspects->child->runner->silent = suspects->child;
  event = blame_no_reply(suspects, verdict, event);
  suspects->child->runner->silent = NULL;
  return event;
}

// Whether a command writes something else before its first answer, or in place of reading at all.
static bool has_banner(const qr_suspects *suspects, qr_verdict *verdict) {
  enum { MOST_LINES = 1000, QUOTED_BYTES = 200 };
  qr_runner *runner = suspects->child->runner;
  qr_child child = {0};
  qr_verdict first, next = {.outcome = QR_BAD_ANSWER};
  qr_case trivial;
  qr_case_init(&trivial);
  const qr_case *c =
      qr_make_trivial(&trivial, suspects->c->op, suspects->c) ? &trivial : suspects->c;
  bool odd = ask_once(&child, runner, &first, c, with_warm_up(runner)) == QR_REPLIED &&
             qr_is_failure(&first);
  qr_buffer line = {0};
  size_t length = odd ? child.process.received.used - 1 : 0;
  qr_append_printable(&line, qr_buffer_text(&child.process.received.buffer),
                      length < QUOTED_BYTES ? length : QUOTED_BYTES);
  qr_child_event event = odd ? QR_REPLIED : QR_CUT_SHORT;
  while (event == QR_REPLIED && next.outcome == QR_BAD_ANSWER && child.replied < MOST_LINES)
    event = qr_child_await(&child, &next, c, QR_LONGEST_WARM_UP, INFINITY);

  if (event == QR_REPLIED && next.outcome != QR_BAD_ANSWER)
    qr_verdict_set(verdict, QR_UNAVAILABLE, runner->subject.name, "banner",
                   "writes a line that is no answer before its first answer: `%s`\n"
                   "Standard output is for answers alone. Print anything else on standard error: "
                   "fprintf(stderr, ...) in C, print(..., file=sys.stderr) in Python.",
                   qr_buffer_text(&line));
  else if (event == QR_ENDED && child.process.status && !qr_subprocess_has_read(&child.process))
    qr_verdict_set(verdict, QR_UNAVAILABLE, runner->subject.name, "never answered",
                   "did not start: it wrote `%s`, and %s", qr_buffer_text(&line), next.detail);
  qr_buffer_free(&line);
  qr_child_close(&child);
  qr_case_clear(&trivial);
  return verdict->outcome == QR_UNAVAILABLE;
}

bool qr_blame_bad_reply(qr_suspects *suspects, qr_verdict *verdict) {
  qr_runner *runner = suspects->child->runner;
  size_t earlier = suspects->child->replied - 1;
  bool in_step = verdict->outcome != QR_BAD_ANSWER;
  if (runner->protocol.judge_line && !runner->tried_for_banner &&
      (!in_step || (earlier == 0 && verdict->outcome != QR_WRONG_RESULT))) {
    runner->tried_for_banner = true;
    if (has_banner(suspects, verdict))
      return false;
  }
  if (earlier == 0)
    return in_step;

  qr_verdict alone;
  try_alone(suspects, &alone, suspects->c, 0, 0);
  if (!qr_passed(&alone)) {
    in_step = in_step && qr_same_failure(verdict, &alone);
    if (qr_is_failure(&alone))
      *verdict = alone;
    return in_step;
  }
  if (suspects->previous) {
    try_alone(suspects, &suspects->verdict_on_other, suspects->previous, 0, extra_line);
    suspects->previous_is_guilty = suspects->verdict_on_other.outcome == QR_BAD_ANSWER;
  }
  if (suspects->previous_is_guilty)
    *verdict = alone;
  else
    mark_unrepeated(verdict, earlier);
  return false;
}

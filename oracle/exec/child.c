#include "oracle/exec/child.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/runner.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum {
  BATCH = 128, // requests that are written at once
  QUOTED_BYTES = 100,
  MANY_REPLIES = 1 << 16,     // after which the speed counts as known
  SPARE_LINE_BYTES = 1 << 17, // that an answer may have beyond one for each bit of the case
  // A child has a backlog if it owes so many replies, and has been sent all but so many bytes.
  BACKLOG = 32,
  BACKLOG_UNSENT_BYTES = 1 << 14,
  BACKLOG_NAP_NANOSECONDS = 50000,
};

// A child may take the timeout to start, and from so many to so many seconds more, by what is left
// of the run.
static const double least_start = 5, most_start = 20;
static const double shortest_poll = 0.001;
static const double starting_poll = 0.002; // no event tells that a child has begun to read
static const double exit_wait = 1;         // for the status of a child that has closed its output
static const double warm_up_margin = 2;    // over the longest that was seen

static bool speaks_lines(const qr_child *child) {
  return child->runner->protocol.judge_line != NULL;
}

static const char *log_of(const qr_child *child) { return qr_buffer_text(&child->process.log); }

void qr_child_poll(qr_child *child, double seconds) {
  qr_subprocess *process = &child->process;
  qr_reply_ring *ring = child->ring;
  size_t kept = qr_queued(&process->received);
  if (ring) {
    ring->awaited = ring->written == ring->read;
    seconds = ring->written == ring->read ? seconds : 0;
  }
  qr_subprocess_poll(&process, 1, seconds);
  if (ring && process->reaper) {
    ring->awaited = false;
    if (kept == 0)
      process->received.used = 0;
    qr_buffer_truncate(&process->received.buffer, process->received.used + kept);
    qr_drain_replies(ring, &process->received.buffer);
  }
}

// Completes the verdict's detail with the next line of output and with the log.
static void quote_output(qr_verdict *verdict, const qr_child *child) {
  const char *output = qr_queue_front(&child->process.received);
  size_t size = qr_queued(&child->process.received);
  const char *newline = memchr(output, '\n', size);
  size_t length = newline ? (size_t)(newline - output) : size;
  qr_buffer line = {0};
  qr_append_excerpt(&line, output, length, QUOTED_BYTES);
  qr_verdict_reword(verdict, "%s`%s`", verdict->detail, qr_buffer_text(&line));
  qr_buffer_free(&line);
  qr_quote_log(verdict, log_of(child));
}

static void judge_end(qr_child *child, qr_verdict *v) {
  qr_subprocess_await_exit(&child->process, exit_wait);
  qr_judge_exit(v, &child->process, child->runner->subject.name, child->runner->built_in);
  bool has_report = qr_has_report(&child->process);
  int first_line = (int)strcspn(v->detail, "\n");
  if (!child->started) {
    v->outcome = QR_UNAVAILABLE;
    qr_verdict_reword(v, "did not start: %s%s", has_report ? "" : "it ", v->detail);
  } else if (child->process.starved) {
    v->outcome = QR_UNAVAILABLE;
  } else if (!has_report || speaks_lines(child)) {
    v->outcome = QR_CRASH;
    qr_verdict_reword(v, "%.*s without answering%s", first_line, v->detail, v->detail + first_line);
  }
}

static void judge_silence(const qr_child *child, qr_verdict *verdict) {
  const char *name = child->runner->subject.name;
  double seconds = child->watchdog.seconds;
  if (speaks_lines(child) && qr_queued(&child->process.received) > 0) {
    qr_verdict_set(verdict, QR_BAD_ANSWER, name, "unfinished answer",
                   "did not end its answer with a newline within %.1f s\nit began: ", seconds);
    quote_output(verdict, child);
  } else {
    qr_judge_alarm(verdict, &child->watchdog, child->runner->limits, name);
    qr_quote_log(verdict, log_of(child));
  }
}

// Takes the next reply, if it is all there. The first `seen` bytes are known not to complete it.
static bool take_reply(qr_child *child, qr_verdict *verdict, const qr_case *c, size_t seen) {
  qr_runner *runner = child->runner;
  if (speaks_lines(child)) {
    qr_byte_queue *received = &child->process.received;
    const char *line = qr_queue_front(received);
    const char *newline = memchr(line + seen, '\n', qr_queued(received) - seen);
    if (!newline)
      return false;
    runner->protocol.judge_line(&runner->subject, verdict, c, line, (size_t)(newline - line));
    received->used += (size_t)(newline - line) + 1;
  } else {
    const qr_record *record = qr_take_record(&child->process);
    if (!record)
      return false;
    qr_read_verdict(verdict, record, runner->subject.name);
  }
  // The log may tell why a subject skips everything, so it also goes with the first skips.
  if (verdict->outcome != QR_AGREED && child->process.log.length > 0 &&
      (verdict->outcome != QR_SKIPPED || !runner->has_answered))
    qr_quote_log(verdict, log_of(child));
  return true;
}

// Returns QR_REPLIED once the process has started, or has output to judge.
static qr_child_event await_start(qr_child *child, qr_verdict *verdict, double deadline) {
  qr_subprocess *process = &child->process;
  const qr_runner *runner = child->runner;
  double seconds = runner->speed.timeout + fmax(least_start, fmin(most_start, deadline - qr_now()));
  for (;; qr_child_poll(child, starting_poll)) {
    if (speaks_lines(child) ? qr_subprocess_has_read(process) || qr_queued(&process->received) > 0
                            : take_reply(child, verdict, NULL, 0)) {
      child->started = speaks_lines(child) || verdict->outcome == QR_AGREED;
      qr_watchdog_restart(&child->watchdog);
      return child->started ? QR_REPLIED : QR_ENDED;
    }
    if (qr_interrupted())
      return QR_CUT_SHORT;
    if (process->output < 0) {
      judge_end(child, verdict);
      return QR_ENDED;
    }
    if (qr_watchdog_time(&child->watchdog, process) > seconds) {
      qr_verdict_set(verdict, QR_UNAVAILABLE, runner->subject.name, "input unread",
                     "did not start: it read nothing from its standard input in %.0f s "
                     "(--timeout gives it longer)",
                     seconds);
      qr_quote_log(verdict, log_of(child));
      return QR_ENDED;
    }
  }
}

bool qr_child_open(qr_child *child, qr_runner *runner, qr_verdict *trouble) {
  *child = (qr_child){.runner = runner};
  const char *name = runner->subject.name;
  if (runner->protocol.has_ring) {
    void *memory =
        mmap(NULL, sizeof *child->ring, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
      qr_out_of_memory();
    runner->ring = child->ring = memory;
  }
  if (!qr_subprocess_start(&child->process, runner->program))
    qr_verdict_set(trouble, QR_UNAVAILABLE, name, "no process", "cannot be started: %s",
                   strerror(errno));
  else if (!speaks_lines(child) && await_start(child, trouble, INFINITY) == QR_CUT_SHORT)
    qr_verdict_set(trouble, QR_UNFINISHED, name, "interrupted", "was interrupted");
  else if (speaks_lines(child) || child->started)
    return true;
  qr_child_close(child);
  return false;
}

void qr_child_close(qr_child *child) {
  qr_subprocess_stop(&child->process);
  if (child->ring)
    munmap(child->ring, sizeof *child->ring);
  *child = (qr_child){0};
}

void qr_child_ask(qr_child *child, const qr_case *c) {
  qr_runner *runner = child->runner;
  if (c->settings.contract != child->contract && !speaks_lines(child))
    qr_append_text_record(&child->process.unsent.buffer, QR_CONTRACT_RECORD,
                          qr_contract_text(c->settings.contract));
  child->contract = c->settings.contract;
  runner->protocol.encode(&runner->subject, &child->process.unsent.buffer, c);
  if (++child->asked % BATCH == 0)
    qr_subprocess_write(&child->process);
}

double qr_child_warm_up(const qr_child *child, const qr_case *c) {
  return child->warm & QR_OP_BIT(c->op) ? 0 : warm_up_margin * child->runner->warm_up;
}

double qr_child_timeout(const qr_child *child, const qr_case *c) {
  return qr_timeout_of(&child->runner->speed, c) + qr_child_warm_up(child, c);
}

static void count_reply(qr_child *child, const qr_verdict *verdict, const qr_case *c) {
  qr_runner *runner = child->runner;
  qr_op_set op = verdict->outcome == QR_SKIPPED ? 0 : QR_OP_BIT(c->op);
  double seconds = child->waited = child->watchdog.seconds;
  if (((op & ~runner->warm_up_known) || !runner->has_replied) &&
      qr_case_bits(c) <= QR_WARM_UP_BITS) {
    runner->warm_up = fmax(runner->warm_up, fmin(seconds, QR_LONGEST_WARM_UP));
    runner->warm_up_known |= op;
  }
  // Once the speed is known, a reply that needed no wait is not worth recording.
  if (op && (seconds > 0 || child->replied < MANY_REPLIES))
    qr_timeout_learn(&runner->speed, c, child->warm & op ? seconds : 0);
  runner->has_replied = true;
  runner->has_answered |= op != 0;
  child->warm |= op;
  child->replied++;
  qr_watchdog_restart(&child->watchdog);
}

bool qr_child_take_reply(qr_child *child, qr_verdict *verdict, const qr_case *c) {
  if (!take_reply(child, verdict, c, 0))
    return false;
  count_reply(child, verdict, c);
  return true;
}

// Whether the output has outgrown any right line, in which a digit carries at least three bits.
static bool is_endless(const qr_child *child, qr_verdict *verdict, const qr_case *c) {
  size_t limit = qr_case_bits(c) + SPARE_LINE_BYTES;
  if (qr_queued(&child->process.received) <= limit)
    return false;
  qr_verdict_set(verdict, QR_BAD_ANSWER, child->runner->subject.name, "endless answer",
                 "gave an endless answer: over %zu bytes and no newline\nit began: ", limit);
  quote_output(verdict, child);
  return true;
}

// A child with a backlog writes each reply by itself, so a short sleep saves both sides a system
// call and a wake-up for each.
static void nap_on_backlog(qr_child *child) {
  if (child->asked - child->replied >= BACKLOG &&
      qr_queued(&child->process.unsent) < BACKLOG_UNSENT_BYTES &&
      (!child->ring || child->ring->written == child->ring->read)) {
    qr_subprocess_write(&child->process);
    nanosleep(&(struct timespec){.tv_nsec = BACKLOG_NAP_NANOSECONDS}, NULL);
  }
}

static qr_child_event await_reply(qr_child *child, qr_verdict *verdict, const qr_case *c,
                                  double seconds, double deadline) {
  qr_subprocess *process = &child->process;
  qr_child *silent = child->runner->silent;
  qr_limits limits = child->runner->limits;
  limits.seconds = seconds;
  for (size_t seen = 0, rounds = 0; !take_reply(child, verdict, c, seen); rounds++) {
    if (silent && qr_watchdog_weigh(&silent->watchdog, &silent->process, limits))
      qr_subprocess_stop(&silent->process);
    qr_alarm alarm = qr_watchdog_check(&child->watchdog, process, limits);
    if (alarm == QR_OVERGROWN) {
      qr_subprocess_stop(process);
      qr_judge_alarm(verdict, &child->watchdog, limits, child->runner->subject.name);
      return QR_ENDED;
    }
    seen = qr_queued(&process->received);
    if (qr_interrupted() || (rounds > 0 && process->output >= 0 && qr_now() > deadline))
      return QR_CUT_SHORT;
    if (is_endless(child, verdict, c))
      return QR_ENDED;
    if (process->output < 0) {
      judge_end(child, verdict);
      return QR_ENDED;
    }
    if (rounds > 0 && alarm == QR_OVERDUE) {
      judge_silence(child, verdict);
      return QR_SILENT;
    }
    if (rounds == 0)
      nap_on_backlog(child);
    double left = fmin(seconds - child->watchdog.seconds, deadline - qr_now());
    qr_child_poll(child, fmax(shortest_poll, fmin(QR_POLL_SECONDS, left)));
    qr_watchdog_time(&child->watchdog, process);
  }
  count_reply(child, verdict, c);
  return QR_REPLIED;
}

qr_child_event qr_child_await(qr_child *child, qr_verdict *verdict, const qr_case *c,
                              double seconds, double deadline) {
  qr_child_event event = QR_REPLIED;
  if (!child->started) {
    double began = qr_now();
    event = await_start(child, verdict, deadline);
    deadline += qr_now() - began;
  }
  deadline += qr_child_warm_up(child, c);
  if (event == QR_REPLIED)
    event = await_reply(child, verdict, c, seconds, deadline);
  if (event == QR_CUT_SHORT)
    verdict->outcome = QR_UNFINISHED;
  return event;
}

bool qr_child_runs_on(qr_child *child, qr_verdict *verdict, double seconds) {
  qr_subprocess *process = &child->process;
  if (!child->runner || !speaks_lines(child) || child->replied < child->asked)
    return false;
  for (qr_watchdog watchdog = {0}; qr_queued(&process->received) == 0;) {
    if (seconds == 0 || process->output < 0 || qr_interrupted() ||
        qr_watchdog_time(&watchdog, process) >= seconds)
      return false;
    qr_child_poll(child, fmin(QR_POLL_SECONDS, seconds));
  }
  qr_verdict_set(verdict, QR_BAD_ANSWER, child->runner->subject.name, "extra line",
                 "wrote an extra line after its answer: ");
  quote_output(verdict, child);
  return true;
}

#include "oracle/exec/child.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

#include "oracle/exec/runner.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum { BATCH = 128, BACKLOG = 32, QUOTED_BYTES = 100, SMALL_BITS = 1024, MANY_REPLIES = 1 << 16 };

// In seconds. A process may take the timeout to start, and so much more.
static const double least_start = 5, most_start = 20, longest_report = 60;
static const double tick = 0.02, starting_tick = 0.002, weighing_period = 0.04;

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
  qr_append_printable(&line, output, length < QUOTED_BYTES ? length : QUOTED_BYTES);
  qr_verdict_set(verdict, verdict->outcome, verdict->culprit, verdict->symptom, "%s`%s%s`",
                 verdict->detail, qr_buffer_text(&line), length > QUOTED_BYTES ? "..." : "");
  qr_buffer_free(&line);
  qr_quote_log(verdict, log_of(child));
}

static void judge_end(qr_child *child, qr_verdict *v) {
  const qr_runner *runner = child->runner;
  qr_subprocess_await_exit(&child->process, 1);
  qr_judge_exit(v, &child->process, runner->subject.name, runner->built_in);
  const char *it = qr_find_report(log_of(child)) ? "" : "it ";
  int first_line = (int)strcspn(v->detail, "\n");
  if (!child->started)
    qr_verdict_set(v, QR_UNAVAILABLE, v->culprit, v->symptom, "did not start: %s%s", it, v->detail);
  else if (!speaks_lines(child) && strstr(v->detail, "\nquorem: ")) // as when memory runs out
    v->outcome = QR_UNAVAILABLE;
  else if (*it || speaks_lines(child))
    qr_verdict_set(v, QR_CRASH, v->culprit, v->symptom, "%.*s without answering%s", first_line,
                   v->detail, v->detail + first_line);
}

static void judge_silence(const qr_child *child, qr_verdict *verdict) {
  const char *name = child->runner->subject.name;
  double seconds = child->watch.seconds;
  if (speaks_lines(child) && qr_queued(&child->process.received) > 0) {
    qr_verdict_set(verdict, QR_BAD_ANSWER, name, "unfinished answer",
                   "did not end its answer with a newline within %.1f s\nit began: ", seconds);
    quote_output(verdict, child);
  } else {
    qr_judge_hang(verdict, name, seconds);
    qr_quote_log(verdict, log_of(child));
  }
}

// Takes the next reply, if it is all there. The first `seen` bytes are known not to complete it.
static bool take_reply(qr_child *child, qr_verdict *verdict, const qr_case *c, size_t seen) {
  qr_runner *runner = child->runner;
  qr_byte_queue *received = &child->process.received;
  const char *bytes = qr_queue_front(received);
  size_t length;
  if (speaks_lines(child)) {
    const char *newline = memchr(bytes + seen, '\n', qr_queued(received) - seen);
    length = newline ? (size_t)(newline - bytes) + 1 : 0;
    if (newline)
      runner->protocol.judge_line(&runner->subject, verdict, c, bytes, length - 1);
  } else {
    length = qr_read_reply(verdict, runner->subject.name, bytes, qr_queued(received));
  }
  received->used += length;
  if (length > 0 && verdict->outcome != QR_AGREED && child->process.log.length > 0 &&
      (verdict->outcome != QR_SKIPPED || !runner->timeouts.answered))
    qr_quote_log(verdict, log_of(child));
  return length > 0;
}

// Returns QR_REPLIED once the process has started, or has output to judge.
static qr_child_event await_start(qr_child *child, qr_verdict *verdict, double deadline) {
  qr_subprocess *process = &child->process;
  const qr_runner *runner = child->runner;
  double seconds = runner->timeouts.base + fmax(least_start, fmin(most_start, deadline - qr_now()));
  for (;; qr_child_poll(child, starting_tick)) {
    if (speaks_lines(child) ? qr_subprocess_has_read(process) || qr_queued(&process->received) > 0
                            : take_reply(child, verdict, NULL, 0)) {
      child->started = speaks_lines(child) || verdict->outcome == QR_AGREED;
      child->watch = (qr_stopwatch){0};
      return child->started ? QR_REPLIED : QR_ENDED;
    }
    if (qr_interrupted())
      return QR_CUT_SHORT;
    if (process->output < 0) {
      judge_end(child, verdict);
      return QR_ENDED;
    }
    if (qr_stopwatch_read(&child->watch, process) > seconds) {
      qr_verdict_set(verdict, QR_UNAVAILABLE, runner->subject.name, "input unread",
                     "did not start: it read nothing from its standard input in %.0f s "
                     "(--timeout gives it longer)",
                     seconds);
      qr_quote_log(verdict, log_of(child));
      return QR_ENDED;
    }
  }
}

bool qr_child_open(qr_child *child, qr_runner *runner, qr_verdict *failure) {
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
    qr_verdict_set(failure, QR_UNAVAILABLE, name, "no process", "cannot be started: %s",
                   strerror(errno));
  else if (!speaks_lines(child) && await_start(child, failure, INFINITY) == QR_CUT_SHORT)
    qr_verdict_set(failure, QR_UNFINISHED, name, "interrupted", "was interrupted");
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
    qr_send_contract(&child->process.unsent.buffer, c->settings.contract);
  child->contract = c->settings.contract;
  runner->protocol.encode(&runner->subject, &child->process.unsent.buffer, c);
  if (++child->asked % BATCH == 0)
    qr_subprocess_write(&child->process);
}

double qr_child_warm_up(const qr_child *child, const qr_case *c) {
  return child->warm & QR_OP_BIT(c->op) ? 0 : 2 * child->runner->warm_up;
}

double qr_child_timeout(const qr_child *child, const qr_case *c) {
  return qr_timeout_of(&child->runner->timeouts, c) + qr_child_warm_up(child, c);
}

static void count_reply(qr_child *child, const qr_verdict *verdict, const qr_case *c) {
  qr_runner *runner = child->runner;
  qr_op_set op = verdict->outcome == QR_SKIPPED ? 0 : QR_OP_BIT(c->op);
  double seconds = child->waited = child->watch.seconds;
  if (((op & ~runner->warm_up_known) || !runner->has_replied) && qr_case_bits(c) <= SMALL_BITS) {
    runner->warm_up = fmax(runner->warm_up, fmin(seconds, QR_LONGEST_WARM_UP));
    runner->warm_up_known |= op;
  }
  // What came with no wait adds nothing to a speed that is known.
  if (op && (seconds > 0 || child->replied < MANY_REPLIES))
    qr_timeout_learn(&runner->timeouts, c, child->warm & op ? seconds : 0);
  runner->has_replied = true;
  child->warm |= op;
  child->replied++;
  child->watch = (qr_stopwatch){0};
}

// Stops the process if it holds too much.
static void weigh(qr_child *child) {
  double now = qr_now();
  if (!child || !child->process.reaper || now < child->weighed_at + weighing_period)
    return;
  uint64_t limit = child->runner->memory_mb + child->runner->spare_mb;
  child->out_of_memory =
      child->weighed_at > 0 && qr_resources_of(&child->process).resident_bytes >> 20 > limit;
  child->weighed_at = now;
  if (child->out_of_memory)
    qr_subprocess_stop(&child->process);
}

bool qr_child_take_reply(qr_child *child, qr_verdict *verdict, const qr_case *c) {
  if (!take_reply(child, verdict, c, 0))
    return false;
  count_reply(child, verdict, c);
  return true;
}

// Whether the output has outgrown any right line, in which a digit carries at least three bits.
static bool is_endless(const qr_child *child, qr_verdict *verdict, const qr_case *c) {
  size_t limit = qr_case_bits(c) + ((size_t)1 << 17);
  if (qr_queued(&child->process.received) <= limit)
    return false;
  qr_verdict_set(verdict, QR_BAD_ANSWER, child->runner->subject.name, "endless answer",
                 "gave an endless answer: over %zu bytes and no newline\nit began: ", limit);
  quote_output(verdict, child);
  return true;
}

static qr_child_event await_reply(qr_child *child, qr_verdict *verdict, const qr_case *c,
                                  double seconds, double deadline) {
  qr_subprocess *process = &child->process;
  for (size_t seen = 0, rounds = 0; !take_reply(child, verdict, c, seen); rounds++) {
    weigh(child);
    weigh(child->runner->silent);
    if (child->out_of_memory) {
      qr_judge_memory(verdict, child->runner->subject.name, child->runner->memory_mb);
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
    double overdue = qr_stopwatch_read(&child->watch, process) - seconds;
    if (rounds > 0 && overdue > 0 &&
        (overdue > longest_report || speaks_lines(child) || !qr_find_report(log_of(child)))) {
      judge_silence(child, verdict);
      return QR_SILENT;
    }
    // A process with a backlog writes each reply by itself, so a short sleep saves both sides a
    // system call and a wake-up for each.
    if (rounds == 0 && child->asked - child->replied >= BACKLOG &&
        qr_queued(&process->unsent) < 1 << 14 &&
        (!child->ring || child->ring->written == child->ring->read)) {
      qr_subprocess_write(process);
      nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
    }
    qr_child_poll(child, fmax(0.001, fmin(tick, fmin(-overdue, deadline - qr_now()))));
    qr_stopwatch_read(&child->watch, process);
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
  for (qr_stopwatch watch = {0}; qr_queued(&process->received) == 0;) {
    if (seconds == 0 || process->output < 0 || qr_interrupted() ||
        qr_stopwatch_read(&watch, process) >= seconds)
      return false;
    qr_child_poll(child, fmin(tick, seconds));
  }
  qr_verdict_set(verdict, QR_BAD_ANSWER, child->runner->subject.name, "extra line",
                 "wrote an extra line after its answer: ");
  quote_output(verdict, child);
  return true;
}

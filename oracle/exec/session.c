#include "oracle/exec/session.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

#include "oracle/exec/sanitizer_report.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum { BATCH = 128, BACKLOG = 32, QUOTED_BYTES = 100, SMALL_BITS = 1024, MANY_REPLIES = 1 << 16 };

// In seconds. A process may take the timeout to start, and so much more.
static const double least_start = 5, most_start = 20, longest_report = 60;
static const double tick = 0.02, starting_tick = 0.002, weighing_period = 0.04;

static bool speaks_lines(const qr_session *session) {
  return session->remote->protocol.judge_line != NULL;
}

static const char *log_of(const qr_session *session) {
  return qr_buffer_text(&session->process.log);
}

void qr_session_poll(qr_session *session, double seconds) {
  qr_subprocess *process = &session->process;
  qr_reply_ring *ring = session->ring;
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
static void quote_output(qr_verdict *verdict, const qr_session *session) {
  const char *output = qr_queue_front(&session->process.received);
  size_t size = qr_queued(&session->process.received);
  const char *newline = memchr(output, '\n', size);
  size_t length = newline ? (size_t)(newline - output) : size;
  qr_buffer line = {0};
  qr_append_printable(&line, output, length < QUOTED_BYTES ? length : QUOTED_BYTES);
  qr_verdict_set(verdict, verdict->outcome, verdict->culprit, verdict->symptom, "%s`%s%s`",
                 verdict->detail, qr_buffer_text(&line), length > QUOTED_BYTES ? "..." : "");
  qr_buffer_free(&line);
  qr_quote_log(verdict, log_of(session));
}

static void judge_end(qr_session *session, qr_verdict *v) {
  const qr_remote *remote = session->remote;
  qr_subprocess_await_exit(&session->process, 1);
  qr_judge_exit(v, &session->process, remote->subject.name, remote->built_in);
  const char *it = qr_find_report(log_of(session)) ? "" : "it ";
  int first_line = (int)strcspn(v->detail, "\n");
  if (!session->started)
    qr_verdict_set(v, QR_UNAVAILABLE, v->culprit, v->symptom, "did not start: %s%s", it, v->detail);
  else if (!speaks_lines(session) && strstr(v->detail, "\nquorem: ")) // as when memory runs out
    v->outcome = QR_UNAVAILABLE;
  else if (*it || speaks_lines(session))
    qr_verdict_set(v, QR_CRASH, v->culprit, v->symptom, "%.*s without answering%s", first_line,
                   v->detail, v->detail + first_line);
}

static void judge_silence(const qr_session *session, qr_verdict *verdict) {
  const char *name = session->remote->subject.name;
  double seconds = session->watch.seconds;
  if (speaks_lines(session) && qr_queued(&session->process.received) > 0) {
    qr_verdict_set(verdict, QR_BAD_ANSWER, name, "unfinished answer",
                   "did not end its answer with a newline within %.1f s\nit began: ", seconds);
    quote_output(verdict, session);
  } else {
    qr_judge_hang(verdict, name, seconds);
    qr_quote_log(verdict, log_of(session));
  }
}

// Takes the next reply, if it is all there. The first `seen` bytes are known not to complete it.
static bool take_reply(qr_session *session, qr_verdict *verdict, const qr_case *c, size_t seen) {
  qr_remote *remote = session->remote;
  qr_byte_queue *received = &session->process.received;
  const char *bytes = qr_queue_front(received);
  size_t length;
  if (speaks_lines(session)) {
    const char *newline = memchr(bytes + seen, '\n', qr_queued(received) - seen);
    length = newline ? (size_t)(newline - bytes) + 1 : 0;
    if (newline)
      remote->protocol.judge_line(&remote->subject, verdict, c, bytes, length - 1);
  } else {
    length = qr_read_reply(verdict, remote->subject.name, bytes, qr_queued(received));
  }
  received->used += length;
  if (length > 0 && verdict->outcome != QR_AGREED && session->process.log.length > 0 &&
      (verdict->outcome != QR_SKIPPED || !remote->timeouts.answered))
    qr_quote_log(verdict, log_of(session));
  return length > 0;
}

// Returns QR_REPLIED once the process has started, or has output to judge.
static qr_session_event await_start(qr_session *session, qr_verdict *verdict, double deadline) {
  qr_subprocess *process = &session->process;
  const qr_remote *remote = session->remote;
  double seconds = remote->timeouts.base + fmax(least_start, fmin(most_start, deadline - qr_now()));
  for (;; qr_session_poll(session, starting_tick)) {
    if (speaks_lines(session) ? qr_subprocess_has_read(process) || qr_queued(&process->received) > 0
                              : take_reply(session, verdict, NULL, 0)) {
      session->started = speaks_lines(session) || verdict->outcome == QR_AGREED;
      session->watch = (qr_stopwatch){0};
      return session->started ? QR_REPLIED : QR_ENDED;
    }
    if (qr_interrupted())
      return QR_CUT_SHORT;
    if (process->output < 0) {
      judge_end(session, verdict);
      return QR_ENDED;
    }
    if (qr_stopwatch_read(&session->watch, process) > seconds) {
      qr_verdict_set(verdict, QR_UNAVAILABLE, remote->subject.name, "input unread",
                     "did not start: it read nothing from its standard input in %.0f s "
                     "(--timeout gives it longer)",
                     seconds);
      qr_quote_log(verdict, log_of(session));
      return QR_ENDED;
    }
  }
}

bool qr_session_open(qr_session *session, qr_remote *remote, qr_verdict *failure) {
  *session = (qr_session){.remote = remote};
  const char *name = remote->subject.name;
  if (remote->protocol.has_ring) {
    void *memory = mmap(NULL, sizeof *session->ring, PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
      qr_out_of_memory();
    remote->ring = session->ring = memory;
  }
  if (!qr_subprocess_start(&session->process, remote->program))
    qr_verdict_set(failure, QR_UNAVAILABLE, name, "no process", "cannot be started: %s",
                   strerror(errno));
  else if (!speaks_lines(session) && await_start(session, failure, INFINITY) == QR_CUT_SHORT)
    qr_verdict_set(failure, QR_UNFINISHED, name, "interrupted", "was interrupted");
  else if (speaks_lines(session) || session->started)
    return true;
  qr_session_close(session);
  return false;
}

void qr_session_close(qr_session *session) {
  qr_subprocess_stop(&session->process);
  if (session->ring)
    munmap(session->ring, sizeof *session->ring);
  *session = (qr_session){0};
}

void qr_session_ask(qr_session *session, const qr_case *c) {
  qr_remote *remote = session->remote;
  if (c->settings.contract != session->contract && !speaks_lines(session))
    qr_send_contract(&session->process.unsent.buffer, c->settings.contract);
  session->contract = c->settings.contract;
  remote->protocol.encode(&remote->subject, &session->process.unsent.buffer, c);
  if (++session->asked % BATCH == 0)
    qr_subprocess_write(&session->process);
}

double qr_session_warm_up(const qr_session *session, const qr_case *c) {
  return session->warm & QR_OP_BIT(c->op) ? 0 : 2 * session->remote->warm_up;
}

static void count_reply(qr_session *session, const qr_verdict *verdict, const qr_case *c) {
  qr_remote *remote = session->remote;
  qr_op_set op = verdict->outcome == QR_SKIPPED ? 0 : QR_OP_BIT(c->op);
  double seconds = session->waited = session->watch.seconds;
  if (((op & ~remote->warm_up_known) || !remote->has_replied) && qr_case_bits(c) <= SMALL_BITS) {
    remote->warm_up = fmax(remote->warm_up, fmin(seconds, QR_LONGEST_WARM_UP));
    remote->warm_up_known |= op;
  }
  // What came with no wait adds nothing to a speed that is known.
  if (op && (seconds > 0 || session->replied < MANY_REPLIES))
    qr_timeout_learn(&remote->timeouts, c, session->warm & op ? seconds : 0);
  remote->has_replied = true;
  session->warm |= op;
  session->replied++;
  session->watch = (qr_stopwatch){0};
}

// Stops the process if it holds too much.
static void weigh(qr_session *session) {
  double now = qr_now();
  if (!session || !session->process.reaper || now < session->weighed_at + weighing_period)
    return;
  uint64_t limit = session->remote->memory_mb + session->remote->spare_mb;
  session->out_of_memory =
      session->weighed_at > 0 && qr_resources_of(&session->process).resident_bytes >> 20 > limit;
  session->weighed_at = now;
  if (session->out_of_memory)
    qr_subprocess_stop(&session->process);
}

bool qr_session_take_reply(qr_session *session, qr_verdict *verdict, const qr_case *c) {
  if (!take_reply(session, verdict, c, 0))
    return false;
  count_reply(session, verdict, c);
  return true;
}

// Whether the output has outgrown any right line, in which a digit carries at least three bits.
static bool is_endless(const qr_session *session, qr_verdict *verdict, const qr_case *c) {
  size_t limit = qr_case_bits(c) + ((size_t)1 << 17);
  if (qr_queued(&session->process.received) <= limit)
    return false;
  qr_verdict_set(verdict, QR_BAD_ANSWER, session->remote->subject.name, "endless answer",
                 "gave an endless answer: over %zu bytes and no newline\nit began: ", limit);
  quote_output(verdict, session);
  return true;
}

static qr_session_event await_reply(qr_session *session, qr_verdict *verdict, const qr_case *c,
                                    double seconds, double deadline) {
  qr_subprocess *process = &session->process;
  for (size_t seen = 0, rounds = 0; !take_reply(session, verdict, c, seen); rounds++) {
    weigh(session);
    weigh(session->remote->silent);
    if (session->out_of_memory) {
      qr_judge_memory(verdict, session->remote->subject.name, session->remote->memory_mb);
      return QR_ENDED;
    }
    seen = qr_queued(&process->received);
    if (qr_interrupted() || (rounds > 0 && process->output >= 0 && qr_now() > deadline))
      return QR_CUT_SHORT;
    if (is_endless(session, verdict, c))
      return QR_ENDED;
    if (process->output < 0) {
      judge_end(session, verdict);
      return QR_ENDED;
    }
    double overdue = qr_stopwatch_read(&session->watch, process) - seconds;
    if (rounds > 0 && overdue > 0 &&
        (overdue > longest_report || speaks_lines(session) || !qr_find_report(log_of(session)))) {
      judge_silence(session, verdict);
      return QR_SILENT;
    }
    // A process with a backlog writes each reply by itself, so a short sleep saves both sides a
    // system call and a wake-up for each.
    if (rounds == 0 && session->asked - session->replied >= BACKLOG &&
        qr_queued(&process->unsent) < 1 << 14 &&
        (!session->ring || session->ring->written == session->ring->read)) {
      qr_subprocess_write(process);
      nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
    }
    qr_session_poll(session, fmax(0.001, fmin(tick, fmin(-overdue, deadline - qr_now()))));
    qr_stopwatch_read(&session->watch, process);
  }
  count_reply(session, verdict, c);
  return QR_REPLIED;
}

qr_session_event qr_session_await(qr_session *session, qr_verdict *verdict, const qr_case *c,
                                  double seconds, double deadline) {
  qr_session_event event = QR_REPLIED;
  if (!session->started) {
    double began = qr_now();
    event = await_start(session, verdict, deadline);
    deadline += qr_now() - began;
  }
  deadline += qr_session_warm_up(session, c);
  if (event == QR_REPLIED)
    event = await_reply(session, verdict, c, seconds, deadline);
  if (event == QR_CUT_SHORT)
    verdict->outcome = QR_UNFINISHED;
  return event;
}

bool qr_session_runs_on(qr_session *session, qr_verdict *verdict, double seconds) {
  qr_subprocess *process = &session->process;
  if (!session->remote || !speaks_lines(session) || session->replied < session->asked)
    return false;
  for (qr_stopwatch watch = {0}; qr_queued(&process->received) == 0;) {
    if (seconds == 0 || process->output < 0 || qr_interrupted() ||
        qr_stopwatch_read(&watch, process) >= seconds)
      return false;
    qr_session_poll(session, fmin(tick, seconds));
  }
  qr_verdict_set(verdict, QR_BAD_ANSWER, session->remote->subject.name, "extra line",
                 "wrote an extra line after its answer: ");
  quote_output(verdict, session);
  return true;
}

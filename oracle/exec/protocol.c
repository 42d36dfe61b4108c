#include "oracle/exec/protocol.h"

#include <math.h>
#include <time.h>

#include "support/clock.h"
#include "support/interrupt.h"

enum { BATCH = 32 };

// Time is counted in slices, and a slice for no more than twice its length: while quorem is
// stopped or starved, so may its child be.
static const double slice = 0.02, starting_slice = 0.002;

bool qr_dialogue_begin(qr_dialogue *talk, const qr_dialect *dialect, qr_program program) {
  *talk = (qr_dialogue){0};
  if (!qr_child_start(&talk->child, program))
    return false;
  talk->dialect = dialect;
  return true;
}

void qr_dialogue_end(qr_dialogue *talk) {
  qr_child_stop(&talk->child);
  *talk = (qr_dialogue){0};
}

void qr_dialogue_ask(qr_dialogue *talk, const qr_case *c, bool probe) {
  talk->dialect->encode(&talk->child.outbox.buffer, c, probe);
  if (++talk->asked - talk->written >= BATCH) {
    qr_child_write(&talk->child);
    talk->written = talk->asked;
  }
}

// Results are no longer than their operands, and a digit carries at least three bits.
size_t qr_reply_limit(const qr_case *c) { return qr_case_bits(c) + ((size_t)1 << 17); }

static void pump(qr_dialogue *talk, double deadline) {
  // A child with a backlog needs no new requests yet. It writes each reply by itself, so a short
  // nap saves both sides a system call and a wake-up for each.
  bool backlog = talk->written - talk->replied >= BATCH && talk->silence == 0;
  if (backlog && qr_mailbox_size(&talk->child.outbox) < 1 << 14)
    nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
  else
    backlog = false;
  if (!backlog)
    talk->written = talk->asked;

  double before = qr_now();
  double seconds = talk->reading ? fmax(0.001, fmin(slice, deadline - before)) : starting_slice;
  qr_child_pump(&talk->child, !backlog, seconds);
  *(talk->reading ? &talk->silence : &talk->starting) += fmin(qr_now() - before, 2 * slice);
  talk->reading = talk->reading || qr_child_has_read(&talk->child);
}

qr_event qr_dialogue_await(qr_dialogue *talk, const qr_case *c, qr_wait wait) {
  const qr_mailbox *inbox = &talk->child.inbox;
  double already_starting = talk->starting;
  for (size_t seen = 0, rounds = 0;; rounds++) {
    size_t size = qr_mailbox_size(inbox);
    talk->reply_length = talk->dialect->measure(qr_mailbox_front(inbox), size, seen);
    if (talk->reply_length > 0)
      return QR_REPLIED;
    seen = size;
    if (size > qr_reply_limit(c))
      return QR_ENDLESS;
    if (talk->child.output < 0)
      qr_child_await_exit(&talk->child, fmin(wait.to_reply, 1));
    if (qr_interrupted())
      return QR_CUT_SHORT;
    if (talk->child.output < 0)
      return QR_ENDED;

    double deadline = wait.deadline + (talk->starting - already_starting);
    if (rounds > 0 && !talk->reading && talk->starting > wait.to_start)
      return QR_UNREAD;
    if (rounds > 0 && talk->silence > wait.to_reply)
      return QR_SILENT;
    if (rounds > 0 && talk->reading && qr_now() > deadline)
      return QR_CUT_SHORT;
    pump(talk, deadline);
  }
}

void qr_dialogue_next(qr_dialogue *talk) {
  talk->child.inbox.used += talk->reply_length;
  talk->reply_length = 0;
  talk->silence = 0;
  talk->replied++;
  if (talk->written < talk->replied) // a reply that came unasked
    talk->written = talk->replied;
}

bool qr_dialogue_runs_on(qr_dialogue *talk, double seconds) {
  qr_child *child = &talk->child;
  if (talk->replied < talk->asked)
    return false;
  for (double end = qr_now() + seconds; qr_mailbox_size(&child->inbox) == 0;) {
    if (seconds == 0 || child->output < 0 || qr_interrupted() || qr_now() >= end)
      return false;
    qr_child_pump(child, false, fmax(0.001, fmin(slice, end - qr_now())));
  }
  return true;
}

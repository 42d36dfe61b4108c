// A subject's measured speed, by operation and size. It decides two things.
//
// The pace: which sizes the subject is given. No case may take more than a small share of the run,
// and most of the time goes where the subject is quick. Times matter only where they are far above
// a compiled divider's, so a quick subject's cases depend on no clock.
//
// The timeouts: how long silence may last before it is a hang.
#ifndef QUOREM_ORACLE_EXEC_SPEED_H
#define QUOREM_ORACLE_EXEC_SPEED_H

#include "oracle/tally.h"

enum { QR_SPEED_CLASSES = 32 };

// The cases of one operation whose sizes have one bit length.
typedef struct {
  uint64_t sent, finished;
  double timed, bits, seconds;       // totals of those whose time is known
  double worst_timed, worst_seconds; // their part in the one batch that took longest
  double batch_timed, batch_bits;    // of those in the open batch
  double mean;                       // seconds for a case, without the worst batch
  bool slow;
  uint64_t answers; // this and the next decide the timeouts
  double slowest;
} qr_speed_class;

// Plain memory, which processes can share. Starts zeroed but for the first two members.
typedef struct qr_speed {
  double timeout; // for a small case
  double run_seconds;
  qr_speed_class classes[QR_OP_COUNT][QR_SPEED_CLASSES];
  size_t top[QR_OP_COUNT]; // the greatest class with a finished case
  qr_op_set answered;
  size_t slow_classes;
  double elapsed; // the subject's time, and a nominal time for making and judging cases

  // A batch is a case that was waited for, and those after it that were not. A subject may write
  // their answers all at once, so they share the time.
  uint16_t batch[QR_OP_COUNT * QR_SPEED_CLASSES];
  size_t batch_classes;
  double batch_seconds;

  size_t refusals, least_refused; // in a row
} qr_speed;

static inline size_t qr_speed_class_of(size_t bits) {
  size_t length = 64 - (size_t)__builtin_clzll(bits | 1);
  return length < QR_SPEED_CLASSES ? length : QR_SPEED_CLASSES - 1;
}

// ---- Pace ----

// Forgets the pace, as for another routine, and keeps what decides the timeouts.
void qr_speed_restart(qr_speed *speed, double run_seconds);

// Whether a case of this size may be sent now. If the subject is too slow for it, tells the tally.
// Never refuses all sizes for long.
bool qr_speed_admits(qr_speed *speed, qr_tally *tally, qr_op op, size_t bits);

// The seconds that such a case is expected to take; 0 if that is not long.
double qr_speed_expect(const qr_speed *speed, qr_op op, size_t bits);

// Each case is told of when it is sent and, in order, when it is over.
void qr_speed_sent(qr_speed *speed, qr_op op, size_t bits);
void qr_speed_finished(qr_speed *speed, qr_op op, size_t bits, bool answered, double waited);

// ---- Timeouts ----

#define QR_DEFAULT_TIMEOUT 2.0

// The seconds more that a process may take over the first case of an operation that it answers.
#define QR_LONGEST_WARM_UP 10.0

// The time for a first case of up to so many bits is all taken for warming up.
enum { QR_WARM_UP_BITS = 1024 };

// The seconds past the end of a run for which a large case is awaited.
#define QR_OVERTIME 10.0

// The timeout for a small case, given the option's value or 0.
static inline double qr_base_timeout(double given) {
  return given > 0 ? given : QR_DEFAULT_TIMEOUT;
}

// Records that the subject took `seconds` over a case that it did not skip.
void qr_timeout_learn(qr_speed *speed, const qr_case *c, double seconds);

// The seconds allowed. They grow with the square of the case's size: slowly for a subject that was
// seen to be quick near that size, and otherwise fast enough for a bit-by-bit divider in a script.
double qr_timeout_of(const qr_speed *speed, const qr_case *c);

// The same, where smaller copies of the case show that it can need `slope` seconds at most.
// INFINITY says nothing.
double qr_timeout_given(const qr_speed *speed, const qr_case *c, double slope);

// Whether the allowance is short enough to be sat out after a run's time has ended.
bool qr_timeout_is_brief(const qr_speed *speed, const qr_case *c);

#endif

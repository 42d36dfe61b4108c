// A subject's measured speed, which bounds the sizes that it is given: no case may take more than a
// small share of the run, and most of the time goes where the subject is quick.
//
// Times matter only where they are far above a compiled divider's, so a quick subject's cases
// depend on no clock.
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
} qr_speed_class;

// Plain memory, which processes can share. Starts zeroed but for `run_seconds`.
typedef struct {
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

// Whether a case of this size may be sent now. If the subject is too slow for it, tells the tally.
// Never refuses all sizes for long.
bool qr_speed_admits(qr_speed *speed, qr_tally *tally, qr_op op, size_t bits);

// The seconds that such a case is expected to take; 0 if that is not long.
double qr_speed_expect(const qr_speed *speed, qr_op op, size_t bits);

// Each case is told of when it is sent and, in order, when it is over.
void qr_speed_sent(qr_speed *speed, qr_op op, size_t bits);
void qr_speed_finished(qr_speed *speed, qr_op op, size_t bits, bool answered, double waited);

#endif

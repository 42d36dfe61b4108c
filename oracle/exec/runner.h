// A runner is a subject with processes of its own, its children. It keeps the cases in flight, and
// starts a new child when one is lost.
#ifndef QUOREM_ORACLE_EXEC_RUNNER_H
#define QUOREM_ORACLE_EXEC_RUNNER_H

#include "oracle/exec/child.h"
#include "oracle/exec/packing.h"

enum { QR_KNOWN_FAILURES = 16 };

// The first member of each kind of subject that has a process of its own.
struct qr_runner {
  qr_subject subject;
  qr_protocol protocol;
  qr_program program;
  bool built_in;     // as for qr_judge_exit
  bool has_replied;  // ever, in any child
  bool has_answered; // and not with a skip
  bool tried_for_banner;
  // The longest that it took over its first answer to a small case, and the operations so timed.
  double warm_up;
  qr_op_set warm_up_known;
  qr_limits limits;    // of each child, but for the seconds
  qr_reply_ring *ring; // for the process that is being started
  qr_child *silent;    // one that goes on while others are tried; may be NULL
  qr_speed speed;

  qr_child child; // the one that is given the cases in flight

  // Stored cases, and places among them.
  qr_buffer cases;
  size_t first;   // the first that the latest process was given, or else that is kept
  size_t tested;  // the latest
  size_t oldest;  // the first in flight
  size_t unasked; // the first that the running process has not been given
  size_t judged;  // one whose verdict has come before its turn; SIZE_MAX if none
  qr_verdict early_verdict;
  double early_wait;
  qr_case scratch;

  bool has_hung, has_run_on;           // a hang was confirmed; an extra line was seen
  qr_verdict known[QR_KNOWN_FAILURES]; // the latest failures that were traced to their case
  size_t known_count;
};

// The runner stores each case packed, after the address of its contract. These bytes never leave
// the process.
static inline size_t qr_stored_size(const char *stored) {
  return sizeof(qr_contract *) + qr_packed_size(stored + sizeof(qr_contract *));
}

static inline void qr_load_stored(qr_case *c, const char *stored) {
  qr_unpack_case(c, stored + sizeof(qr_contract *), *(const qr_contract *const *)stored);
}

// Sets all of `runner` but its subject's `close`, which is to call qr_runner_clear.
void qr_runner_init(qr_runner *runner, const char *name, qr_protocol protocol, qr_program program,
                    const qr_harness *harness);
void qr_runner_clear(qr_runner *runner);

#endif

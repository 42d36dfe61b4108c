// A subject in another process: its cases in flight, and its restarts.
#ifndef QUOREM_ORACLE_EXEC_RUNNER_H
#define QUOREM_ORACLE_EXEC_RUNNER_H

#include "oracle/exec/session.h"

enum { QR_KNOWN_FAILURES = 16 };

// The first member of each kind of subject that has a process of its own.
typedef struct {
  qr_remote remote;
  qr_session session;

  // Packed cases, and places among them.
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
} qr_runner;

// Sets all of `runner` but its subject's `close`, which is to call qr_runner_clear.
void qr_runner_init(qr_runner *runner, const char *name, qr_protocol protocol, qr_program program,
                    const qr_harness *harness);
void qr_runner_clear(qr_runner *runner);

#endif

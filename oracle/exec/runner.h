// A subject in another process: cases in flight, restarts, and blame for the right case.
#ifndef QUOREM_ORACLE_EXEC_RUNNER_H
#define QUOREM_ORACLE_EXEC_RUNNER_H

#include "oracle/exec/protocol.h"
#include "oracle/exec/timeout.h"

// A case in flight.
typedef struct qr_flight {
  struct qr_flight *next;
  qr_case c;
  bool settled; // the verdict is in
  qr_verdict verdict;
} qr_flight;

enum { QR_KNOWN_FAILURES = 16 };

// The first member of each kind of remote subject.
typedef struct {
  qr_subject subject;
  const qr_dialect *dialect; // its `judge` gets this structure as its context
  qr_program program;
  qr_dialogue talk;

  // One list. It starts with the case last tested, which stays as a suspect; then come those in
  // flight, of which `unasked` is the first that the running process has not been given.
  qr_flight *tested, *unasked, *newest;
  qr_flight *spare;

  qr_patience patience;
  double warm_up;                      // seconds from a process's first read to its first reply
  bool has_replied;                    // ever, in any process
  bool has_hung;                       // a hang was confirmed
  bool has_run_on;                     // an extra line was seen
  qr_verdict known[QR_KNOWN_FAILURES]; // the latest failures that were traced to their case
  size_t known_count;
} qr_remote;

// Sets all of `remote` but its subject's `close`, which is to call qr_remote_clear.
void qr_remote_init(qr_remote *remote, const char *name, const qr_dialect *dialect,
                    qr_program program, const qr_harness *harness);
void qr_remote_clear(qr_remote *remote);

// Starts the process now and waits for a sign of life. If none comes, says why in `failure`.
bool qr_remote_greet(qr_remote *remote, qr_verdict *failure);

#endif

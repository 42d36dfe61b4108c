// A child is one process of a runner. Its replies are taken at face value here; blame.h doubts
// them.
#ifndef QUOREM_ORACLE_EXEC_CHILD_H
#define QUOREM_ORACLE_EXEC_CHILD_H

#include "oracle/exec/protocol.h"
#include "oracle/exec/speed.h"
#include "oracle/exec/watchdog.h"

typedef struct qr_runner qr_runner;

// Starts as {0}, and is so again once closed.
typedef struct {
  qr_runner *runner; // NULL until opened
  qr_subprocess process;
  qr_reply_ring *ring;
  size_t asked, replied;
  const qr_contract *contract; // of the latest request
  bool started;                // it has read, or sent its first verdict
  qr_watchdog watchdog;        // times its start, and then the oldest request
  double waited;               // for the latest reply
  qr_op_set warm;              // the operations that it has answered

} qr_child;

typedef enum {
  QR_REPLIED,
  QR_ENDED,     // no reply can come, or the process did not start
  QR_SILENT,    // no whole reply in the time allowed
  QR_CUT_SHORT, // by the deadline or by an interrupt
} qr_child_event;

// Starts a process. If that fails, returns false with the reason in `trouble`.
bool qr_child_open(qr_child *child, qr_runner *runner, qr_verdict *trouble);
void qr_child_close(qr_child *child);

// Waits up to `seconds` for news, and takes it in.
void qr_child_poll(qr_child *child, double seconds);

// Queues a request. Requests are written in batches.
void qr_child_ask(qr_child *child, const qr_case *c);

// The seconds more that the next reply, which is to `c`, may take as the process warms up.
double qr_child_warm_up(const qr_child *child, const qr_case *c);

// The seconds that it may take in all.
double qr_child_timeout(const qr_child *child, const qr_case *c);

// Judges the reply to `c`, the oldest request, if it has come.
bool qr_child_take_reply(qr_child *child, qr_verdict *verdict, const qr_case *c);

// Waits for the reply to `c`, the oldest request, until the process has had `seconds` of its own
// for it. Calling again goes on with the same wait. The deadline is put off by the time that the
// process takes to start.
qr_child_event qr_child_await(qr_child *child, qr_verdict *verdict, const qr_case *c,
                              double seconds, double deadline);

// Sets the verdict to a failure if more output follows the last reply within `seconds`.
bool qr_child_runs_on(qr_child *child, qr_verdict *verdict, double seconds);

#endif

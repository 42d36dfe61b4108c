// Requests and replies with one process of a subject, and what they mean at face value.
#ifndef QUOREM_ORACLE_EXEC_SESSION_H
#define QUOREM_ORACLE_EXEC_SESSION_H

#include "oracle/exec/protocol.h"
#include "oracle/exec/resources.h"
#include "oracle/exec/timeout.h"

typedef struct qr_session qr_session;

// A subject that runs in other processes, and what is known of it.
typedef struct {
  qr_subject subject;
  qr_protocol protocol;
  qr_program program;
  bool built_in;    // as for qr_judge_exit
  bool has_replied; // ever, in any process
  bool tried_for_banner;
  // The longest that it took over its first answer to a small case, and the operations so timed.
  double warm_up;
  qr_op_set warm_up_known;
  uint64_t memory_mb, spare_mb; // its limit, and what quorem's own code in the process may add
  qr_reply_ring *ring;          // for the process that is being started
  qr_session *silent;           // one that goes on while others are tried; may be NULL
  qr_timeouts timeouts;
} qr_remote;

// Starts as {0}, and is so again once closed.
struct qr_session {
  qr_remote *remote; // NULL until opened
  qr_subprocess process;
  qr_reply_ring *ring;
  size_t asked, replied;
  const qr_contract *contract; // of the latest request
  bool started;                // it has read, or sent its first verdict
  qr_stopwatch watch;          // for its start, and then for the oldest request
  double waited;               // for the latest reply
  qr_op_set warm;              // the operations that it has answered
  double weighed_at;           // by qr_now
  bool out_of_memory;          // it was stopped for that
};

typedef enum {
  QR_REPLIED,
  QR_ENDED,     // no reply can come, or the process did not start
  QR_SILENT,    // no whole reply in the time allowed
  QR_CUT_SHORT, // by the deadline or by an interrupt
} qr_session_event;

// Starts a process. If that fails, returns false with the reason in `failure`.
bool qr_session_open(qr_session *session, qr_remote *remote, qr_verdict *failure);
void qr_session_close(qr_session *session);

// Waits up to `seconds` for news, and takes it in.
void qr_session_poll(qr_session *session, double seconds);

// Queues a request. Requests are written in batches.
void qr_session_ask(qr_session *session, const qr_case *c);

// The seconds more that the next reply, which is to `c`, may take as the process warms up.
double qr_session_warm_up(const qr_session *session, const qr_case *c);

// The seconds that it may take in all.
static inline double qr_session_timeout(const qr_session *session, const qr_case *c) {
  return qr_timeout_of(&session->remote->timeouts, c) + qr_session_warm_up(session, c);
}

// Judges the reply to `c`, the oldest request, if it has come.
bool qr_session_take_reply(qr_session *session, qr_verdict *verdict, const qr_case *c);

// Waits for the reply to `c`, the oldest request, until the process has had `seconds` of its own
// for it. Calling again goes on with the same wait. The deadline is put off by the time that the
// process takes to start.
qr_session_event qr_session_await(qr_session *session, qr_verdict *verdict, const qr_case *c,
                                  double seconds, double deadline);

// Sets the verdict to a finding if more output follows the last reply within `seconds`.
bool qr_session_runs_on(qr_session *session, qr_verdict *verdict, double seconds);

static inline bool qr_passed(const qr_verdict *v) {
  return v->outcome == QR_AGREED || v->outcome == QR_SKIPPED;
}

#endif

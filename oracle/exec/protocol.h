// Requests and replies with one child process.
#ifndef QUOREM_ORACLE_EXEC_PROTOCOL_H
#define QUOREM_ORACLE_EXEC_PROTOCOL_H

#include "oracle/exec/subprocess.h"
#include "oracle/subject.h"

// How cases and replies are spelled. Every request gets one reply, in order.
typedef struct {
  // With `probe`, the reply serves only as a sign of life.
  void (*encode)(qr_buffer *out, const qr_case *c, bool probe);
  // The length of the reply that starts at `bytes`, or 0 if it is not all there. The first `seen`
  // bytes are known not to complete it.
  size_t (*measure)(const char *bytes, size_t count, size_t seen);
  // Sets the verdict on a whole reply.
  void (*judge)(void *context, qr_verdict *verdict, const qr_case *c, const char *reply,
                size_t length);
  bool foreign; // other people's code writes the replies, so it may write too many
} qr_dialect;

// Starts as {0}, and is so again once ended.
typedef struct {
  const qr_dialect *dialect; // NULL until begun
  qr_child child;
  size_t asked, written, replied; // requests; `written` went to the pipe or wait for room in it
  bool reading;                   // the child has got as far as its input
  double starting;                // seconds that it was awaited until then
  double silence;                 // seconds that the oldest request has been awaited since
  size_t reply_length;            // after QR_REPLIED; the reply is at the front of the inbox
} qr_dialogue;

typedef struct {
  double to_start, to_reply; // seconds before QR_UNREAD and before QR_SILENT
  double deadline;           // by qr_now, put off by the time that the child takes to start
} qr_wait;

typedef enum {
  QR_REPLIED,
  QR_ENDED,     // no more output can come
  QR_SILENT,    // no whole reply in the time allowed
  QR_ENDLESS,   // the reply has outgrown any right one
  QR_UNREAD,    // the child has not touched its input
  QR_CUT_SHORT, // by the deadline or by an interrupt
} qr_event;

// False, with the cause in errno, if no process could be made.
bool qr_dialogue_begin(qr_dialogue *talk, const qr_dialect *dialect, qr_program program);
void qr_dialogue_end(qr_dialogue *talk);

// Queues a request. Requests are written in batches.
void qr_dialogue_ask(qr_dialogue *talk, const qr_case *c, bool probe);

// Waits for the reply to `c`, the oldest request. Calling again goes on with the same wait.
qr_event qr_dialogue_await(qr_dialogue *talk, const qr_case *c, qr_wait wait);

// Is done with the reply that was awaited.
void qr_dialogue_next(qr_dialogue *talk);

// Whether output has come, or comes within `seconds`, although every request has had its reply.
bool qr_dialogue_runs_on(qr_dialogue *talk, double seconds);

// More bytes than any right reply to the case has.
size_t qr_reply_limit(const qr_case *c);

#endif

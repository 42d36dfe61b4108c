// How cases and replies are spelled between processes. Every request gets one reply, in order.
#ifndef QUOREM_ORACLE_EXEC_PROTOCOL_H
#define QUOREM_ORACLE_EXEC_PROTOCOL_H

#include <stdatomic.h>

#include "oracle/subject.h"
#include "support/buffer.h"

typedef struct {
  void (*encode)(qr_subject *self, qr_buffer *out, const qr_case *c);
  // Sets the verdict on a line that other people's code wrote, given without its newline. NULL if
  // quorem's own code judges in the child, and speaks through a qr_channel.
  void (*judge_line)(qr_subject *self, qr_verdict *verdict, const qr_case *c, const char *line,
                     size_t length);
  bool has_ring; // the child is a fork, and replies through a qr_reply_ring
} qr_protocol;

// A forked child leaves its replies in shared memory, where they cost no system call and survive
// its crash. The pipe then only wakes the parent.
typedef struct {
  _Atomic size_t written, read;
  _Atomic bool awaited;
  char bytes[1 << 16];
} qr_reply_ring;

// Appends the bytes that have come.
void qr_drain_replies(qr_reply_ring *ring, qr_buffer *out);

// The child's side. A request is a size_t and so many bytes more, and a reply is a verdict. The
// child first sends one unasked: QR_AGREED if it has started, or else why not.
typedef struct {
  FILE *requests;
  int replies;
  qr_reply_ring *ring;         // NULL once opened, until the child sets it
  const qr_contract *contract; // of the latest request
} qr_channel;

// Takes the channel off the standard streams, where a subject could disturb it.
void qr_channel_open(qr_channel *channel);

// Replaces `request` by the next one, with its size_t. Returns false after the last.
bool qr_channel_receive(qr_channel *channel, qr_buffer *request);

void qr_channel_reply(qr_channel *channel, const qr_verdict *verdict);

// The parent's side. Appends the contract of the requests that follow.
void qr_send_contract(qr_buffer *out, const qr_contract *kept);

// Returns the length of the reply that it read, or 0 if that is not all there.
size_t qr_read_reply(qr_verdict *verdict, const char *culprit, const char *bytes, size_t count);

#endif

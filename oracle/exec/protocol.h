// How cases and replies are spelled between processes. Every request gets one reply, in order.
#ifndef QUOREM_ORACLE_EXEC_PROTOCOL_H
#define QUOREM_ORACLE_EXEC_PROTOCOL_H

#include <stdatomic.h>

#include "oracle/exec/record.h"
#include "oracle/subject.h"

typedef struct {
  // Appends the request: a line, or a record.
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
  uint64_t words[1 << 13]; // records; `written` and `read` count words
} qr_reply_ring;

// Appends the bytes that have come.
void qr_drain_replies(qr_reply_ring *ring, qr_buffer *out);

// The child's side of a pair of pipes that carry records. A runner's child first sends a verdict
// unasked: QR_AGREED if it has started, or else why not.
typedef struct {
  FILE *requests;
  int replies;
  qr_reply_ring *ring;         // NULL once opened, until the child sets it
  const qr_contract *contract; // of the latest request
} qr_channel;

// Takes the channel off the standard streams, where a subject could disturb it. If memory runs out
// from now on, the channel says so.
void qr_channel_open(qr_channel *channel);

// The next record that is no contract, which is kept in `storage`; NULL after the last.
const qr_record *qr_channel_receive(qr_channel *channel, qr_buffer *storage);

// Sends whole records, or exits if the parent has gone.
void qr_channel_send(qr_channel *channel, const void *records, size_t size);
void qr_channel_signal(qr_channel *channel, qr_record_kind empty_kind);
void qr_channel_reply(qr_channel *channel, const qr_verdict *verdict);

// The parent's side. A record that holds no verdict is the culprit's failure.
void qr_read_verdict(qr_verdict *verdict, const qr_record *record, const char *culprit);

#endif

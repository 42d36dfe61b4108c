// A child process and its three pipes. Nothing here blocks for longer than it is told to.
#ifndef QUOREM_ORACLE_EXEC_SUBPROCESS_H
#define QUOREM_ORACLE_EXEC_SUBPROCESS_H

#include <stdbool.h>

#include "oracle/exec/reaper.h"
#include "support/buffer.h"

// Bytes that are appended at the back and used up from the front.
typedef struct {
  qr_buffer buffer;
  size_t used;
} qr_mailbox;

static inline size_t qr_mailbox_size(const qr_mailbox *box) {
  return box->buffer.length - box->used;
}

static inline const char *qr_mailbox_front(const qr_mailbox *box) {
  return qr_buffer_text(&box->buffer) + box->used;
}

// Starts as {0}, and is so again once stopped.
typedef struct {
  pid_t warden;
  int input, output, errors, lifeline; // each -1 once closed
  // The child's end of its input. Holding it rules out SIGPIPE, and shows what is still unread.
  int input_far_end;
  qr_mailbox outbox, inbox;
  qr_buffer error_tail;
  size_t written;
  bool last_words; // the input closes once the outbox is empty
  bool exited;
  int status; // as from waitpid, once it has exited
} qr_child;

// False, with the cause in errno, if no process could be made.
bool qr_child_start(qr_child *child, qr_program program);

// Kills the child and all its descendants, if it was started.
void qr_child_stop(qr_child *child);

// Writes as much of the outbox as the pipe takes.
void qr_child_write(qr_child *child);

// Waits up to `seconds` for anything to happen, or for a signal, and takes in what has come. With
// `writing`, the outbox is written meanwhile.
void qr_child_pump(qr_child *child, bool writing, double seconds);

// Drops all further output while waiting up to `seconds` for the child to exit.
void qr_child_await_exit(qr_child *child, double seconds);

// Whether the child has taken any of its input.
bool qr_child_has_read(const qr_child *child);

// Whether it has exited with a status other than 0.
bool qr_child_failed(const qr_child *child);

// Appends how the output came to an end: "was killed by SIGSEGV", "exited with status 1".
void qr_child_describe_end(qr_buffer *out, const qr_child *child);

// Appends the most telling lines of its standard error, under a heading; nothing if there are none.
void qr_child_quote_errors(qr_buffer *out, const qr_child *child);

#endif

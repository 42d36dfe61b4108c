// A child process and its three pipes. Nothing here blocks for longer than it is told to.
#ifndef QUOREM_ORACLE_EXEC_SUBPROCESS_H
#define QUOREM_ORACLE_EXEC_SUBPROCESS_H

#include <stdbool.h>
#include <stdint.h>

#include "oracle/exec/reaper.h"
#include "support/buffer.h"

// How long a loop that watches processes waits for news before it looks at the time again.
#define QR_POLL_SECONDS 0.02

// Bytes that are appended at the back and used up from the front.
typedef struct {
  qr_buffer buffer;
  size_t used;
} qr_byte_queue;

static inline size_t qr_queued(const qr_byte_queue *queue) {
  return queue->buffer.length - queue->used;
}

static inline const char *qr_queue_front(const qr_byte_queue *queue) {
  return qr_buffer_text(&queue->buffer) + queue->used;
}

// Starts as {0}, and is so again once stopped.
typedef struct {
  pid_t reaper;
  int input, output, errors, status_socket; // each -1 once closed
  // The child's end of its input. Holding it rules out SIGPIPE, and shows what is still unread.
  int input_far_end;
  qr_byte_queue unsent, received;
  qr_buffer log; // the end of its standard error
  size_t written;
  bool ends_input; // the input closes once all is sent
  bool starved;    // it sent QR_STARVED_RECORD
  bool exited;
  int status; // as from waitpid, once it has exited
} qr_subprocess;

// False, with the cause in errno, if no process could be made.
bool qr_subprocess_start(qr_subprocess *process, qr_program program);

// Kills the child and all its descendants, if it was started.
void qr_subprocess_stop(qr_subprocess *process);

// Writes as much of `unsent` as the pipe takes.
void qr_subprocess_write(qr_subprocess *process);

// Writes to those of the processes that were started, waits up to `seconds` for news of any or for
// a signal, and takes in what has come.
void qr_subprocess_poll(qr_subprocess *const *processes, size_t count, double seconds);

// Drops all further output while waiting up to `seconds` for the child to exit.
void qr_subprocess_await_exit(qr_subprocess *process, double seconds);

// Whether the child has taken any of its input.
bool qr_subprocess_has_read(const qr_subprocess *process);

// What the child and its descendants use.
typedef struct {
  double processor_seconds;
  uint64_t resident_bytes;
  bool awake; // some thread is running, waiting for a processor, or stopped
} qr_resources;

qr_resources qr_resources_of(const qr_subprocess *process);

// False if the kernel does not list a process's children. Every child then seems to use nothing.
bool qr_can_see_resources(void);

// What to run. Both lists end in NULL.
typedef struct {
  const char *const *arguments; // the first is looked up in PATH
  const char *const *variables; // NAME=VALUE, added to the environment; may be NULL
  const char *folder;           // NULL for the current one
} qr_launch;

// A qr_program's `main`, whose argument is a qr_launch.
void qr_exec(const void *argument);

// Runs a program with no input, and appends its standard output and the end of its standard error.
// Returns its exit code, or -1 if a signal, an interrupt or the deadline (by qr_now) ended it.
int qr_run_tool(const qr_launch *launch, qr_buffer *output, qr_buffer *errors, double deadline);

#endif

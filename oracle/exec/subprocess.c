#include "oracle/exec/subprocess.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/alloc.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum {
  CHUNK = 1 << 18, // a pipe's size, and so a read's
  LOG_KEPT = 1 << 17,
  CANNOT_RUN = 127,
};

enum { INPUT, OUTPUT, ERRORS, STATUS, FILES };

static void close_file(int *file) {
  if (*file >= 0)
    close(*file);
  *file = -1;
}

bool qr_subprocess_start(qr_subprocess *process, qr_program program) {
  int in[2] = {-1, -1}, out[2] = {-1, -1}, errors[2] = {-1, -1}, status[2] = {-1, -1};
  pid_t reaper = -1;
  fflush(NULL); // or the child's exit would write quorem's pending output again
  if (pipe2(in, O_CLOEXEC) == 0 && pipe2(out, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0 &&
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, status) == 0) {
    const int near_ends[] = {in[1], out[0], errors[0]};
    for (size_t i = 0; i < QR_COUNT(near_ends); i++) {
      fcntl(near_ends[i], F_SETFL, O_NONBLOCK);
      fcntl(near_ends[i], F_SETPIPE_SZ, CHUNK); // only for speed, so it may fail
    }
    reaper = qr_reaper_start(program, (int[]){in[0], out[1], errors[1]}, status[1]);
  }
  int cause = errno;
  close_file(&out[1]);
  close_file(&errors[1]);
  close_file(&status[1]);
  *process = (qr_subprocess){reaper, in[1], out[0], errors[0], status[0], .input_far_end = in[0]};
  if (reaper < 0)
    qr_subprocess_stop(process);
  errno = cause;
  return reaper > 0;
}

void qr_subprocess_stop(qr_subprocess *process) {
  if (process->reaper == 0)
    return;
  if (process->reaper > 0) {
    shutdown(process->status_socket, SHUT_RDWR); // reaches the reaper even if a fork holds a copy
    TEMP_FAILURE_RETRY(waitpid(process->reaper, NULL, 0));
  }
  close_file(&process->status_socket);
  close_file(&process->input);
  close_file(&process->input_far_end);
  close_file(&process->output);
  close_file(&process->errors);
  qr_buffer_free(&process->unsent.buffer);
  qr_buffer_free(&process->received.buffer);
  qr_buffer_free(&process->log);
  *process = (qr_subprocess){0};
}

static void drop_front(qr_buffer *buffer, size_t count) {
  memmove(buffer->bytes, buffer->bytes + count, buffer->length - count);
  qr_buffer_truncate(buffer, buffer->length - count);
}

// Reclaims the used bytes once they are the greater part, which keeps the moving linear.
static void compact(qr_byte_queue *queue) {
  if (queue->used > qr_queued(queue)) {
    drop_front(&queue->buffer, queue->used);
    queue->used = 0;
  }
}

void qr_subprocess_write(qr_subprocess *process) {
  qr_byte_queue *unsent = &process->unsent;
  if (qr_queued(unsent) > 0) {
    ssize_t count = write(process->input, qr_queue_front(unsent), qr_queued(unsent));
    if (count > 0) {
      unsent->used += (size_t)count;
      process->written += (size_t)count;
      compact(unsent);
    }
  }
  if (process->ends_input && qr_queued(unsent) == 0)
    close_file(&process->input);
}

// Closes the file at its end. Returns how many bytes came.
static size_t take_in(int *file, qr_buffer *buffer) {
  if (*file < 0)
    return 0;
  ssize_t count = read(*file, qr_buffer_reserve(buffer, CHUNK), CHUNK);
  if (count > 0)
    buffer->length += (size_t)count;
  else if (count == 0 || (errno != EAGAIN && errno != EINTR))
    close_file(file);
  buffer->bytes[buffer->length] = '\0';
  return count > 0 ? (size_t)count : 0;
}

static void take_in_errors(qr_subprocess *process) {
  qr_buffer *log = &process->log;
  for (size_t count = take_in(&process->errors, log); count > 0; count--) {
    if (log->bytes[log->length - count] == '\0')
      log->bytes[log->length - count] = ' ';
  }
  if (log->length > (size_t)2 * LOG_KEPT)
    drop_front(log, log->length - LOG_KEPT);
}

static void take_in_news(qr_subprocess *process, const struct pollfd polls[FILES]) {
  if (polls[STATUS].revents) {
    ssize_t count = recv(process->status_socket, &process->status, sizeof(int), MSG_DONTWAIT);
    if (count == 0) // the reaper is gone, and the child with it
      process->status = SIGKILL;
    process->exited = count >= 0;
  }
  if (polls[ERRORS].revents || process->exited)
    take_in_errors(process);
  if (polls[OUTPUT].revents || process->exited) {
    compact(&process->received);
    // What a dead child's own children may still write does not count.
    if (!take_in(&process->output, &process->received.buffer) && process->exited)
      close_file(&process->output);
  }
}

void qr_subprocess_poll(qr_subprocess *const *processes, size_t count, double seconds) {
  struct pollfd polls[count][FILES];
  for (size_t i = 0; i < count; i++) {
    qr_subprocess *process = processes[i];
    if (process->reaper)
      qr_subprocess_write(process);
    const int files[FILES] = {qr_queued(&process->unsent) > 0 ? process->input : -1,
                              process->output, process->errors, process->status_socket};
    for (size_t k = 0; k < FILES; k++)
      polls[i][k] = (struct pollfd){process->reaper && !process->exited ? files[k] : -1,
                                    k == INPUT ? POLLOUT : POLLIN, 0};
    seconds = process->exited ? 0 : seconds;
  }
  double real_seconds = seconds / qr_clock_rate();
  struct timespec wait = {(time_t)real_seconds, (long)(1e9 * fmod(real_seconds, 1))};
  if (ppoll(polls[0], count * FILES, &wait, NULL) < 0)
    return;
  for (size_t i = 0; i < count; i++)
    take_in_news(processes[i], polls[i]);
}

void qr_subprocess_await_exit(qr_subprocess *process, double seconds) {
  size_t kept = qr_queued(&process->received);
  for (double end = qr_now() + seconds; !process->exited && !qr_interrupted() && qr_now() < end;) {
    qr_subprocess_poll(&process, 1, QR_POLL_SECONDS);
    qr_buffer_truncate(&process->received.buffer, process->received.used + kept);
  }
}

bool qr_subprocess_has_read(const qr_subprocess *process) {
  int unread = 0;
  return ioctl(process->input_far_end, FIONREAD, &unread) < 0 || (size_t)unread < process->written;
}

void qr_exec(const void *argument) {
  const qr_launch *launch = argument;
  signal(SIGXFSZ, SIG_IGN); // a write that is cut short is an error to report, and no crash
  for (const char *const *variable = launch->variables; variable && *variable; variable++)
    putenv((char *)*variable);
  if (!launch->folder || chdir(launch->folder) == 0)
    execvp(launch->arguments[0], (char *const *)launch->arguments);
  dprintf(STDERR_FILENO, "cannot run %s: %s\n", launch->arguments[0], strerror(errno));
  _exit(CANNOT_RUN);
}

int qr_run_tool(const qr_launch *launch, qr_buffer *output, qr_buffer *errors, double deadline) {
  qr_subprocess process;
  if (!qr_subprocess_start(&process, (qr_program){qr_exec, launch, 0})) {
    qr_appendf(errors, "cannot start a process: %s", strerror(errno));
    return -1;
  }
  process.ends_input = true;
  while ((!process.exited || process.output >= 0) && !qr_interrupted() && qr_now() < deadline)
    qr_subprocess_poll(&(qr_subprocess *){&process}, 1, QR_POLL_SECONDS);
  int code = process.exited && WIFEXITED(process.status) ? WEXITSTATUS(process.status) : -1;
  qr_append(output, qr_queue_front(&process.received));
  qr_append(errors, qr_buffer_text(&process.log));
  qr_subprocess_stop(&process);
  return code;
}

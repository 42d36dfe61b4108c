#include "oracle/exec/subprocess.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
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
  ERRORS_KEPT = 1 << 14,
  ERRORS_QUOTED = 1200,
};

static void close_file(int *file) {
  if (*file >= 0)
    close(*file);
  *file = -1;
}

bool qr_child_start(qr_child *child, qr_program program) {
  int in[2] = {-1, -1}, out[2] = {-1, -1}, errors[2] = {-1, -1}, lifeline[2] = {-1, -1};
  pid_t warden = -1;
  if (pipe2(in, O_CLOEXEC) == 0 && pipe2(out, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0 &&
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, lifeline) == 0) {
    const int near_ends[] = {in[1], out[0], errors[0]};
    for (size_t i = 0; i < QR_COUNT(near_ends); i++) {
      fcntl(near_ends[i], F_SETFL, O_NONBLOCK);
      fcntl(near_ends[i], F_SETPIPE_SZ, CHUNK); // only for speed, so it may fail
    }
    warden = qr_warden_start(program, (int[]){in[0], out[1], errors[1]}, lifeline[1]);
  }
  int cause = errno;
  close_file(&out[1]);
  close_file(&errors[1]);
  close_file(&lifeline[1]);
  *child = (qr_child){.warden = warden,
                      .input = in[1],
                      .input_far_end = in[0],
                      .output = out[0],
                      .errors = errors[0],
                      .lifeline = lifeline[0]};
  if (warden < 0)
    qr_child_stop(child);
  errno = cause;
  return warden > 0;
}

void qr_child_stop(qr_child *child) {
  if (child->warden == 0)
    return;
  if (child->warden > 0) {
    shutdown(child->lifeline, SHUT_RDWR); // reaches the warden even if a fork holds a copy
    while (waitpid(child->warden, NULL, 0) < 0 && errno == EINTR) {
    }
  }
  close_file(&child->lifeline);
  close_file(&child->input);
  close_file(&child->input_far_end);
  close_file(&child->output);
  close_file(&child->errors);
  qr_buffer_free(&child->outbox.buffer);
  qr_buffer_free(&child->inbox.buffer);
  qr_buffer_free(&child->error_tail);
  *child = (qr_child){0};
}

static void drop_front(qr_buffer *buffer, size_t count) {
  memmove(buffer->bytes, buffer->bytes + count, buffer->length - count);
  qr_buffer_truncate(buffer, buffer->length - count);
}

// Reclaims the used bytes once they are the greater part, which keeps the moving linear.
static void compact(qr_mailbox *box) {
  if (box->used > qr_mailbox_size(box)) {
    drop_front(&box->buffer, box->used);
    box->used = 0;
  }
}

void qr_child_write(qr_child *child) {
  qr_mailbox *box = &child->outbox;
  if (qr_mailbox_size(box) > 0) {
    ssize_t count = write(child->input, qr_mailbox_front(box), qr_mailbox_size(box));
    if (count > 0) {
      box->used += (size_t)count;
      child->written += (size_t)count;
      compact(box);
    }
  }
  if (child->last_words && qr_mailbox_size(box) == 0)
    close_file(&child->input);
}

// Closes the file at its end. Returns whether bytes came.
static bool take_in(int *file, qr_buffer *buffer) {
  if (*file < 0)
    return false;
  ssize_t count = read(*file, qr_buffer_reserve(buffer, CHUNK), CHUNK);
  if (count > 0)
    buffer->length += (size_t)count;
  else if (count == 0 || (errno != EAGAIN && errno != EINTR))
    close_file(file);
  buffer->bytes[buffer->length] = '\0';
  return count > 0;
}

static void take_in_errors(qr_child *child) {
  qr_buffer *tail = &child->error_tail;
  if (take_in(&child->errors, tail) && tail->length > (size_t)2 * ERRORS_KEPT)
    drop_front(tail, tail->length - ERRORS_KEPT);
}

static void take_in_status(qr_child *child) {
  ssize_t count = recv(child->lifeline, &child->status, sizeof child->status, MSG_DONTWAIT);
  if (count == 0) // the warden is gone, and the child with it
    child->status = SIGKILL;
  child->exited = count >= 0;
}

void qr_child_pump(qr_child *child, bool writing, double seconds) {
  if (writing)
    qr_child_write(child);
  bool more_to_write = writing && qr_mailbox_size(&child->outbox) > 0;
  struct pollfd events[] = {
      {child->output, POLLIN, 0},
      {child->errors, POLLIN, 0},
      {child->exited ? -1 : child->lifeline, POLLIN, 0},
      {more_to_write ? child->input : -1, POLLOUT, 0},
  };
  if (poll(events, QR_COUNT(events), child->exited ? 0 : (int)(seconds * 1000)) < 0)
    return;
  if (events[2].revents)
    take_in_status(child);
  if (events[1].revents || child->exited)
    take_in_errors(child);
  if (events[0].revents || child->exited) {
    compact(&child->inbox);
    // What a dead child's own children may still write does not count.
    if (!take_in(&child->output, &child->inbox.buffer) && child->exited)
      close_file(&child->output);
  }
}

void qr_child_await_exit(qr_child *child, double seconds) {
  size_t kept = qr_mailbox_size(&child->inbox);
  for (double end = qr_now() + seconds; !child->exited && !qr_interrupted() && qr_now() < end;) {
    qr_child_pump(child, true, 0.02);
    qr_buffer_truncate(&child->inbox.buffer, child->inbox.used + kept);
  }
}

bool qr_child_has_read(const qr_child *child) {
  int unread = 0;
  return ioctl(child->input_far_end, FIONREAD, &unread) < 0 || (size_t)unread < child->written;
}

bool qr_child_failed(const qr_child *child) { return child->exited && child->status != 0; }

static const char *signal_name(int number) {
  static const char *const names[] = {
      [SIGABRT] = "SIGABRT", [SIGALRM] = "SIGALRM", [SIGBUS] = "SIGBUS",   [SIGFPE] = "SIGFPE",
      [SIGHUP] = "SIGHUP",   [SIGILL] = "SIGILL",   [SIGINT] = "SIGINT",   [SIGKILL] = "SIGKILL",
      [SIGPIPE] = "SIGPIPE", [SIGSEGV] = "SIGSEGV", [SIGTERM] = "SIGTERM", [SIGTRAP] = "SIGTRAP",
      [SIGXCPU] = "SIGXCPU",
  };
  return number > 0 && (size_t)number < QR_COUNT(names) ? names[number] : NULL;
}

void qr_child_describe_end(qr_buffer *out, const qr_child *child) {
  int status = child->status;
  if (!child->exited) {
    qr_append(out, "closed its standard output");
  } else if (WIFEXITED(status)) {
    qr_appendf(out, "exited with status %d", WEXITSTATUS(status));
    const char *shell_meaning = signal_name(WEXITSTATUS(status) - 128);
    if (shell_meaning)
      qr_appendf(out, " (%s)", shell_meaning);
  } else if (signal_name(WTERMSIG(status))) {
    qr_appendf(out, "was killed by %s", signal_name(WTERMSIG(status)));
  } else {
    qr_appendf(out, "was killed by signal %d", WTERMSIG(status));
  }
}

// A sanitizer's report is told by its beginning, anything else by its end.
static const char *telling_part(const char *text, size_t length) {
  static const char *const report_marks[] = {"Sanitizer: ", ": runtime error: "};
  for (size_t i = 0; i < QR_COUNT(report_marks); i++) {
    const char *mark = memmem(text, length, report_marks[i], strlen(report_marks[i]));
    if (mark) {
      const char *newline = memrchr(text, '\n', (size_t)(mark - text));
      return newline ? newline + 1 : text;
    }
  }
  if (length <= ERRORS_QUOTED)
    return text;
  const char *last_part = text + length - ERRORS_QUOTED;
  const char *newline = memchr(last_part, '\n', ERRORS_QUOTED / 2);
  return newline ? newline + 1 : last_part;
}

void qr_child_quote_errors(qr_buffer *out, const qr_child *child) {
  const char *text = qr_buffer_text(&child->error_tail);
  size_t length = child->error_tail.length;
  while (length > 0 && isspace((unsigned char)text[length - 1]))
    length--;
  if (length == 0)
    return;
  qr_append(out, out->length > 0 ? "\nstandard error:\n" : "standard error:\n");
  const char *from = telling_part(text, length);
  for (size_t i = 0; i < ERRORS_QUOTED && from + i < text + length; i++)
    qr_append_bytes(out, from[i] ? from + i : " ", 1);
}

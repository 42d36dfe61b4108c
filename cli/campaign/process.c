#include "cli/campaign/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/targets/link.h"
#include "oracle/exec/reaper.h"
#include "support/alloc.h"
#include "support/interrupt.h"

enum { CHUNK = 1 << 16, LOG_KEPT = 1 << 18, CANNOT_RUN = 127 };

void qr_words_add(qr_words *words, char *word) {
  words->items = qr_grow(words->items, &words->capacity, words->count + 2, sizeof(char *));
  words->items[words->count++] = word;
  words->items[words->count] = NULL;
}

void qr_words_free(qr_words *words) {
  for (size_t i = 0; i < words->count; i++)
    free(words->items[i]);
  free(words->items);
  *words = (qr_words){0};
}

// The warden passes on the three standard streams only, so the socket and the shared file arrive as
// the first two.
static void become_program(const void *argument) {
  const qr_launch *launch = argument;
  dup2(STDIN_FILENO, QR_SOCKET_FILE);
  dup2(STDOUT_FILENO, QR_SHARED_FILE);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
  if (nothing >= 0)
    dup2(nothing, STDIN_FILENO);
  signal(SIGXFSZ, SIG_IGN);
  for (size_t i = 0; i < launch->variables.count; i++)
    putenv(launch->variables.items[i]);
  if (!launch->folder || chdir(launch->folder) == 0)
    execvp(launch->arguments.items[0], launch->arguments.items);
  dprintf(STDERR_FILENO, "cannot run %s: %s\n", launch->arguments.items[0], strerror(errno));
  _exit(CANNOT_RUN);
}

static void close_file(int *file) {
  if (*file >= 0)
    close(*file);
  *file = -1;
}

static bool make_sockets(int ends[2]) {
  return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
}

bool qr_process_start(qr_process *process, qr_launch *launch) {
  int sockets[2] = {-1, -1}, output[2] = {-1, -1}, lifeline[2] = {-1, -1};
  pid_t warden = -1;
  if (make_sockets(sockets) && make_sockets(lifeline) && pipe2(output, O_CLOEXEC) == 0) {
    fcntl(output[0], F_SETFL, O_NONBLOCK);
    int streams[] = {sockets[1], launch->shared_file ? launch->shared_file : output[1], output[1]};
    warden = qr_warden_start((qr_program){become_program, launch}, streams, lifeline[1]);
  }
  int cause = errno;
  close_file(&sockets[1]);
  close_file(&output[1]);
  close_file(&lifeline[1]);
  qr_words_free(&launch->arguments);
  qr_words_free(&launch->variables);
  *process = (qr_process){warden, sockets[0], output[0], lifeline[0], .exited = false};
  if (warden < 0)
    qr_process_stop(process);
  errno = cause;
  return warden > 0;
}

void qr_process_stop(qr_process *process) {
  if (process->warden == 0)
    return;
  if (process->warden > 0) {
    shutdown(process->lifeline, SHUT_RDWR);
    while (waitpid(process->warden, NULL, 0) < 0 && errno == EINTR) {
    }
  }
  close_file(&process->socket);
  close_file(&process->output);
  close_file(&process->lifeline);
  qr_buffer_free(&process->log);
  *process = (qr_process){0};
}

void qr_process_polls(const qr_process *process, struct pollfd polls[QR_PROCESS_POLLS]) {
  const int files[] = {process->socket, process->output, process->lifeline};
  for (size_t i = 0; i < QR_PROCESS_POLLS; i++)
    polls[i] = (struct pollfd){process->warden && !process->exited ? files[i] : -1, POLLIN, 0};
}

// Returns whether there was any.
static bool read_output(qr_process *process) {
  qr_buffer *log = &process->log;
  if (log->length > 2 * LOG_KEPT) {
    memmove(log->bytes, log->bytes + log->length - LOG_KEPT, LOG_KEPT);
    log->length = LOG_KEPT;
  }
  char *end = qr_buffer_reserve(log, CHUNK);
  ssize_t count = read(process->output, end, CHUNK);
  if (count == 0)
    close_file(&process->output);
  for (ssize_t i = 0; i < count; i++, log->length++) {
    if (end[i] == '\0')
      end[i] = ' ';
  }
  log->bytes[log->length] = '\0';
  return count > 0;
}

void qr_process_pump(qr_process *process, const struct pollfd polls[QR_PROCESS_POLLS]) {
  char rings[64];
  if (polls[0].revents && recv(process->socket, rings, sizeof rings, MSG_DONTWAIT) == 0)
    close_file(&process->socket);
  if (polls[1].revents)
    read_output(process);
  if (polls[2].revents) {
    process->exited = true;
    if (recv(process->lifeline, &process->status, sizeof(int), MSG_DONTWAIT) != sizeof(int))
      process->status = SIGKILL;
    for (int chunks = 0; chunks < 16 && read_output(process);)
      chunks++;
  }
}

void qr_process_wait(qr_process *process, double seconds) {
  struct pollfd polls[QR_PROCESS_POLLS];
  qr_process_polls(process, polls);
  if (poll(polls, QR_PROCESS_POLLS, (int)(seconds * 1000)) > 0)
    qr_process_pump(process, polls);
}

bool qr_process_run(qr_launch *launch, qr_buffer *log) {
  qr_process process;
  qr_buffer_truncate(log, 0);
  if (!qr_process_start(&process, launch)) {
    qr_appendf(log, "cannot start a process: %s", strerror(errno));
    return false;
  }
  while (!process.exited && !qr_interrupted())
    qr_process_wait(&process, 0.1);
  bool succeeded = process.exited && process.status == 0;
  qr_append(log, qr_buffer_text(&process.log));
  qr_process_stop(&process);
  return succeeded;
}

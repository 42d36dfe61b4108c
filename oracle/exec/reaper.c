// The owner may have threads, so the reaper keeps to system calls and allocates nothing.
#include "oracle/exec/reaper.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STATUS_SOCKET = QR_SHARED_FILE + 1, KEPT_FILES, CANNOT_START = 126, CLOSE_RANGE = 436 };

static void keep_only(const int streams[3], int shared, int status_socket) {
  int files[KEPT_FILES] = {streams[0], streams[1], streams[2], shared, status_socket};
  for (int i = 0; i < KEPT_FILES; i++) // out of each other's way first
    files[i] = fcntl(files[i], F_DUPFD, KEPT_FILES);
  for (int i = 0; i < KEPT_FILES; i++) {
    if (files[i] < 0 || dup2(files[i], i) < 0)
      _exit(CANNOT_START);
  }
  // Kernels before 5.9 lack close_range, and old headers its number.
  if (syscall(CLOSE_RANGE, KEPT_FILES, ~0U, 0) != 0) {
    for (int file = KEPT_FILES; file < FD_SETSIZE; file++)
      close(file);
  }
}

static _Noreturn void become(qr_program program, pid_t reaper) {
  close(STATUS_SOCKET);
  if (!program.shared_file)
    close(QR_SHARED_FILE);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != reaper)
    _exit(CANNOT_START);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); // shrinking repeats a crash hundreds of times

  // Handlers of crashes stay: they are a sanitizer's, and write its report.
  static const int restored[] = {SIGHUP, SIGINT, SIGPIPE, SIGALRM, SIGTERM, SIGXFSZ};
  for (size_t i = 0; i < sizeof restored / sizeof *restored; i++)
    signal(restored[i], SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  program.main(program.argument);
  _exit(CANNOT_START);
}

// Reports the leader's end, and returns once the socket closes. The leader is left a zombie, so
// that its group's id cannot pass to a stranger.
static void watch(pid_t leader) {
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  struct pollfd events[] = {{STATUS_SOCKET, POLLIN, 0},
                            {signalfd(-1, &child_signal, 0), POLLIN, 0}};
  while (poll(events, 2, -1) >= 0 || errno == EINTR) {
    if (events[0].revents)
      return;
    struct signalfd_siginfo ignored;
    siginfo_t end = {0};
    if (!events[1].revents || read(events[1].fd, &ignored, sizeof ignored) < 0)
      continue;
    while (waitid(P_ALL, 0, &end, WEXITED | WNOHANG | WNOWAIT) == 0 && end.si_pid != 0) {
      if (end.si_pid == leader) {
        int status = end.si_code == CLD_EXITED ? W_EXITCODE(end.si_status, 0) : end.si_status;
        send(STATUS_SOCKET, &status, sizeof status, MSG_NOSIGNAL);
        events[1].fd = -1;
        break;
      }
      waitpid(end.si_pid, NULL, 0); // an adopted orphan
    }
  }
}

static void kill_children(void) {
  char list[4096] = {0}; // each id is followed by a space; any that are cut off come next time
  int file = open("/proc/thread-self/children", O_RDONLY);
  if (file >= 0 && read(file, list, sizeof list - 1) > 0) {
    for (char *id = list, *end; (end = strchr(id, ' ')); id = end + 1)
      kill((pid_t)strtol(id, NULL, 10), SIGKILL);
  }
  if (file >= 0)
    close(file);
}

// Those that left the group are adopted by the reaper as their parents die.
static void end_descendants(pid_t leader) {
  kill(-leader, SIGKILL);
  kill(leader, SIGKILL);
  waitpid(leader, NULL, 0);
  enum { MOST_ROUNDS = 1000 }; // of a millisecond each: a process of another user cannot be killed
  for (int rounds = 0; rounds < MOST_ROUNDS;) {
    pid_t reaped = waitpid(-1, NULL, WNOHANG);
    if (reaped < 0)
      return;
    if (reaped == 0) {
      kill_children();
      poll(NULL, 0, 1);
      rounds++;
    }
  }
}

static _Noreturn void reap(qr_program program, const int streams[3], int status_socket) {
  setpgid(0, 0); // out of reach of a signal to the owner's group
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  signal(SIGCHLD, SIG_DFL);
  keep_only(streams, program.shared_file ? program.shared_file : status_socket, status_socket);

  pid_t reaper = getpid();
  pid_t leader = fork();
  if (leader == 0)
    become(program, reaper);
  if (leader < 0)
    _exit(CANNOT_START);
  prctl(PR_SET_NAME, "qr-reaper");
  setpgid(leader, leader);
  for (int stream = 0; stream < STATUS_SOCKET; stream++)
    close(stream);
  watch(leader);
  end_descendants(leader);
  _exit(0);
}

pid_t qr_reaper_start(qr_program program, const int streams[3], int status_socket) {
  sigset_t all, before;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &before); // the reaper keeps them blocked
  pid_t reaper = fork();
  if (reaper == 0)
    reap(program, streams, status_socket);
  int cause = errno;
  sigprocmask(SIG_SETMASK, &before, NULL);
  errno = cause;
  return reaper;
}

// The owner may have threads, so the warden keeps to system calls and allocates nothing.
#include "oracle/exec/reaper.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LIFELINE = 3, KEPT_FILES = 4, CANNOT_START = 126 };

typedef struct {
  uint64_t inode, offset;
  unsigned short length;
  unsigned char type;
  char name[];
} folder_entry;

// Visits the entries of a /proc folder that are numbers. False if the folder cannot be read.
static bool each_number(const char *path, void (*visit)(int folder, const char *name, int number)) {
  int folder = open(path, O_RDONLY | O_DIRECTORY);
  if (folder < 0)
    return false;
  _Alignas(folder_entry) char entries[4096] = {0};
  for (long size; (size = syscall(SYS_getdents64, folder, entries, sizeof entries)) > 0;) {
    for (long at = 0; at < size;) {
      const folder_entry *entry = (const folder_entry *)(entries + at);
      int number = (int)strtol(entry->name, NULL, 10);
      if (number > 0)
        visit(folder, entry->name, number);
      at += entry->length;
    }
  }
  close(folder);
  return true;
}

static void close_unless_kept(int folder, const char *name, int file) {
  (void)name;
  if (file >= KEPT_FILES && file != folder)
    close(file);
}

static void keep_only(const int streams[3], int lifeline) {
  int files[KEPT_FILES] = {streams[0], streams[1], streams[2], lifeline};
  for (int i = 0; i < KEPT_FILES; i++) // out of each other's way first
    files[i] = fcntl(files[i], F_DUPFD, KEPT_FILES);
  for (int i = 0; i < KEPT_FILES; i++) {
    if (files[i] < 0 || dup2(files[i], i) < 0)
      _exit(CANNOT_START);
  }
  if (!each_number("/proc/self/fd", close_unless_kept)) {
    for (int file = KEPT_FILES; file < FD_SETSIZE; file++)
      close(file);
  }
}

static _Noreturn void become(qr_program program, pid_t warden) {
  close(LIFELINE);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != warden)
    _exit(CANNOT_START);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); // shrinking repeats a crash hundreds of times

  // Handlers of faults stay: they are a sanitizer's, and write its report.
  static const int restored[] = {SIGHUP, SIGINT, SIGPIPE, SIGALRM, SIGTERM, SIGXFSZ};
  for (size_t i = 0; i < sizeof restored / sizeof *restored; i++)
    signal(restored[i], SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  program.main(program.argument);
  _exit(CANNOT_START);
}

// Reports the leader's end, and returns once the lifeline closes. The leader is left a zombie, so
// that its group's id cannot pass to a stranger.
static void watch(pid_t leader) {
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  struct pollfd events[] = {{LIFELINE, POLLIN, 0}, {signalfd(-1, &child_signal, 0), POLLIN, 0}};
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
        send(LIFELINE, &status, sizeof status, MSG_NOSIGNAL);
        events[1].fd = -1;
        break;
      }
      waitpid(end.si_pid, NULL, 0); // an adopted orphan
    }
  }
}

static void kill_if_child(int folder, const char *name, int process) {
  (void)folder, (void)name;
  siginfo_t unused;
  if (waitid(P_PID, (id_t)process, &unused, WEXITED | WNOHANG | WNOWAIT) == 0)
    kill(process, SIGKILL);
}

// Those that left the group are adopted by the warden as their parents die.
static void end_descendants(pid_t leader) {
  kill(-leader, SIGKILL);
  kill(leader, SIGKILL);
  waitpid(leader, NULL, 0);
  for (int rounds = 0; rounds < 1000;) { // one that runs as another user cannot be killed
    pid_t reaped = waitpid(-1, NULL, WNOHANG);
    if (reaped < 0 || (reaped == 0 && !each_number("/proc", kill_if_child)))
      return;
    if (reaped == 0) {
      poll(NULL, 0, 1);
      rounds++;
    }
  }
}

static _Noreturn void guard(qr_program program, const int streams[3], int lifeline) {
  setpgid(0, 0); // out of reach of a signal to the owner's group
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  signal(SIGCHLD, SIG_DFL);
  keep_only(streams, lifeline);

  pid_t warden = getpid();
  pid_t leader = fork();
  if (leader == 0)
    become(program, warden);
  if (leader < 0)
    _exit(CANNOT_START);
  prctl(PR_SET_NAME, "qr-warden");
  setpgid(leader, leader);
  for (int stream = 0; stream < 3; stream++)
    close(stream);
  watch(leader);
  end_descendants(leader);
  _exit(0);
}

pid_t qr_warden_start(qr_program program, const int streams[3], int lifeline) {
  sigset_t all, before;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &before); // the warden keeps them blocked
  pid_t warden = fork();
  if (warden == 0)
    guard(program, streams, lifeline);
  int cause = errno;
  sigprocmask(SIG_SETMASK, &before, NULL);
  errno = cause;
  return warden;
}

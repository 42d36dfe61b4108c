// A warden is a process that starts a program and sees that nothing of it outlives its owner.
#ifndef QUOREM_ORACLE_EXEC_REAPER_H
#define QUOREM_ORACLE_EXEC_REAPER_H

#include <sys/types.h>

// Runs in a new process, with `main` not to return.
typedef struct {
  void (*main)(const void *argument);
  const void *argument;
} qr_program;

// Runs the program in a process group of its own, with `streams` as its standard streams and no
// other file open. When it ends, its wait status is sent as an int on the socket `lifeline`. When
// the socket's peer closes, even through SIGKILL, the warden kills every descendant and exits.
// Returns the warden's id, or -1 with errno set.
pid_t qr_warden_start(qr_program program, const int streams[3], int lifeline);

#endif

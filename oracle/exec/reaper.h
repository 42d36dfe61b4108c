// A reaper is a process that starts a program and sees that nothing of it outlives its owner.
#ifndef QUOREM_ORACLE_EXEC_REAPER_H
#define QUOREM_ORACLE_EXEC_REAPER_H

#include <sys/types.h>

enum { QR_SHARED_FILE = 3 };

// Runs in a new process, with `main` not to return.
typedef struct {
  void (*main)(const void *argument);
  const void *argument;
  int shared_file; // becomes QR_SHARED_FILE; 0 for none
} qr_program;

// Runs the program in a process group of its own, with `streams` as its standard streams. When it
// ends, its wait status is sent as an int on the socket. When the socket's peer closes, even
// through SIGKILL, the reaper kills every descendant and exits. Returns the reaper's id, or -1 with
// errno set.
pid_t qr_reaper_start(qr_program program, const int streams[3], int status_socket);

#endif

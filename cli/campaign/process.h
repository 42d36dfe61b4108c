// A program that quorem runs under a warden, so that nothing of it outlives quorem.
#ifndef QUOREM_CLI_CAMPAIGN_PROCESS_H
#define QUOREM_CLI_CAMPAIGN_PROCESS_H

#include <poll.h>
#include <stdbool.h>
#include <sys/types.h>

#include "support/buffer.h"

// A list of strings that ends in NULL. Starts as {0}.
typedef struct {
  char **items;
  size_t count, capacity;
} qr_words;

// Takes ownership of the word.
void qr_words_add(qr_words *words, char *word);
void qr_words_free(qr_words *words);

typedef struct {
  qr_words arguments; // the first is looked up in PATH
  qr_words variables; // NAME=VALUE, added to the environment
  const char *folder; // NULL for the current one
  int shared_file;    // becomes QR_SHARED_FILE; 0 for none
} qr_launch;

// Starts as {0}, and is so again once stopped.
typedef struct {
  pid_t warden;
  int socket; // its other end is the program's QR_SOCKET_FILE
  int output, lifeline;
  qr_buffer log; // the end of its standard output and error
  bool exited;
  int status; // as from waitpid
} qr_process;

// Frees the launch's words. Returns false, with the cause in errno, if no process could be made.
bool qr_process_start(qr_process *process, qr_launch *launch);

// Kills the program and its descendants, if it was started.
void qr_process_stop(qr_process *process);

enum { QR_PROCESS_POLLS = 3 };

// Fills in what to poll for news of the process, which need not be running.
void qr_process_polls(const qr_process *process, struct pollfd polls[QR_PROCESS_POLLS]);

// Takes in the news that poll found. Never blocks.
void qr_process_pump(qr_process *process, const struct pollfd polls[QR_PROCESS_POLLS]);

// Waits up to `seconds` for news, or for a signal, and takes it in.
void qr_process_wait(qr_process *process, double seconds);

// Runs a program to its end. Returns whether it exited with 0, which an interrupt prevents.
// Its output replaces `log`.
bool qr_process_run(qr_launch *launch, qr_buffer *log);

#endif

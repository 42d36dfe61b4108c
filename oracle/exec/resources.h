// The time and memory that a child process and its descendants use.
#ifndef QUOREM_ORACLE_EXEC_RESOURCES_H
#define QUOREM_ORACLE_EXEC_RESOURCES_H

#include <stdint.h>

#include "oracle/exec/subprocess.h"
#include "oracle/verdict.h"

typedef struct {
  double processor_seconds;
  uint64_t resident_bytes;
  bool awake; // some thread is running, waiting for a processor, or stopped
} qr_resources;

qr_resources qr_resources_of(const qr_subprocess *process);

// The megabytes that a subject may hold, given the option's value or 0.
uint64_t qr_memory_limit(uint64_t megabytes);

// A fuzzer's process may hold so many more, for its corpus and its sanitizer.
enum { QR_FUZZER_MB = 1024 };

void qr_judge_memory(qr_verdict *verdict, const char *culprit, uint64_t limit);

// Counts a process's own time: what it spends computing or asleep, and not what it spends waiting
// for a processor. So load makes no hang. Starts, and starts again, as {0}.
typedef struct {
  double seconds;
  double read_at;    // by qr_now
  qr_resources last; // zero until the process has been looked at
} qr_stopwatch;

// Call it at least every 50 ms; a longer gap is not counted in full. Returns `seconds`.
double qr_stopwatch_read(qr_stopwatch *watch, const qr_subprocess *process);

#endif

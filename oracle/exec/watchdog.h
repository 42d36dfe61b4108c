// Tells when a process has hung, or holds too much memory.
//
// It counts the process's own time: what it spends computing or asleep, and not what it spends
// waiting for a processor. So a loaded machine makes no hang.
#ifndef QUOREM_ORACLE_EXEC_WATCHDOG_H
#define QUOREM_ORACLE_EXEC_WATCHDOG_H

#include "oracle/exec/subprocess.h"
#include "oracle/verdict.h"

typedef struct {
  double seconds;     // for one step, such as one case
  uint64_t megabytes; // that the subject may hold; 0 for no limit
  bool is_fuzzer;     // the process then gets more memory, for its corpus and its sanitizer
  bool may_report;    // it gets more time once a report of its crash has begun
} qr_limits;

// The megabytes that a subject may hold, given the option's value or 0.
uint64_t qr_memory_limit(uint64_t megabytes);

typedef enum { QR_NO_ALARM, QR_OVERDUE, QR_OVERGROWN } qr_alarm;

// Where a watchdog gets its readings.
typedef struct {
  double (*now)(void);
  qr_resources (*resources_of)(const qr_subprocess *process);
} qr_sensors;

// Starts as {0} for each process.
typedef struct {
  const qr_sensors *sensors; // NULL but in tests
  uint64_t step;             // as given to qr_watchdog_follow
  double seconds;            // of the process's own time, in this step
  double timed_at;           // 0 until this step has been timed
  double processor_seconds;  // at that time; 0 until the process has been looked at in this step
  double weighed_at;
  bool overgrown; // stays set
} qr_watchdog;

// Begins a new step.
static inline void qr_watchdog_restart(qr_watchdog *watchdog) {
  watchdog->seconds = watchdog->timed_at = watchdog->processor_seconds = 0;
}

// For a process that shows its progress as a number: begins a new step if that has changed, and
// returns whether it has.
bool qr_watchdog_follow(qr_watchdog *watchdog, uint64_t step);

// Call it at least every 50 ms; a longer gap is not counted in full. It never stops the process.
qr_alarm qr_watchdog_check(qr_watchdog *watchdog, const qr_subprocess *process, qr_limits limits);

// Its two halves. One returns the step's seconds, and the other whether the process is overgrown.
double qr_watchdog_time(qr_watchdog *watchdog, const qr_subprocess *process);
bool qr_watchdog_weigh(qr_watchdog *watchdog, const qr_subprocess *process, qr_limits limits);

// Words the alarm that was raised under these limits: a crash for memory, or else a hang.
void qr_judge_alarm(qr_verdict *verdict, const qr_watchdog *watchdog, qr_limits limits,
                    const char *culprit);

#endif

#include "oracle/exec/watchdog.h"

#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "oracle/exec/sanitizer_report.h"
#include "support/clock.h"

// These three are in real seconds, whatever the clock's rate, since they come from the system. A
// look at /proc takes a fraction of a millisecond, and processor time moves in steps of up to ten.
static const double look_period = 0.01, weighing_period = 0.04;
// After a longer gap between readings, quorem itself was stopped or busy.
static const double longest_gap = 0.1;

// Time spent stopped or waiting for a processor still counts a little, so that a process that has
// stopped itself is reported as a hang in the end.
static const double waiting_share = 0.02;

// A sanitizer may take so many seconds to put names to a stack.
static const double longest_report = 60;

enum {
  FUZZER_MB = 1024,
  LEAST_DEFAULT_MB = 2048,
  // Runtimes that collect garbage let their heaps grow with the machine's memory, so the default
  // limit grows too: to one part in so many.
  MACHINE_PARTS = 16,
};

uint64_t qr_memory_limit(uint64_t megabytes) {
  if (megabytes > 0)
    return megabytes;
  uint64_t machine = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)getpagesize() >> 20;
  return machine / MACHINE_PARTS > LEAST_DEFAULT_MB ? machine / MACHINE_PARTS : LEAST_DEFAULT_MB;
}

static qr_sensors sensors_of(const qr_watchdog *watchdog) {
  return watchdog->sensors ? *watchdog->sensors : (qr_sensors){qr_now, qr_resources_of};
}

bool qr_watchdog_follow(qr_watchdog *watchdog, uint64_t step) {
  bool moved = step != watchdog->step;
  watchdog->step = step;
  if (moved)
    qr_watchdog_restart(watchdog);
  return moved;
}

double qr_watchdog_time(qr_watchdog *watchdog, const qr_subprocess *process) {
  qr_sensors sensors = sensors_of(watchdog);
  double now = sensors.now(), period = look_period * qr_clock_rate();
  double elapsed =
      watchdog->timed_at > 0 ? fmin(now - watchdog->timed_at, longest_gap * qr_clock_rate()) : 0;
  if (watchdog->processor_seconds == 0) { // most waits are too short to be worth a look
    watchdog->seconds += fmin(elapsed, period);
    if (watchdog->seconds >= period)
      watchdog->processor_seconds = sensors.resources_of(process).processor_seconds;
    watchdog->timed_at = now;
  } else if (elapsed >= period) {
    qr_resources used = sensors.resources_of(process);
    double computed = fmin(elapsed, used.processor_seconds - watchdog->processor_seconds);
    watchdog->seconds += used.awake ? fmax(computed, waiting_share * elapsed) : elapsed;
    watchdog->processor_seconds = used.processor_seconds;
    watchdog->timed_at = now;
  }
  return watchdog->seconds;
}

// The first weighing comes one period after the first call, so a short-lived process costs none.
bool qr_watchdog_weigh(qr_watchdog *watchdog, const qr_subprocess *process, qr_limits limits) {
  qr_sensors sensors = sensors_of(watchdog);
  double now = sensors.now();
  if (watchdog->weighed_at == 0)
    watchdog->weighed_at = now;
  if (!watchdog->overgrown && limits.megabytes > 0 &&
      now >= watchdog->weighed_at + weighing_period * qr_clock_rate()) {
    uint64_t held = sensors.resources_of(process).resident_bytes >> 20;
    watchdog->overgrown = held > limits.megabytes + (limits.is_fuzzer ? FUZZER_MB : 0);
    watchdog->weighed_at = now;
  }
  return watchdog->overgrown;
}

qr_alarm qr_watchdog_check(qr_watchdog *watchdog, const qr_subprocess *process, qr_limits limits) {
  if (qr_watchdog_weigh(watchdog, process, limits))
    return QR_OVERGROWN;
  double overdue = qr_watchdog_time(watchdog, process) - limits.seconds;
  if (overdue <= 0 || (limits.may_report && overdue <= longest_report && qr_has_report(process)))
    return QR_NO_ALARM;
  return QR_OVERDUE;
}

void qr_judge_alarm(qr_verdict *verdict, const qr_watchdog *watchdog, qr_limits limits,
                    const char *culprit) {
  if (watchdog->overgrown)
    qr_verdict_set(verdict, QR_CRASH, culprit, "out of memory",
                   "used more than %" PRIu64 " MB of memory (--memory allows more)",
                   limits.megabytes);
  else
    qr_verdict_set(verdict, QR_HANG, culprit, "no answer",
                   "gave no answer within %.1f s (--timeout allows more)", watchdog->seconds);
}

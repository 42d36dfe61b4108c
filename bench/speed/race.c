#include "bench/speed/race.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "support/buffer.h"
#include "support/exit.h"

// A turn is long against the clock's own cost. Rounds go on until the race's time is spent. The
// first two turns may pay for fresh pages, which matters little to a runner that takes a second.
#define TURN_SECONDS 5e-4
#define RACE_SECONDS 0.5
#define SLOW_SECONDS 1.0
enum { LEAST_ROUNDS = 3, MOST_ROUNDS = 15 };

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void check(const char *what, size_t size, const qr_contender *runner) {
  if (!runner->is_right(runner->state)) {
    qr_complain("%s at size %zu: wrong result from %s", what, size, runner->name);
    exit(QR_EXIT_FINDING);
  }
}

// A result is checked before the next run replaces it, so quick runs are timed with their checks.
static void take_turn(const char *what, size_t size, qr_contender *runner) {
  double start = cpu_seconds();
  runner->run(runner->state);
  for (size_t i = 1; i < runner->repeats; i++) {
    check(what, size, runner);
    runner->run(runner->state);
  }
  double each = fmax(cpu_seconds() - start, 1e-9) / (double)runner->repeats;
  check(what, size, runner);
  runner->seconds = fmin(runner->seconds, each);
  runner->repeats = (size_t)ceil(TURN_SECONDS / runner->seconds);
}

void qr_race(const char *what, size_t size, qr_contender *runners, size_t count) {
  for (size_t i = 0; i < count; i++) {
    runners[i].seconds = INFINITY;
    runners[i].repeats = 1;
  }
  double end = cpu_seconds() + RACE_SECONDS;
  for (int round = 0; round < LEAST_ROUNDS || (round < MOST_ROUNDS && cpu_seconds() < end); round++)
    for (size_t i = 0; i < count; i++)
      if (round < 2 || runners[i].seconds < SLOW_SECONDS)
        take_turn(what, size, &runners[i]);
}

// Times rival computations against one another, and checks every result that it times.
#ifndef QUOREM_BENCH_SPEED_RACE_H
#define QUOREM_BENCH_SPEED_RACE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char *name;
  void (*run)(void *state);
  bool (*is_right)(void *state); // about the last run
  void *state;
  double seconds; // the outcome: the least CPU time of this thread for one run
  size_t repeats; // runs between two readings of the clock
} qr_contender;

// The runners take turns, so that a busy machine slows all alike. A wrong result ends the program
// with a message that names `what` and the size.
void qr_race(const char *what, size_t size, qr_contender *runners, size_t count);

#endif

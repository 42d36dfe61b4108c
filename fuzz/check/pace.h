// How long trying every case will take, judged by its progress so far. Neither the subject's first
// second nor its one longest pause counts.
#ifndef QUOREM_FUZZ_CHECK_PACE_H
#define QUOREM_FUZZ_CHECK_PACE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  double time;
  uint64_t taken;    // cases that jobs have taken, in batches
  uint64_t answered; // compared or skipped; the contract refuses some of those that are taken
} qr_pace_reading;

// Starts as {0}, but for the first member.
typedef struct {
  bool hurried;               // only a rough figure is wanted, and soon
  qr_pace_reading from, last; // the start of the measurement, and the latest progress
  double longest_pause;
  bool warm;
} qr_pace;

// Takes a reading, and returns the cases a second; 0 until enough has been seen.
double qr_pace_rate(qr_pace *pace, qr_pace_reading now);

#endif

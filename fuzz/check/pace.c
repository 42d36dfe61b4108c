#include "fuzz/check/pace.h"

#include <math.h>

// In seconds.
static const double warm_up = 1.25, measurement = 0.5, hurried_measurement = 0.2;

double qr_pace_rate(qr_pace *pace, qr_pace_reading now) {
  if (now.answered == 0)
    return 0;
  bool warmed =
      !pace->hurried && !pace->warm && pace->from.answered && now.time - pace->from.time > warm_up;
  if (pace->from.answered == 0 || warmed)
    *pace = (qr_pace){.hurried = pace->hurried, .from = now, .last = now, .warm = warmed};
  pace->longest_pause = fmax(pace->longest_pause, now.time - pace->last.time);
  if (now.taken != pace->last.taken || now.answered != pace->last.answered)
    pace->last = now;
  double seconds = pace->last.time - pace->from.time;
  if (now.time - pace->last.time < pace->longest_pause) // it is over, and so is part of `seconds`
    seconds -= pace->longest_pause;
  if (pace->hurried ? seconds < hurried_measurement : !pace->warm || seconds < measurement)
    return 0;
  return fmax((double)(now.taken - pace->from.taken),
              (double)(now.answered - pace->from.answered)) /
         seconds;
}

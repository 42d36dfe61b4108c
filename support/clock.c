#include "support/clock.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

static double rate = 1;

__attribute__((constructor)) static void read_rate(void) {
  const char *text = getenv("QUOREM_CLOCK_RATE");
  double given = text ? strtod(text, NULL) : 0;
  if (given > 0 && isfinite(given))
    rate = given;
}

double qr_clock_rate(void) { return rate; }

double qr_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return rate * ((double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
}

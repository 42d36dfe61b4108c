#include "fuzz/check/pace.h"

#include <criterion/criterion.h>
#include <math.h>

// The least rate that is reported in 6 s of a subject that answers 1,000 cases a second, but
// `lapse` a second between two times.
static double least_rate(double from, double to, double lapse) {
  qr_pace pace = {0};
  double answered = 1, least = INFINITY;
  for (int tick = 0; tick < 150; tick++) {
    double time = 0.04 * tick;
    answered += 0.04 * (time > from && time <= to ? lapse : 1000);
    uint64_t count = (uint64_t)answered;
    double rate = qr_pace_rate(&pace, (qr_pace_reading){time, count / 64 * 64 + 64, count});
    least = rate > 0 ? fmin(least, rate) : least;
  }
  return least;
}

Test(pace, a_steady_subject_is_measured) { cr_assert_float_eq(least_rate(0, 0, 0), 1000, 50); }

Test(pace, a_slow_first_second_does_not_count) { cr_assert_gt(least_rate(0, 1.2, 30), 950); }

Test(pace, one_pause_does_not_count_wherever_it_falls) {
  for (int tenths = 0; tenths < 40; tenths++)
    cr_assert_gt(least_rate(0.1 * tenths, 0.1 * tenths + 1.5, 0), 900, "at %d", tenths);
}

Test(pace, a_subject_that_stays_slow_is_seen_to_be) { cr_assert_lt(least_rate(0, 9, 30), 200); }

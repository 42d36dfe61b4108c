// Runs are simulated: sizes are offered evenly by bit length, and take the time that a formula
// says.
#include <criterion/criterion.h>
#include <math.h>

#include "oracle/exec/speed.h"

static qr_speed speed = {.run_seconds = 10};
static qr_tally tally;

typedef struct {
  size_t cases, largest;
  double longest, quick_seconds;
} totals;

// The subject writes `batch` answers at once, and pauses for a second on its 300th case.
static totals simulate(double each, double at_8000_bits, size_t batch) {
  totals t = {0};
  size_t sizes[64], count = 0;
  double waited = 0;
  for (double now = 0, offer = 0; now < speed.run_seconds; offer++) {
    size_t bits = (size_t)exp2(3 + 19 * fmod(offer * 0.618034, 1));
    if (!qr_speed_admits(&speed, &tally, 0, bits))
      continue;
    qr_speed_sent(&speed, 0, sizes[count++] = bits);
    double seconds = each + at_8000_bits * pow((double)bits / 8000, 2);
    t.largest = bits > t.largest ? bits : t.largest;
    t.longest = fmax(t.longest, seconds);
    t.quick_seconds += seconds < 1e-3 ? seconds : 0;
    waited += seconds + (++t.cases == 300);
    now += seconds;
    if (count == batch) {
      for (size_t i = 0; i < count; i++)
        qr_speed_finished(&speed, 0, sizes[i], true, i == 0 ? waited : 0);
      waited = 0;
      count = 0;
    }
  }
  return t;
}

static void expect_bounded(totals t) {
  cr_expect_gt(t.cases, 20000);
  cr_expect_lt(t.longest, 0.8);
  cr_expect_gt(t.largest, 2000);
  cr_expect_gt(t.quick_seconds, 4);
  cr_expect_gt(tally.too_slow_bits[0], t.largest);
}

Test(speed, a_slow_subject_spends_its_time_on_small_cases) { expect_bounded(simulate(1e-5, 1, 1)); }

Test(speed, so_does_one_that_answers_in_batches) { expect_bounded(simulate(1e-5, 1, 50)); }

Test(speed, a_quick_subject_gets_every_size) {
  cr_expect_gt(simulate(1e-6, 2e-7, 1).largest, 4000000);
}

Test(speed, one_that_is_as_slow_on_every_size_gets_large_ones_too) {
  cr_expect_gt(simulate(0.01, 2e-7, 1).largest, 100000);
}

Test(speed, one_that_is_too_slow_for_any_size_still_gets_cases) {
  cr_expect_geq(simulate(1, 0, 1).cases, 10);
}

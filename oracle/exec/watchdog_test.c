// The watchdog is given its readings, so nothing here waits.
#include <criterion/criterion.h>
#include <math.h>

#include "oracle/exec/watchdog.h"

static double now = 1000;
static qr_resources used = {.processor_seconds = 1};
static size_t looks;

static double read_clock(void) { return now; }

static qr_resources read_resources(const qr_subprocess *process) {
  (void)process;
  looks++;
  return used;
}

static const qr_sensors sensors = {read_clock, read_resources};
static qr_watchdog watchdog = {.sensors = &sensors};
static qr_subprocess process;
static qr_limits limits = {.seconds = 2, .megabytes = 100};

// Lets time pass, of which the process computes for this share. Returns the seconds until an alarm,
// or INFINITY if there is none within `most`.
static double seconds_to_alarm(double share, double most) {
  const double step = 0.02;
  for (double start = now; now - start < most;) {
    if (qr_watchdog_check(&watchdog, &process, limits) != QR_NO_ALARM)
      return now - start;
    now += step;
    used.processor_seconds += share * step;
  }
  return INFINITY;
}

Test(watchdog, a_loop_is_a_hang) {
  used.awake = true;
  cr_assert_float_eq(seconds_to_alarm(1, 10), 2, 0.05);
  qr_verdict verdict;
  qr_judge_alarm(&verdict, &watchdog, limits, "it");
  cr_assert_eq(verdict.outcome, QR_HANG);
}

Test(watchdog, so_is_sleep) { cr_assert_float_eq(seconds_to_alarm(0, 10), 2, 0.05); }

Test(watchdog, waiting_for_a_processor_does_not_count) {
  used.awake = true;
  cr_assert_float_eq(seconds_to_alarm(0.1, 100), 20, 0.5);
}

Test(watchdog, many_threads_do_not_hurry_it) {
  used.awake = true;
  cr_assert_float_eq(seconds_to_alarm(8, 10), 2, 0.05);
}

Test(watchdog, a_stopped_process_is_a_hang_in_the_end) {
  used.awake = true;
  cr_assert_float_eq(seconds_to_alarm(0, 1000), 100, 1);
}

Test(watchdog, a_pause_of_quorem_itself_hardly_counts) {
  seconds_to_alarm(0, 1);
  now += 3600;
  cr_assert_gt(seconds_to_alarm(0, 10), 0.8);
}

Test(watchdog, each_step_has_its_own_time) {
  for (uint64_t step = 1; step < 10; step++) {
    cr_assert(qr_watchdog_follow(&watchdog, step));
    cr_assert(isinf(seconds_to_alarm(0, 1.5)));
  }
  cr_assert_not(qr_watchdog_follow(&watchdog, 9));
  cr_assert_float_eq(seconds_to_alarm(0, 10), 0.5, 0.05);
}

Test(watchdog, a_short_wait_costs_no_look) {
  for (int i = 0; i < 5; i++) {
    qr_watchdog_check(&watchdog, &process, limits);
    now += 0.001;
  }
  cr_assert_eq(looks, 0);
}

Test(watchdog, a_report_that_has_begun_is_awaited) {
  qr_append(&process.log, "==1==ERROR: AddressSanitizer: heap-buffer-overflow\n");
  limits.may_report = true;
  cr_assert_float_eq(seconds_to_alarm(0, 100), 62, 0.1);
  qr_buffer_free(&process.log);
}

Test(watchdog, memory_is_weighed_even_while_steps_are_quick) {
  used.resident_bytes = 101 << 20;
  for (uint64_t step = 1; step < 100; step++) {
    qr_watchdog_follow(&watchdog, step);
    qr_watchdog_check(&watchdog, &process, limits);
    now += 0.001;
  }
  used.resident_bytes = 0;
  now += 1;
  cr_assert_eq(qr_watchdog_check(&watchdog, &process, limits), QR_OVERGROWN);
  qr_verdict verdict;
  qr_judge_alarm(&verdict, &watchdog, limits, "it");
  cr_assert_str_eq(verdict.symptom, "out of memory");
}

Test(watchdog, a_fuzzer_may_hold_more) {
  limits.is_fuzzer = true;
  used.resident_bytes = 1000 << 20;
  cr_assert(isinf(seconds_to_alarm(0, 1)));
  used.resident_bytes = 1200 << 20;
  cr_assert_lt(seconds_to_alarm(0, 1), 0.1);
}

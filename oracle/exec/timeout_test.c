#include <criterion/criterion.h>

#include "oracle/exec/speed.h"

static qr_case c;
static qr_speed speed = {.timeout = QR_DEFAULT_TIMEOUT};

static void set_up(void) { qr_case_init(&c); }
static void tear_down(void) { qr_case_clear(&c); }

TestSuite(timeout, .init = set_up, .fini = tear_down);

static double allowance_at(size_t bits) {
  mpz_ui_pow_ui(c.dividend.integer, 2, bits - 1);
  return qr_timeout_of(&speed, &c);
}

static void show_speed(size_t bits, double seconds) {
  allowance_at(bits);
  for (int i = 0; i < 100; i++)
    qr_timeout_learn(&speed, &c, seconds);
}

Test(timeout, a_small_case_gets_the_timeout) {
  cr_assert_float_eq(allowance_at(256), QR_DEFAULT_TIMEOUT, 0.01);
  cr_assert(qr_timeout_is_brief(&speed, &c));
}

Test(timeout, an_unknown_subject_may_be_very_slow) {
  cr_assert_gt(allowance_at(1 << 16), 100);
  cr_assert_not(qr_timeout_is_brief(&speed, &c));
}

Test(timeout, a_quick_subject_is_held_to_its_speed) {
  show_speed(1 << 15, 1e-4);
  cr_assert_lt(allowance_at(1 << 16), 2.5);
  qr_case_set_op(&c, QR_OP_SQRTREM);
  cr_assert_gt(allowance_at(1 << 16), 100, "each operation has its own speed");
}

Test(timeout, a_slow_subject_keeps_a_wide_margin) {
  show_speed(1 << 15, 0.25);
  cr_assert_gt(allowance_at(1 << 16), 40);
}

Test(timeout, quadratic_time_is_allowed_however_quick_it_has_been) {
  show_speed(1 << 21, 1e-4);
  cr_assert_gt(allowance_at(1 << 21), 100);
}

Test(timeout, other_settings_of_the_core_start_afresh) {
  show_speed(1 << 16, 1e-4);
  c.settings.base = 2;
  cr_assert_gt(allowance_at(1 << 16), 100);
}

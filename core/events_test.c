// How a bound is decided and reported.
#include "core/events.h"
#include "core/testing.h"

TestSuite(events, .init = open_context, .fini = close_context);

typedef struct {
  qr_bound_id bound;
  qr_radix left, right;
} comparison;

static qr_bound_event latest;
static size_t heard;

static void hear(void *user, const qr_bound_event *event) {
  (void)user;
  latest = *event;
  heard++;
}

static void compare(qr_context *context, void *job) {
  const comparison *c = job;
  context->base = qr_base_of(10);
  qr_check_numbers(context, c->bound, c->left, c->right);
}

static bool holds(qr_bound_id bound, qr_radix left, qr_radix right) {
  qr_set_observer(cx, &(qr_observer){.on_bound = hear});
  qr_status status = qr_operate(cx, compare, &(comparison){bound, left, right});
  cr_assert_eq(status, latest.held ? QR_OK : QR_BOUND_BROKEN);
  cr_assert_eq(latest.index, bound);
  return latest.held;
}

Test(events, each_relation_is_exact_to_the_last_digit) {
  uint64_t nines[60], one_more[61] = {[0] = 1, [60] = 1};
  for (size_t i = 0; i < COUNT(nines); i++)
    nines[i] = 9;
  qr_radix near[] = {qr_radix_of(nines, 60, -60), QR_ONE, qr_radix_of(one_more, 61, -60)};
  for (size_t i = 0; i < 3; i++) {
    cr_assert_eq(holds(QR_BOUND_estimate_below, near[i], QR_ONE), i < 1);
    cr_assert_eq(holds(QR_BOUND_bisect_width, near[i], QR_ONE), i == 1);
    cr_assert_eq(holds(QR_BOUND_newton_step, near[i], QR_ONE), i <= 1);
    cr_assert_float_eq(latest.closeness, 1, 1e-9);
    cr_assert(latest.held ? latest.closeness <= 1 : latest.closeness >= 1);
  }
}

Test(events, closeness_is_the_ratio_of_the_sides) {
  qr_radix x = qr_radix_of((const uint64_t[]){5, 2}, 2, -3);
  cr_assert(holds(QR_BOUND_newton_step, x, qr_power(-1)));
  cr_assert_float_eq(latest.closeness, 0.25, 1e-12);
  cr_assert_not(holds(QR_BOUND_newton_step, x, qr_power(-3)));
  cr_assert_float_eq(latest.closeness, 25, 1e-9);
  cr_assert(holds(QR_BOUND_newton_step, qr_negate(QR_ONE), x));
  cr_assert_eq(latest.closeness, 0);
  cr_assert(holds(QR_BOUND_newton_step, x, qr_power(1000000)));
  cr_assert_lt(latest.closeness, 1e-30);
  cr_assert_not(holds(QR_BOUND_newton_step, qr_power(1000000), x));
  cr_assert_eq(latest.closeness, 0x1p64);
}

static void break_a_count(qr_context *context, void *job) {
  (void)job;
  QR_WORD_BOUND(context, ahu_correction, 5, 4);
}

static void break_a_congruence(qr_context *context, void *job) {
  (void)job;
  QR_BOUND(context, doubling_terms, POLY(1, 0, 3), POLY(1));
}

Test(events, counts_and_polynomials_break_bounds_too) {
  record();
  cr_assert_eq(qr_operate(cx, break_a_count, NULL), QR_BOUND_BROKEN);
  cr_assert_str_eq(broken_bound(), "ahu_correction");
  cr_assert_eq(qr_operate(cx, break_a_congruence, NULL), QR_BOUND_BROKEN);
  cr_assert_str_eq(broken_bound(), "doubling_terms");
}

Test(events, a_bound_ends_the_operation_with_no_observer_but_not_with_bounds_off) {
  cr_assert_eq(qr_operate(cx, break_a_count, NULL), QR_BOUND_BROKEN);
  qr_set_observer(cx, &(qr_observer){.on_bound = hear});
  qr_set_bounds(cx, false);
  cr_assert_eq(qr_operate(cx, break_a_count, NULL), QR_OK);
  cr_assert_eq(heard, 0);
}

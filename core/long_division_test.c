// Long division against its identity, on operands that take each of its rare turns.
#include <string.h>

#include "core/algorithms.h"
#include "core/arith/testing.h"
#include "core/testing.h"

TestSuite(long_division, .init = open_context, .fini = close_context);

static struct {
  uint64_t candidate, lowered, trial, refined;
  size_t first_corrections, second_corrections, refined_twice, add_backs;
} seen;

static void follow(void *user, const qr_step_event *event) {
  (void)user;
  if (event->value.kind != QR_VALUE_COUNT)
    return;
  uint64_t value = event->value.words[0];
  if (strcmp(event->label, "candidate") == 0) {
    seen.candidate = value;
  } else if (strcmp(event->label, "lowered") == 0) {
    seen.first_corrections += (seen.lowered = value) != seen.candidate;
  } else if (strcmp(event->label, "trial") == 0) {
    seen.second_corrections += (seen.trial = value) != seen.lowered;
  } else if (strcmp(event->label, "refined") == 0) {
    seen.refined_twice += (seen.refined = value) + 2 == seen.trial;
  } else if (strcmp(event->label, "digit") == 0) {
    seen.add_backs += value != seen.refined;
  }
}

typedef struct {
  uint64_t base;
  qr_radix a, b;
} operands;

static void divide_and_multiply_back(qr_context *context, void *job) {
  const operands *o = job;
  context->base = qr_base_of(o->base);
  qr_division d = qr_long_divide(context, o->a, o->b);
  qr_radix back = qr_add(context, qr_mul(context, d.q, o->b), d.r);
  qr_require(context, qr_compare(back, o->a) == 0 && qr_compare(d.r, o->b) < 0, QR_BAD_OPERAND);
}

static void divide_drawn(uint64_t *seed, uint64_t base) {
  uint64_t a[24], b[12];
  size_t n = 1 + qr_test_word(seed) % COUNT(b), m = qr_test_word(seed) % COUNT(a);
  qr_test_fill(seed, a, m, base);
  qr_test_fill(seed, b, n, base);
  b[n - 1] += !b[n - 1];
  operands o = {base, qr_radix_of(a, m, 0), qr_radix_of(b, n, 0)};
  if (qr_operate(cx, divide_and_multiply_back, &o) != QR_OK)
    cr_assert_fail("%zu by %zu digits in base %lu, before seed %lu", m, n, base, *seed);
}

Test(long_division, in_any_base_with_bounds_on_and_off) {
  uint64_t seed = 2;
  for (int i = 0; i < 50000; i++) {
    qr_set_bounds(cx, i % 4);
    divide_drawn(&seed, qr_test_radix(&seed));
  }
}

Test(long_division, every_correction_is_taken_in_base_2_64) {
  uint64_t seed = 3;
  qr_set_observer(cx, &(qr_observer){.on_step = follow});
  for (int i = 0; i < 20000; i++)
    divide_drawn(&seed, QR_BASE_2_64);
  cr_assert(seen.first_corrections && seen.second_corrections);
  cr_assert(seen.refined_twice && seen.add_backs);
}

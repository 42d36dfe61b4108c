#include <stdlib.h>

#include "fuzz/generate/models/survey.h"
#include "fuzz/ops/integer/long_division.h"

enum {
  ADD_BACK,
  ADD_BACK_FIRST,
  ADD_BACK_MIDDLE,
  ADD_BACK_LAST,
  ADD_BACK_TWICE,
  ADD_BACK_CARRY_RUN,
  EQUAL_TOP,
  EQUAL_TOP_AFTER_ADD_BACK,
  EQUAL_TOP_TWO,
  EQUAL_TOP_NOT_GREATEST,
  TRIAL_ABOVE_RADIX,
  TWO_TOO_LARGE,
  RHAT_EXACTLY_RADIX,
  TEST_IS_EQUALITY,
  ZERO_DIGIT,
  ZEROS_IN_REMAINDER,
};

static const qr_rare_event events[] = {
    [ADD_BACK] = {"add-back", 300, false},
    [ADD_BACK_FIRST] = {"add-back in the first digit", 50, false},
    [ADD_BACK_MIDDLE] = {"add-back in a middle digit", 100, false},
    [ADD_BACK_LAST] = {"add-back in the last digit", 150, false},
    [ADD_BACK_TWICE] = {"add-back twice running", 1, false},
    [ADD_BACK_CARRY_RUN] = {"add-back carries through two digits", 100, false},
    [EQUAL_TOP] = {"equal top digits", 200, false},
    [EQUAL_TOP_AFTER_ADD_BACK] = {"equal top digits after an add-back", 100, false},
    [EQUAL_TOP_TWO] = {"equal top two digits", 100, false},
    [EQUAL_TOP_NOT_GREATEST] = {"equal top digits, and the digit is B - 2", 3, false},
    [TRIAL_ABOVE_RADIX] = {"trial digit B + 1", 20, false},
    [TWO_TOO_LARGE] = {"estimate 2 too large", 100, true},
    [RHAT_EXACTLY_RADIX] = {"rhat reaches exactly B", 5, false},
    [TEST_IS_EQUALITY] = {"3-by-2 test is an equality, digit right", 30, false},
    [ZERO_DIGIT] = {"zero digit inside the quotient", 200, false},
    [ZEROS_IN_REMAINDER] = {"partial remainder has two zero top digits", 200, false},
};

// Adding back carries through two digits of B - 1 when the remainder's match the divisor's.
static bool carries_through_run(const qr_long_step *s) {
  size_t length, n;
  uint64_t *r = qr_to_digits(&length, s->remainder, (uint64_t)s->radix);
  uint64_t *v = qr_to_digits(&n, s->divisor, (uint64_t)s->radix);
  bool carries = false;
  for (size_t i = 1; i + 1 < length; i++)
    carries |= r[i] == v[i] && r[i + 1] == v[i + 1];
  free(r);
  free(v);
  return carries;
}

static bool has_two_zeros_on_top(const qr_long_step *s) {
  QR_LOCAL(bound);
  if (s->radix >> 64)
    mpz_setbit(bound, 64 * (s->n - 2));
  else
    mpz_ui_pow_ui(bound, (uint64_t)s->radix, s->n - 2);
  return mpz_cmp(s->remainder, bound) < 0;
}

static uint32_t observe(const qr_long_step *s) {
  if (s->n < 2)
    return 0;
  const uint64_t *u = s->u, *v = s->v;
  wide radix = s->radix, trial = (u[0] * radix + u[1]) / v[0], rhat = s->rest;
  bool add_back = s->estimate > s->digit, equal = u[0] == v[0];
  bool first = s->position == s->positions - 1, last = s->position == 0;
  bool after_add_back = s->earlier >> ADD_BACK & 1;
  bool equality = rhat < radix && (wide)s->estimate * v[1] == rhat * radix + u[2];
  return EVENT_IF(add_back, ADD_BACK) | EVENT_IF(add_back && first, ADD_BACK_FIRST) |
         EVENT_IF(add_back && !first && !last, ADD_BACK_MIDDLE) |
         EVENT_IF(add_back && last, ADD_BACK_LAST) |
         EVENT_IF(add_back && after_add_back, ADD_BACK_TWICE) |
         EVENT_IF(add_back && carries_through_run(s), ADD_BACK_CARRY_RUN) |
         EVENT_IF(equal, EQUAL_TOP) | EVENT_IF(equal && after_add_back, EQUAL_TOP_AFTER_ADD_BACK) |
         EVENT_IF(equal && u[1] == v[1], EQUAL_TOP_TWO) |
         EVENT_IF(equal && s->digit == radix - 2, EQUAL_TOP_NOT_GREATEST) |
         EVENT_IF(trial > radix, TRIAL_ABOVE_RADIX) |
         EVENT_IF(s->trial == (wide)s->digit + 2, TWO_TOO_LARGE) |
         EVENT_IF(rhat == radix, RHAT_EXACTLY_RADIX) |
         EVENT_IF(equality && !add_back && s->digit > 0 && v[1] > 0, TEST_IS_EQUALITY) |
         EVENT_IF(s->digit == 0 && !first && !last, ZERO_DIGIT) |
         EVENT_IF(!first && !last && has_two_zeros_on_top(s), ZEROS_IN_REMAINDER);
}

static uint32_t model(const qr_case *c, const void *radix) {
  return qr_observe_long_division(c->dividend.integer, c->divisor.integer,
                                  *(const qr_limb_radix *)radix, observe);
}

// Unusual radixes get fewer of the events that are theirs alone.
static void measure_radix(const char *family, qr_limb_radix radix, unsigned rarity) {
  qr_rare_event scaled[QR_COUNT(events)];
  for (size_t i = 0; i < QR_COUNT(events); i++) {
    scaled[i] = events[i];
    scaled[i].least /= rarity;
  }
  qr_measure_rates(&(qr_rate_test){family, QR_OP_TDIV, 40000, 0, model, &radix, QR_EVENTS(scaled)});
}

Test(schoolbook, radix_2_64) { measure_radix("schoolbook 2^64", (qr_limb_radix){2, 64}, 1); }
Test(schoolbook, radix_2_32) { measure_radix("schoolbook 2^32", (qr_limb_radix){2, 32}, 1); }
Test(schoolbook, radix_2_30) { measure_radix("schoolbook 2^30", (qr_limb_radix){2, 30}, 2); }
Test(schoolbook, radix_2_52) { measure_radix("schoolbook 2^52", (qr_limb_radix){2, 52}, 4); }
Test(schoolbook, radix_10_9) { measure_radix("schoolbook 10^9", (qr_limb_radix){10, 9}, 4); }
Test(schoolbook, radix_10_19) { measure_radix("schoolbook 10^19", (qr_limb_radix){10, 19}, 8); }

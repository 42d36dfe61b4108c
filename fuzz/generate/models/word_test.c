// Moller and Granlund, "Improved division by invariant integers": algorithms 4, 5 and 6.
#include "fuzz/generate/models/survey.h"
#include "fuzz/ops/integer/long_division.h"
#include "fuzz/ops/integer/rare_steps.h"

enum {
  UNLIKELY_2_BY_1,
  UNLIKELY_2_BY_1_EXACT,
  UNLIKELY_3_BY_2,
  UNLIKELY_3_BY_2_EXACT,
  FIRST_TIE,
  SECOND_TIE,
  TABLE_EDGE,
};

static const qr_rare_event events[] = {
    [UNLIKELY_2_BY_1] = {"2-by-1: second correction", 15, true},
    [UNLIKELY_2_BY_1_EXACT] = {"2-by-1: second correction, remainder 0", 5, false},
    [UNLIKELY_3_BY_2] = {"3-by-2: second correction", 30, true},
    [UNLIKELY_3_BY_2_EXACT] = {"3-by-2: second correction, remainder 0", 5, false},
    [FIRST_TIE] = {"reciprocal: p = d1 at the first adjustment", 3, false},
    [SECOND_TIE] = {"reciprocal: p = d1 at the second adjustment", 3, false},
    [TABLE_EDGE] = {"reciprocal: at the end of a table's entry", 2, false},
};

static uint32_t two_by_one(const qr_long_step *s, wide inverse) {
  wide radix = s->radix, d = s->v[0];
  wide product = (inverse + radix) * s->u[0] + s->u[1];
  wide q = (product / radix + 1) % radix, r = (s->u[1] - q * d) % radix;
  if (r > product % radix)
    r = (r + d) % radix;
  if (r - (r >= d ? d : 0) != mpz_get_ui(s->remainder))
    cr_assert_fail("the model is wrong");
  return EVENT_IF(r >= d, UNLIKELY_2_BY_1) | EVENT_IF(r == d, UNLIKELY_2_BY_1_EXACT);
}

static uint32_t adjust_inverse(wide *inverse, wide d1, wide d0, wide radix) {
  uint32_t seen = 0;
  wide p = d1 * *inverse % radix + d0;
  if (p >= radix) {
    p -= radix;
    seen |= EVENT_IF(p == d1, FIRST_TIE);
    *inverse -= p >= d1 ? 2 : 1;
    p = (p - (p >= d1 ? 2 : 1) * d1) % radix;
  }
  wide t = *inverse * d0;
  p += t / radix;
  if (p >= radix) {
    p -= radix;
    seen |= EVENT_IF(p == d1, SECOND_TIE);
    *inverse -= p * radix + t % radix >= d1 * radix + d0 ? 2 : 1;
  }
  return seen;
}

static uint32_t three_by_two(const qr_long_step *s, wide inverse) {
  const uint64_t *u = s->u, *v = s->v;
  wide radix = s->radix, mask = radix * radix - 1, d = v[0] * radix + v[1];
  uint32_t seen = adjust_inverse(&inverse, v[0], v[1], radix);
  if (u[0] * radix + u[1] >= d)
    return seen;
  wide product = (inverse + radix) * u[0] + u[1];
  wide q = product / radix + 1, r = (u[1] * radix + u[2] - q * d) & mask;
  if (r / radix >= product % radix) {
    q--;
    r = (r + d) & mask;
  }
  if (q + (r >= d) - s->digit > 1)
    cr_assert_fail("the model is wrong");
  return seen | EVENT_IF(r >= d, UNLIKELY_3_BY_2) | EVENT_IF(r == d, UNLIKELY_3_BY_2_EXACT);
}

static uint32_t observe(const qr_long_step *s) {
  wide radix = s->radix, top = s->v[0], entry = radix >> 9;
  wide inverse = (radix * radix - 1) / top - radix;
  // Short divisors end in zeros once they are shifted, so look at the other end of the entry.
  bool table_edge = top % (2 * entry) == entry - 1;
  return EVENT_IF(table_edge, TABLE_EDGE) |
         (s->n == 1 ? two_by_one(s, inverse) : three_by_two(s, inverse));
}

static uint32_t model(const qr_case *c, const void *radix) {
  uint32_t seen = qr_observe_long_division(c->dividend.integer, c->divisor.integer,
                                           *(const qr_limb_radix *)radix, observe);
  bool corrects_twice = qr_rare_steps(c, *(const qr_limb_radix *)radix) >> QR_STEP_SECOND_FIX & 1;
  if (corrects_twice != ((seen >> UNLIKELY_2_BY_1 | seen >> UNLIKELY_3_BY_2) & 1))
    cr_assert_fail("an explanation would disagree with the algorithms");
  return seen;
}

Test(word_reciprocals, of_64_bits) {
  qr_measure_rates(&(qr_rate_test){"word reciprocal 2^64", QR_OP_TDIV, 40000, 0, model,
                                   &(qr_limb_radix){2, 64}, QR_EVENTS(events)});
}

Test(word_reciprocals, of_32_bits) {
  qr_measure_rates(&(qr_rate_test){"word reciprocal 2^32", QR_OP_TDIV, 40000, 0, model,
                                   &(qr_limb_radix){2, 32}, QR_EVENTS(events)});
}

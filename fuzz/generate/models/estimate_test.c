// Dividers that estimate the whole quotient: from a reciprocal, or from truncated operands.
#include "fuzz/generate/models/survey.h"

enum {
  BARRETT_TWO_SHORT,
  NORMALISED_TWO_SHORT,
  RECIPROCAL_BORDERLINE,
  WRAPS_TO_ZERO,
  TRUNCATED_TOO_LARGE,
  GUARD_IS_ZERO,
  SHORT_PRODUCT_LEAVES_NOTHING,
  CORRECTION_BORROWS,
  EXACT_WITH_ZERO_LIMB,
  INEXACT_ABOVE_LOW_LIMB,
};

static const qr_rare_event events[] = {
    [BARRETT_TWO_SHORT] = {"Barrett's estimate is 2 short", 10, false},
    [NORMALISED_TWO_SHORT] = {"the same, with a full top limb", 1, false},
    [RECIPROCAL_BORDERLINE] = {"reciprocal within 1/B below an integer", 50, false},
    [WRAPS_TO_ZERO] = {"q b is a multiple of B^(n+1) - 1", 1, false},
    [TRUNCATED_TOO_LARGE] = {"truncated quotient is too large", 100, false},
    [GUARD_IS_ZERO] = {"guard limb is 0, and the quotient right", 100, false},
    [SHORT_PRODUCT_LEAVES_NOTHING] = {"a short product of q + 1 is the dividend", 5, false},
    [CORRECTION_BORROWS] = {"it fits, and q + 1 ends in a zero limb", 20, false},
    [EXACT_WITH_ZERO_LIMB] = {"exact, and the divisor ends in a zero limb", 50, false},
    [INEXACT_ABOVE_LOW_LIMB] = {"inexact, but not in the lowest limb", 50, false},
};

typedef struct {
  mpz_t a, b, q, r, x, y;
  size_t m, n;
} division;

// As in the Handbook of Applied Cryptography, 14.42.
static uint32_t barrett(division *d) {
  if (d->m > 2 * d->n)
    return 0;
  mpz_ui_pow_ui(d->x, 2, 64 * (2 * d->n + 1));
  mpz_tdiv_q(d->x, d->x, d->b);
  bool borderline = mpz_get_ui(d->x) == UINT64_MAX;
  mpz_tdiv_q_2exp(d->x, d->x, 64);
  mpz_tdiv_q_2exp(d->y, d->a, 64 * (d->n - 1));
  mpz_mul(d->x, d->x, d->y);
  mpz_tdiv_q_2exp(d->x, d->x, 64 * (d->n + 1));
  mpz_sub(d->x, d->q, d->x);
  if (mpz_sgn(d->x) < 0 || mpz_cmp_ui(d->x, 2) > 0)
    cr_assert_fail("the model is wrong");
  bool two_short = mpz_cmp_ui(d->x, 2) == 0;
  return EVENT_IF(two_short, BARRETT_TWO_SHORT) | EVENT_IF(borderline, RECIPROCAL_BORDERLINE) |
         EVENT_IF(two_short && mpz_sizeinbase(d->b, 2) % 64 == 0, NORMALISED_TWO_SHORT);
}

static uint32_t wrap_around(division *d) {
  mpz_ui_pow_ui(d->x, 2, 64 * (d->n + 1));
  mpz_sub_ui(d->x, d->x, 1);
  mpz_sub(d->y, d->a, d->r);
  return EVENT_IF(mpz_sgn(d->y) && mpz_divisible_p(d->y, d->x), WRAPS_TO_ZERO);
}

// The quotient and a guard limb, from two more limbs of the divisor than the quotient has.
static uint32_t truncated(division *d) {
  size_t kept = d->m - d->n + 3;
  if (kept >= d->n)
    return 0;
  mpz_tdiv_q_2exp(d->x, d->a, 64 * (d->n - kept - 1));
  mpz_tdiv_q_2exp(d->y, d->b, 64 * (d->n - kept));
  mpz_tdiv_q(d->x, d->x, d->y);
  bool zero_guard = mpz_get_ui(d->x) == 0;
  mpz_tdiv_q_2exp(d->x, d->x, 64);
  bool too_large = mpz_cmp(d->x, d->q) > 0;
  return EVENT_IF(too_large, TRUNCATED_TOO_LARGE) |
         EVENT_IF(zero_guard && !too_large, GUARD_IS_ZERO);
}

// Long division without a remainder leaves out the products of limbs below column n - 2. It gives
// q + 1 if the rest of (q + 1) b fits in the dividend.
static uint32_t short_product(division *d) {
  if (d->n < 3 || mpz_sizeinbase(d->b, 2) % 64 != 0)
    return 0;
  mpz_t tail;
  mpz_init(tail);
  mpz_add_ui(d->x, d->q, 1);
  mpz_set_ui(d->y, 0);
  for (size_t i = d->n - 2; i-- > 0;) {
    mpz_mul_2exp(d->y, d->y, 64);
    mpz_tdiv_r_2exp(tail, d->b, 64 * (d->n - 2 - i));
    mpz_addmul_ui(d->y, tail, mpz_getlimbn(d->x, (mp_size_t)i));
  }
  mpz_clear(tail);
  bool omits_much = mpz_size(d->y) > 1;
  mpz_add(d->y, d->y, d->r);
  int left = mpz_cmp(d->y, d->b);
  return EVENT_IF(omits_much && left == 0, SHORT_PRODUCT_LEAVES_NOTHING) |
         EVENT_IF(left >= 0 && mpz_get_ui(d->x) == 0, CORRECTION_BORROWS);
}

static uint32_t model(const qr_case *c, const void *unused) {
  (void)unused;
  division d = {.m = mpz_size(c->dividend.integer), .n = mpz_size(c->divisor.integer)};
  if (d.n < 2 || d.m < d.n)
    return 0;
  mpz_inits(d.a, d.b, d.q, d.r, d.x, d.y, NULL);
  mpz_abs(d.a, c->dividend.integer);
  mpz_abs(d.b, c->divisor.integer);
  mpz_tdiv_qr(d.q, d.r, d.a, d.b);
  uint32_t seen = EVENT_IF(!mpz_sgn(d.r) && !mpz_get_ui(d.b), EXACT_WITH_ZERO_LIMB) |
                  EVENT_IF(mpz_sgn(d.r) && !mpz_get_ui(d.r), INEXACT_ABOVE_LOW_LIMB);
  seen |= barrett(&d);
  seen |= wrap_around(&d);
  seen |= truncated(&d);
  seen |= short_product(&d);
  mpz_clears(d.a, d.b, d.q, d.r, d.x, d.y, NULL);
  return seen;
}

Test(estimates, small) {
  qr_measure_rates(&(qr_rate_test){"estimates, 16 limbs", QR_OP_TDIV, 40000, 64 * 16, model, NULL,
                                   QR_EVENTS(events)});
}

Test(estimates, large) {
  qr_measure_rates(&(qr_rate_test){"estimates, 200 limbs", QR_OP_TDIV, 8000, 64 * 200, model, NULL,
                                   QR_EVENTS(events)});
}

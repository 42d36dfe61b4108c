#include "fuzz/ops/integer/rare_steps.h"

#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/long_division.h"

#define STEP_IF(condition, step) ((uint32_t)((condition) != 0) << (step))

enum { MOST_WORD_OPERATIONS = 1 << 22, MOST_DRAWS = 300 };

// Whether Moeller and Granlund's division by the reciprocal of the divisor's top limb, or top two,
// makes its second correction.
static bool corrects_twice(const qr_long_step *s) {
  if (s->radix != (qr_wide)1 << 32 && s->radix != (qr_wide)1 << 64)
    return false;
  unsigned bits = s->radix >> 64 ? 64 : 32, low = s->n > 1 ? bits : 0;
  qr_wide top = (qr_wide)s->v[0] << low | s->v[1], mask = ~(qr_wide)0 >> (128 - bits - low);
  if (((qr_wide)s->u[0] << low | (low ? s->u[1] : 0)) >= top)
    return false;
  QR_LOCAL(inverse);
  mpz_t view;
  mpz_setbit(inverse, 2 * bits + low);
  mpz_sub_ui(inverse, inverse, 1);
  mpz_tdiv_q(inverse, inverse,
             mpz_roinit_n(view, (mp_limb_t[]){(uint64_t)top, (uint64_t)(top >> 64)}, 2));
  qr_wide product = (mpz_get_ui(inverse) % s->radix + s->radix) * s->u[0] + s->u[1];
  qr_wide rest = (((qr_wide)s->u[1] << low | s->u[2]) - ((product >> bits) + 1) * top) & mask;
  if (rest >> low >= product % s->radix + !low)
    rest = (rest + top) & mask;
  return rest >= top;
}

static uint32_t observe(const qr_long_step *s) {
  bool equal_top = s->u[0] == s->v[0], below_top = s->position + 1 < s->positions;
  return STEP_IF(s->estimate > s->digit, QR_STEP_ADD_BACK) | STEP_IF(equal_top, QR_STEP_EQUAL_TOP) |
         STEP_IF(equal_top && s->u[1] == s->v[1], QR_STEP_EQUAL_TOP_TWO) |
         STEP_IF(s->trial - s->digit >= 2, QR_STEP_TWO_TOO_LARGE) |
         STEP_IF(s->trial > s->digit, QR_STEP_TOO_LARGE) |
         STEP_IF(corrects_twice(s), QR_STEP_SECOND_FIX) |
         STEP_IF(s->digit == 0 && below_top, QR_STEP_ZERO_DIGIT);
}

uint32_t qr_rare_steps(const qr_case *c, qr_limb_radix radix) {
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  size_t limbs = qr_radix_length(b, radix);
  if (limbs == 0)
    return 0;
  if (qr_excess(qr_radix_length(a, radix), limbs) * mpz_size(a) > MOST_WORD_OPERATIONS)
    return QR_STEPS_UNKNOWN;
  QR_LOCAL(factor);
  qr_normalising_factor(factor, b, radix);
  uint32_t steps = STEP_IF(mpz_cmp_ui(factor, 1) == 0, QR_STEP_NORMALISED);
  mpz_mul_2exp(factor, factor, 1);
  return steps | STEP_IF(qr_radix_length(factor, radix) > 1, QR_STEP_TOP_LIMB_ONE) |
         STEP_IF(limbs == 1, QR_STEP_ONE_LIMB) | qr_observe_long_division(a, b, radix, observe);
}

// A number of exactly `limbs` limbs. Its top limb is often least or full, where radixes differ
// most.
static void draw_limbs(mpz_t x, qr_limb_radix radix, size_t limbs, qr_random *random) {
  size_t spare = qr_one_in(random, 3)   ? 0
                 : qr_one_in(random, 2) ? radix.width - 1
                                        : qr_random_below(random, radix.width);
  QR_LOCAL(least);
  QR_LOCAL(span);
  qr_set_power(radix.base, least, limbs * radix.width - 1 - spare);
  mpz_mul_ui(span, least, spare == radix.width - 1 ? 1 : radix.base - 1);
  qr_uniform_below(x, random, span);
  mpz_add(x, x, least);
}

// Draws the steps down to the rare one: its digit, and what it leaves under the divisor.
static void draw_step(qr_parts *parts, qr_step_plan plan, size_t digits, qr_random *random) {
  QR_LOCAL(radix);
  QR_LOCAL(bound);
  qr_radix_power(radix, plan.radix, 1);
  draw_limbs(parts->b, plan.radix, plan.divisor_limbs, random);
  draw_limbs(parts->q, plan.radix, digits, random);
  bool equal_top = plan.step == QR_STEP_EQUAL_TOP || plan.step == QR_STEP_EQUAL_TOP_TWO;
  if (equal_top || plan.step == QR_STEP_ZERO_DIGIT) {
    mpz_cdiv_q(parts->q, parts->q, radix);
    mpz_mul(parts->q, parts->q, radix);
    mpz_sub_ui(parts->q, parts->q, equal_top);
  }
  mpz_set(bound, parts->b);
  if (plan.step == QR_STEP_ADD_BACK || plan.step == QR_STEP_EQUAL_TOP_TWO)
    mpz_cdiv_q(bound, bound, radix);
  if (plan.step == QR_STEP_ADD_BACK) {
    mpz_mod(parts->r, parts->q, radix);
    mpz_mul(bound, bound, parts->r);
    mpz_tdiv_q(bound, bound, radix);
    mpz_add_ui(bound, bound, 1);
  }
  qr_uniform_below(parts->r, random, bound);
  mpz_sub(parts->r, parts->b, parts->r);
  mpz_sub_ui(parts->r, parts->r, 1);
  if (plan.step == QR_STEP_SECOND_FIX) // likeliest when little remains
    mpz_tdiv_q_2exp(parts->r, parts->r, 4);
}

// Brings down `count` more random limbs of the dividend.
static void append_steps(qr_parts *parts, qr_limb_radix radix, size_t count, qr_random *random) {
  QR_LOCAL(power);
  QR_LOCAL(low);
  qr_radix_power(power, radix, count);
  qr_uniform_below(low, random, power);
  mpz_addmul(low, parts->r, power);
  mpz_tdiv_qr(low, parts->r, low, parts->b);
  mpz_mul(parts->q, parts->q, power);
  mpz_add(parts->q, parts->q, low);
}

bool qr_build_rare_step(qr_case *c, qr_step_plan plan, qr_random *random) {
  static const size_t least_divisor[QR_RARE_STEPS] = {3, 2, 3, 2, 2, 1, 1, 1, 1, 1};
  if (plan.divisor_limbs < least_divisor[plan.step] || plan.step == QR_STEP_ONE_LIMB)
    plan.divisor_limbs = least_divisor[plan.step];
  size_t digits = qr_most(plan.quotient_limbs, 1);
  size_t draws = MOST_DRAWS / (1 + (plan.divisor_limbs + digits) / 16) + 2;
  qr_parts parts;
  qr_parts_init(&parts, QR_DIVISION_PARTS, c);
  bool met = false;
  while (!met && parts.form == QR_DIVISION_PARTS && draws-- > 0) {
    size_t later = qr_random_below(random, digits);
    draw_step(&parts, plan, digits - later, random);
    append_steps(&parts, plan.radix, later, random);
    qr_parts_join(c, &parts);
    met = qr_rare_steps(c, plan.radix) >> plan.step & 1;
  }
  qr_parts_clear(&parts);
  return met;
}

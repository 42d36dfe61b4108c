#include "fuzz/triage/schoolbook.h"

#define BIT(event) (1U << (event))

enum { MOST_WORD_OPERATIONS = 1 << 22, MOST_DRAWS = 300 };

typedef struct {
  mpz_t radix, scale;
  mpz_t divisor, top_two, top; // normalised, and its leading limbs
  mpz_t below_top_two;         // the weight of the lower of those
  mpz_t quotient, digit, window, head, trial;
} model;

// Binary limbs are normalised by a shift, decimal ones by Knuth's factor.
static void normalise(model *m, const mpz_t b, qr_unit unit, size_t limbs) {
  if (unit.base == 2) {
    qr_unit_power(m->scale, QR_BIT, limbs * unit.exponent - mpz_sizeinbase(b, 2));
  } else {
    qr_unit_power(m->top, unit, limbs - 1);
    mpz_tdiv_q(m->top, b, m->top);
    mpz_add_ui(m->top, m->top, 1);
    mpz_tdiv_q(m->scale, m->radix, m->top);
  }
  mpz_mul(m->divisor, b, m->scale);
  if (limbs < 2)
    return;
  qr_unit_power(m->below_top_two, unit, limbs - 2);
  mpz_tdiv_q(m->top_two, m->divisor, m->below_top_two);
  mpz_tdiv_q(m->top, m->top_two, m->radix);
}

// Sets `trial` to how far head / top, clamped, exceeds the true digit. Returns whether it clamped.
static bool estimate(model *m, const mpz_t top) {
  mpz_tdiv_q(m->trial, m->head, top);
  bool clamped = mpz_cmp(m->trial, m->radix) >= 0;
  if (clamped)
    mpz_sub_ui(m->trial, m->radix, 1);
  mpz_sub(m->trial, m->trial, m->digit);
  return clamped;
}

// Whether Moeller and Granlund's division by the reciprocal of `top`, the divisor's leading limb or
// two, makes its second correction on `head`, which has one limb more.
static bool fixes_twice(const model *m, const mpz_t head, const mpz_t top, size_t top_limbs) {
  size_t bits = mpz_sizeinbase(m->radix, 2) - 1, low_bits = bits * (top_limbs - 1);
  if (mpz_popcount(m->radix) != 1 || (bits != 32 && bits != 64))
    return false;
  mpz_t digit, fraction, rest;
  mpz_inits(digit, fraction, rest, NULL);
  mpz_setbit(rest, 2 * bits + low_bits);
  mpz_sub_ui(rest, rest, 1);
  mpz_tdiv_q(rest, rest, top); // the reciprocal, with its leading one
  mpz_tdiv_q_2exp(digit, head, low_bits);
  mpz_tdiv_qr(digit, fraction, digit, m->radix);
  mpz_addmul(fraction, digit, rest);
  mpz_tdiv_qr(digit, fraction, fraction, m->radix);
  mpz_add_ui(digit, digit, 1);
  mpz_set(rest, head);
  mpz_submul(rest, digit, top);
  mpz_tdiv_q_2exp(digit, rest, low_bits);
  bool twice = mpz_sgn(rest) >= 0 &&
               (mpz_cmp(rest, top) >= 0 || mpz_cmp(digit, fraction) >= (top_limbs == 1));
  mpz_clears(digit, fraction, rest, NULL);
  return twice;
}

static unsigned step_events(model *m) {
  mpz_tdiv_q(m->head, m->window, m->below_top_two);
  unsigned events = estimate(m, m->top_two) ? BIT(QR_STEP_EQUAL_TOP_TWO) : 0;
  events |= mpz_sgn(m->trial) > 0 ? BIT(QR_STEP_ADD_BACK) : 0;
  events |= fixes_twice(m, m->head, m->top_two, 2) ? BIT(QR_STEP_SECOND_FIX) : 0;
  mpz_tdiv_q(m->head, m->head, m->radix);
  events |= estimate(m, m->top) ? BIT(QR_STEP_EQUAL_TOP) : 0;
  events |= mpz_sgn(m->trial) > 0 ? BIT(QR_STEP_TOO_LARGE) : 0;
  return events | (mpz_cmp_ui(m->trial, 2) >= 0 ? BIT(QR_STEP_TWO_TOO_LARGE) : 0);
}

// Goes through the steps from the last to the first: each window is digit * divisor + remainder,
// and without its low limb it is the remainder of the step before.
static unsigned walk(model *m, const qr_parts *parts, size_t limbs, size_t steps) {
  unsigned events = 0;
  mpz_set(m->quotient, parts->q);
  mpz_mul(m->window, parts->r, m->scale);
  for (size_t step = 0; step < steps; step++) {
    mpz_tdiv_qr(m->quotient, m->digit, m->quotient, m->radix);
    if (mpz_sgn(m->digit) == 0 && mpz_sgn(m->quotient) > 0)
      events |= BIT(QR_STEP_ZERO_DIGIT);
    mpz_addmul(m->window, m->digit, m->divisor);
    if (limbs > 1)
      events |= step_events(m);
    else if (fixes_twice(m, m->window, m->divisor, 1))
      events |= BIT(QR_STEP_SECOND_FIX);
    mpz_tdiv_q(m->window, m->window, m->radix);
  }
  return events;
}

unsigned qr_rare_steps(const qr_parts *parts, qr_unit unit) {
  size_t steps = qr_unit_length(parts->q, unit) + 1;
  if (steps * (mpz_size(parts->q) + mpz_size(parts->b)) > MOST_WORD_OPERATIONS)
    return 2 * QR_STEPS_UNKNOWN - 1;
  model m;
  mpz_inits(m.radix, m.scale, m.divisor, m.top_two, m.top, m.below_top_two, m.quotient, m.digit,
            m.window, m.head, m.trial, NULL);
  size_t limbs = qr_unit_length(parts->b, unit);
  qr_unit_power(m.radix, unit, 1);
  normalise(&m, parts->b, unit, limbs);
  unsigned events = walk(&m, parts, limbs, steps);
  events |= limbs == 1 ? BIT(QR_STEP_ONE_LIMB) : 0;
  events |= mpz_cmp_ui(m.scale, 1) == 0 ? BIT(QR_STEP_NORMALISED) : 0;
  mpz_clears(m.radix, m.scale, m.divisor, m.top_two, m.top, m.below_top_two, m.quotient, m.digit,
             m.window, m.head, m.trial, NULL);
  return events;
}

// A number of exactly `limbs` limbs. Its top limb is often least or full, where radixes differ
// most.
static void draw_limbs(mpz_t x, qr_unit unit, size_t limbs, qr_random *random) {
  size_t spare = qr_one_in(random, 3)   ? 0
                 : qr_one_in(random, 2) ? unit.exponent - 1
                                        : qr_random_below(random, unit.exponent);
  mpz_t least, span;
  mpz_inits(least, span, NULL);
  mpz_ui_pow_ui(least, unit.base, limbs * unit.exponent - 1 - spare);
  mpz_mul_ui(span, least, spare == unit.exponent - 1 ? 1 : unit.base - 1);
  qr_uniform_below(x, random, span);
  mpz_add(x, x, least);
  mpz_clears(least, span, NULL);
}

// Draws the steps down to the event's: its digit, and what it leaves under the divisor.
static void draw_event(qr_parts *parts, qr_step_plan plan, size_t digits, qr_random *random) {
  mpz_t radix, bound;
  mpz_inits(radix, bound, NULL);
  qr_unit_power(radix, plan.unit, 1);
  draw_limbs(parts->b, plan.unit, plan.divisor_limbs, random);
  draw_limbs(parts->q, plan.unit, digits, random);
  bool equal_top = plan.event == QR_STEP_EQUAL_TOP || plan.event == QR_STEP_EQUAL_TOP_TWO;
  if (equal_top || plan.event == QR_STEP_ZERO_DIGIT) {
    mpz_cdiv_q(parts->q, parts->q, radix);
    mpz_mul(parts->q, parts->q, radix);
    mpz_sub_ui(parts->q, parts->q, equal_top);
  }
  mpz_set(bound, parts->b);
  if (plan.event == QR_STEP_ADD_BACK || plan.event == QR_STEP_EQUAL_TOP_TWO)
    mpz_cdiv_q(bound, bound, radix);
  if (plan.event == QR_STEP_ADD_BACK) {
    mpz_mod(parts->r, parts->q, radix);
    mpz_mul(bound, bound, parts->r);
    mpz_tdiv_q(bound, bound, radix);
    mpz_add_ui(bound, bound, 1);
  }
  qr_uniform_below(parts->r, random, bound);
  mpz_sub(parts->r, parts->b, parts->r);
  mpz_sub_ui(parts->r, parts->r, 1);
  if (plan.event == QR_STEP_SECOND_FIX) // likeliest when little remains
    mpz_tdiv_q_2exp(parts->r, parts->r, 4);
  mpz_clears(radix, bound, NULL);
}

// Brings down `count` more random limbs of the dividend.
static void append_steps(qr_parts *parts, qr_unit unit, size_t count, qr_random *random) {
  mpz_t power, low;
  mpz_inits(power, low, NULL);
  qr_unit_power(power, unit, count);
  qr_uniform_below(low, random, power);
  mpz_addmul(low, parts->r, power);
  mpz_tdiv_qr(low, parts->r, low, parts->b);
  mpz_mul(parts->q, parts->q, power);
  mpz_add(parts->q, parts->q, low);
  mpz_clears(power, low, NULL);
}

bool qr_step_rebuild(qr_parts *parts, qr_step_plan plan, qr_random *random) {
  static const size_t least_divisor[QR_STEP_EVENTS] = {3, 2, 3, 2, 2, 1, 1, 1, 1};
  if (plan.divisor_limbs < least_divisor[plan.event] || plan.event == QR_STEP_ONE_LIMB)
    plan.divisor_limbs = least_divisor[plan.event];
  size_t digits = plan.quotient_limbs > 0 ? plan.quotient_limbs : 1;
  size_t draws = MOST_DRAWS / (1 + (plan.divisor_limbs + digits) / 16) + 2;
  for (size_t draw = 0; draw < draws; draw++) {
    size_t later = qr_random_below(random, digits);
    draw_event(parts, plan, digits - later, random);
    append_steps(parts, plan.unit, later, random);
    if (qr_rare_steps(parts, plan.unit) & BIT(plan.event))
      return true;
  }
  return false;
}

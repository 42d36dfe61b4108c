#include "fuzz/ops/integer/rare_steps.h"
#include "fuzz/ops/integer/triage.h"

enum { LONGEST_IN_EVERY_RADIX = 2048 }; // bits; beyond, the model would take the subject's time

_Static_assert((int)QR_RADIXES < (int)QR_MOST_TRAIT_GROUPS, "too many radixes");

static size_t bits_of(const mpz_t x) { return qr_radix_length(x, QR_BIT); }

static bool is_all_ones(const mpz_t x) { return mpz_popcount(x) == mpz_sizeinbase(x, 2); }

// Whether b - multiple * r is `value`.
static bool has_gap(const qr_parts *parts, unsigned long multiple, long value) {
  QR_LOCAL(gap);
  mpz_set(gap, parts->b);
  mpz_submul_ui(gap, parts->r, multiple);
  return mpz_cmp_si(gap, value) == 0;
}

static void list_signs(qr_traits *t, bool dividend, bool divisor) {
  qr_list_trait(t, dividend, "a negative dividend");
  qr_list_trait(t, divisor, "a negative divisor");
  qr_list_trait(t, dividend != divisor, "operands of opposite signs");
  qr_list_trait(t, dividend == divisor, "operands of the same sign");
  qr_list_trait(t, dividend || divisor, "a negative dividend or divisor");
  qr_list_trait(t, !dividend && !divisor, "operands that are not negative");
  qr_list_trait(t, !dividend, "a dividend that is not negative");
  qr_list_trait(t, !divisor, "a divisor that is not negative");
}

static void list_magnitudes(qr_traits *t, mpz_srcptr a, mpz_srcptr b, const qr_parts *parts) {
  bool exact = mpz_sgn(parts->r) == 0;
  qr_list_trait(t, mpz_sgn(b) == 0, "a divisor of zero");
  qr_list_trait(t, mpz_sgn(a) == 0, "a dividend of zero");
  qr_list_trait(t, exact, "an exact division");
  qr_list_trait(t, !exact, "a division that is not exact");
  qr_list_trait(t, has_gap(parts, 2, 0), "a tie (a remainder of half the divisor)");
  qr_list_trait(t, mpz_cmpabs(a, b) < 0, "a dividend smaller than the divisor in magnitude");
  qr_list_trait(t, mpz_cmpabs(a, b) == 0, "operands of equal magnitude");
  qr_list_trait(t, mpz_cmpabs_ui(b, 1) == 0, "a divisor of 1 or -1");
  qr_list_trait(t, mpz_popcount(parts->b) == 1, "a divisor whose magnitude is a power of two");
  qr_list_trait(t, is_all_ones(parts->b), "a divisor whose magnitude is 2^k-1");
  qr_list_trait(t, has_gap(parts, 1, 1), "a dividend one short of a multiple of the divisor");
  qr_list_trait(t, bits_of(a) <= 32, "a dividend of at most 32 bits");
  qr_list_trait(t, bits_of(a) <= 64, "a dividend of at most 64 bits");
  qr_list_trait(t, bits_of(a) <= 128, "a dividend of at most 128 bits");
  qr_list_size(t, "divisor", QR_IN_BITS, bits_of(b));
  qr_list_size(t, "dividend", QR_IN_BITS, bits_of(a));
  qr_list_size(t, "quotient", QR_IN_BITS, bits_of(parts->q));
  qr_list_size(t, "longer operand", QR_IN_BITS, qr_most(bits_of(a), bits_of(b)));
  qr_list_size(t, "divisor", QR_IN_DECIMAL_DIGITS, qr_radix_length(b, QR_DECIMAL_DIGIT));
  qr_list_size(t, "dividend", QR_IN_DECIMAL_DIGITS, qr_radix_length(a, QR_DECIMAL_DIGIT));
}

static void list_rare_steps(qr_traits *t, const qr_case *c, size_t index) {
  static const char *const phrases[QR_RARE_STEPS] = {
      [QR_STEP_ADD_BACK] = "the add-back step",
      [QR_STEP_EQUAL_TOP] = "equal top limbs (a trial digit that reaches the base)",
      [QR_STEP_EQUAL_TOP_TWO] = "two equal top limbs",
      [QR_STEP_TWO_TOO_LARGE] = "a trial digit that is 2 too large",
      [QR_STEP_TOO_LARGE] = "a trial digit that is too large",
      [QR_STEP_SECOND_FIX] = "the second correction of a digit from a word reciprocal",
      [QR_STEP_ZERO_DIGIT] = "a zero limb in the quotient",
      [QR_STEP_ONE_LIMB] = "a one-limb divisor",
      [QR_STEP_NORMALISED] = "a divisor that is already normalised",
      [QR_STEP_TOP_LIMB_ONE] = "the largest normalising shift (a divisor whose top limb is 1)",
  };
  qr_limb_radix radix = qr_radix_at(index);
  bool affordable = index < QR_COMMON_RADIXES || qr_case_bits(c) <= LONGEST_IN_EVERY_RADIX;
  uint32_t steps = affordable ? qr_rare_steps(c, radix) : QR_STEPS_UNKNOWN;
  for (size_t step = 0; step < QR_RARE_STEPS; step++)
    qr_list_trait(t, steps >> step & 1, phrases[step]);
  t->unknown = steps == QR_STEPS_UNKNOWN;
  snprintf(t->suffix, sizeof t->suffix,
           radix.base == 2 ? " with %u-bit limbs" : " with limbs of %u decimal digits",
           radix.width);
}

void qr_division_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge) {
  (void)judge;
  if (group > 0) {
    list_rare_steps(traits, c, group - 1);
    return;
  }
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  qr_parts parts;
  qr_parts_init(&parts, QR_DIVISION_PARTS, c);
  qr_list_trait(traits, mpz_sgn(b) && qr_case_is_exceptional(c), "a quotient that does not fit");
  list_signs(traits, mpz_sgn(a) < 0, mpz_sgn(b) < 0);
  list_magnitudes(traits, a, b, &parts);
  qr_parts_clear(&parts);
}

bool qr_build_division_trait(qr_case *c, size_t group, size_t index, qr_random *random) {
  qr_limb_radix radix = qr_radix_at(group - 1);
  size_t whole = qr_radix_length(c->dividend.integer, radix);
  size_t part = qr_radix_length(c->divisor.integer, radix);
  qr_step_plan plan = {(qr_rare_step)index, radix, part + qr_one_in(random, 4), 0};
  plan.quotient_limbs = qr_excess(whole, part) + qr_random_below(random, 3);
  return qr_build_rare_step(c, plan, random);
}

static void list_lone_operand(qr_traits *t, const mpz_t x) {
  qr_list_trait(t, mpz_sgn(x) == 0, "an operand of zero");
  qr_list_trait(t, mpz_popcount(x) == 1, "a power of two");
  qr_list_trait(t, is_all_ones(x), "an operand of the form 2^k-1");
  qr_list_trait(t, bits_of(x) <= 64, "an operand of at most 64 bits");
  qr_list_size(t, "operand", QR_IN_BITS, bits_of(x));
  qr_list_size(t, "operand", QR_IN_DECIMAL_DIGITS, qr_radix_length(x, QR_DECIMAL_DIGIT));
}

void qr_reciprocal_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge) {
  (void)group, (void)judge;
  list_lone_operand(traits, c->dividend.integer);
}

void qr_root_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge) {
  (void)group, (void)judge;
  qr_parts parts;
  qr_parts_init(&parts, QR_ROOT_PARTS, c);
  qr_list_trait(traits, mpz_sgn(parts.r) == 0, "a perfect square");
  qr_list_trait(traits, has_gap(&parts, 1, 1), "one less than a square (k^2-1)");
  list_lone_operand(traits, c->dividend.integer);
  qr_parts_clear(&parts);
}

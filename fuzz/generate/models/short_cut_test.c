// Small-number paths, and the adjustment that turns a truncated quotient into a rounded one.
#include "fuzz/generate/models/survey.h"

enum {
  MIN_32_BY_MINUS_ONE,
  MIN_64_BY_MINUS_ONE,
  MIN_128_BY_MINUS_ONE,
  SMALL_BY_ITS_NEGATIVE,
  DOUBLE_MISROUNDS,
  MAGIC_NUMBER_FAILS,
  NEGATIVE_ZERO_REMAINDER,
  EQUAL_MAGNITUDES,
  DIVIDEND_SHORTER,
};

static const qr_rare_event small_events[] = {
    [MIN_32_BY_MINUS_ONE] = {"-2^31 / -1", 2, false},
    [MIN_64_BY_MINUS_ONE] = {"-2^63 / -1", 1, false},
    [MIN_128_BY_MINUS_ONE] = {"-2^127 / -1", 0, false},
    [SMALL_BY_ITS_NEGATIVE] = {"-2^62 / 2^62", 0, false},
    [DOUBLE_MISROUNDS] = {"a double misrounds, for a 54-bit dividend", 1, true},
    [MAGIC_NUMBER_FAILS] = {"a 64-bit magic number is too short", 20, true},
    [NEGATIVE_ZERO_REMAINDER] = {"negative long dividend, remainder 0", 100, false},
    [EQUAL_MAGNITUDES] = {"long operands of equal magnitude", 30, false},
    [DIVIDEND_SHORTER] = {"dividend has fewer limbs", 50, true},
};

static bool is_negated_power(const mpz_t x, size_t exponent) {
  return mpz_sgn(x) < 0 && mpz_sizeinbase(x, 2) == exponent + 1 && mpz_scan1(x, 0) == exponent;
}

static uint32_t word_paths(uint64_t a, uint64_t b) {
  uint64_t magic = UINT64_MAX / b + 1;
  return EVENT_IF(a >> 53 == 1 && (uint64_t)((double)a / (double)b) != a / b, DOUBLE_MISROUNDS) |
         EVENT_IF(b > 1 && (uint64_t)((wide)a * magic >> 64) != a / b, MAGIC_NUMBER_FAILS);
}

static uint32_t small_model(const qr_case *c, const void *unused) {
  (void)unused;
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  bool by_minus_one = mpz_cmp_si(b, -1) == 0, is_long = mpz_size(b) > 1;
  return EVENT_IF(by_minus_one && is_negated_power(a, 31), MIN_32_BY_MINUS_ONE) |
         EVENT_IF(by_minus_one && is_negated_power(a, 63), MIN_64_BY_MINUS_ONE) |
         EVENT_IF(by_minus_one && is_negated_power(a, 127), MIN_128_BY_MINUS_ONE) |
         EVENT_IF(is_negated_power(a, 62) && mpz_cmp_si(b, 1L << 62) == 0, SMALL_BY_ITS_NEGATIVE) |
         EVENT_IF(is_long && mpz_sgn(a) < 0 && mpz_divisible_p(a, b), NEGATIVE_ZERO_REMAINDER) |
         EVENT_IF(is_long && mpz_cmpabs(a, b) == 0, EQUAL_MAGNITUDES) |
         EVENT_IF(mpz_size(a) < mpz_size(b), DIVIDEND_SHORTER) |
         (mpz_size(a) == 1 && !is_long ? word_paths(mpz_get_ui(a), mpz_get_ui(b)) : 0);
}

Test(short_cuts, small_numbers) {
  qr_measure_rates(&(qr_rate_test){"small numbers", QR_OP_TDIV, 100000, 0, small_model, NULL,
                                   QR_EVENTS(small_events)});
}

enum { TIE, NEAR_TIE, TIE_BUT_FOR_LOW_LIMB, CARRY_TO_NEW_LIMB, FROM_ZERO, REMAINDER_SHRINKS };

static const qr_rare_event rounding_events[] = {
    [TIE] = {"a tie", 100, false},
    [NEAR_TIE] = {"2r = b + 1 or b - 1", 50, false},
    [TIE_BUT_FOR_LOW_LIMB] = {"2r and b differ in the lowest limb alone", 100, false},
    [CARRY_TO_NEW_LIMB] = {"rounding up needs a new limb", 20, false},
    [FROM_ZERO] = {"rounding up from a quotient of 0", 50, true},
    [REMAINDER_SHRINKS] = {"b - r loses a limb", 200, true},
};

static uint32_t rounding_model(const qr_case *c, const void *unused) {
  (void)unused;
  if (mpz_size(c->divisor.integer) < 2)
    return 0;
  mpz_t b, q, r, gap;
  mpz_inits(b, q, r, gap, NULL);
  mpz_abs(b, c->divisor.integer);
  mpz_abs(r, c->dividend.integer);
  mpz_tdiv_qr(q, r, r, b);
  mpz_sub(gap, b, r);
  bool shrinks = mpz_size(gap) < mpz_size(b);
  mpz_sub(gap, r, gap);
  bool up = mpz_sgn(gap) > 0, zero = mpz_sgn(q) == 0;
  uint32_t seen = EVENT_IF(mpz_sgn(gap) == 0, TIE) |
                  EVENT_IF(mpz_cmpabs_ui(gap, 1) == 0, NEAR_TIE) |
                  EVENT_IF(mpz_size(gap) == 1 && mpz_size(b) > 2, TIE_BUT_FOR_LOW_LIMB) |
                  EVENT_IF(up && !zero && mpz_popcount(q) == 64 * mpz_size(q), CARRY_TO_NEW_LIMB) |
                  EVENT_IF(up && zero, FROM_ZERO) | EVENT_IF(shrinks, REMAINDER_SHRINKS);
  mpz_clears(b, q, r, gap, NULL);
  return seen;
}

Test(short_cuts, rounding) {
  qr_measure_rates(&(qr_rate_test){"rounding to nearest", QR_OP_NDIV, 20000, 0, rounding_model,
                                   NULL, QR_EVENTS(rounding_events)});
}

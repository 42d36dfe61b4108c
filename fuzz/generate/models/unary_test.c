// Square roots by doubles, by Heron's iteration and by Zimmermann's recursion; and reciprocals.
#include <math.h>

#include "fuzz/generate/models/survey.h"

enum {
  SQUARE,
  HERON_OSCILLATES,
  DOUBLE_WRONG_FIRST,
  DOUBLE_WRONG_WORD,
  DOUBLE_OVERFLOWS,
  HALF_ROOT_OVERFLOWS,
  HALF_REMAINDER_ZERO,
  RECURSION_CORRECTS,
  ESTIMATE_CORRECTED,
  CORRECTION_CARRIES,
};

static const qr_rare_event root_events[] = {
    [SQUARE] = {"a long square", 200, false},
    [HERON_OSCILLATES] = {"a long square, less 1", 200, false},
    [DOUBLE_WRONG_FIRST] = {"a double's root is wrong, below 2^53", 2, false},
    [DOUBLE_WRONG_WORD] = {"a double's root is 2^32, for a word", 10, false},
    [DOUBLE_OVERFLOWS] = {"1,024 bits that round up to infinity", 1, false},
    [HALF_ROOT_OVERFLOWS] = {"the low half of the root is estimated as B^k", 50, false},
    [HALF_REMAINDER_ZERO] = {"the top half is a square", 50, false},
    [RECURSION_CORRECTS] = {"the recursion's root is 1 too large", 200, true},
    [ESTIMATE_CORRECTED] = {"an estimate of the low half is rounded up", 60, false},
    [CORRECTION_CARRIES] = {"its correction carries over a zero limb", 10, false},
};

// The top level of "Karatsuba square root", on quarters of k limbs.
static uint32_t last_recursion(const mpz_t a) {
  size_t bits = mpz_sizeinbase(a, 2), quarter = (bits + 255) / 256 * 64;
  mpz_t scaled, root, rest, low;
  mpz_inits(scaled, root, rest, low, NULL);
  mpz_mul_2exp(scaled, a, (4 * quarter - bits) / 2 * 2);
  mpz_tdiv_q_2exp(rest, scaled, 2 * quarter);
  mpz_sqrtrem(root, rest, rest);
  bool top_is_square = mpz_sgn(rest) == 0;

  mpz_tdiv_q_2exp(low, scaled, quarter);
  mpz_tdiv_r_2exp(low, low, quarter);
  mpz_mul_2exp(rest, rest, quarter);
  mpz_add(rest, rest, low);
  mpz_tdiv_q(low, rest, root);
  mpz_tdiv_q_2exp(low, low, 1);
  bool overflows = mpz_sizeinbase(low, 2) > quarter;

  mpz_mul_2exp(root, root, quarter);
  mpz_add(root, root, low);
  mpz_mul(root, root, root);
  bool corrects = mpz_cmp(root, scaled) > 0;
  mpz_clears(scaled, root, rest, low, NULL);
  return EVENT_IF(top_is_square, HALF_REMAINDER_ZERO) | EVENT_IF(overflows, HALF_ROOT_OVERFLOWS) |
         EVENT_IF(corrects, RECURSION_CORRECTS);
}

// A root without a remainder. Its low l limbs and a guard limb are a quotient by twice its top h
// limbs, and that is rounded up if it is less than a unit short, as an approximate one may be.
static uint32_t last_estimate(const mpz_t a) {
  size_t bits = mpz_sizeinbase(a, 2), n = (bits + 127) / 128, l = (n - 1) / 2, h = n - l;
  mpz_t scaled, top, rest, low, twice;
  mpz_inits(scaled, top, rest, low, twice, NULL);
  mpz_mul_2exp(scaled, a, (128 * n - bits) / 2 * 2);
  mpz_tdiv_q_2exp(top, scaled, 128 * l);
  mpz_sqrtrem(top, rest, top);
  mpz_mul_2exp(twice, top, 1);
  mpz_mul_2exp(top, top, 64 * l);
  mpz_submul(scaled, top, top);
  mpz_tdiv_q_2exp(rest, scaled, 64 * l);
  mpz_tdiv_qr(low, rest, rest, twice);

  mpz_sub(top, twice, rest);
  bool too_large = mpz_size(top) < h && mpz_sizeinbase(low, 2) < 64 * l;
  bool carries = mpz_size(rest) > h && mpz_getlimbn(rest, (mp_size_t)h - 1) == 0;
  mpz_clears(scaled, top, rest, low, twice, NULL);
  return EVENT_IF(too_large, ESTIMATE_CORRECTED) |
         EVENT_IF(too_large && carries, CORRECTION_CARRIES);
}

static uint32_t root_model(const qr_case *c, const void *unused) {
  (void)unused;
  mpz_srcptr a = c->dividend.integer;
  if (mpz_size(a) < 2) {
    uint64_t word = mpz_get_ui(a), root = (uint64_t)sqrt((double)word);
    return EVENT_IF(word >> 53 == 0 && root * root > word, DOUBLE_WRONG_FIRST) |
           EVENT_IF(root >> 32, DOUBLE_WRONG_WORD);
  }
  mpz_t next;
  mpz_init(next);
  mpz_add_ui(next, a, 1);
  uint32_t seen = EVENT_IF(mpz_perfect_square_p(a), SQUARE) |
                  EVENT_IF(mpz_perfect_square_p(next), HERON_OSCILLATES) |
                  EVENT_IF(mpz_size(a) == 16 && mpz_scan0(a, 970) == 1024, DOUBLE_OVERFLOWS);
  mpz_clear(next);
  return seen | (mpz_size(a) >= 4 ? last_recursion(a) : 0) |
         (mpz_size(a) > 8 ? last_estimate(a) : 0);
}

Test(unary, square_roots) {
  qr_measure_rates(&(qr_rate_test){"square root", QR_OP_SQRTREM, 40000, 0, root_model, NULL,
                                   QR_EVENTS(root_events)});
}

enum { POWER_OF_TWO, ALL_ONES, JUST_ABOVE_INTEGER, JUST_BELOW_INTEGER, CORRECTION_OF_FOUR };

static const qr_rare_event reciprocal_events[] = {
    [POWER_OF_TWO] = {"a long power of two", 50, false},
    [ALL_ONES] = {"all ones", 50, false},
    [JUST_ABOVE_INTEGER] = {"within 2^-32 above an integer", 200, false},
    [JUST_BELOW_INTEGER] = {"within 2^-32 below an integer", 200, false},
    [CORRECTION_OF_FOUR] = {"a Newton step from the top half is 4 or more short", 50, true},
};

// What Aho, Hopcroft and Ullman's last step leaves to correct.
static bool needs_four(const mpz_t p, size_t bits, const mpz_t right) {
  mpz_t half, estimate, square;
  mpz_inits(half, estimate, square, NULL);
  mpz_tdiv_q_2exp(half, p, bits / 2);
  mpz_ui_pow_ui(estimate, 2, bits - 1);
  mpz_tdiv_q(half, estimate, half);
  mpz_mul_2exp(estimate, half, 3 * bits / 2);
  mpz_mul(square, half, half);
  mpz_submul(estimate, square, p);
  mpz_tdiv_q_2exp(estimate, estimate, bits - 1);
  mpz_sub(estimate, right, estimate);
  bool four = mpz_cmp_ui(estimate, 4) >= 0;
  mpz_clears(half, estimate, square, NULL);
  return four;
}

static uint32_t reciprocal_model(const qr_case *c, const void *unused) {
  (void)unused;
  mpz_srcptr p = c->dividend.integer;
  size_t bits = mpz_sizeinbase(p, 2), ones = mpz_popcount(p);
  if (bits < 64)
    return 0;
  mpz_t inverse;
  mpz_init(inverse);
  mpz_ui_pow_ui(inverse, 2, 2 * bits - 1 + 32);
  mpz_tdiv_q(inverse, inverse, p);
  uint32_t fraction = (uint32_t)mpz_get_ui(inverse);
  mpz_tdiv_q_2exp(inverse, inverse, 32);
  bool four = bits % 2 == 0 && needs_four(p, bits, inverse);
  mpz_clear(inverse);
  return EVENT_IF(ones == 1, POWER_OF_TWO) | EVENT_IF(ones == bits, ALL_ONES) |
         EVENT_IF(fraction == 0 && ones > 1, JUST_ABOVE_INTEGER) |
         EVENT_IF(fraction == UINT32_MAX, JUST_BELOW_INTEGER) | EVENT_IF(four, CORRECTION_OF_FOUR);
}

Test(unary, reciprocals) {
  qr_measure_rates(&(qr_rate_test){"reciprocal", QR_OP_RECIP, 20000, 0, reciprocal_model, NULL,
                                   QR_EVENTS(reciprocal_events)});
}

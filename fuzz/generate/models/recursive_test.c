// Burnikel and Ziegler's division, in blocks of the divisor's length, down to a threshold.
#include "fuzz/generate/models/survey.h"

enum {
  EQUAL_HALVES_TOP,
  EQUAL_HALVES_DEEP,
  EQUAL_HALVES_CORRECTED,
  EQUAL_HALVES_ODD,
  TWO_CORRECTIONS,
  ZERO_HALF,
  ZERO_REMAINDER,
  TOP_BLOCK_IS_DIVISOR,
  TWICE_AS_LONG,
  ONE_OVER_TWICE,
};

static const qr_rare_event events[] = {
    [EQUAL_HALVES_TOP] = {"equal top halves at the top level", 100, false},
    [EQUAL_HALVES_DEEP] = {"equal top halves at a lower level", 100, false},
    [EQUAL_HALVES_CORRECTED] = {"equal top halves, then a correction", 10, false},
    [EQUAL_HALVES_ODD] = {"equal top halves of an odd length", 100, false},
    [TWO_CORRECTIONS] = {"two corrections", 100, true},
    [ZERO_HALF] = {"a zero half in the quotient", 100, true},
    [ZERO_REMAINDER] = {"a partial remainder of zero", 100, false},
    [TOP_BLOCK_IS_DIVISOR] = {"the part above 2^k limbs is the divisor", 20, false},
    [TWICE_AS_LONG] = {"lengths 2n and n", 100, true},
    [ONE_OVER_TWICE] = {"lengths 2n + 1 and n", 100, true},
};

enum { THRESHOLD = 32 };

typedef struct {
  size_t width; // of a limb
  uint32_t seen;
} recursion;

static void divide_block(recursion *x, mpz_t q, mpz_t a, const mpz_t b, size_t n, unsigned level);

// `a` has n + k limbs and is less than b B^k; it is left as the remainder.
static void divide_half(recursion *x, mpz_t q, mpz_t a, const mpz_t b, size_t n, size_t k,
                        unsigned level) {
  mpz_t head, top;
  mpz_inits(head, top, NULL);
  mpz_tdiv_q_2exp(head, b, (n - k) * x->width);
  mpz_tdiv_q_2exp(top, a, n * x->width);
  bool equal = mpz_cmp(top, head) == 0;
  if (equal) {
    mpz_ui_pow_ui(q, 2, k * x->width);
    mpz_sub_ui(q, q, 1);
  } else {
    mpz_tdiv_q_2exp(top, a, (n - k) * x->width);
    divide_block(x, q, top, head, k, level + 1);
  }
  unsigned corrections = 0;
  for (mpz_submul(a, q, b); mpz_sgn(a) < 0; corrections++) {
    mpz_add(a, a, b);
    mpz_sub_ui(q, q, 1);
  }
  if (corrections > 2 || mpz_cmp(a, b) >= 0)
    cr_assert_fail("the model is wrong");
  x->seen |= EVENT_IF(equal && level == 0, EQUAL_HALVES_TOP) |
             EVENT_IF(equal && level > 0, EQUAL_HALVES_DEEP) |
             EVENT_IF(equal && corrections, EQUAL_HALVES_CORRECTED) |
             EVENT_IF(equal && n % 2, EQUAL_HALVES_ODD) |
             EVENT_IF(corrections == 2, TWO_CORRECTIONS) |
             EVENT_IF(mpz_sgn(q) > 0 && mpz_sgn(a) == 0, ZERO_REMAINDER);
  mpz_clears(head, top, NULL);
}

// Appends `limbs` limbs of `source`, those above its lowest `below`.
static void bring_down(const recursion *x, mpz_t to, const mpz_t source, size_t below,
                       size_t limbs) {
  mpz_t part;
  mpz_init(part);
  mpz_tdiv_q_2exp(part, source, below * x->width);
  mpz_tdiv_r_2exp(part, part, limbs * x->width);
  mpz_mul_2exp(to, to, limbs * x->width);
  mpz_add(to, to, part);
  mpz_clear(part);
}

static void divide_block(recursion *x, mpz_t q, mpz_t a, const mpz_t b, size_t n, unsigned level) {
  if (n < THRESHOLD) {
    mpz_tdiv_qr(q, a, a, b);
    return;
  }
  mpz_t rest, low;
  mpz_inits(rest, low, NULL);
  mpz_tdiv_q_2exp(rest, a, n / 2 * x->width);
  divide_half(x, q, rest, b, n, n - n / 2, level);
  bring_down(x, rest, a, 0, n / 2);
  divide_half(x, low, rest, b, n, n / 2, level);
  x->seen |= EVENT_IF(mpz_sgn(q) > 0 && mpz_sgn(low) == 0, ZERO_HALF);
  bring_down(x, q, low, 0, n / 2);
  mpz_swap(a, rest);
  mpz_clears(rest, low, NULL);
}

static uint32_t model(const qr_case *c, const void *width) {
  recursion x = {*(const size_t *)width, 0};
  size_t bits = mpz_sizeinbase(c->divisor.integer, 2), n = (bits - 1) / x.width + 1;
  size_t m = (mpz_sizeinbase(c->dividend.integer, 2) - 1) / x.width + 1;
  if (n < THRESHOLD)
    return 0;
  mpz_t a, b, q, rest;
  mpz_inits(a, b, q, rest, NULL);
  mpz_mul_2exp(a, c->dividend.integer, n * x.width - bits);
  mpz_mul_2exp(b, c->divisor.integer, n * x.width - bits);
  mpz_abs(a, a);
  mpz_abs(b, b);
  for (size_t block = m / n + 1; block-- > 0;) {
    bring_down(&x, rest, a, block * n, n);
    divide_block(&x, q, rest, b, n, 0);
  }
  mpz_tdiv_q_2exp(rest, a, x.width << (FLINT_BIT_COUNT(m) - 1));
  x.seen |= EVENT_IF(mpz_cmp(rest, b) == 0, TOP_BLOCK_IS_DIVISOR);
  mpz_clears(a, b, q, rest, NULL);
  return x.seen | EVENT_IF(m == 2 * n, TWICE_AS_LONG) | EVENT_IF(m == 2 * n + 1, ONE_OVER_TWICE);
}

Test(recursive, limbs_of_64_bits) {
  qr_measure_rates(&(qr_rate_test){"recursive 2^64", QR_OP_TDIV, 4000, 64 * 300, model,
                                   &(size_t){64}, QR_EVENTS(events)});
}

Test(recursive, limbs_of_32_bits) {
  qr_measure_rates(&(qr_rate_test){"recursive 2^32", QR_OP_TDIV, 4000, 32 * 300, model,
                                   &(size_t){32}, QR_EVENTS(events)});
}

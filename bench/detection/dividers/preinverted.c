// Long division whose digits come from a word reciprocal, after Moeller and Granlund's "Improved
// division by invariant integers". Limbs have 32 or 64 bits.
#include "bench/detection/dividers/limbs.h"
#include "support/alloc.h"

enum {
  TWO_BY_ONE_ONCE = 1,
  TWO_BY_ONE_STRICT,
  THREE_BY_TWO_ONCE,
  INVERSE_FIRST_ADJUSTMENT,
  INVERSE_LAST_ADJUSTMENT,
  NO_EQUAL_TOP_CASE,
};

typedef struct {
  int slip;
  unsigned bits;
  uint64_t mask, high, low, inverse; // the divisor's top two limbs, and their reciprocal
} word_divisor;

static qr_u128 pair(const word_divisor *w, uint64_t high, uint64_t low) {
  return (qr_u128)high << w->bits | low;
}

static void invert_one_limb(word_divisor *w) {
  w->inverse = (uint64_t)(pair(w, ~w->high & w->mask, w->mask) / w->high);
}

static void invert_two_limbs(word_divisor *w) {
  invert_one_limb(w);
  uint64_t p = (w->high * w->inverse + w->low) & w->mask;
  if (p < w->low) {
    w->inverse--;
    if (p > w->high || (p == w->high && w->slip != INVERSE_FIRST_ADJUSTMENT)) {
      w->inverse--;
      p -= w->high;
    }
    p = (p - w->high) & w->mask;
  }
  qr_u128 t = (qr_u128)w->inverse * w->low;
  uint64_t t_high = (uint64_t)(t >> w->bits);
  p = (p + t_high) & w->mask;
  if (p < t_high) {
    w->inverse--;
    if (pair(w, p, (uint64_t)t & w->mask) >= pair(w, w->high, w->low) &&
        w->slip != INVERSE_LAST_ADJUSTMENT)
      w->inverse--;
  }
}

// Leaves the remainder in u[0].
static uint64_t two_by_one(const word_divisor *w, uint64_t *u) {
  qr_u128 estimate = (qr_u128)w->inverse * u[1] + pair(w, u[1], u[0]);
  uint64_t digit = (uint64_t)(estimate >> w->bits) + 1;
  uint64_t rest = (u[0] - digit * w->high) & w->mask;
  if (rest > ((uint64_t)estimate & w->mask)) {
    digit--;
    rest = (rest + w->high) & w->mask;
  }
  if (w->slip != TWO_BY_ONE_ONCE &&
      (rest > w->high || (rest == w->high && w->slip != TWO_BY_ONE_STRICT))) {
    digit++;
    rest -= w->high;
  }
  u[0] = rest;
  return digit & w->mask;
}

static uint64_t three_by_two(const word_divisor *w, const uint64_t *u) {
  qr_u128 divisor = pair(w, w->high, w->low), both = pair(w, w->mask, w->mask);
  if (pair(w, u[2], u[1]) == divisor && w->slip != NO_EQUAL_TOP_CASE)
    return w->mask;
  qr_u128 estimate = (qr_u128)w->inverse * u[2] + pair(w, u[2], u[1]);
  uint64_t digit = (uint64_t)(estimate >> w->bits) & w->mask;
  qr_u128 rest = (pair(w, u[1], u[0]) - digit * divisor - divisor) & both;
  digit++;
  if (rest >> w->bits >= ((uint64_t)estimate & w->mask)) {
    digit--;
    rest = (rest + divisor) & both;
  }
  return (digit + (rest >= divisor && w->slip != THREE_BY_TWO_ONCE)) & w->mask;
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  if (mpz_cmp(a, b) < 0) {
    mpz_set_ui(q, 0);
    mpz_set(r, a);
    return;
  }
  qr_long_division job;
  qr_long_division_start(&job, d, a, b);
  word_divisor w = {d->slip, d->exponent, (uint64_t)(job.radix - 1), job.v[job.n - 1], 0, 0};
  w.low = job.n > 1 ? job.v[job.n - 2] : 0;
  (job.n > 1 ? invert_two_limbs : invert_one_limb)(&w);
  for (size_t j = job.steps; j-- > 0;) {
    uint64_t *window = job.u + j;
    job.q[j] = job.n > 1 ? three_by_two(&w, window + job.n - 2) : two_by_one(&w, window);
    if (job.n > 1 && qr_long_division_subtract(&job, window, job.q[j])) {
      qr_long_division_add(&job, window);
      job.q[j]--;
    }
  }
  qr_long_division_finish(&job, q, r);
}

static const qr_divider dividers[] = {
    {"2by1-once", QR_KIND_RECIPROCAL, TWO_BY_ONE_ONCE, 2, 64, 0,
     "2-by-1 lacks its second correction"},
    {"2by1-strict", QR_KIND_RECIPROCAL, TWO_BY_ONE_STRICT, 2, 64, 0,
     "2-by-1's second correction tests r > d"},
    {"3by2-once", QR_KIND_RECIPROCAL, THREE_BY_TWO_ONCE, 2, 64, 0,
     "3-by-2 lacks its second correction"},
    {"3by2-once-32", QR_KIND_RECIPROCAL, THREE_BY_TWO_ONCE, 2, 32, 0,
     "3-by-2 lacks its second correction"},
    {"inverse-tie", QR_KIND_RECIPROCAL, INVERSE_FIRST_ADJUSTMENT, 2, 64, 0,
     "the two-limb reciprocal's first adjustment tests p > d1"},
    {"inverse-last", QR_KIND_RECIPROCAL, INVERSE_LAST_ADJUSTMENT, 2, 64, 0,
     "the two-limb reciprocal lacks its last adjustment"},
    {"3by2-equal-top", QR_KIND_EQUAL_TOP, NO_EQUAL_TOP_CASE, 2, 64, 0,
     "3-by-2 is given two equal top limbs"},
};

const qr_divider_family qr_preinverted_dividers = {
    "word reciprocal", 1, QR_INTEGER_DIVISIONS, 4096, .kernel = divide, .dividers = dividers,
    QR_COUNT(dividers)};

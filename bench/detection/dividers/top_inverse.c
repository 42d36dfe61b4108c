// Long division with each digit estimated from the reciprocal of the divisor's top limb.
#include "bench/detection/dividers/limbs.h"
#include "support/alloc.h"

enum { INVERSE_WRAPS = 1, BORROW_WRAPS };

// floor((B^2 - 1) / top) - B, which fits a limb.
static uint64_t invert_top(const qr_long_division *job) {
  qr_u128 numerator = job->radix * job->radix - (job->divider->slip != INVERSE_WRAPS);
  return (uint64_t)(numerator / job->v[job->n - 1] - job->radix) & (uint64_t)(job->radix - 1);
}

// At most two too high.
static uint64_t trial_digit(const qr_long_division *job, const uint64_t *window, uint64_t inverse) {
  uint64_t high = window[job->n], top = job->v[job->n - 1];
  if (high >= top)
    return (uint64_t)(job->radix - 1);
  uint64_t digit = high + (uint64_t)((qr_u128)high * inverse >> job->divider->exponent);
  qr_u128 rest = high * job->radix + window[job->n - 1] - (qr_u128)digit * top;
  for (int left = 3; left > 0 && rest >= top; left--, rest -= top)
    digit++;
  return digit;
}

// Keeps the product's carry and the difference's borrow apart. Returns the last borrow.
static bool subtract(const qr_long_division *job, uint64_t *window, uint64_t digit) {
  uint64_t mask = (uint64_t)(job->radix - 1), carry = 0;
  bool borrow = false;
  for (size_t i = 0; i <= job->n; i++) {
    qr_u128 product = (qr_u128)digit * job->v[i] + carry;
    carry = (uint64_t)(product >> job->divider->exponent);
    qr_u128 taken = (product & mask) + borrow;
    if (job->divider->slip == BORROW_WRAPS)
      taken &= mask;
    borrow = window[i] < taken;
    window[i] = (uint64_t)(window[i] - taken) & mask;
  }
  return borrow;
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  if (mpz_cmp(a, b) < 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  qr_long_division job;
  qr_long_division_start(&job, d, a, b);
  uint64_t inverse = invert_top(&job);
  for (size_t j = job.steps; j-- > 0;) {
    job.q[j] = trial_digit(&job, job.u + j, inverse);
    bool negative = subtract(&job, job.u + j, job.q[j]);
    for (int left = 2; left > 0 && negative; left--, job.q[j]--)
      negative = !qr_long_division_add(&job, job.u + j);
  }
  qr_long_division_finish(&job, q, r);
}

static const qr_divider dividers[] = {
    {"top-inverse-56", QR_KIND_RECIPROCAL, INVERSE_WRAPS, 2, 56, 0,
     "B^2 / top - B wraps for a top limb of half the base"},
    {"borrow-wraps", QR_KIND_OVERFLOW, BORROW_WRAPS, 2, 64, 0,
     "a borrow added to a product limb of all ones is lost"},
};

const qr_divider_family qr_top_inverse_dividers = {.name = "top-limb reciprocal",
                                                   .batch = 2,
                                                   .ops = QR_INTEGER_DIVISIONS,
                                                   .most_limbs = 4096,
                                                   .kernel = divide,
                                                   .dividers = dividers,
                                                   .count = QR_COUNT(dividers)};

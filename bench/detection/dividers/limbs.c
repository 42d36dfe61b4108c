#include "bench/detection/dividers/limbs.h"

#include <stdlib.h>

#include "support/alloc.h"

// Destroys x. Leaves two zero limbs above the top one.
static uint64_t *to_limbs(const qr_long_division *job, mpz_t x, size_t *count) {
  const qr_divider *d = job->divider;
  uint64_t *limbs =
      qr_new(mpz_sizeinbase(x, (int)d->base) / FLINT_MAX(d->exponent, 1) + 4, sizeof *limbs);
  if (d->base == 2)
    return mpz_export(limbs, count, -1, sizeof *limbs, 0, 64 - d->exponent, x);
  for (*count = 0; mpz_sgn(x) != 0; ++*count)
    limbs[*count] = mpz_tdiv_q_ui(x, x, (uint64_t)job->radix);
  return limbs;
}

static void from_limbs(const qr_long_division *job, mpz_t x, const uint64_t *limbs, size_t count) {
  if (job->divider->base == 2) {
    mpz_import(x, count, -1, sizeof *limbs, 0, 64 - job->divider->exponent, limbs);
    return;
  }
  mpz_set_ui(x, 0);
  while (count-- > 0) {
    mpz_mul_ui(x, x, (uint64_t)job->radix);
    mpz_add_ui(x, x, limbs[count]);
  }
}

static uint64_t carry_of(const qr_long_division *job, qr_u128 wide) {
  return (uint64_t)(job->divider->base == 2 ? wide >> job->divider->exponent : wide / job->radix);
}

static void scale_limbs(const qr_long_division *job, uint64_t *limbs, size_t count) {
  uint64_t carry = 0;
  for (size_t i = 0; i <= count; i++) {
    qr_u128 wide = (qr_u128)limbs[i] * job->scale + carry;
    carry = carry_of(job, wide);
    limbs[i] = (uint64_t)(wide - carry * job->radix);
  }
}

void qr_long_division_start(qr_long_division *job, const qr_divider *d, const mpz_t a,
                            const mpz_t b) {
  *job = (qr_long_division){.divider = d, .radix = 1};
  for (unsigned i = 0; i < d->exponent; i++)
    job->radix *= d->base;
  size_t length;
  mpz_t copy;
  mpz_init_set(copy, a);
  job->u = to_limbs(job, copy, &length);
  mpz_set(copy, b);
  job->v = to_limbs(job, copy, &job->n);
  mpz_clear(copy);
  uint64_t top = job->v[job->n - 1];
  job->scale = d->base == 2 ? UINT64_C(1) << (d->exponent - FLINT_BIT_COUNT(top))
                            : (uint64_t)job->radix / (top + 1);
  scale_limbs(job, job->u, length);
  scale_limbs(job, job->v, job->n);
  job->steps = length - job->n + 1;
  job->q = qr_new(job->steps, sizeof *job->q);
}

void qr_long_division_finish(qr_long_division *job, mpz_t q, mpz_t r) {
  from_limbs(job, q, job->q, job->steps);
  from_limbs(job, r, job->u, job->n);
  mpz_tdiv_q_ui(r, r, job->scale);
  free(job->u);
  free(job->v);
  free(job->q);
}

bool qr_long_division_subtract(const qr_long_division *job, uint64_t *window, uint64_t digit) {
  uint64_t carry = 0;
  for (size_t i = 0; i <= job->n; i++) {
    qr_u128 product = (qr_u128)digit * job->v[i] + carry;
    carry = carry_of(job, product);
    uint64_t low = (uint64_t)(product - carry * job->radix);
    carry += window[i] < low;
    window[i] = window[i] - low + (window[i] < low ? (uint64_t)job->radix : 0);
  }
  return carry != 0;
}

bool qr_long_division_add(const qr_long_division *job, uint64_t *window) {
  bool carry = false;
  for (size_t i = 0; i <= job->n; i++) {
    qr_u128 sum = (qr_u128)window[i] + job->v[i] + carry;
    carry = sum >= job->radix;
    window[i] = (uint64_t)(carry ? sum - job->radix : sum);
  }
  return carry;
}

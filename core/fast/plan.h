// What QR_ALGO_AUTO does at each size. No result depends on it.
#ifndef QUOREM_CORE_FAST_PLAN_H
#define QUOREM_CORE_FAST_PLAN_H

#include "core/context.h"

// `./run bench speed --cutoffs` measures each.
enum {
  // Blocks beat classical division from this length of both quotient and divisor, or from half of
  // it when the other is far longer: in base 2^64, in any other base, and for polynomials.
  QR_BLOCKS_FROM_LIMBS = 160,
  QR_BLOCKS_FROM_DIGITS = 32,
  QR_BLOCKS_FROM_TERMS = 96,

  // Newton's steps start above these precisions.
  QR_DIRECT_LIMBS = 48,
  QR_DIRECT_DIGITS = 12,
  QR_DIRECT_TERMS = 80,
};

// For a quotient and a divisor of these lengths. A block length of 0 means classical division.
qr_plan qr_plan_digits(const qr_context *cx, size_t quotient, size_t divisor);
qr_plan qr_plan_terms(const qr_context *cx, size_t quotient, size_t divisor);

// About how many words of the workspace division in blocks takes.
size_t qr_plan_scratch(qr_plan plan, size_t divisor, unsigned primes);

#endif

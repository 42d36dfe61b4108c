// What QR_ALGO_AUTO does at each size. No result depends on it.
#ifndef QUOREM_CORE_FAST_PLAN_H
#define QUOREM_CORE_FAST_PLAN_H

#include "core/context.h"

// `./run bench speed --cutoffs` measures each.
enum {
  // Blocks beat classical division from this length of both quotient and divisor, or from half of
  // it
  // when the other is far longer. For polynomials, that is per prime of the transform, plus one.
  QR_BLOCKS_FROM_LIMBS = 128,
  QR_BLOCKS_FROM_DIGITS = 24,
  QR_BLOCKS_FROM_TERMS = 40,

  // Newton's steps start above these precisions.
  QR_DIRECT_LIMBS = 64,
  QR_DIRECT_DIGITS = 12,
  QR_DIRECT_TERMS = 24,
};

// For a quotient and a divisor of these lengths. A block length of 0 means classical division.
qr_plan qr_plan_digits(const qr_context *cx, size_t quotient, size_t divisor);
qr_plan qr_plan_terms(const qr_context *cx, size_t quotient, size_t divisor);

#endif

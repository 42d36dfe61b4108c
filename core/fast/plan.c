#include "core/fast/plan.h"

// A step takes precision ceil(t/2) + 3 to t, which is progress only above this.
enum { LEAST_DIRECT_DIGITS = 7 };

static size_t ceiling(size_t a, size_t b) { return (a + b - 1) / b; }

// The block length k that takes the least transforming. Newton's iteration is five transforms at
// each of the lengths k, k/2, ...; the inverse, at length 2k, and the divisor are transformed once,
// and each block takes two transforms at both of their lengths.
static size_t cheapest_block(size_t quotient, size_t divisor) {
  size_t shorter = qr_min(quotient, divisor), best = 0;
  size_t whole = qr_transform_length(qr_excess(divisor, 1));
  qr_wide least = ~(qr_wide)0;
  for (size_t length = shorter / 2; !best || length <= 2 * shorter; length++) {
    length = qr_transform_length(length);
    size_t blocks = ceiling(quotient, length / 2 + 1), k = ceiling(quotient, blocks);
    qr_wide cost = 10 * k + (qr_wide)(2 * blocks + 1) * (length + whole);
    best = cost < least ? k : best;
    least = cost < least ? cost : least;
  }
  return best;
}

static qr_plan plan(const qr_context *cx, size_t quotient, size_t divisor, size_t blocks_from,
                    size_t direct) {
  qr_plan forced = cx->ws.plan;
  blocks_from = cx->ws.blocks_from ? cx->ws.blocks_from : blocks_from;
  bool pays = 2 * (qr_wide)quotient * divisor >= (qr_wide)blocks_from * (quotient + divisor);
  size_t block = forced.block ? forced.block : pays ? cheapest_block(quotient, divisor) : 0;
  return (qr_plan){block, forced.direct ? forced.direct : direct};
}

qr_plan qr_plan_digits(const qr_context *cx, size_t quotient, size_t divisor) {
  qr_plan chosen = cx->base.value == QR_BASE_2_64
                       ? plan(cx, quotient, divisor, QR_BLOCKS_FROM_LIMBS, QR_DIRECT_LIMBS)
                       : plan(cx, quotient, divisor, QR_BLOCKS_FROM_DIGITS, QR_DIRECT_DIGITS);
  return (qr_plan){divisor > 1 ? chosen.block : 0, qr_max(chosen.direct, LEAST_DIRECT_DIGITS)};
}

qr_plan qr_plan_terms(const qr_context *cx, size_t quotient, size_t divisor) {
  return plan(cx, quotient, divisor, QR_BLOCKS_FROM_TERMS, QR_DIRECT_TERMS);
}

// The inverse, two spectra, and the larger product with its residues, which take half a word each.
size_t qr_plan_scratch(qr_plan plan, size_t divisor, unsigned primes) {
  size_t block = qr_transform_length(2 * plan.block - 2), whole = qr_transform_length(divisor - 1);
  size_t larger = qr_max(block, whole);
  return plan.block + (block + whole + larger) / 2 * primes + 2 * larger;
}

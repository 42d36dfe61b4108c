#include "oracle/exec/timeout.h"

#include <math.h>

enum {
  ENOUGH_ANSWERS = 12, // to judge a subject's speed by
  NEARBY_CLASSES = 3,
};

static const double margin = 40; // over the slowest answer seen

// The sizes, in bits, at which the timeout has doubled.
static const double unknown_scale = 0x1p13, quick_integer_scale = 0x1p18, quick_poly_scale = 0x1p16;

static size_t size_class(size_t bits) { return (size_t)(63 - __builtin_clzll(bits | 1)); }

void qr_patience_learn(qr_patience *patience, const qr_case *c, double seconds) {
  size_t size = size_class(qr_case_bits(c));
  patience->seen[c->op][size].answers++;
  patience->seen[c->op][size].slowest = fmax(patience->seen[c->op][size].slowest, seconds);
}

// The slowest nearby answer, scaled up quadratically; INFINITY if there were too few.
static double predicted(const qr_patience *patience, qr_op op, size_t size) {
  uint64_t answers = 0;
  double slowest = 0;
  for (size_t below = 0; below <= NEARBY_CLASSES && below <= size; below++) {
    answers += patience->seen[op][size - below].answers;
    slowest = fmax(slowest, ldexp(patience->seen[op][size - below].slowest, 2 * (int)below));
    if (answers >= ENOUGH_ANSWERS)
      return slowest;
  }
  return INFINITY;
}

double qr_patience_allowance(const qr_patience *patience, const qr_case *c) {
  size_t bits = qr_case_bits(c);
  double timeout = patience->timeout;
  // A short timeout hurries small cases, and makes no subject faster on large ones.
  double squared = fmax(timeout, QR_DEFAULT_TIMEOUT) * (double)bits * (double)bits;
  double quick_scale = qr_ops[c->op]->polynomial ? quick_poly_scale : quick_integer_scale;
  double least = squared / (quick_scale * quick_scale);
  double most = squared / (unknown_scale * unknown_scale);
  if (c->settings.algorithm != QR_ALGO_AUTO || c->settings.base != QR_BASE_2_64)
    return timeout + most; // other cases say nothing of this one's speed
  return timeout + fmax(least, fmin(most, margin * predicted(patience, c->op, size_class(bits))));
}

bool qr_patience_is_brief(const qr_patience *patience, const qr_case *c) {
  return qr_patience_allowance(patience, c) <= patience->timeout + QR_DEFAULT_TIMEOUT;
}

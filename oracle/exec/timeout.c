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

void qr_timeout_learn(qr_timeouts *timeouts, const qr_case *c, double seconds) {
  size_t size = size_class(qr_case_bits(c));
  timeouts->answered |= QR_OP_BIT(c->op);
  timeouts->seen[c->op][size].answers++;
  timeouts->seen[c->op][size].slowest = fmax(timeouts->seen[c->op][size].slowest, seconds);
}

// The slowest nearby answer, scaled up quadratically; INFINITY if there were too few.
static double predicted(const qr_timeouts *timeouts, qr_op op, size_t size) {
  uint64_t answers = 0;
  double slowest = 0;
  for (size_t below = 0; below <= NEARBY_CLASSES && below <= size; below++) {
    answers += timeouts->seen[op][size - below].answers;
    slowest = fmax(slowest, ldexp(timeouts->seen[op][size - below].slowest, 2 * (int)below));
    if (answers >= ENOUGH_ANSWERS)
      return slowest;
  }
  return INFINITY;
}

double qr_timeout_of(const qr_timeouts *timeouts, const qr_case *c) {
  size_t bits = qr_case_bits(c);
  double timeout = timeouts->base;
  // A short timeout hurries small cases, and makes no subject faster on large ones.
  double squared = fmax(timeout, QR_DEFAULT_TIMEOUT) * (double)bits * (double)bits;
  double quick_scale = qr_ring_of(c)->numeric ? quick_integer_scale : quick_poly_scale;
  double least = squared / (quick_scale * quick_scale);
  double most = squared / (unknown_scale * unknown_scale);
  if (c->settings.algorithm != QR_ALGO_AUTO || c->settings.base != QR_BASE_2_64)
    return timeout + most; // other cases say nothing of this one's speed
  return timeout + fmax(least, fmin(most, margin * predicted(timeouts, c->op, size_class(bits))));
}

bool qr_timeout_is_brief(const qr_timeouts *timeouts, const qr_case *c) {
  return qr_timeout_of(timeouts, c) <= timeouts->base + QR_DEFAULT_TIMEOUT;
}

void qr_judge_hang(qr_verdict *verdict, const char *culprit, double seconds) {
  qr_verdict_set(verdict, QR_HANG, culprit, "no answer", "gave no answer within %.1f s", seconds);
}

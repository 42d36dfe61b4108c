#include "oracle/exec/timeout.h"

#include <math.h>

enum {
  ENOUGH_ANSWERS = 12, // to judge a subject's speed by
  NEARBY_CLASSES = 3,
};

static const double margin = 40; // over the slowest answer seen

// The size, in bits, at which the timeout has doubled for a subject of unknown speed.
static const double unknown_scale = 0x1p13;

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

// Other cases say nothing of the speed of one with its own settings for the core.
static bool has_own_settings(const qr_case *c) {
  return c->settings.algorithm != QR_ALGO_AUTO || c->settings.base != QR_BASE_2_64;
}

// A short timeout hurries small cases, and makes no subject faster on large ones.
static double quadratic(const qr_timeouts *timeouts, const qr_case *c, double scale) {
  return fmax(timeouts->base, QR_DEFAULT_TIMEOUT) * pow((double)qr_case_bits(c) / scale, 2);
}

static double least_extra(const qr_timeouts *timeouts, const qr_case *c) {
  return quadratic(timeouts, c, (double)qr_ring_of(c)->quick_bits);
}

double qr_timeout_of(const qr_timeouts *timeouts, const qr_case *c) {
  double extra = quadratic(timeouts, c, unknown_scale);
  if (!has_own_settings(c))
    extra = fmin(extra, margin * predicted(timeouts, c->op, size_class(qr_case_bits(c))));
  return timeouts->base + fmax(least_extra(timeouts, c), extra);
}

double qr_timeout_given(const qr_timeouts *timeouts, const qr_case *c, double slope) {
  if (isinf(slope))
    return qr_timeout_of(timeouts, c);
  double seen = 4 * timeouts->seen[c->op][size_class(qr_case_bits(c))].slowest;
  return timeouts->base + fmax(least_extra(timeouts, c), fmax(slope, seen));
}

bool qr_timeout_is_brief(const qr_timeouts *timeouts, const qr_case *c) {
  return qr_timeout_of(timeouts, c) <= timeouts->base + QR_DEFAULT_TIMEOUT;
}

void qr_judge_hang(qr_verdict *verdict, const char *culprit, double seconds) {
  qr_verdict_set(verdict, QR_HANG, culprit, "no answer",
                 "gave no answer within %.1f s (--timeout allows more)", seconds);
}

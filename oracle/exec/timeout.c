// How long silence may last before it is a hang.
#include <math.h>

#include "oracle/exec/speed.h"

enum {
  ENOUGH_ANSWERS = 12, // to judge a subject's speed by
  NEARBY_CLASSES = 3,
};

// Margins over the slowest answer seen. The second is for a case whose smaller copies were timed
// too.
static const double margin = 40, same_size_margin = 4;

// The size, in bits, at which the timeout has doubled for a subject of unknown speed.
static const double unknown_scale = 0x1p13;

void qr_timeout_learn(qr_speed *speed, const qr_case *c, double seconds) {
  qr_speed_class *class = &speed->classes[c->op][qr_speed_class_of(qr_case_bits(c))];
  class->answers++;
  class->slowest = fmax(class->slowest, seconds);
}

// The slowest nearby answer, scaled up quadratically; INFINITY if there were too few.
static double predicted(const qr_speed *speed, qr_op op, size_t size) {
  uint64_t answers = 0;
  double slowest = 0;
  for (size_t below = 0; below <= NEARBY_CLASSES && below < size; below++) {
    answers += speed->classes[op][size - below].answers;
    slowest = fmax(slowest, ldexp(speed->classes[op][size - below].slowest, 2 * (int)below));
    if (answers >= ENOUGH_ANSWERS)
      return slowest;
  }
  return INFINITY;
}

// Other cases say nothing of the speed of one with its own settings for the core.
static bool has_own_settings(const qr_case *c) {
  return c->settings.algorithm != QR_ALGO_AUTO || c->settings.base != QR_BASE_2_64;
}

// The extra seconds for a large case. A short --timeout is meant for small cases, and does not cut
// them.
static double quadratic(const qr_speed *speed, const qr_case *c, double scale) {
  return fmax(speed->timeout, QR_DEFAULT_TIMEOUT) * pow((double)qr_case_bits(c) / scale, 2);
}

static double least_extra(const qr_speed *speed, const qr_case *c) {
  return quadratic(speed, c, (double)qr_type_of(c->op)->quick_bits);
}

double qr_timeout_of(const qr_speed *speed, const qr_case *c) {
  double extra = quadratic(speed, c, unknown_scale);
  if (!has_own_settings(c))
    extra = fmin(extra, margin * predicted(speed, c->op, qr_speed_class_of(qr_case_bits(c))));
  return speed->timeout + fmax(least_extra(speed, c), extra);
}

double qr_timeout_given(const qr_speed *speed, const qr_case *c, double slope) {
  if (isinf(slope))
    return qr_timeout_of(speed, c);
  double seen =
      same_size_margin * speed->classes[c->op][qr_speed_class_of(qr_case_bits(c))].slowest;
  return speed->timeout + fmax(least_extra(speed, c), fmax(slope, seen));
}

bool qr_timeout_is_brief(const qr_speed *speed, const qr_case *c) {
  return qr_timeout_of(speed, c) <= speed->timeout + QR_DEFAULT_TIMEOUT;
}

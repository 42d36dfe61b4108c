#include "fuzz/targets/steering.h"

#include <math.h>

#include "oracle/tally.h"

enum { LEVELS = 32, FAR_LEVELS = 8, NEAR_LEVELS = 8, SIZE_CLASSES = 24 };

__attribute__((section("__libfuzzer_extra_counters"), used, aligned(8))) static struct {
  // What is close in base 2 is out of reach in larger bases, so those are marked apart.
  uint8_t bounds[QR_TALLY_BOUNDS][2][LEVELS];
  uint8_t sizes[QR_OP_COUNT][SIZE_CLASSES];
  uint8_t signs[QR_OP_COUNT][8];
} counters;

static bool in_base_2;

void qr_steer_by_case(const qr_case *c) {
  in_base_2 = c->settings.base == 2;
  int size_class = 64 - __builtin_clzll(qr_case_bits(c) | 1);
  counters.sizes[c->op][size_class < SIZE_CLASSES ? size_class : SIZE_CLASSES - 1] = 1;
  if (c->op <= QR_OP_NDIV)
    counters.signs[c->op][2 * (mpz_sgn(c->operand[0].integer) < 0) +
                          (mpz_sgn(c->operand[1].integer) < 0)] = 1;
}

// For 0 < x < 1, the powers of 4 that it lies below 1, but at most `most`.
static int quarterings(double x, int most) {
  int count = -ilogb(x) / 2;
  return count < most ? count : most;
}

// The scale is logarithmic far from the bound, linear between, and logarithmic again beside it.
static int level_of(double closeness) {
  const double step = 1.0 / (int)(LEVELS - FAR_LEVELS - NEAR_LEVELS);
  if (!(closeness > 0))
    return 0;
  if (closeness >= 1)
    return LEVELS - 1;
  if (closeness < step)
    return FAR_LEVELS - quarterings(closeness / step, FAR_LEVELS - 1);
  if (closeness > 1 - step)
    return LEVELS - NEAR_LEVELS - 1 + quarterings((1 - closeness) / step, NEAR_LEVELS - 1);
  return FAR_LEVELS + (int)(closeness / step);
}

void qr_steer_by_bound(const qr_bound_event *event) {
  bool small_count = event->left.kind == QR_VALUE_COUNT && event->right.words[0] < LEVELS &&
                     event->left.words[0] < LEVELS;
  int level = small_count ? (int)event->left.words[0] : level_of(event->closeness);
  if (event->index < QR_TALLY_BOUNDS)
    counters.bounds[event->index][in_base_2][level] = 1;
}

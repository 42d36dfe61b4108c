#include "oracle/exec/speed.h"

#include <math.h>

enum {
  ALWAYS_CLASS = 5,    // below 32 bits, any case is sent
  FIRST_CLASS = 8,     // below 256 bits, none needs smaller ones to have been timed
  CLASSES_AHEAD = 2,   // how far past the largest finished case a new one may be
  MOST_REFUSALS = 512, // in a row, after which one of the smallest refused is sent all the same
};

// A lone time may be a pause, so it counts as at most so many times what was expected.
static const double pause_factor = 8;
// Times or sizes within this factor count as alike.
static const double alike_factor = 4;
// The slow classes' time is cut in at least so many shares, so that the first does not take it all.
static const double fewest_shares = 3;

// Of the run: what one case may take, and all the slow classes together.
static const double case_share = 0.04, slow_share = 0.5;
static const double longest_case = 60;    // in seconds, however long the run
static const double longest_batch = 0.01; // in seconds, after which its time is shared out

void qr_speed_restart(qr_speed *speed, double run_seconds) {
  qr_speed old = *speed;
  *speed = (qr_speed){.timeout = old.timeout, .run_seconds = run_seconds};
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t k = 0; k < QR_SPEED_CLASSES; k++) {
      speed->classes[op][k].answers = old.classes[op][k].answers;
      speed->classes[op][k].slowest = old.classes[op][k].slowest;
    }
  }
}

// A case that takes longer than this is slow. Any compiled divider is far below it.
static double quick_seconds(double bits) { return 100e-6 + 100e-9 * bits; }

// What quorem takes to make and judge a case. It is not measured, so that it depends on no clock.
static double own_seconds(double bits) { return 2e-6 + 5e-9 * bits; }

// The class at or below this one whose time is known; NULL if there is none.
static const qr_speed_class *nearest_timed(const qr_speed *speed, qr_op op, size_t k) {
  while (k > 0 && speed->classes[op][k].timed == 0)
    k--;
  return k > 0 ? &speed->classes[op][k] : NULL;
}

// Time grows with the square of the size or, where a slow subject has not been tried, its cube.
static double estimate(const qr_speed_class *basis, double bits) {
  double ratio = bits * basis->timed / basis->bits;
  return basis->mean * ratio * ratio * (basis->slow && ratio > 2 ? ratio / 2 : 1);
}

// The slowest batch may have been a pause, so the mean leaves it out. If it is the only batch, it
// is capped by what smaller cases took.
static void update_mean(qr_speed *speed, qr_op op, size_t k) {
  qr_speed_class *c = &speed->classes[op][k];
  const qr_speed_class *below = nearest_timed(speed, op, k - 1);
  double bits = c->bits / c->timed;
  if (c->timed > c->worst_timed)
    c->mean = (c->seconds - c->worst_seconds) / (c->timed - c->worst_timed);
  else
    c->mean = fmin(c->seconds / c->timed,
                   pause_factor * (below ? estimate(below, bits) : quick_seconds(bits)));
  speed->slow_classes -= c->slow;
  c->slow = c->mean > quick_seconds(bits) && (speed->answered & QR_OP_BIT(op));
  speed->slow_classes += c->slow;
}

static qr_speed_class *in_batch(qr_speed *speed, size_t index) {
  return &speed->classes[speed->batch[index] / QR_SPEED_CLASSES]
                        [speed->batch[index] % QR_SPEED_CLASSES];
}

static double usual_seconds(const qr_speed_class *c) {
  return c->batch_timed * quick_seconds(c->batch_bits / c->batch_timed) / 4;
}

static double squared_bits(const qr_speed_class *c) {
  return c->batch_bits * c->batch_bits / c->batch_timed;
}

// Shares the batch's time among its cases: each gets what is usual for its size, and any excess is
// shared by the square of the size.
static void close_batch(qr_speed *speed) {
  double usual = 0, squares = 0;
  for (size_t i = 0; i < speed->batch_classes; i++) {
    usual += usual_seconds(in_batch(speed, i));
    squares += squared_bits(in_batch(speed, i));
  }
  double excess = fmax(0, speed->batch_seconds - usual);
  for (size_t i = 0; i < speed->batch_classes; i++) {
    qr_speed_class *c = in_batch(speed, i);
    double seconds = (speed->batch_seconds - excess) * usual_seconds(c) / usual +
                     excess * squared_bits(c) / squares;
    if (seconds >= c->worst_seconds) {
      c->worst_seconds = seconds;
      c->worst_timed = c->batch_timed;
    }
    c->seconds += seconds;
    c->timed += c->batch_timed;
    c->bits += c->batch_bits;
    c->batch_timed = c->batch_bits = 0;
    update_mean(speed, (qr_op)(speed->batch[i] / QR_SPEED_CLASSES),
                speed->batch[i] % QR_SPEED_CLASSES);
  }
  speed->batch_classes = 0;
  speed->batch_seconds = 0;
}

void qr_speed_sent(qr_speed *speed, qr_op op, size_t bits) {
  speed->classes[op][qr_speed_class_of(bits)].sent++;
  speed->refusals = 0;
}

void qr_speed_finished(qr_speed *speed, qr_op op, size_t bits, bool answered, double waited) {
  size_t k = qr_speed_class_of(bits);
  qr_speed_class *c = &speed->classes[op][k];
  c->finished++;
  speed->top[op] = k > speed->top[op] ? k : speed->top[op];
  if (answered && !(speed->answered & QR_OP_BIT(op))) { // it may have been warming up
    speed->answered |= QR_OP_BIT(op);
    return;
  }
  if (waited > 0)
    close_batch(speed);
  if (c->batch_timed++ == 0)
    speed->batch[speed->batch_classes++] = (uint16_t)(op * QR_SPEED_CLASSES + k);
  c->batch_bits += (double)bits + 1;
  speed->batch_seconds += waited;
  speed->elapsed += waited + own_seconds((double)bits);
}

double qr_speed_expect(const qr_speed *speed, qr_op op, size_t bits) {
  const qr_speed_class *basis =
      speed->slow_classes ? nearest_timed(speed, op, qr_speed_class_of(bits)) : NULL;
  return basis && basis->slow ? estimate(basis, (double)bits) : 0;
}

static double least_mean(const qr_speed *speed, qr_op op) {
  double least = INFINITY;
  for (const qr_speed_class *c = speed->classes[op]; c <= speed->classes[op] + speed->top[op]; c++)
    least = c->timed > 0 ? fmin(least, c->mean) : least;
  return least;
}

// Slow classes get equal shares of the time. A size is never too slow if smaller ones are no
// quicker.
static bool is_too_slow(const qr_speed *speed, qr_op op, size_t bits) {
  const qr_speed_class *c = &speed->classes[op][qr_speed_class_of(bits)];
  const qr_speed_class *basis = nearest_timed(speed, op, qr_speed_class_of(bits));
  double seconds = basis ? estimate(basis, (double)bits) : 0;
  if (!basis ||
      (seconds <= quick_seconds((double)bits) && seconds <= case_share * speed->run_seconds))
    return false;
  if (basis->mean <= alike_factor * least_mean(speed, op) &&
      (double)bits * basis->timed < alike_factor * basis->bits)
    return false;
  double spent = c->timed * c->mean + (double)(c->sent - c->finished + 1) * seconds;
  return seconds > fmin(longest_case, case_share * speed->run_seconds) ||
         (basis->slow &&
          spent * fmax(fewest_shares, (double)speed->slow_classes) > slow_share * speed->elapsed);
}

bool qr_speed_admits(qr_speed *speed, qr_tally *tally, qr_op op, size_t bits) {
  if (speed->batch_seconds > longest_batch)
    close_batch(speed);
  size_t k = qr_speed_class_of(bits);
  const qr_speed_class *c = &speed->classes[op][k];
  bool untried = k > FIRST_CLASS && (k > speed->top[op] + CLASSES_AHEAD ||
                                     c->sent - c->finished > 2 * c->finished + 1);
  bool too_slow = !untried && k > ALWAYS_CLASS && is_too_slow(speed, op, bits);
  if (too_slow && k > speed->top[op])
    tally->too_slow_bits[op] = bits;
  if (speed->refusals == 0 || bits < speed->least_refused)
    speed->least_refused = bits;
  bool admitted = (!untried && !too_slow) ||
                  (speed->refusals >= MOST_REFUSALS && bits <= 2 * speed->least_refused);
  speed->refusals = admitted ? 0 : speed->refusals + 1;
  return admitted;
}

// Each operation has a stream of cases for each size class. Streams take turns so that each gets
// its share of the modelled cost; a stream passes its turn if the subject skips it, or if a
// quadratic subject could not yet afford it.
#include "fuzz/generate/schedule.h"

#include <stdlib.h>

#include "fuzz/generate/appetite.h"
#include "fuzz/generate/chance.h"
#include "fuzz/generate/cost.h"

// Class k holds sizes around 2^k bits. The greatest have divisors of 32,768 limbs or 16,384
// coefficients.
enum { LEAST_CLASS = 4, TOP_CLASS = 22, TOP_POLYNOMIAL_CLASS = 21, CLASSES = TOP_CLASS + 1 };
enum { LAST_SMALL_CLASS = 11, LAST_CHEAP_CLASS = 13 };

static const uint8_t op_weights[QR_OP_COUNT] = {
    [QR_OP_TDIV] = 30,      [QR_OP_FDIV] = 7,         [QR_OP_CDIV] = 4,
    [QR_OP_EDIV] = 4,       [QR_OP_NDIV] = 5,         [QR_OP_RECIP] = 5,
    [QR_OP_SQRTREM] = 8,    [QR_OP_POLY_DIVREM] = 15, [QR_OP_SERIES_INV] = 9,
    [QR_OP_SERIES_DIV] = 7, [QR_OP_SERIES_SQRT] = 6};

// From 16 bits up, and from one coefficient up.
static const uint8_t integer_weights[CLASSES] = {
    [LEAST_CLASS] = 1, 3, 7, 9, 11, 11, 7, 6, 10, 18, 22, 17, 12, 11, 12, 12, 13, 16, 26};
static const uint8_t polynomial_weights[CLASSES] = {[6] = 1, 2,  4,  6,  7,  9,  14, 16,
                                                    16,      16, 15, 15, 17, 19, 21, 44};

// Small cases have twice their share until so much work is done.
#define OPENING UINT64_C(1200000000)
enum { OPENING_FACTOR = 2 };

// By the time of so much work, thousands of shorter cases have passed but only tens of the longest,
// which then have twice their share.
#define LATE UINT64_C(2500000000)
enum { FIRST_LONG_CLASS = 18, LATE_FACTOR = 2 };

// The class that holds a subject's full width has so much more weight.
enum { FULL_WIDTH_BONUS = 16 };

// A subject that has answered nothing after so many cases answers nothing.
enum { PATIENCE = 8192 };
enum { RAREST_RETRY = 1024 };

typedef struct {
  qr_op op;
  unsigned class;
  qr_cost typical;
  uint64_t due;       // when its next turn comes, in shares of cost
  uint64_t quadratic; // spent so far
  uint64_t answered, skipped;
} stream;

struct qr_schedule {
  qr_generator *generator;
  qr_random random;
  qr_contract contract;
  stream streams[QR_OP_COUNT][CLASSES];
  stream *queue[QR_OP_COUNT * CLASSES]; // a heap, by `due`
  size_t queued;
  qr_appetite appetites[QR_OP_COUNT];
  uint64_t work;          // the fast cost of all cases so far
  uint64_t active_weight; // of the operations answered, or of all before any is
  uint64_t answered, skipped;
};

static size_t least_bits(unsigned class) {
  return class == LEAST_CLASS ? 1 : (size_t)3 << (class - 2);
}

static unsigned top_class(qr_op op) {
  return qr_ops[op].polynomial ? TOP_POLYNOMIAL_CLASS : TOP_CLASS;
}

static unsigned class_of(qr_op op, size_t bits) {
  return (unsigned)qr_clamp(qr_word_bits(bits / 3) + 1, LEAST_CLASS, top_class(op));
}

// The most bits that the limits allow.
static size_t stated_width(const qr_schedule *schedule, qr_op op) {
  return qr_request_within(op, SIZE_MAX, &schedule->contract).bits;
}

static size_t known_width(const qr_schedule *schedule, qr_op op) {
  return qr_least(stated_width(schedule, op), qr_appetite_width(&schedule->appetites[op]));
}

static bool holds_full_width(const qr_schedule *schedule, const stream *s) {
  size_t width = known_width(schedule, s->op);
  return width >= least_bits(s->class) && width < least_bits(s->class + 1);
}

static uint64_t weight_of(const qr_schedule *schedule, const stream *s) {
  uint64_t weight = (qr_ops[s->op].polynomial ? polynomial_weights : integer_weights)[s->class];
  if (holds_full_width(schedule, s))
    weight += FULL_WIDTH_BONUS;
  if (s->class <= LAST_SMALL_CLASS && schedule->work < OPENING)
    weight *= OPENING_FACTOR;
  if (s->class >= FIRST_LONG_CLASS && schedule->work > LATE)
    weight *= LATE_FACTOR;
  return weight * op_weights[s->op];
}

static void sink(qr_schedule *schedule, size_t i) {
  stream **queue = schedule->queue, *moving = queue[i];
  for (size_t child; (child = 2 * i + 1) < schedule->queued; i = child) {
    child += child + 1 < schedule->queued && queue[child + 1]->due < queue[child]->due;
    if (moving->due <= queue[child]->due)
      break;
    queue[i] = queue[child];
  }
  queue[i] = moving;
}

static void open_streams(qr_schedule *schedule, qr_op op) {
  size_t width = stated_width(schedule, op);
  schedule->active_weight += op_weights[op];
  for (unsigned class = qr_ops[op].polynomial ? 6 : LEAST_CLASS; class <= class_of(op, width);
       class ++) {
    stream *s = &schedule->streams[op][class];
    *s = (stream){op, class, qr_typical_cost(op, qr_least((size_t)1 << class, width)), 0, 0, 0, 0};
    uint64_t period = s->typical.fast * 64 / weight_of(schedule, s);
    s->due = qr_between(&schedule->random, period / 8, period / 2);
    schedule->queue[schedule->queued++] = s;
  }
}

qr_schedule *qr_schedule_new(uint64_t seed, const qr_contract *contract) {
  qr_schedule *schedule = qr_new(1, sizeof *schedule);
  schedule->generator = qr_generator_new();
  schedule->random.state = qr_random_word(&(qr_random){seed});
  schedule->contract = *contract;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    if (contract->ops & QR_OP_BIT(op))
      open_streams(schedule, op);
  }
  for (size_t i = schedule->queued / 2; i-- > 0;)
    sink(schedule, i);
  return schedule;
}

void qr_schedule_free(qr_schedule *schedule) {
  if (schedule)
    qr_generator_free(schedule->generator);
  free(schedule);
}

// A subject that gets through the first second of work in good time is fast at something, so the
// quadratic cost allowed to all streams grows from half of the work to far more than all of it.
static uint64_t allowance_ms(uint64_t work) {
  uint64_t ms = qr_least(work / 1000000, 60000);
  return ms / 2 + ms * ms * ms * ms / UINT64_C(343000000);
}

static bool affordable(const qr_schedule *schedule, const stream *s) {
  if (s->typical.quadratic <= s->typical.fast || schedule->work > UINT64_C(60000000000))
    return true;
  uint64_t share = weight_of(schedule, s) * 5000 / schedule->active_weight; // per million
  return s->quadratic + s->typical.quadratic <= allowance_ms(schedule->work) * share;
}

// A stream that was never answered is tried ever more rarely.
static bool wanted(qr_schedule *schedule, const stream *s) {
  if (s->answered > 0)
    return true;
  const qr_appetite *appetite = &schedule->appetites[s->op];
  bool cheap = s->class <= LAST_CHEAP_CLASS;
  uint64_t skips = s->skipped + (appetite->answered || cheap ? 0 : appetite->skipped / 4);
  skips = qr_least(skips, RAREST_RETRY);
  const stream *smaller = s - 1;
  if (smaller->answered > 0) // discount the skips that size does not explain
    skips = skips * smaller->answered / (smaller->answered + smaller->skipped);
  return qr_one_in(&schedule->random, qr_least(1 + skips * skips / (cheap ? 16 : 1), RAREST_RETRY));
}

static size_t draw_bits(qr_schedule *schedule, const stream *s) {
  qr_random *random = &schedule->random;
  size_t power = (size_t)1 << s->class;
  size_t low = least_bits(s->class), high = least_bits(s->class + 1) - 1;
  if (s->class == top_class(s->op)) {
    low = power + 512;
    high = power + power / 8;
  }
  size_t bits = qr_between(random, low, high);
  size_t unit = qr_ops[s->op].polynomial || (s->class > 8 && !qr_one_in(random, 4)) ? 64 : 1;
  if (qr_one_in(random, 3))
    bits = qr_about(random, power / unit) * unit;
  else if (qr_one_in(random, 2) && s->class > 6)
    bits = (bits + 31) / 32 * 32;
  bits = qr_clamp(bits, low, high);
  if (holds_full_width(schedule, s) && !qr_one_in(random, 4))
    bits = known_width(schedule, s->op);
  return bits;
}

static const char *draw_case(qr_schedule *schedule, const stream *s, qr_case *c) {
  qr_request request = qr_request_within(s->op, draw_bits(schedule, s), &schedule->contract);
  request.fills = request.bits == known_width(schedule, s->op);
  qr_appetite_narrow(&schedule->appetites[s->op], &schedule->random, &request,
                     s->class <= LAST_CHEAP_CLASS);
  return qr_fulfil(schedule->generator, c, &schedule->random, &request);
}

const char *qr_schedule_next(qr_schedule *schedule, qr_case *c) {
  if (schedule->queued == 0 || (schedule->answered == 0 && schedule->skipped >= PATIENCE))
    return NULL;
  const char *name = NULL;
  while (!name) {
    stream *s = schedule->queue[0];
    qr_cost cost = s->typical;
    if (!affordable(schedule, s)) {
      cost.fast /= 4; // ask again soon
    } else if (wanted(schedule, s)) {
      name = draw_case(schedule, s, c);
      cost = qr_cost_of(c);
      schedule->work += cost.fast;
      s->quadratic += cost.quadratic;
    }
    s->due += cost.fast * 64 / weight_of(schedule, s) + 1;
    sink(schedule, 0);
  }
  return name;
}

void qr_schedule_note(qr_schedule *schedule, const qr_case *c, bool answered) {
  qr_appetite *appetite = &schedule->appetites[c->op];
  if (answered && appetite->answered == 0)
    schedule->active_weight =
        op_weights[c->op] + (schedule->answered ? schedule->active_weight : 0);
  qr_appetite_note(appetite, c, answered);
  stream *s = &schedule->streams[c->op][class_of(c->op, qr_case_bits(c))];
  ++*(answered ? &s->answered : &s->skipped);
  ++*(answered ? &schedule->answered : &schedule->skipped);
}

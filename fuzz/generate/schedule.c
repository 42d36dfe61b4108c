// Each operation has a stream of cases for each size class. Streams take turns so that each gets
// its share of the modelled cost; a stream passes its turn if the subject skips it, or if a
// quadratic subject could not yet afford it.
#include "fuzz/generate/schedule.h"

#include <stdlib.h>

#include "fuzz/generate/cost.h"
#include "fuzz/generate/followers.h"
#include "fuzz/generate/skips.h"

enum { LAST_WORD_CLASS = 6, LAST_SMALL_CLASS = 11, LAST_CHEAP_CLASS = 13 };

// Small cases have twice their share until so much work is done.
static const double opening_seconds = 1.2;
enum { OPENING_FACTOR = 2 };

// Recursive division starts at a few thousand bits. A slow subject sees only the first cases, so
// among them those sizes have more than their share.
static const double first_seconds = 0.25;
enum { LAST_THRESHOLD_CLASS = 13, FIRST_FACTOR = 6 };

// By the time of so much work, thousands of shorter cases have passed but only tens of the longest,
// which then have twice their share.
static const double late_seconds = 2.5;
enum { FIRST_LONG_CLASS = 18, LATE_FACTOR = 2 };

// The class that holds a subject's full width has so much more weight.
enum { FULL_WIDTH_BONUS = 16 };

// A subject that has answered nothing after so many cases answers nothing.
enum { SKIPS_TO_GIVE_UP = 8192 };
enum { FAILURES_TO_GIVE_UP = 16 };
enum { RAREST_RETRY = 1024 };

typedef struct {
  qr_op op;
  unsigned class;
  qr_cost typical;
  double due;       // when its next turn comes, in shares of cost
  double quadratic; // spent so far
  uint64_t answered, skipped;
} stream;

struct qr_schedule {
  qr_generator *generator;
  qr_random random;
  qr_contract contract;
  stream streams[QR_OP_COUNT][QR_SCHEDULE_CLASSES];
  stream *queue[QR_OP_COUNT * QR_SCHEDULE_CLASSES]; // a heap, by `due`
  size_t queued;
  qr_skips skips[QR_OP_COUNT];
  double work;            // the modelled seconds of all cases so far
  uint64_t active_weight; // of the operations answered, or of all before any is
  uint64_t answered, skipped;
  uint64_t drawn;             // of operations that take words only
  size_t widths[QR_OP_COUNT]; // the most bits that the contract allows
  bool (*gate)(void *user, qr_op op, size_t bits);
  void *gate_user;
  unsigned failures[QR_OP_COUNT]; // to find a case within the contract, one after another
  qr_followers followers;
};

static const uint8_t *class_weights(qr_op op) { return qr_family_of(op)->operands->class_weights; }

static unsigned op_weight(qr_op op) {
  unsigned weight = qr_family_of(op)->weights[op];
  return weight ? weight : QR_USUAL_WEIGHT;
}

static size_t least_bits(unsigned class) {
  return class == QR_LEAST_CLASS ? 1 : (size_t)3 << (class - 2);
}

static unsigned top_class(qr_op op) {
  unsigned class = QR_SCHEDULE_CLASSES - 1;
  while (!class_weights(op)[class])
    class --;
  return class;
}

static unsigned class_of(qr_op op, size_t bits) {
  return (unsigned)qr_clamp(qr_word_bits(bits / 3) + 1, QR_LEAST_CLASS, top_class(op));
}

static size_t known_width(const qr_schedule *schedule, qr_op op) {
  return qr_least(schedule->widths[op], qr_skips_width(&schedule->skips[op]));
}

static bool holds_full_width(const qr_schedule *schedule, const stream *s) {
  size_t width = known_width(schedule, s->op);
  return width >= least_bits(s->class) && width < least_bits(s->class + 1);
}

static uint64_t weight_of(const qr_schedule *schedule, const stream *s) {
  uint64_t weight = class_weights(s->op)[s->class];
  if (holds_full_width(schedule, s))
    weight += FULL_WIDTH_BONUS;
  if (s->class <= LAST_SMALL_CLASS && schedule->work < opening_seconds)
    weight *= OPENING_FACTOR;
  if (s->class > LAST_SMALL_CLASS && s->class <= LAST_THRESHOLD_CLASS &&
      schedule->work < first_seconds)
    weight *= FIRST_FACTOR;
  if (s->class >= FIRST_LONG_CLASS && schedule->work > late_seconds)
    weight *= LATE_FACTOR;
  return weight * op_weight(s->op);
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
  size_t width = schedule->widths[op] = qr_request_within(op, SIZE_MAX, &schedule->contract).bits;
  schedule->active_weight += op_weight(op);
  for (unsigned class = QR_LEAST_CLASS; class <= class_of(op, width); class ++) {
    if (!class_weights(op)[class])
      continue;
    stream *s = &schedule->streams[op][class];
    qr_size typical = qr_typical_size(op, qr_least((size_t)1 << class, width));
    *s = (stream){.op = op, .class = class, .typical = qr_cost_of(typical)};
    double period = s->typical.seconds / (double)weight_of(schedule, s);
    s->due = period * (double)qr_between(&schedule->random, 128, 512) / 1024;
    schedule->queue[schedule->queued++] = s;
  }
}

qr_schedule *qr_schedule_new(uint64_t seed, const qr_contract *contract) {
  qr_schedule *schedule = qr_new(1, sizeof *schedule);
  schedule->generator = qr_generator_new();
  qr_case_init(&schedule->followers.first);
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
  if (!schedule)
    return;
  qr_case_clear(&schedule->followers.first);
  qr_generator_free(schedule->generator);
  free(schedule);
}

void qr_schedule_set_gate(qr_schedule *schedule, bool (*admits)(void *user, qr_op op, size_t bits),
                          void *user) {
  schedule->gate = admits;
  schedule->gate_user = user;
}

// A subject that gets through the first second of work in good time is fast at something, so the
// quadratic cost allowed to all streams grows from half of the work to far more than all of it.
static bool affordable(const qr_schedule *schedule, const stream *s) {
  double work = schedule->work;
  if (s->typical.quadratic <= s->typical.seconds || work > 60)
    return true;
  double allowance = work / 2 + work * work * work * work / 0.343;
  double share = (double)weight_of(schedule, s) / (double)(200 * schedule->active_weight);
  return s->quadratic + s->typical.quadratic <= allowance * share;
}

// A stream that was never answered is tried ever more rarely.
static bool wanted(qr_schedule *schedule, const stream *s) {
  if (s->answered > 0)
    return true;
  const qr_skips *seen = &schedule->skips[s->op];
  bool cheap = s->class <= LAST_CHEAP_CLASS;
  // An operation's skips count against each of its streams, unless a rare modulus may explain them.
  bool may_be_answered = seen->answered || (cheap && qr_has_ring(s->op));
  uint64_t skips = s->skipped + (may_be_answered ? 0 : seen->skipped / (cheap ? 8 : 4));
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
  size_t unit =
      s->class > 8 && !qr_one_in(random, 4) ? 64 : qr_family_of(s->op)->operands->unit_bits;
  if (qr_one_in(random, 3))
    bits = qr_about(random, power / unit) * unit;
  else if (qr_one_in(random, 2) && s->class > 6)
    bits = (bits + 31) / 32 * 32;
  bits = qr_clamp(bits, low, high);
  if (holds_full_width(schedule, s) && !qr_one_in(random, 4))
    bits = known_width(schedule, s->op);
  return bits;
}

// NULL if the gate holds the case back, or the contract has none.
static const char *draw_case(qr_schedule *schedule, const stream *s, qr_case *c) {
  qr_request request = qr_request_within(s->op, draw_bits(schedule, s), &schedule->contract);
  if (s->class > LAST_WORD_CLASS && schedule->gate &&
      !schedule->gate(schedule->gate_user, s->op, request.bits))
    return NULL;
  request.fills = request.bits == known_width(schedule, s->op);
  qr_skips_narrow(&schedule->skips[s->op], &schedule->random, &request,
                  s->class <= LAST_CHEAP_CLASS);
  const char *name = qr_generate_request(schedule->generator, c, &schedule->random, &request);
  schedule->failures[s->op] = name ? 0 : schedule->failures[s->op] + 1;
  size_t width = qr_skips_width(&schedule->skips[s->op]);
  if (name && s->skipped <= s->answered)
    qr_plan_followers(&schedule->followers, &schedule->random, c, &request, width,
                      known_width(schedule, s->op) <= 64 ? ++schedule->drawn : 0);
  return name;
}

static void charge(qr_schedule *schedule, stream *s, const qr_case *c) {
  qr_cost cost = qr_cost_of(qr_size_of(c));
  double cases = 1 + (schedule->followers.are_words ? 0 : schedule->followers.left);
  schedule->work += cases * cost.seconds;
  s->quadratic += cases * cost.quadratic;
  s->due += cases * cost.seconds / (double)weight_of(schedule, s);
}

const char *qr_schedule_next(qr_schedule *schedule, qr_case *c) {
  if (schedule->answered == 0 && schedule->skipped >= SKIPS_TO_GIVE_UP)
    return NULL;
  const char *name =
      qr_next_follower(&schedule->followers, schedule->generator, &schedule->random, c);
  if (name && !schedule->followers.are_words && schedule->gate &&
      !schedule->gate(schedule->gate_user, c->op, qr_case_bits(c))) {
    schedule->followers.left = 0;
    name = NULL;
  }
  while (!name && schedule->queued > 0) {
    stream *s = schedule->queue[0];
    if (schedule->failures[s->op] == FAILURES_TO_GIVE_UP) {
      schedule->queue[0] = schedule->queue[--schedule->queued];
      sink(schedule, 0);
      continue;
    }
    bool is_affordable = affordable(schedule, s);
    name = is_affordable && wanted(schedule, s) ? draw_case(schedule, s, c) : NULL;
    if (name)
      charge(schedule, s, c);
    else // one that cannot be afforded asks again soon
      s->due += s->typical.seconds / (double)weight_of(schedule, s) / (is_affordable ? 1 : 4);
    sink(schedule, 0);
  }
  return name;
}

void qr_schedule_note(qr_schedule *schedule, const qr_case *c, bool answered) {
  qr_skips *seen = &schedule->skips[c->op];
  if (answered && seen->answered == 0)
    schedule->active_weight = op_weight(c->op) + (schedule->answered ? schedule->active_weight : 0);
  qr_skips_note(seen, c, answered);
  stream *s = &schedule->streams[c->op][class_of(c->op, qr_case_bits(c))];
  ++*(answered ? &s->answered : &s->skipped);
  ++*(answered ? &schedule->answered : &schedule->skipped);
}

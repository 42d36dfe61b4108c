#include "fuzz/generate/schedule.h"

#include <stdlib.h>

#include "fuzz/generate/generate.h"
#include "oracle/support/alloc.h"

enum { PATIENCE = 2000 };

struct qr_schedule {
  qr_generator *generator;
  qr_random random;
  qr_limits limits;
  uint64_t drawn, skipped[QR_OP_COUNT];
  qr_op_set answered;
};

qr_schedule *qr_schedule_new(uint64_t seed, const qr_limits *limits) {
  qr_schedule *schedule = qr_new(1, sizeof *schedule);
  *schedule = (qr_schedule){.generator = qr_generator_new(), .random = {seed}, .limits = *limits};
  return schedule;
}

void qr_schedule_free(qr_schedule *schedule) {
  qr_generator_free(schedule->generator);
  free(schedule);
}

const char *qr_schedule_next(qr_schedule *schedule, qr_case *c) {
  if (!(schedule->limits.ops & QR_ALL_OPS))
    return NULL;
  qr_op op;
  do
    op = (qr_op)qr_random_below(&schedule->random, QR_OP_COUNT);
  while (!(schedule->limits.ops & QR_OP_BIT(op)));
  size_t most = (size_t)512 << (__builtin_ctzll(++schedule->drawn | 1 << 24) / 2);
  size_t bits = 1 + qr_random_below(&schedule->random, most);
  return qr_generate(schedule->generator, c, &schedule->random, op, bits, &schedule->limits);
}

void qr_schedule_note(qr_schedule *schedule, const qr_case *c, bool answered) {
  if (answered)
    schedule->answered |= QR_OP_BIT(c->op);
  else if (++schedule->skipped[c->op] > PATIENCE && !(schedule->answered & QR_OP_BIT(c->op)))
    schedule->limits.ops &= ~QR_OP_BIT(c->op);
}

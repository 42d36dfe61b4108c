// Any subject, run in a forked child. The child judges; verdicts come back.
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/packing.h"
#include "oracle/exec/runner.h"
#include "oracle/exec/stack_trace.h"
#include "oracle/subjects/subjects.h"
#include "support/alloc.h"
#include "support/exit.h"

// What only the child can know, in memory shared with it.
typedef struct {
  char name[sizeof((qr_verdict *)NULL)->culprit];
  qr_op_set ops;
  char routines[1 << 20]; // as text
} introduction;

typedef struct {
  qr_runner runner;
  qr_opener *open;
  const void *argument;
  qr_harness harness;
  introduction *shared;
} isolated_subject;

static void serve(const void *context) {
  const isolated_subject *self = context;
  qr_channel channel;
  qr_channel_open(&channel);
  channel.ring = self->runner.ring;
  qr_trace_crashes();
  qr_verdict verdict = {0};
  qr_subject *subject = self->open(self->argument, &self->harness, &verdict);
  if (subject) {
    snprintf(self->shared->name, sizeof self->shared->name, "%s", subject->name);
    self->shared->ops = subject->contract.ops;
    char *routines = qr_routines_text(&subject->routines);
    snprintf(self->shared->routines, sizeof self->shared->routines, "%s", routines);
    free(routines);
  }
  qr_channel_reply(&channel, subject ? &(qr_verdict){.outcome = QR_AGREED} : &verdict);
  qr_buffer storage = {0};
  qr_case c;
  qr_case_init(&c);
  for (const qr_record *request; subject && (request = qr_channel_receive(&channel, &storage));) {
    qr_unpack_case(&c, (const char *)request, channel.contract);
    subject->test(subject, &verdict, &c, INFINITY);
    qr_channel_reply(&channel, &verdict);
  }
  if (subject)
    subject->close(subject);
  fflush(NULL);
  _exit(QR_EXIT_PASS);
}

static void encode(qr_subject *subject, qr_buffer *out, const qr_case *c) {
  (void)subject;
  qr_pack_case(out, c);
}

static void close_isolated(qr_subject *subject) {
  isolated_subject *self = (isolated_subject *)subject;
  qr_runner_clear(&self->runner);
  qr_free_shared(self->shared, sizeof *self->shared);
  free(self);
}

qr_subject *qr_isolated_subject(qr_opener *open, const void *argument, const qr_harness *harness,
                                qr_verdict *trouble) {
  introduction *shared = qr_new_shared(sizeof *shared);
  isolated_subject *self = qr_new(1, sizeof *self);
  qr_runner_init(&self->runner, "the subject", (qr_protocol){.encode = encode, .has_ring = true},
                 (qr_program){serve, self, 0}, harness);
  qr_subject *subject = &self->runner.subject;
  subject->close = close_isolated;
  self->open = open;
  self->argument = argument;
  self->harness = *harness;
  self->shared = shared;
  if (!qr_child_open(&self->runner.child, &self->runner, trouble)) {
    close_isolated(subject);
    return NULL;
  }
  free((char *)subject->name);
  subject->name = qr_format("%.*s", (int)sizeof shared->name, shared->name);
  subject->contract.ops = shared->ops;
  qr_routines_of_text(&subject->routines, shared->routines);
  return subject;
}

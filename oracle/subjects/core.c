#include <stdlib.h>

#include "oracle/compute.h"
#include "oracle/subjects/subjects.h"
#include "oracle/subjects/values/values.h"
#include "support/alloc.h"

typedef struct {
  qr_subject subject;
  const qr_harness *harness;
  qr_context *cx;
  qr_answer answer;
  const char *broken_name; // of the bound that the latest case broke
  qr_buffer broken_text;
} core_subject;

static void observe_bound(void *user, const qr_bound_event *event) {
  core_subject *self = user;
  qr_tally_bound(self->harness->tally, event);
  if (!event->held) {
    self->broken_name = qr_bound_at(event->index)->name;
    qr_buffer_truncate(&self->broken_text, 0);
    qr_describe_bound(&self->broken_text, event);
  }
}

static void describe_error(const core_subject *self, qr_verdict *verdict, qr_status status) {
  const char *text = qr_status_text(status);
  if (status == QR_BOUND_BROKEN)
    qr_verdict_set(verdict, QR_BROKEN_BOUND, "core", self->broken_name, "%s",
                   qr_buffer_text(&self->broken_text));
  else
    qr_verdict_set(verdict, status == QR_OUT_OF_MEMORY ? QR_UNAVAILABLE : QR_REFUSAL, "core", text,
                   "%s", text);
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  (void)deadline;
  core_subject *self = (core_subject *)subject;
  qr_status status = qr_core_compute(self->cx, &self->answer, c);
  if (status == QR_WRONG_ALGORITHM || status == QR_TOO_LARGE) {
    verdict->outcome = QR_SKIPPED;
    verdict->detail[0] = '\0';
    return;
  }
  if (status == QR_OK) {
    qr_count(&self->harness->tally->algorithms[c->settings.algorithm]);
    qr_judge_answer(self->harness->judge, verdict, "core", c, &self->answer);
  } else {
    describe_error(self, verdict, status);
  }
  if (qr_is_failure(verdict))
    snprintf(verdict->culprit, sizeof verdict->culprit, "core %s",
             qr_algorithm_name(c->settings.algorithm));
}

static void close_core(qr_subject *subject) {
  core_subject *self = (core_subject *)subject;
  qr_context_free(self->cx);
  qr_answer_clear(&self->answer);
  qr_buffer_free(&self->broken_text);
  free(self);
}

qr_subject *qr_core_subject(const qr_harness *harness) {
  core_subject *self = qr_new(1, sizeof *self);
  self->subject =
      (qr_subject){.name = "core", .contract = QR_ANY_CASE, .test = test, .close = close_core};
  self->subject.contract.word_parameters = true;
  self->harness = harness;
  self->cx = qr_context_new(NULL);
  if (!self->cx)
    qr_out_of_memory();
  qr_set_observer(self->cx, &(qr_observer){.on_bound = observe_bound, .user = self});
  qr_answer_init(&self->answer);
  return &self->subject;
}

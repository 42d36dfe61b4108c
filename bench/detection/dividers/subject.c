#include "bench/detection/dividers/subject.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/case/text/contract_text.h"
#include "support/alloc.h"
#include "support/buffer.h"

enum { MOST_SLIPS = 4 };

static const char culprit[] = "planted";

typedef struct {
  qr_subject subject;
  qr_planted planted[MOST_SLIPS];
  size_t count;
  qr_judge *judge;
  qr_answer answer;
} planted_subject;

static void test_aliased(planted_subject *self, const qr_planted *planted, qr_verdict *verdict,
                         const qr_case *c) {
  mpz_ptr results[] = {self->answer.result[0].integer, self->answer.result[1].integer};
  for (size_t dividend = 0; dividend < 2 && verdict->outcome == QR_AGREED; dividend++) {
    mpz_set(results[dividend], c->dividend.integer);
    mpz_set(results[1 - dividend], c->divisor.integer);
    planted->family->in_place(&planted->divider, c->op, results[0], results[1], results[dividend],
                              results[1 - dividend]);
    qr_judge_answer(self->judge, verdict, culprit, c, &self->answer);
  }
}

static void test_one(planted_subject *self, const qr_planted *planted, qr_verdict *verdict,
                     const qr_case *c) {
  qr_conduct conduct = qr_planted_compute(planted, &self->answer, c);
  if (conduct == QR_ANSWERS)
    qr_judge_answer(self->judge, verdict, culprit, c, &self->answer);
  else if (conduct == QR_WRITES_MINUS_ZERO)
    qr_verdict_set(verdict, QR_BAD_ANSWER, culprit, "negative zero", "negative zero");
  else if (conduct == QR_REFUSES)
    qr_judge_error(self->judge, verdict, culprit, c, "outside the contract");
  else if (conduct == QR_ABORTS)
    qr_verdict_set(verdict, QR_CRASH, culprit, "SIGABRT", "SIGABRT");
  else
    qr_verdict_set(verdict, QR_HANG, culprit, "no answer", "no answer");
  if (planted->family->in_place)
    test_aliased(self, planted, verdict, c);
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  (void)deadline;
  planted_subject *self = (planted_subject *)subject;
  verdict->outcome = QR_SKIPPED;
  for (size_t i = 0; i < self->count && !qr_is_failure(verdict); i++) {
    if (qr_planted_supports(&self->planted[i], c))
      test_one(self, &self->planted[i], verdict, c);
  }
}

static void close_subject(qr_subject *subject) {
  planted_subject *self = (planted_subject *)subject;
  qr_judge_free(self->judge);
  qr_answer_clear(&self->answer);
  free(self);
}

static bool take_contract(qr_contract *contract, const qr_planted_shape *shape) {
  qr_buffer error = {0};
  char *text = qr_format("%s", shape->contract), *rest = text;
  bool valid = true;
  for (char *value; valid && (value = strsep(&rest, " "));) {
    const char *option = strsep(&value, "=");
    valid = qr_parse_clause(contract, option, value ? value : "yes", &error);
  }
  free(text);
  qr_buffer_free(&error);
  return valid;
}

qr_subject *qr_planted_subject(const char *names) {
  planted_subject *self = qr_new(1, sizeof *self);
  self->subject = (qr_subject){
      .name = culprit, .contract = {.max_bits = SIZE_MAX}, .test = test, .close = close_subject};
  self->judge = qr_judge_new();
  qr_answer_init(&self->answer);
  char *list = qr_format("%s", names), *rest = list;
  bool known = true;
  while (rest && known) {
    known = self->count < MOST_SLIPS &&
            qr_planted_named(&self->planted[self->count], strsep(&rest, "+"));
    if (known)
      self->subject.contract.ops |= self->planted[self->count++].family->ops;
  }
  free(list);
  const qr_planted_shape *shape = self->planted[0].divider.shape;
  if (!shape)
    self->subject.contract = qr_contract_for_old_adapter(self->subject.contract);
  if (known && (!shape || take_contract(&self->subject.contract, shape)))
    return &self->subject;
  close_subject(&self->subject);
  return NULL;
}

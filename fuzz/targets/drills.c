#include "fuzz/targets/drills.h"

#include <stdlib.h>

#include "fuzz/ops/family.h"
#include "fuzz/targets/sanitizers.h"
#include "oracle/compute.h"

typedef struct {
  qr_judge *judge;
  qr_verdict *verdict;
  const qr_case *c;
  qr_context *cx;
  qr_answer answer;
  uint64_t allocations, failing_allocation, live_blocks;
} drill;

void qr_fail_drill(qr_verdict *verdict, const char *symptom, const char *detail) {
  qr_verdict_set(verdict, QR_WRONG_RESULT, "core, in a drill", symptom, "%s", detail);
  verdict->cause = QR_IN_DRILL;
}

static void require(drill *d, bool held, const char *breach) {
  if (!held && !qr_is_failure(d->verdict))
    qr_fail_drill(d->verdict, breach, breach);
}

static void *allocate(void *user, size_t bytes) {
  drill *d = user;
  void *memory = d->allocations++ == d->failing_allocation ? NULL : malloc(bytes);
  d->live_blocks += memory != NULL;
  return memory;
}

static void release(void *user, void *memory) {
  ((drill *)user)->live_blocks -= memory != NULL;
  free(memory);
}

// The case must come out right, unless it ends with the status `excused`.
static void require_answer(drill *d, const qr_case *c, qr_status excused, const char *breach) {
  qr_status status = qr_core_compute(d->cx, &d->answer, c);
  require(d, status == QR_OK ? qr_identity_holds(d->judge, c, &d->answer) : status == excused,
          breach);
}

static void read_value(drill *d, const qr_value *value) {
  qr_expect_defined(value->words, value->length);
  for (size_t i = 0; value->kind != QR_VALUE_COUNT && i < value->length; i++)
    require(d, value->words[i] <= value->base - 1, "an observer was shown an unreduced digit");
}

static void on_step(void *user, const qr_step_event *event) {
  require(user, *event->stage && *event->label, "an observer was shown a step without a name");
  read_value(user, &event->value);
}

static void on_bound(void *user, const qr_bound_event *event) {
  require(user, event->index < qr_bound_count() && *qr_bound_at(event->index)->name,
          "an observer was shown a bound without a name");
  read_value(user, &event->left);
  read_value(user, &event->right);
}

static void on_product(void *user, size_t left_length, size_t right_length) {
  require(user, (left_length | right_length) < SIZE_MAX / sizeof(uint64_t),
          "an observer was shown a product of impossible length");
}

static void require_refusal(drill *d, qr_status status, const char *breach) {
  require(d, status != QR_OK && status != QR_BOUND_BROKEN && *qr_status_text(status), breach);
}

static void require_case_refused(drill *d, qr_case *invalid, const char *breach) {
  qr_mark_defined(invalid);
  require_refusal(d, qr_core_compute(d->cx, &d->answer, invalid), breach);
  qr_case_copy(invalid, d->c);
}

static void misuse_settings(drill *d, qr_case *invalid) {
  require_refusal(d, qr_set_base(d->cx, 1), "base 1 was accepted");
  require_refusal(d, qr_set_guard(d->cx, QR_MAX_GUARD + 1), "too many guard digits were accepted");
  qr_algorithm algorithm = QR_ALGO_AUTO;
  for (; qr_algorithm_name(algorithm); algorithm++) {
    qr_contract served = qr_algorithm_contract(algorithm);
    invalid->settings.algorithm = algorithm;
    if (!qr_contract_admits(&served, invalid))
      require_case_refused(d, invalid, "an algorithm ran outside its limits");
  }
  require_refusal(d, qr_set_algorithm(d->cx, algorithm), "an unknown algorithm was accepted");

  invalid->settings = d->c->settings;
  invalid->settings.guard = 0;
  qr_mark_defined(invalid);
  require_answer(d, invalid, QR_BOUND_BROKEN, "without guard digits, an error passed the bounds");
  invalid->settings = d->c->settings;
}

static void misuse_operands(drill *d, qr_case *invalid) {
  const qr_operand_model *type = qr_family_of(invalid->op)->operands;
  const char *breach;
  for (size_t way = 0; (breach = type->invalidate(invalid, way)); way++) {
    if (*breach)
      require_case_refused(d, invalid, breach);
    qr_case_copy(invalid, d->c);
  }
}

static void misuse(drill *d) {
  qr_case invalid;
  qr_case_init(&invalid);
  qr_case_copy(&invalid, d->c);
  misuse_settings(d, &invalid);
  misuse_operands(d, &invalid);
  qr_int q, r, one = {&(uint64_t){1}, 1, false};
  require_refusal(d, qr_divide(d->cx, &q, &r, one, one, QR_NEAREST_AWAY + 1),
                  "an unknown rounding was accepted");
  qr_case_clear(&invalid);
  require_answer(d, d->c, QR_OK, "the context was broken by an error");
}

static void run(drill *d, qr_drill kind) {
  switch (kind) {
  case QR_DRILL_OBSERVED:
    qr_set_observer(d->cx, &(qr_observer){on_step, on_bound, on_product, d});
    require_answer(d, d->c, QR_OK, "an observer changed the result");
    qr_set_observer(d->cx, NULL);
    break;
  case QR_DRILL_UNCHECKED:
    qr_set_bounds(d->cx, false);
    require_answer(d, d->c, QR_OK, "with the bounds off, the result is wrong");
    break;
  case QR_DRILL_STARVED:
    require_answer(d, d->c, QR_OUT_OF_MEMORY, "a failed allocation gave no error");
    d->failing_allocation = UINT64_MAX;
    require_answer(d, d->c, QR_OK, "the context was broken by a failed allocation");
    break;
  default:
    misuse(d);
  }
}

void qr_run_drill(qr_judge *judge, qr_verdict *verdict, const qr_recipe *recipe, const qr_case *c) {
  if (recipe->drill == QR_DRILL_NONE || qr_beyond_core(c))
    return;
  drill d = {.judge = judge, .verdict = verdict, .c = c, .failing_allocation = UINT64_MAX};
  if (recipe->drill == QR_DRILL_STARVED)
    d.failing_allocation = recipe->drill_argument;
  d.cx = qr_context_new(&(qr_allocator){allocate, release, &d});
  if (d.cx) {
    qr_answer_init(&d.answer);
    run(&d, recipe->drill);
    qr_answer_clear(&d.answer);
  }
  qr_context_free(d.cx);
  require(&d, d.live_blocks == 0, "a freed context still holds memory");
}

#include "fuzz/targets/engine.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/targets/examiner.h"
#include "fuzz/targets/sanitizers.h"
#include "fuzz/targets/targets.h"
#include "oracle/case/text/print.h"
#include "oracle/compute.h"
#include "support/clock.h"
#include "support/exit.h"

enum { KEEP = 0, REJECT = -1 }; // to libFuzzer

static struct {
  const qr_target *target;
  qr_link link;
  qr_examiner examiner;
  qr_scope scope;
  qr_budget budget;
  qr_mutator *mutator;
  double loaded_seconds;
  qr_recipe recipe;
  qr_verdict verdict;
} engine;

static _Noreturn void end(void) {
  engine.link.slot->state = QR_WORKER_ENDING;
  engine.examiner.subject->close(engine.examiner.subject);
  qr_write_profile();
  _exit(qr_has_leaked() ? QR_EXIT_FINDING : QR_EXIT_PASS);
}

static _Noreturn void abort_with_verdict(void) {
  const qr_verdict *verdict = &engine.verdict;
  qr_buffer text = {0};
  qr_print_case(&text, &engine.examiner.c, QR_COMPACT);
  qr_print_settings(&text, &engine.examiner.c.settings);
  fprintf(stderr, "quorem: %s in %s: %s\n%.2000s\n", qr_outcome_name(verdict->outcome),
          verdict->culprit, verdict->detail, qr_buffer_text(&text));
  abort();
}

// Reads the recipe, with the settings that it is to run under.
static bool read_recipe(const void *bytes, size_t size, qr_cost *cost) {
  if (qr_recipe_read(&engine.recipe, bytes, size))
    return false;
  qr_override(&engine.link.slot->orders.overrides, &engine.recipe.settings);
  *cost = qr_recipe_cost(&engine.recipe, engine.examiner.in_core);
  return true;
}

static void set_state(qr_worker_state state) {
  atomic_store_explicit(&engine.link.slot->state, state, memory_order_release);
}

static bool examine(qr_cost cost) {
  qr_count(&engine.link.slot->executions);
  set_state(QR_WORKER_BUSY);
  bool examined = qr_examine(&engine.examiner, &engine.verdict, &engine.recipe, cost);
  set_state(QR_WORKER_BETWEEN);
  return examined;
}

// A search for leaks follows each input that left more memory in use, while those searches take no
// more than a few seconds and a third of the time. The last one, in `end`, misses nothing.
static _Noreturn void serve(void) {
  double started = qr_now(), searching = 0;
  qr_buffer input = {0};
  while (qr_link_receive(&engine.link, &input)) {
    size_t in_use = qr_allocated_bytes();
    qr_cost cost;
    if (!read_recipe(input.bytes, input.length, &cost) || !examine(cost)) {
      engine.verdict = (qr_verdict){.outcome = QR_SKIPPED};
      qr_tally_skipped(engine.link.tally, &engine.examiner.c);
    }
    double now = qr_now();
    if (qr_allocated_bytes() > in_use && searching < 1 + (now - started) / 3) {
      if (qr_has_leaked())
        _exit(QR_EXIT_FINDING);
      searching += qr_now() - now;
    }
    qr_link_deliver(&engine.link, &engine.verdict);
  }
  qr_buffer_free(&input);
  end();
}

static void set_scope(void) {
  const qr_overrides *overrides = &engine.link.slot->orders.overrides;
  qr_contract contract = engine.examiner.contract;
  contract.ops &= engine.target->ops;
  if (overrides->has_algorithm && engine.examiner.in_core && !engine.target->products)
    contract.ops &= qr_algorithm_contract(overrides->settings.algorithm).ops;
  engine.scope = (qr_scope){contract, *overrides, engine.examiner.in_core, engine.target->products};
  if (!contract.ops)
    end();
}

void qr_engine_start(const char *target_name, qr_byte_mutator *mutate_bytes) {
  setvbuf(stdout, NULL, _IONBF, 0); // FLINT prints there before it aborts
  engine.target = qr_target_named(target_name);
  qr_link_open(&engine.link);
  qr_trust_libraries();
  if (!qr_examiner_open(&engine.examiner, &engine.link, &engine.verdict)) {
    qr_link_deliver(&engine.link, &engine.verdict);
    _exit(QR_EXIT_TROUBLE);
  }
  if (engine.link.slot->orders.serving)
    serve();
  set_scope();
  engine.mutator = qr_mutator_new(&engine.scope, &engine.budget, mutate_bytes);
  qr_distrust_libraries();
}

// Mutants were admitted when they were made. Of the corpus, dear inputs run while their time lasts.
static bool afford(qr_cost cost) {
  qr_slot *slot = engine.link.slot;
  if (!qr_cost_bearable(cost))
    return false;
  if (slot->mutating) {
    qr_budget_charge(&engine.budget, cost);
    return true;
  }
  if (qr_cost_is_cheap(cost))
    return true;
  if (engine.loaded_seconds + cost.seconds > slot->orders.load_seconds)
    return false;
  engine.loaded_seconds += cost.seconds;
  return true;
}

static void drop_skipped_ops(void) {
  qr_slot *slot = engine.link.slot;
  memcpy(slot->verdict.detail, engine.verdict.detail, strlen(engine.verdict.detail) + 1);
  engine.scope.contract.ops &= qr_examiner_live_ops(&engine.examiner);
  if (!engine.scope.contract.ops)
    end();
}

static int run(const uint8_t *bytes, size_t size) {
  qr_slot *slot = engine.link.slot;
  qr_cost cost;
  if (!qr_link_await_turn(&engine.link))
    end();
  if (!read_recipe(bytes, size, &cost) || qr_target_of(&engine.recipe) != engine.target ||
      !(engine.scope.contract.ops & QR_OP_BIT(engine.recipe.op)) || !afford(cost))
    return REJECT;
  slot->input_size = size <= sizeof slot->input ? size : 0;
  memcpy(slot->input, bytes, slot->input_size);
  if (!examine(cost))
    return REJECT;
  if (engine.verdict.outcome == QR_AGREED)
    return KEEP;
  if (engine.verdict.outcome == QR_SKIPPED)
    drop_skipped_ops();
  else if (!engine.link.supervised)
    abort_with_verdict();
  else if (engine.verdict.outcome != QR_UNFINISHED)
    qr_link_deliver(&engine.link, &engine.verdict);
  return REJECT;
}

int qr_engine_run(const uint8_t *bytes, size_t size) {
  qr_trust_libraries();
  int fate = run(bytes, size);
  qr_distrust_libraries();
  return fate;
}

size_t qr_engine_mutate(uint8_t *bytes, size_t size, size_t max_size, unsigned seed) {
  atomic_store_explicit(&engine.link.slot->mutating, true, memory_order_relaxed);
  qr_trust_libraries();
  size = qr_mutate(engine.mutator, bytes, size, max_size, seed);
  qr_distrust_libraries();
  return size;
}

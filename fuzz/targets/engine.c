#include "fuzz/targets/engine.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/targets/executor.h"
#include "fuzz/targets/sanitizers.h"
#include "fuzz/targets/targets.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/print.h"
#include "oracle/compute.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/exit.h"

enum { KEEP = 0, REJECT = -1 }; // to libFuzzer

// One mutation in so many is replaced by a deferred input.
enum { DEFERRED_TURN = 8 };

// Searches for leaks may take so many seconds, and this share of the time.
static const double free_search_seconds = 1, search_share = 1.0 / 3;

// An input of the corpus that waits until the subject has shown that it is quick enough.
typedef struct {
  qr_buffer bytes;
  qr_op op;
  size_t bits;
} deferred_input;

static struct {
  deferred_input *deferred;
  size_t deferred_count, deferred_capacity;
  const qr_target *target;
  qr_link link;
  qr_executor executor;
  const qr_contract *contract; // of the input being served
  qr_op_set ops;               // that are worth trying
  qr_scope scope;
  qr_budget budget;
  qr_mutator *mutator;
  double loaded_seconds;
  qr_recipe recipe;
  qr_verdict verdict;
} engine;

static _Noreturn void end(void) {
  engine.link.slot->state = QR_WORKER_ENDING;
  engine.executor.subject->close(engine.executor.subject);
  qr_write_profile();
  _exit(qr_has_leaked() ? QR_EXIT_FINDING : QR_EXIT_PASS);
}

static _Noreturn void abort_with_verdict(void) {
  const qr_verdict *verdict = &engine.verdict;
  qr_buffer text = {0};
  qr_print_case(&text, &engine.executor.c, QR_COMPACT);
  qr_print_settings(&text, &engine.executor.c.settings);
  fprintf(stderr, "quorem: %s in %s: %s\n%.2000s\n", qr_outcome_name(verdict->outcome),
          verdict->culprit, verdict->detail, qr_buffer_text(&text));
  abort();
}

// Reads the recipe, with the settings that it is to run under.
static bool read_recipe(const void *bytes, size_t size, qr_cost *cost) {
  if (qr_recipe_read(&engine.recipe, bytes, size))
    return false;
  qr_override(&engine.link.slot->orders.overrides, &engine.recipe.settings);
  engine.recipe.settings.contract = engine.contract;
  *cost = qr_recipe_cost(&engine.recipe, engine.executor.in_core);
  return true;
}

static void set_state(qr_worker_state state) {
  atomic_store_explicit(&engine.link.slot->state, state, memory_order_release);
}

static bool execute(qr_cost cost) {
  qr_count(&engine.link.slot->executions);
  set_state(QR_WORKER_BUSY);
  bool executed = qr_execute(&engine.executor, &engine.verdict, &engine.recipe, cost);
  set_state(QR_WORKER_BETWEEN);
  return executed;
}

// A search for leaks follows each input that left more memory in use, as long as there is time for
// searches. The last one, in `end`, misses nothing.
static _Noreturn void serve(void) {
  double started = qr_now(), searching = 0;
  qr_buffer storage = {0};
  qr_channel *channel = &engine.link.channel;
  qr_channel_signal(channel, QR_AGREED_RECORD);
  for (const qr_record *input; (input = qr_channel_receive(channel, &storage));) {
    size_t in_use = qr_allocated_bytes();
    qr_cost cost;
    engine.contract = channel->contract;
    if (!read_recipe(input->bytes, input->size, &cost) || !execute(cost))
      engine.verdict.outcome = QR_SKIPPED;
    double now = qr_now();
    if (qr_allocated_bytes() > in_use &&
        searching < free_search_seconds + search_share * (now - started)) {
      if (qr_has_leaked())
        _exit(QR_EXIT_FINDING);
      searching += qr_now() - now;
    }
    qr_channel_reply(channel, &engine.verdict);
  }
  qr_buffer_free(&storage);
  end();
}

static void set_scope(void) {
  const qr_overrides *overrides = &engine.link.slot->orders.overrides;
  for (size_t i = 0; i < engine.executor.routines.count; i++) {
    qr_contract routine = qr_kept(engine.executor.routines.items[i]);
    engine.ops |= routine.ops & engine.target->ops;
    if (routine.ops & engine.target->ops) // so that the run knows of it, even if it gets no case
      qr_tally_routine(engine.link.tally, routine.routine);
  }
  if (overrides->has_algorithm && engine.executor.in_core && !engine.target->products)
    engine.ops &= qr_algorithm_contract(overrides->settings.algorithm).ops;
  engine.scope =
      (qr_scope){QR_ANY_CASE, *overrides, engine.executor.in_core, engine.target->products};
  if (!engine.ops)
    end();
}

// Each mutation keeps to one routine's contract.
static void choose_routine(unsigned seed) {
  const qr_routines *routines = &engine.executor.routines;
  do {
    engine.scope.contract = qr_kept(routines->items[seed++ % routines->count]);
    engine.scope.contract.ops &= engine.ops;
  } while (!engine.scope.contract.ops);
}

void qr_engine_start(const char *target_name, qr_byte_mutator *mutate_bytes) {
  engine.target = qr_target_named(target_name);
  qr_link_open(&engine.link);
  setvbuf(stdout, NULL, _IONBF, 0); // FLINT prints there before it aborts
  qr_trust_libraries();
  if (!qr_executor_open(&engine.executor, &engine.link, &engine.verdict)) {
    if (engine.link.slot->orders.serving)
      qr_channel_reply(&engine.link.channel, &engine.verdict);
    else
      qr_link_deliver(&engine.link, &engine.verdict);
    _exit(QR_EXIT_TROUBLE);
  }
  if (engine.link.slot->orders.serving)
    serve();
  set_scope();
  choose_routine(0);
  engine.mutator = qr_mutator_new(&engine.scope, &engine.budget, mutate_bytes);
  qr_distrust_libraries();
}

// Mutants were admitted when they were made. Of the corpus, dear inputs run while their time lasts.
static bool afford(qr_cost cost) {
  qr_worker_slot *slot = engine.link.slot;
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
  qr_worker_slot *slot = engine.link.slot;
  memcpy(slot->verdict.detail, engine.verdict.detail, strlen(engine.verdict.detail) + 1);
  engine.ops &= qr_executor_live_ops(&engine.executor);
  if (!engine.ops)
    end();
}

static void defer(const uint8_t *bytes, size_t size) {
  engine.deferred = qr_grow(engine.deferred, &engine.deferred_capacity, engine.deferred_count + 1,
                            sizeof *engine.deferred);
  deferred_input *input = &engine.deferred[engine.deferred_count++];
  *input = (deferred_input){.op = engine.executor.c.op, .bits = qr_case_bits(&engine.executor.c)};
  qr_append_bytes(&input->bytes, bytes, size);
}

// Returns the size of the input that it put in `bytes`, or 0.
static size_t take_deferred(uint8_t *bytes, size_t max_size, unsigned seed) {
  deferred_input *input = &engine.deferred[seed / DEFERRED_TURN % engine.deferred_count];
  size_t size = input->bytes.length;
  if (size > max_size ||
      !qr_speed_admits(&engine.link.slot->speed, engine.link.tally, input->op, input->bits))
    return 0;
  memcpy(bytes, input->bytes.bytes, size);
  qr_buffer_free(&input->bytes);
  *input = engine.deferred[--engine.deferred_count];
  return size;
}

static int run(const uint8_t *bytes, size_t size) {
  qr_worker_slot *slot = engine.link.slot;
  qr_cost cost;
  if (!qr_link_may_run(&engine.link))
    end();
  if (!read_recipe(bytes, size, &cost) || qr_target_of(&engine.recipe) != engine.target ||
      !(engine.ops & QR_OP_BIT(engine.recipe.op)) || !afford(cost))
    return REJECT;
  slot->input_size = size <= sizeof slot->input ? size : 0;
  memcpy(slot->input, bytes, slot->input_size);
  uint64_t known_failures = engine.link.tally->known.failures;
  if (!execute(cost)) {
    if (engine.executor.held_back && !slot->mutating)
      defer(bytes, size);
    return REJECT;
  }
  if (engine.verdict.outcome ==
      QR_AGREED) // a corpus must pass under `replay`, which knows no faults
    return engine.link.tally->known.failures == known_failures ? KEEP : REJECT;
  if (engine.verdict.outcome == QR_SKIPPED)
    drop_skipped_ops();
  else if (!engine.link.supervised)
    abort_with_verdict();
  else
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
  choose_routine(seed / DEFERRED_TURN);
  size_t taken =
      engine.deferred_count && seed % DEFERRED_TURN == 0 ? take_deferred(bytes, max_size, seed) : 0;
  size = taken ? taken : qr_mutate(engine.mutator, bytes, size, max_size, seed);
  qr_distrust_libraries();
  return size;
}

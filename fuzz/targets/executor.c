#include "fuzz/targets/executor.h"

#include <math.h>
#include <string.h>

#include "fuzz/targets/drills.h"
#include "fuzz/targets/features.h"
#include "fuzz/targets/sanitizers.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"
#include "oracle/exec/packing.h"
#include "oracle/known.h"
#include "oracle/subjects/subjects.h"
#include "support/clock.h"

// An operation is dropped if the subject has skipped so many of its cases, and answered none.
enum { SKIPS_TO_GIVE_UP = 300 };

// Over the modelled cost, before a built-in subject has hung.
static const double cost_margin = 100;
// Over the time expected of a command or a plug-in, before its silence is looked into.
static const double expectation_margin = 20;

bool qr_executor_open(qr_executor *executor, qr_link *link, qr_verdict *trouble) {
  const qr_orders *orders = &link->slot->orders;
  executor->link = link;
  executor->harness = (qr_harness){.judge = qr_judge_new(),
                                   .tally = link->tally,
                                   .timeout = orders->timeout,
                                   .memory_mb = orders->memory_mb,
                                   .thorough = orders->serving};
  executor->subject = qr_subject_open(&link->choice, QR_IN_PROCESS, &executor->harness, trouble);
  if (!executor->subject)
    return false;
  if (!orders->serving &&
      !qr_select_routines(&executor->routines, &link->routines, executor->subject, trouble))
    return false;
  executor->in_core = qr_subject_chosen(&link->choice, "core");
  executor->expander = qr_expander_new();
  qr_case_init(&executor->c);
  link->slot->speed.timeout = qr_base_timeout(orders->timeout);
  return true;
}

// The speed of a command or a plug-in is unknown, so it is learnt. The timeout can be short: when
// it passes, quorem ends the worker and tries the case again before it reports a hang.
static void test_external(qr_executor *executor, qr_verdict *verdict) {
  const qr_case *c = &executor->c;
  qr_worker_slot *slot = executor->link->slot;
  qr_subject *subject = executor->subject;
  size_t bits = qr_case_bits(c);
  double extra =
      QR_DEFAULT_TIMEOUT + expectation_margin * qr_speed_expect(&slot->speed, c->op, bits);
  slot->timeout = fmin(qr_timeout_of(&slot->speed, c), slot->speed.timeout + extra) +
                  (executor->warm & QR_OP_BIT(c->op) ? 0 : QR_LONGEST_WARM_UP);
  double started = qr_now();
  subject->test(subject, verdict, c, fmax(started, slot->orders.deadline) + QR_OVERTIME);
  double seconds = subject->attempt ? subject->waited : qr_now() - started;
  if (verdict->outcome == QR_AGREED) {
    qr_timeout_learn(&slot->speed, c, seconds);
    executor->warm |= QR_OP_BIT(c->op);
  }
  qr_speed_sent(&slot->speed, c->op, bits);
  qr_speed_finished(&slot->speed, c->op, bits, verdict->outcome != QR_SKIPPED,
                    qr_is_failure(verdict) ? 0 : seconds);
}

static void add_to_history(qr_executor *executor) {
  qr_worker_slot *slot = executor->link->slot;
  qr_buffer *packed = &executor->packed;
  packed->length = 0;
  qr_pack_case(packed, &executor->c);
  if (packed->length > QR_HISTORY_BYTES / 2)
    return;
  if (slot->history_size + packed->length > QR_HISTORY_BYTES) {
    size_t old = 0;
    while (old < QR_HISTORY_BYTES / 2)
      old += qr_packed_size(slot->history + old);
    slot->history_size -= old;
    memmove(slot->history, slot->history + old, slot->history_size);
  }
  memcpy(slot->history + slot->history_size, packed->bytes, packed->length);
  slot->history_size += packed->length;
}

static void test(qr_executor *executor, qr_verdict *verdict, const qr_recipe *recipe) {
  const qr_link *link = executor->link;
  const qr_case *c = &executor->c;
  if (link->choice.command || link->choice.plugin)
    test_external(executor, verdict);
  else
    executor->subject->test(executor->subject, verdict, c, INFINITY);
  bool counts = !link->slot->orders.serving; // or else quorem does, which may send a case twice
  if (counts && qr_tally_verdict(link->tally, c, verdict))
    qr_count(&link->slot->comparisons);
  if (counts && qr_known_count(&link->tally->known, c, verdict))
    verdict->outcome = QR_AGREED;
  else if (verdict->outcome == QR_AGREED && executor->in_core)
    qr_run_drill(executor->harness.judge, verdict, recipe, c);
  if (counts && link->supervised && qr_passed(verdict))
    add_to_history(executor);
}

static const qr_contract *const *next_admitting(const qr_case *c, const qr_contract *const *next,
                                                const qr_contract *const *end) {
  while (next < end && (*next ? !qr_contract_admits(*next, c) : qr_case_flaw(c) != NULL))
    next++;
  return next;
}

// quorem reads it from the slot if the case fails.
static void set_contract(qr_executor *executor, const qr_contract *contract) {
  qr_worker_slot *slot = executor->link->slot;
  executor->c.settings.contract = contract;
  if (contract != executor->published)
    snprintf(slot->contract, sizeof slot->contract, "%s", qr_contract_text(contract));
  executor->published = contract;
}

bool qr_execute(qr_executor *executor, qr_verdict *verdict, const qr_recipe *recipe, qr_cost cost) {
  const qr_link *link = executor->link;
  qr_case *c = &executor->c;
  executor->held_back = false;
  link->slot->timeout = link->slot->speed.timeout + cost_margin * cost.seconds;
  qr_contract served = qr_algorithm_contract(recipe->settings.algorithm);
  bool products = recipe->drill == QR_DRILL_PRODUCTS;
  const qr_contract *const *first = executor->routines.items;
  const qr_contract *const *end = first + executor->routines.count;
  if (link->slot->orders.serving)
    first = &recipe->settings.contract, end = first + 1;
  bool flawed = qr_expand(executor->expander, c, recipe);
  const qr_contract *const *routine = next_admitting(c, first, end);
  if (routine == end ||
      (executor->in_core && (flawed || (!products && !qr_contract_admits(&served, c)))))
    return false;
  executor->held_back = (link->choice.command || link->choice.plugin) &&
                        !link->slot->orders.serving &&
                        !qr_speed_admits(&link->slot->speed, link->tally, c->op, qr_case_bits(c));
  if (executor->held_back)
    return false;
  qr_mark_defined(c);
  qr_mark_features(c);
  // Another subject cannot be asked for products, but can divide the same operands.
  if (products && executor->in_core) {
    unsigned compared = qr_compare_products(verdict, recipe, c);
    link->tally->products += compared;
    link->slot->comparisons += compared;
    return true;
  }
  bool compared = false;
  for (; routine < end; routine = next_admitting(c, routine + 1, end)) {
    set_contract(executor, *routine);
    test(executor, verdict, recipe);
    if (!qr_passed(verdict))
      return true;
    compared |= verdict->outcome == QR_AGREED;
  }
  verdict->outcome = compared ? QR_AGREED : QR_SKIPPED;
  return true;
}

qr_op_set qr_executor_live_ops(const qr_executor *executor) {
  const qr_tally *tally = executor->link->tally;
  qr_op_set live = QR_ALL_OPS;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    if (tally->skipped[op] >= SKIPS_TO_GIVE_UP && tally->compared[op] == 0)
      live &= ~QR_OP_BIT(op);
  }
  return live;
}

#include "fuzz/targets/examiner.h"

#include <math.h>

#include "fuzz/targets/drills.h"
#include "fuzz/targets/features.h"
#include "fuzz/targets/sanitizers.h"
#include "oracle/compute.h"
#include "support/clock.h"

enum { SKIPS_TO_GIVE_UP = 300 };

// Over the modelled cost, before a built-in subject has hung.
static const double cost_margin = 100;

bool qr_examiner_open(qr_examiner *examiner, qr_link *link, qr_verdict *failure) {
  const qr_orders *orders = &link->slot->orders;
  examiner->link = link;
  examiner->harness = (qr_harness){.judge = qr_judge_new(),
                                   .tally = link->tally,
                                   .timeout = orders->timeout,
                                   .thorough = orders->serving};
  examiner->subject = qr_subject_open(&link->choice, QR_IN_PROCESS, &examiner->harness, failure);
  if (!examiner->subject)
    return false;
  examiner->contract = qr_contract_meet(orders->contract, examiner->subject->contract);
  examiner->in_core = qr_subject_chosen(&link->choice, "core");
  examiner->expander = qr_expander_new();
  qr_case_init(&examiner->c);
  examiner->patience.timeout = orders->timeout > 0 ? orders->timeout : QR_DEFAULT_TIMEOUT;
  return true;
}

// The speed of a command or a plug-in is unknown, so it is learnt.
static void test_external(qr_examiner *examiner, qr_verdict *verdict) {
  const qr_case *c = &examiner->c;
  examiner->link->slot->allowance = qr_patience_allowance(&examiner->patience, c);
  double started = qr_now();
  examiner->subject->test(examiner->subject, verdict, c, INFINITY);
  if (verdict->outcome == QR_AGREED)
    qr_patience_learn(&examiner->patience, c, qr_now() - started);
}

static void test(qr_examiner *examiner, qr_verdict *verdict, const qr_recipe *recipe) {
  const qr_link *link = examiner->link;
  const qr_case *c = &examiner->c;
  if (link->choice.command || link->choice.plugin)
    test_external(examiner, verdict);
  else
    examiner->subject->test(examiner->subject, verdict, c, INFINITY);
  if (verdict->outcome == QR_SKIPPED) {
    qr_tally_skipped(link->tally, c);
  } else if (verdict->outcome == QR_AGREED || qr_is_finding(verdict)) {
    qr_tally_compared(link->tally, c);
    qr_count(&link->slot->comparisons);
  }
  if (verdict->outcome == QR_AGREED && examiner->in_core)
    qr_run_drill(examiner->harness.judge, verdict, recipe, c);
}

bool qr_examine(qr_examiner *examiner, qr_verdict *verdict, const qr_recipe *recipe, qr_cost cost) {
  const qr_link *link = examiner->link;
  qr_case *c = &examiner->c;
  link->slot->allowance = examiner->patience.timeout + cost_margin * cost.seconds;
  qr_contract served = qr_algorithm_contract(recipe->settings.algorithm);
  bool products = recipe->drill == QR_DRILL_PRODUCTS;
  if (qr_expand(examiner->expander, c, recipe) || !qr_contract_admits(&examiner->contract, c) ||
      (examiner->in_core && !products && !qr_contract_admits(&served, c)))
    return false;
  qr_mark_defined(c);
  qr_mark_features(c);
  // Another subject cannot be asked for products, but can divide the same operands.
  if (products && examiner->in_core) {
    unsigned compared = qr_compare_products(verdict, recipe, c);
    link->tally->products += compared;
    link->slot->comparisons += compared;
  } else {
    test(examiner, verdict, recipe);
  }
  return true;
}

qr_op_set qr_examiner_live_ops(const qr_examiner *examiner) {
  const qr_tally *tally = examiner->link->tally;
  qr_op_set live = examiner->contract.ops;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    if (tally->skipped[op] >= SKIPS_TO_GIVE_UP && tally->compared[op] == 0)
      live &= ~QR_OP_BIT(op);
  }
  return live;
}

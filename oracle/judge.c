#include "oracle/judge.h"

#include <stdlib.h>

#include <flint/ulong_extras.h>

#include "oracle/compute.h"
#include "oracle/mismatch.h"
#include "support/alloc.h"

struct qr_judge {
  bool has_solved;
  qr_case solved;  // the latest case whose answer the identity confirmed
  qr_answer right; // that answer
  qr_answer ruled; // what a contract's rule asks for
  qr_answer scratch;
  qr_context *core; // made when first needed
};

qr_judge *qr_judge_new(void) {
  qr_judge *judge = qr_new(1, sizeof *judge);
  qr_case_init(&judge->solved);
  qr_answer_init(&judge->right);
  qr_answer_init(&judge->ruled);
  qr_answer_init(&judge->scratch);
  return judge;
}

void qr_judge_free(qr_judge *judge) {
  if (!judge)
    return;
  qr_case_clear(&judge->solved);
  qr_answer_clear(&judge->right);
  qr_answer_clear(&judge->ruled);
  qr_answer_clear(&judge->scratch);
  if (judge->core)
    qr_context_free(judge->core);
  free(judge);
}

static bool has_solved(const qr_judge *judge, const qr_case *c) {
  return judge->has_solved && qr_case_equal(&judge->solved, c);
}

static void remember(qr_judge *judge, const qr_case *c, const qr_answer *answer) {
  qr_case_copy(&judge->solved, c);
  qr_answer_copy(&judge->right, answer, c);
  judge->has_solved = true;
}

static bool accepts(qr_judge *judge, const qr_case *c, const qr_answer *answer) {
  const qr_op_info *info = qr_ops[c->op];
  for (size_t i = 0; i < info->results.count; i++) {
    if (info->results.items[i].type->malformed(c, &answer->result[i]))
      return false;
  }
  qr_answer_reset(&judge->scratch, c);
  return info->accepts(info, c, answer, &judge->scratch.result[0]);
}

bool qr_identity_holds(qr_judge *judge, const qr_case *c, const qr_answer *answer) {
  bool solved = has_solved(judge, c);
  if (solved && qr_answer_equal(answer, &judge->right, c))
    return true;
  if (!accepts(judge, c, answer))
    return false;
  if (!solved)
    remember(judge, c, answer);
  return true;
}

// Whether the case is small and the answer plainly right, in machine arithmetic.
static bool solves_small(const qr_case *c, const qr_answer *answer) {
  const qr_op_info *info = qr_ops[c->op];
  qr_small_case small;
  bool solved =
      info->solve_small && qr_get_small_case(&small, c) && info->solve_small(info, &small);
  for (size_t i = 0; solved && i < info->results.count; i++) {
    __int128 got;
    solved = answer->missing[i] ||
             (qr_get_small(&got, answer->result[i].integer) && got == small.result[i]);
  }
  return solved;
}

static bool propose_by_library(qr_judge *judge, const qr_case *c) {
  qr_answer_reset(&judge->right, c);
  return qr_ops[c->op]->reference(qr_ops[c->op], &judge->right, c);
}

// Or by what stands in for it, past its limits.
static bool propose_by_core(qr_judge *judge, const qr_case *c) {
  const qr_op_info *info = qr_ops[c->op];
  if (qr_beyond_core(c)) {
    qr_answer_reset(&judge->right, c);
    return info->second_reference && info->second_reference(info, &judge->right, c);
  }
  if (!judge->core)
    judge->core = qr_context_new(NULL);
  if (!judge->core)
    qr_out_of_memory();
  qr_set_bounds(judge->core, false);
  qr_case plain = *c;
  plain.settings = QR_DEFAULT_SETTINGS;
  return qr_core_compute(judge->core, &judge->right, &plain) == QR_OK;
}

static const qr_answer *solution(qr_judge *judge, const qr_case *c) {
  if (has_solved(judge, c))
    return &judge->right;
  judge->has_solved = false;
  if ((propose_by_library(judge, c) && qr_identity_holds(judge, c, &judge->right)) ||
      (propose_by_core(judge, c) && qr_identity_holds(judge, c, &judge->right)))
    return &judge->right;
  return NULL;
}

static const qr_answer *answer_for_zero(qr_answer *ruled, const qr_case *c) {
  const qr_contract *contract = c->settings.contract;
  const qr_set *type = contract->sets[QR_QUOTIENT];
  qr_answer_reset(ruled, c);
  ruled->error = contract->zero == QR_ERROR;
  for (size_t i = 0; !ruled->error && i < qr_ops[c->op]->results.count; i++) {
    const qr_zero_result *rule = &contract->zero_results[i];
    ruled->missing[i] = !rule->constant && !rule->dividend;
    mpz_set(ruled->result[i].integer, rule->constant ? rule->constant : c->dividend.integer);
    if (rule->constant && type && type->count == 1)
      qr_set_wrap(ruled->result[i].integer, type);
  }
  return ruled;
}

// The set that the quotient must be brought into, if the case's contract has a rule for that.
static const qr_set *ruled_quotients(const qr_case *c) {
  const qr_contract *contract = c->settings.contract;
  return contract && contract->overflow > QR_SKIP ? qr_quotient_set(contract, c->op) : NULL;
}

const qr_answer *qr_right_answer(qr_judge *judge, const qr_case *c) {
  if (qr_case_is_ruled(c, QR_ZERO_CASE))
    return answer_for_zero(&judge->ruled, c);
  const qr_answer *right = solution(judge, c);
  const qr_set *quotients = ruled_quotients(c);
  if (!right || qr_set_contains(quotients, right->result[0].integer))
    return right;
  qr_rule rule = c->settings.contract->overflow;
  qr_answer_copy(&judge->ruled, right, c);
  judge->ruled.error = rule == QR_ERROR;
  (rule == QR_WRAP ? qr_set_wrap : qr_set_clamp)(judge->ruled.result[0].integer, quotients);
  return &judge->ruled;
}

// Without an answer that passes, the identity's own arithmetic is in doubt: accuse no one.
static bool lack_reference(qr_verdict *verdict, const qr_case *c) {
  qr_verdict_set(verdict, QR_UNAVAILABLE, "the judge", "no reference",
                 "neither the libraries nor the core could answer a %s case", qr_ops[c->op]->name);
  return false;
}

static bool skip(qr_verdict *verdict, const char *culprit) {
  qr_verdict_set(verdict, QR_SKIPPED, culprit, "", "it gave no result that could be compared");
  return false;
}

static uint8_t missing_of(const qr_answer *answer, const qr_case *c) {
  uint8_t missing = 0;
  for (size_t i = 0; i < qr_ops[c->op]->results.count; i++)
    missing |= (uint8_t)(answer->missing[i] << i);
  return missing;
}

bool qr_judge_answer(qr_judge *judge, qr_verdict *verdict, const char *culprit, const qr_case *c,
                     const qr_answer *answer) {
  if (answer->error)
    return qr_judge_error(judge, verdict, culprit, c, "error");
  size_t last = qr_ops[c->op]->results.count - 1;
  if (answer->missing[0] && answer->missing[last])
    return skip(verdict, culprit);
  verdict->outcome = QR_AGREED;
  verdict->omissions = (qr_omissions){.omitted = missing_of(answer, c)};
  if (!ruled_quotients(c) && solves_small(c, answer))
    return true;
  if (!answer->missing[0] && !answer->missing[last] && !qr_case_is_ruled(c, QR_ZERO_CASE) &&
      qr_set_contains(ruled_quotients(c), answer->result[0].integer) &&
      qr_identity_holds(judge, c, answer))
    return true;
  const qr_answer *right = qr_right_answer(judge, c);
  if (!right)
    return lack_reference(verdict, c);
  if (right->error || qr_first_mismatch(c, answer, right) <= last) {
    qr_describe_mismatch(verdict, culprit, c, answer, right);
    return false;
  }
  // A rule that accepts any results is met by answering at all.
  unsigned all = (2U << last) - 1, excused = missing_of(right, c);
  verdict->omissions =
      (qr_omissions){(uint8_t)(missing_of(answer, c) & ~excused), (uint8_t)excused};
  return excused == all || (missing_of(answer, c) | excused) != all || skip(verdict, culprit);
}

bool qr_judge_error(qr_judge *judge, qr_verdict *verdict, const char *culprit, const qr_case *c,
                    const char *text) {
  bool exceptional = qr_case_is_exceptional(c);
  const qr_answer *right = exceptional ? qr_right_answer(judge, c) : NULL;
  if (exceptional && !right)
    return lack_reference(verdict, c);
  verdict->omissions = (qr_omissions){.excused = QR_ALL_RESULTS};
  if (right && right->error)
    verdict->outcome = QR_AGREED;
  else if (exceptional)
    qr_verdict_set(verdict, QR_REFUSAL, culprit, "error in place of the contract's results",
                   "refused a case for which the contract asks for results: %s", text);
  else
    qr_verdict_set(verdict, QR_REFUSAL, culprit, "error", "refused a valid case: %s", text);
  return verdict->outcome == QR_AGREED;
}

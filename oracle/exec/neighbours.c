// A trivial case, and smaller ones of the same shape, beside a case on which a subject is silent.
#include <math.h>
#include <string.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/blame.h"
#include "oracle/exec/runner.h"

// The most that doubling the size may multiply the time by, on a slope: the fourth power, and a
// margin.
static const double steepest = 64;

// Of the timeout, what is left out when a silence need not be proved.
static const double unwaited_share = 0.875;

static bool is_sendable(const qr_case *c) {
  qr_contract contract = qr_contract_of(c);
  return qr_contract_admits(&contract, c) && !qr_case_is_exceptional(c);
}

bool qr_make_trivial(qr_case *trivial, qr_op op, const qr_case *like) {
  qr_contract contract = qr_contract_of(like);
  qr_case_set_example(trivial, op);
  trivial->settings = like->settings;
  // The example's modulus may be outside the contract, and that of `like` is not.
  bool borrows_modulus = qr_has_ring(op) && op == like->op && !is_sendable(trivial);
  QR_EACH(field, qr_ops[op]->fields) {
    const qr_set *set = field->type->is_parameter ? NULL : qr_field_set(&contract, field);
    qr_set_field_example(trivial, field);
    if (borrows_modulus && field->role == QR_MODULUS)
      qr_set_field_words(trivial, field, qr_field_words(like, field));
    else if (set && set->count > 0)
      qr_set_clamp(trivial->field[field->role].integer, set);
  }
  return is_sendable(trivial);
}

bool qr_make_smaller(qr_case *smaller, const qr_case *c, unsigned halvings) {
  qr_case_copy(smaller, c);
  qr_case_shorten(smaller, halvings);
  return is_sendable(smaller);
}

static bool has_news(qr_child *silent) {
  qr_subprocess *process = &silent->process;
  qr_child_poll(silent, 0);
  return !process->reaper || process->exited || qr_queued(&process->received) > 0;
}

double qr_timeout_by_neighbours(qr_child *silent, const qr_case *c, double deadline) {
  const qr_speed *speed = &silent->runner->speed;
  double usual = qr_timeout_of(speed, c), slope = INFINITY, cliff = INFINITY;
  // If the timeout is brief, silence on a smaller case only keeps it from growing, and accuses
  // nobody.
  // So that silence is not sat out in full.
  double haste = qr_timeout_is_brief(speed, c) ? unwaited_share * speed->timeout : 0;
  unsigned halvings = 0;
  while (qr_case_bits(c) >> halvings > 64)
    halvings++;
  qr_child child = {0};
  qr_verdict verdict;
  qr_case smaller;
  qr_case_init(&smaller);
  for (; halvings > 0 && !has_news(silent); halvings--) {
    if (!qr_make_smaller(&smaller, c, halvings)) {
      slope *= steepest;
      continue;
    }
    if (!child.runner && !qr_child_open(&child, silent->runner, &verdict))
      break;
    qr_child_ask(&child, &smaller);
    double seconds = qr_timeout_given(speed, &smaller, slope);
    qr_child_event event = qr_child_await(
        &child, &verdict, &smaller,
        seconds + qr_child_warm_up(&child, c) - (isinf(slope) ? 0 : haste), deadline);
    if (event == QR_SILENT)
      cliff = haste > 0 ? usual : seconds;
    if (event != QR_REPLIED)
      break;
    slope = verdict.outcome == QR_SKIPPED ? slope * steepest : steepest * child.waited;
  }
  qr_case_clear(&smaller);
  qr_child_close(&child);
  return halvings == 0 ? qr_timeout_given(speed, c, slope) : fmin(usual, cliff);
}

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
  const qr_op_info *info = qr_ops[op];
  qr_case_set_example(trivial, op);
  trivial->settings = like->settings;
  if (info->parameters > 0 && op == like->op && !is_sendable(trivial)) {
    qr_case_set_field(trivial, 0, qr_case_field(like, 0));
    for (size_t i = 1; i < qr_field_count(op); i++)
      qr_case_set_field(trivial, i, (qr_int){&info->example[i], 1, false});
  }
  for (size_t i = 0; i < info->operands; i++) {
    const qr_set *set = qr_operand_set(&contract, op, i);
    if (set && set->count > 0)
      qr_set_clamp(trivial->operand[i].integer, set);
  }
  return is_sendable(trivial);
}

// Halves K and each operand's length so many times. The words go from the middle, since the ends
// decide whether a case is valid, and which path a divider takes.
static bool make_smaller(qr_case *smaller, const qr_case *c, unsigned halvings) {
  qr_buffer bytes = {0};
  smaller->op = c->op;
  smaller->settings = c->settings;
  for (size_t i = 0; i < qr_field_count(c->op); i++) {
    qr_int field = qr_case_field(c, i);
    uint64_t *words = (uint64_t *)qr_buffer_reserve(&bytes, (field.length + 1) * sizeof *words);
    if (i >= qr_ops[c->op]->parameters && field.length > 0) {
      size_t length = ((field.length - 1) >> halvings) + 1, low = length / 2;
      memcpy(words, field.limbs, low * sizeof *words);
      memcpy(words + low, field.limbs + field.length - (length - low),
             (length - low) * sizeof *words);
      field = (qr_int){words, length, field.negative};
    } else if (i > 0 && field.length > 0) {
      *words = ((*field.limbs - 1) >> halvings) + 1;
      field.limbs = words;
    }
    qr_case_set_field(smaller, i, field);
  }
  qr_buffer_free(&bytes);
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
    if (!make_smaller(&smaller, c, halvings)) {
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

#include "fuzz/triage/condition.h"

#include <string.h>

void qr_facts_init(qr_facts *facts) {
  *facts = (qr_facts){0};
  qr_parts_init(&facts->parts);
}

void qr_facts_clear(qr_facts *facts) { qr_parts_clear(&facts->parts); }

void qr_facts_read(qr_facts *facts, const qr_case *c, qr_judge *judge) {
  facts->c = c;
  facts->answer = NULL;
  memset(facts->has_steps, 0, sizeof facts->has_steps);
  if (qr_ops[c->op].polynomial)
    facts->answer = qr_right_answer(judge, c);
  else
    qr_parts_split(&facts->parts, c);
}

qr_op_family qr_family_of(qr_op op) {
  return qr_ops[op].polynomial ? QR_POLYNOMIALS : op == QR_OP_SQRTREM ? QR_ROOTS : QR_DIVISIONS;
}

static size_t polynomial_size(const qr_case *c, qr_measure measure) {
  if (measure == QR_SIZE_OF_MODULUS)
    return FLINT_BIT_COUNT(c->modulus);
  if (qr_ops[c->op].series)
    return measure == QR_SIZE_OF_DIVISOR ? c->terms : 0;
  size_t dividend = (size_t)c->operand[0].poly->length,
         divisor = (size_t)c->operand[1].poly->length;
  if (measure == QR_SIZE_OF_QUOTIENT)
    return dividend < divisor ? 0 : dividend - divisor + 1;
  return measure == QR_SIZE_OF_DIVISOR ? divisor : dividend;
}

size_t qr_facts_size(const qr_facts *facts, qr_measure measure) {
  const qr_case *c = facts->c;
  size_t operands = qr_ops[c->op].operands;
  if (qr_ops[c->op].polynomial)
    return polynomial_size(c, measure);
  if (measure == QR_SIZE_OF_DIVISOR)
    return qr_unit_length(c->operand[operands - 1].integer, QR_BIT);
  if (operands == 1 || measure == QR_SIZE_OF_MODULUS)
    return 0;
  return qr_unit_length(measure == QR_SIZE_OF_QUOTIENT ? facts->parts.q : c->operand[0].integer,
                        QR_BIT);
}

static bool meets_step(qr_facts *facts, size_t event, size_t unit) {
  if (qr_family_of(facts->c->op) != QR_DIVISIONS)
    return false;
  if (!facts->has_steps[unit])
    facts->steps[unit] = qr_rare_steps(&facts->parts, qr_unit_at(unit));
  facts->has_steps[unit] = true;
  return facts->steps[unit] >> event & 1;
}

bool qr_condition_holds(qr_condition condition, qr_facts *facts) {
  switch (condition.kind) {
  case QR_HAS_TRAIT:
    return (qr_traits[condition.which].ops & QR_OP_BIT(facts->c->op)) &&
           qr_traits[condition.which].holds(facts);
  case QR_IS_OP:
    return facts->c->op == condition.which;
  case QR_MEETS_STEP:
    return meets_step(facts, condition.which, condition.parameter);
  case QR_AT_LEAST:
    return qr_facts_size(facts, (qr_measure)condition.which) >= condition.parameter;
  default:
    return qr_facts_size(facts, (qr_measure)condition.which) <= condition.parameter;
  }
}

#include "oracle/case/contract.h"

#include <string.h>

#include "oracle/case/case.h"
#include "oracle/case/clauses.h"

qr_contract qr_contract_for_old_adapter(qr_contract contract) {
  for (qr_op op = 0; !contract.ops_named && op < QR_OP_COUNT; op++)
    contract.ops &= qr_ops[op]->on_request ? ~QR_OP_BIT(op) : QR_ALL_OPS;
  contract.word_parameters |= !contract.sets[QR_MODULUS];
  return contract;
}

qr_op_set qr_ops_described_by(const qr_contract *contract) {
  const qr_set *const *sets = contract->sets;
  bool of_moduli = sets[QR_MODULUS] || contract->prime;
  bool of_integers = sets[QR_DIVIDEND] || sets[QR_DIVISOR] || sets[QR_QUOTIENT];
  bool of_any_operand =
      sets[QR_DIVIDEND] && (!sets[QR_DIVISOR] || sets[QR_DIVISOR] == sets[QR_QUOTIENT]);
  qr_op_set ops = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    bool by_operands = qr_has_role(op, QR_DIVISOR) ? of_integers : of_any_operand;
    if ((qr_has_role(op, QR_MODULUS) && of_moduli) || (qr_type_of(op)->is_number && by_operands))
      ops |= QR_OP_BIT(op);
  }
  return of_moduli || of_integers ? ops : QR_ALL_OPS;
}

size_t qr_contract_max_size(const qr_contract *contract, qr_op op) {
  size_t most = 0, within = qr_type_of(op)->size_within(contract->max_bits);
  QR_EACH(operand, qr_operands_of(op)) {
    const qr_set *set = qr_field_set(contract, operand);
    size_t bits = set && set->count ? qr_set_bits(set) : SIZE_MAX;
    most = bits > most ? bits : most;
  }
  return most < within ? most : within;
}

const qr_set *qr_quotient_set(const qr_contract *contract, qr_op op) {
  const qr_field *first = qr_ops[op]->results.items;
  return first->role == QR_QUOTIENT ? qr_field_set(contract, first) : NULL;
}

bool qr_contract_takes_nonunits(const qr_contract *contract, qr_op op) {
  bool takes_given =
      qr_type_of(op)->is_number && (qr_has_role(op, QR_DIVISOR) || qr_has_role(op, QR_MODULUS));
  return qr_ops[op]->nonunit &&
         (contract->zero == QR_ERROR || (contract->zero == QR_RESULTS_GIVEN && takes_given));
}

bool qr_zero_rule_covers(const qr_contract *contract, const qr_case *c) {
  if (!contract || !qr_contract_takes_nonunits(contract, c->op) || !qr_case_lacks_unit(c))
    return false;
  return contract->zero == QR_ERROR || !qr_has_role(c->op, QR_MODULUS) ||
         mpz_divisible_p(c->field[qr_last_field(c->op)->role].integer, c->modulus.integer);
}

// For a valid case.
static bool quotient_fits(const qr_contract *contract, const qr_case *c) {
  static qr_answer right; // keeps its memory between calls
  static bool ready;
  const qr_set *set = qr_quotient_set(contract, c->op);
  if (!set)
    return true;
  if (!ready)
    qr_answer_init(&right);
  ready = true;
  qr_answer_reset(&right, c);
  qr_ops[c->op]->reference(qr_ops[c->op], &right, c);
  return qr_set_contains(set, right.result[0].integer);
}

bool qr_contract_admits(const qr_contract *contract, const qr_case *c) {
  if (!(contract->ops & QR_OP_BIT(c->op)) ||
      (contract->word_parameters && !qr_has_word_parameters(c)) || !qr_clauses_admit(contract, c))
    return false;
  if (qr_case_flaw(c))
    return qr_zero_rule_covers(contract, c);
  return contract->overflow > QR_SKIP || quotient_fits(contract, c);
}

bool qr_case_is_ruled(const qr_case *c, qr_exception kind) {
  const qr_contract *contract = c->settings.contract;
  if (kind == QR_ZERO_CASE)
    return qr_zero_rule_covers(contract, c);
  return contract && contract->overflow > QR_SKIP && !qr_case_flaw(c) &&
         !quotient_fits(contract, c);
}

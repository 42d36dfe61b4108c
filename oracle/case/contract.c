#include "oracle/case/contract.h"

#include <string.h>

#include "oracle/case/case.h"
#include "oracle/case/prime.h"

// A rule that wraps is about its own contract's type, and says nothing of a narrower one.
static qr_rule rule_within(qr_rule rule, const qr_contract *own, const qr_contract *met) {
  const qr_set *type = own->sets[QR_QUOTIENT];
  return type && type != met->sets[QR_QUOTIENT] && rule > QR_SKIP ? QR_UNSTATED : rule;
}

static qr_rule zero_rule_within(const qr_contract *own, const qr_contract *met) {
  return own->zero == QR_ERROR ? QR_ERROR : rule_within(own->zero, own, met);
}

qr_contract qr_contract_meet(qr_contract a, qr_contract b) {
  qr_contract met = {.ops = a.ops & b.ops,
                     .max_bits = a.max_bits < b.max_bits ? a.max_bits : b.max_bits,
                     .unsigned_only = a.unsigned_only || b.unsigned_only,
                     .prime = a.prime || b.prime,
                     .word_moduli = a.word_moduli || b.word_moduli,
                     .ops_named = a.ops_named || b.ops_named};
  for (qr_role role = 0; role < QR_ROLES; role++)
    met.sets[role] = qr_set_meet(a.sets[role], b.sets[role]);
  met.overflow = rule_within(a.overflow, &a, &met);
  met.overflow = met.overflow ? met.overflow : rule_within(b.overflow, &b, &met);
  const qr_contract *of_zero = zero_rule_within(&a, &met) ? &a : &b;
  met.zero = zero_rule_within(of_zero, &met);
  memcpy(met.zero_results, of_zero->zero_results, sizeof met.zero_results);
  memcpy(met.routine, *a.routine ? a.routine : b.routine, sizeof met.routine);
  return met;
}

qr_contract qr_contract_for_old_adapter(qr_contract contract) {
  for (qr_op op = 0; !contract.ops_named && op < QR_OP_COUNT; op++)
    contract.ops &= qr_ops[op]->on_request ? ~QR_OP_BIT(op) : QR_ALL_OPS;
  contract.word_moduli |= !contract.sets[QR_MODULUS];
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
    bool divides = qr_has_role(op, QR_DIVISOR) && qr_ring_of_op(op)->numeric;
    if ((qr_has_role(op, QR_MODULUS) && of_moduli) ||
        (qr_ring_of_op(op)->numeric && (divides ? of_integers : of_any_operand)))
      ops |= QR_OP_BIT(op);
  }
  return of_moduli || of_integers ? ops : QR_ALL_OPS;
}

const qr_set *qr_operand_set(const qr_contract *contract, qr_op op, size_t operand) {
  qr_role role = qr_ops[op]->roles[operand];
  if (!qr_ring_of_op(op)->numeric)
    return NULL;
  return role == QR_MODULUS && !contract->sets[role] ? contract->sets[QR_DIVISOR]
                                                     : contract->sets[role];
}

size_t qr_contract_max_size(const qr_contract *contract, qr_op op) {
  size_t most = 0, within = qr_ring_of_op(op)->size_within(contract->max_bits);
  for (size_t i = 0; i < qr_ops[op]->operands; i++) {
    const qr_set *set = qr_operand_set(contract, op, i);
    size_t bits = set && set->count ? qr_set_bits(set) : SIZE_MAX;
    most = bits > most ? bits : most;
  }
  return most < within ? most : within;
}

const qr_set *qr_quotient_set(const qr_contract *contract, qr_op op) {
  return qr_has_role(op, QR_MODULUS) ? NULL : contract->sets[QR_QUOTIENT];
}

bool qr_contract_takes_nonunits(const qr_contract *contract, qr_op op) {
  bool has_both_results = qr_ring_of_op(op)->numeric && qr_ops[op]->results == 2;
  return qr_ops[op]->nonunit &&
         (contract->zero == QR_ERROR || (contract->zero == QR_RESULTS_GIVEN && has_both_results));
}

static bool admits_parameters(const qr_contract *contract, const qr_case *c) {
  if (qr_ops[c->op]->parameters == 0)
    return true;
  qr_int words = qr_case_field(c, 0);
  mpz_t n;
  mpz_roinit_n(n, words.limbs, (mp_size_t)words.length);
  return (!contract->word_moduli || words.length == 1) &&
         qr_set_contains(contract->sets[QR_MODULUS], n) && (!contract->prime || qr_is_prime(n));
}

static bool admits_operands(const qr_contract *contract, const qr_case *c) {
  if (!qr_ring_of(c)->numeric)
    return qr_case_size(c) <= qr_ring_of(c)->size_within(contract->max_bits);
  for (size_t i = 0; i < qr_ops[c->op]->operands; i++) {
    mpz_srcptr x = c->operand[i].integer;
    if ((contract->unsigned_only && mpz_sgn(x) < 0) || qr_integer_bits(x) > contract->max_bits ||
        !qr_set_contains(qr_operand_set(contract, c->op, i), x) ||
        (contract->prime && qr_ops[c->op]->roles[i] == QR_MODULUS && !qr_is_prime(x)))
      return false;
  }
  return true;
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
  if (!(contract->ops & QR_OP_BIT(c->op)) || !admits_parameters(contract, c) ||
      !admits_operands(contract, c))
    return false;
  if (qr_case_flaw(c))
    return qr_contract_takes_nonunits(contract, c->op) && qr_case_lacks_unit(c);
  return contract->overflow > QR_SKIP || quotient_fits(contract, c);
}

bool qr_case_is_exceptional(const qr_case *c) {
  const qr_contract *contract = c->settings.contract;
  if (!contract || (contract->zero <= QR_SKIP && contract->overflow <= QR_SKIP))
    return false;
  return qr_case_flaw(c) || (contract->overflow > QR_SKIP && !quotient_fits(contract, c));
}

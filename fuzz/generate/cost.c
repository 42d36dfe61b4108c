#include "fuzz/generate/cost.h"

enum { NANOSECONDS_PER_CASE = 3000 };

static size_t operand_bits(const qr_case *c, size_t i) {
  return qr_unit_bits(c) * qr_element_size(c, &c->operand[i]);
}

qr_size qr_size_of(const qr_case *c) {
  return (qr_size){c->op, operand_bits(c, 0), operand_bits(c, qr_ops[c->op]->operands - 1),
                   qr_ops[c->op]->parameters > 1 ? c->terms * qr_item_words(c) : 0,
                   c->modulus ? qr_word_bits(c->modulus) : 64};
}

qr_size qr_typical_size(qr_op op, size_t bits) {
  size_t terms = qr_ops[op]->parameters > 1 ? bits / 64 : 0;
  return (qr_size){op, bits, qr_ops[op]->operands > 1 && !terms ? bits / 2 : bits, terms, 48};
}

qr_cost qr_cost_of(qr_size size) {
  const qr_family *family = qr_family_of(size.op);
  qr_work work = family->work(size);
  uint64_t x = (work.x + 63) / 64, y = (work.y + 63) / 64;
  uint64_t fast = family->operands->cost((work.moved + 63) / 64, x + y,
                                         qr_word_bits(qr_least(x, y)), size.modulus_bits);
  return (qr_cost){1e-9 * (double)(NANOSECONDS_PER_CASE + fast),
                   1e-9 * (double)(family->operands->schoolbook_cost * x * y),
                   qr_most(qr_most(size.first, size.last), 64 * size.terms)};
}

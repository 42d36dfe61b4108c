#include "fuzz/generate/cost.h"

enum { NANOSECONDS_PER_CASE = 3000 };

enum { TYPICAL_MODULUS_BITS = 48 };

qr_size qr_size_of(const qr_case *c) {
  size_t unit = qr_unit_bits(c);
  const qr_field *terms = qr_field_of(c->op, QR_TERMS), *modulus = qr_field_of(c->op, QR_MODULUS);
  return (qr_size){c->op, unit * qr_field_size(c, qr_operands_of(c->op).items),
                   unit * qr_field_size(c, qr_last_field(c->op)),
                   terms ? qr_field_size(c, terms) * qr_item_words(c) : 0,
                   modulus ? qr_least(qr_integer_bits(c->modulus.integer), 64) : 64};
}

qr_size qr_typical_size(qr_op op, size_t bits) {
  size_t terms = qr_has_role(op, QR_TERMS) ? bits / 64 : 0;
  bool halves = qr_operands_of(op).items != qr_last_field(op) && !terms;
  return (qr_size){op, bits, halves ? bits / 2 : bits, terms, TYPICAL_MODULUS_BITS};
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

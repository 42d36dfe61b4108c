#include "fuzz/generate/cost.h"

#include "fuzz/generate/chance.h"

enum { PER_CASE = 3000, PER_LIMB = 150, PER_COEFFICIENT = 100, PER_COEFFICIENT_BIT = 3 };

// `text` limbs or coefficients cross the wire, and the work is a product of x of them by y.
static qr_cost integer_cost(uint64_t text, uint64_t x, uint64_t y) {
  uint64_t levels = qr_word_bits(qr_least(x, y));
  return (qr_cost){PER_CASE + PER_LIMB * text + (x + y) * levels * levels * levels / 6, 2 * x * y};
}

static qr_cost polynomial_cost(uint64_t text, uint64_t x, uint64_t y, uint64_t modulus_bits) {
  uint64_t levels = qr_word_bits(qr_least(x, y));
  return (qr_cost){PER_CASE + (PER_COEFFICIENT + PER_COEFFICIENT_BIT * modulus_bits) * text +
                       (x + y) * levels * levels * (modulus_bits + 8) / 12,
                   4 * x * y};
}

// `first` and `last` are the lengths of the operands, or K and the last operand's.
static qr_cost cost_of(qr_op op, uint64_t first, uint64_t last, uint64_t modulus_bits) {
  uint64_t quotient = qr_excess(first + 1, last);
  switch (op) {
  case QR_OP_RECIP:
    return integer_cost(2 * first, first, first);
  case QR_OP_SQRTREM:
    return integer_cost(2 * first, first / 2, first / 2);
  case QR_OP_POLY_DIVREM:
    return polynomial_cost(2 * first + last, quotient, last, modulus_bits);
  case QR_OP_SERIES_INV:
  case QR_OP_SERIES_DIV:
  case QR_OP_SERIES_SQRT:
    return polynomial_cost(qr_ops[op].operands * first + last, first, (first + 1) / 2,
                           modulus_bits);
  default:
    return integer_cost(2 * first + last, quotient, last);
  }
}

qr_cost qr_cost_of(const qr_case *c) {
  const qr_op_info *info = &qr_ops[c->op];
  size_t last = info->operands - 1;
  if (!info->polynomial)
    return cost_of(c->op, mpz_size(c->operand[0].integer), mpz_size(c->operand[last].integer), 0);
  return cost_of(c->op, info->series ? c->terms : (uint64_t)c->operand[0].poly->length,
                 (uint64_t)c->operand[last].poly->length, qr_word_bits(c->modulus));
}

qr_cost qr_typical_cost(qr_op op, size_t bits) {
  uint64_t words = (bits + 63) / 64;
  return cost_of(op, words, qr_ops[op].series ? words : (words + 1) / 2, 48);
}

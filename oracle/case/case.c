#include "oracle/case/case.h"

#include <string.h>
#include <strings.h>

#include <flint/ulong_extras.h>

#define DIVISION(name, rounding)                                                                   \
  {name, "A B", {"quotient", "remainder"}, false, false, 2, 2, rounding}

const qr_op_info qr_ops[QR_OP_COUNT] = {
    [QR_OP_TDIV] = DIVISION("tdiv", QR_TOWARD_ZERO),
    [QR_OP_FDIV] = DIVISION("fdiv", QR_FLOOR),
    [QR_OP_CDIV] = DIVISION("cdiv", QR_CEILING),
    [QR_OP_EDIV] = DIVISION("ediv", QR_EUCLIDEAN),
    [QR_OP_NDIV] = DIVISION("ndiv", QR_NEAREST),
    [QR_OP_RECIP] = {"recip", "P", {"reciprocal"}, false, false, 1, 1, 0},
    [QR_OP_SQRTREM] = {"sqrtrem", "A", {"root", "remainder"}, false, false, 1, 2, 0},
    [QR_OP_POLY_DIVREM] = {"poly_divrem", "N A B", {"quotient", "remainder"}, true, false, 2, 2, 0},
    [QR_OP_SERIES_INV] = {"series_inv", "N K G", {"inverse"}, true, true, 1, 1, 0},
    [QR_OP_SERIES_DIV] = {"series_div", "N K A G", {"quotient"}, true, true, 2, 1, 0},
    [QR_OP_SERIES_SQRT] = {"series_sqrt", "N K A", {"root"}, true, true, 1, 1, 0},
};

bool qr_op_named(qr_op *op, const char *name, size_t length) {
  for (qr_op each = 0; each < QR_OP_COUNT; each++) {
    if (strlen(qr_ops[each].name) == length && strncasecmp(qr_ops[each].name, name, length) == 0) {
      *op = each;
      return true;
    }
  }
  return false;
}

static void init_values(qr_element pair[2]) {
  for (size_t i = 0; i < 2; i++) {
    mpz_init(pair[i].integer);
    nmod_poly_init(pair[i].poly, 2);
  }
}

static void clear_values(qr_element pair[2]) {
  for (size_t i = 0; i < 2; i++) {
    mpz_clear(pair[i].integer);
    nmod_poly_clear(pair[i].poly);
  }
}

static void zero_polys(qr_element pair[2], nmod_t ring) {
  for (size_t i = 0; i < 2; i++) {
    pair[i].poly->mod = ring;
    nmod_poly_zero(pair[i].poly);
  }
}

void qr_case_init(qr_case *c) {
  *c = (qr_case){.op = QR_OP_TDIV, .modulus = 2, .settings = QR_DEFAULT_SETTINGS};
  init_values(c->operand);
}

void qr_case_clear(qr_case *c) { clear_values(c->operand); }

void qr_case_set_modulus(qr_case *c, uint64_t modulus) {
  nmod_t ring;
  nmod_init(&ring, modulus);
  c->modulus = modulus;
  zero_polys(c->operand, ring);
}

void qr_case_copy(qr_case *to, const qr_case *from) {
  if (to == from)
    return;
  const qr_op_info *info = &qr_ops[from->op];
  to->op = from->op;
  to->modulus = from->modulus;
  to->terms = from->terms;
  to->settings = from->settings;
  zero_polys(to->operand, from->operand[0].poly->mod);
  for (size_t i = 0; i < info->operands; i++) {
    if (info->polynomial)
      nmod_poly_set(to->operand[i].poly, from->operand[i].poly);
    else
      mpz_set(to->operand[i].integer, from->operand[i].integer);
  }
}

bool qr_case_equal(const qr_case *a, const qr_case *b) {
  const qr_op_info *info = &qr_ops[a->op];
  if (a->op != b->op || (info->polynomial && a->modulus != b->modulus) ||
      (info->series && a->terms != b->terms))
    return false;
  for (size_t i = 0; i < info->operands; i++) {
    if (info->polynomial ? !nmod_poly_equal(a->operand[i].poly, b->operand[i].poly)
                         : mpz_cmp(a->operand[i].integer, b->operand[i].integer) != 0)
      return false;
  }
  return true;
}

static bool is_unit(const nmod_poly_t poly, slong degree) {
  return n_gcd(poly->mod.n, nmod_poly_get_coeff_ui(poly, degree)) == 1;
}

static const char *polynomial_flaw(const qr_case *c) {
  const nmod_poly_struct *last = c->operand[qr_ops[c->op].operands - 1].poly;
  if (c->modulus < 2)
    return "the modulus must be at least 2";
  if (c->op == QR_OP_POLY_DIVREM) {
    if (last->length == 0)
      return "the divisor is zero";
    return is_unit(last, last->length - 1)
               ? NULL
               : "the divisor's leading coefficient is not a unit modulo N";
  }
  if (c->terms == 0)
    return "the number of terms K must be at least 1";
  if (c->op != QR_OP_SERIES_SQRT)
    return is_unit(last, 0) ? NULL : "the constant term of G is not a unit modulo N";
  if (c->modulus % 2 == 0)
    return "the modulus of a square root must be odd";
  return nmod_poly_get_coeff_ui(last, 0) == 1 ? NULL : "the constant term of A must be 1";
}

const char *qr_case_flaw(const qr_case *c) {
  if (qr_ops[c->op].polynomial)
    return polynomial_flaw(c);
  int first_sign = mpz_sgn(c->operand[0].integer);
  if (c->op == QR_OP_SQRTREM)
    return first_sign < 0 ? "a negative number has no square root" : NULL;
  if (c->op == QR_OP_RECIP && first_sign < 0)
    return "P is negative; it must be positive";
  return mpz_sgn(c->operand[qr_ops[c->op].operands - 1].integer) == 0 ? "the divisor is zero"
                                                                      : NULL;
}

size_t qr_case_bits(const qr_case *c) {
  const qr_op_info *info = &qr_ops[c->op];
  size_t most = info->series ? 64 * c->terms : 0;
  for (size_t i = 0; i < info->operands; i++) {
    size_t bits = info->polynomial ? 64 * (size_t)c->operand[i].poly->length
                                   : mpz_sizeinbase(c->operand[i].integer, 2);
    most = bits > most ? bits : most;
  }
  return most;
}

void qr_answer_init(qr_answer *answer) { init_values(answer->result); }

void qr_answer_clear(qr_answer *answer) { clear_values(answer->result); }

void qr_answer_reset(qr_answer *answer, const qr_case *c) {
  mpz_set_ui(answer->result[0].integer, 0);
  mpz_set_ui(answer->result[1].integer, 0);
  zero_polys(answer->result, c->operand[0].poly->mod);
}

void qr_answer_copy(qr_answer *to, const qr_answer *from, const qr_case *c) {
  if (to == from)
    return;
  qr_answer_reset(to, c);
  for (size_t i = 0; i < qr_ops[c->op].results; i++) {
    if (qr_ops[c->op].polynomial)
      nmod_poly_set(to->result[i].poly, from->result[i].poly);
    else
      mpz_set(to->result[i].integer, from->result[i].integer);
  }
}

bool qr_answer_equal(const qr_answer *a, const qr_answer *b, qr_op op) {
  for (size_t i = 0; i < qr_ops[op].results; i++) {
    if (qr_ops[op].polynomial ? !nmod_poly_equal(a->result[i].poly, b->result[i].poly)
                              : mpz_cmp(a->result[i].integer, b->result[i].integer) != 0)
      return false;
  }
  return true;
}

qr_contract qr_contract_meet(qr_contract a, qr_contract b) {
  return (qr_contract){a.ops & b.ops, a.max_bits < b.max_bits ? a.max_bits : b.max_bits,
                       a.unsigned_only || b.unsigned_only};
}

size_t qr_contract_length(const qr_contract *contract) {
  return contract->max_bits / 64 < 8 ? 8 : contract->max_bits / 64;
}

bool qr_contract_admits(const qr_contract *contract, const qr_case *c) {
  if (!(contract->ops & QR_OP_BIT(c->op)))
    return false;
  if (qr_ops[c->op].polynomial)
    return qr_case_bits(c) / 64 <= qr_contract_length(contract);
  for (size_t i = 0; i < qr_ops[c->op].operands; i++) {
    if (contract->unsigned_only && mpz_sgn(c->operand[i].integer) < 0)
      return false;
  }
  return qr_case_bits(c) <= contract->max_bits;
}

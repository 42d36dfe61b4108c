#include "oracle/compute.h"

#include <string.h>

static qr_int view_integer(const mpz_t value) {
  return (qr_int){mpz_limbs_read(value), mpz_size(value), mpz_sgn(value) < 0};
}

static qr_poly view_poly(const nmod_poly_t poly) {
  return (qr_poly){poly->coeffs, (size_t)poly->length};
}

static void copy_integer(mpz_t to, qr_int from) {
  if (from.length == 0)
    return;
  mp_size_t length = (mp_size_t)from.length;
  memcpy(mpz_limbs_write(to, length), from.limbs, from.length * sizeof *from.limbs);
  mpz_limbs_finish(to, from.negative ? -length : length);
}

static void copy_poly(nmod_poly_t to, qr_poly from) {
  if (from.length == 0)
    return;
  nmod_poly_fit_length(to, (slong)from.length);
  memcpy(to->coeffs, from.coefficients, from.length * sizeof *from.coefficients);
  to->length = (slong)from.length;
}

static qr_status compute_integers(qr_context *cx, qr_answer *answer, const qr_case *c) {
  qr_int a = view_integer(c->operand[0].integer), results[2] = {0};
  qr_status status;
  if (c->op == QR_OP_RECIP)
    status = qr_reciprocal(cx, &results[0], a);
  else if (c->op == QR_OP_SQRTREM)
    status = qr_sqrtrem(cx, &results[0], &results[1], a);
  else
    status = qr_divide(cx, &results[0], &results[1], a, view_integer(c->operand[1].integer),
                       qr_ops[c->op].rounding);
  for (size_t i = 0; status == QR_OK && i < 2; i++)
    copy_integer(answer->result[i].integer, results[i]);
  return status;
}

static qr_status compute_polynomials(qr_context *cx, qr_answer *answer, const qr_case *c) {
  qr_poly a = view_poly(c->operand[0].poly), b = view_poly(c->operand[1].poly), results[2] = {0};
  qr_status status;
  if (c->op == QR_OP_POLY_DIVREM)
    status = qr_poly_divrem(cx, &results[0], &results[1], c->modulus, a, b);
  else if (c->op == QR_OP_SERIES_INV)
    status = qr_series_inv(cx, &results[0], c->modulus, c->terms, a);
  else if (c->op == QR_OP_SERIES_DIV)
    status = qr_series_div(cx, &results[0], c->modulus, c->terms, a, b);
  else
    status = qr_series_sqrt(cx, &results[0], c->modulus, c->terms, a);
  for (size_t i = 0; status == QR_OK && i < 2; i++)
    copy_poly(answer->result[i].poly, results[i]);
  return status;
}

qr_status qr_core_compute(qr_context *cx, qr_answer *answer, const qr_case *c) {
  if (qr_set_algorithm(cx, c->settings.algorithm) != QR_OK ||
      qr_set_base(cx, c->settings.base) != QR_OK || qr_set_guard(cx, c->settings.guard) != QR_OK)
    return QR_BAD_SETTING;
  qr_answer_reset(answer, c);
  return qr_ops[c->op].polynomial ? compute_polynomials(cx, answer, c)
                                  : compute_integers(cx, answer, c);
}

qr_contract qr_algorithm_contract(qr_algorithm algorithm) {
  const qr_op_set integer_ops = QR_OP_BIT(QR_OP_POLY_DIVREM) - 1;
  size_t bits = qr_algorithm_max_bits(algorithm), terms = qr_algorithm_max_terms(algorithm);
  return (qr_contract){(bits ? integer_ops : 0) | (terms ? QR_ALL_OPS & ~integer_ops : 0),
                       bits ? bits : 64 * terms, false};
}

// poly_divrem N A B: quotient and remainder of polynomials over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *nonunit(mpz_t factor, const qr_case *c) {
  const nmod_poly_struct *b = c->operand[1].poly;
  if (b->length == 0)
    return "the divisor is zero";
  return qr_has_unit(factor, b, b->length - 1)
             ? NULL
             : "the divisor's leading coefficient is not a unit modulo N";
}

// a = q b + r, with deg r < deg b.
static bool solves(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                   qr_element *scratch) {
  (void)info;
  nmod_poly_struct *sum = scratch->poly;
  if (answer->result[1].poly->length >= c->operand[1].poly->length)
    return false;
  nmod_poly_mul(sum, answer->result[0].poly, c->operand[1].poly);
  nmod_poly_add(sum, sum, answer->result[1].poly);
  return nmod_poly_equal(sum, c->operand[0].poly);
}

// FLINT's contract covers prime moduli only.
static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  if (!n_is_prime(c->modulus))
    return false;
  nmod_poly_divrem(answer->result[0].poly, answer->result[1].poly, c->operand[0].poly,
                   c->operand[1].poly);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[2],
                           const qr_case *c) {
  (void)info;
  qr_poly q = {0}, r = {0};
  qr_status status = qr_poly_divrem(cx, &q, &r, c->modulus, qr_view_poly(&c->operand[0]),
                                    qr_view_poly(&c->operand[1]));
  results[0] = qr_words_of_poly(q);
  results[1] = qr_words_of_poly(r);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_poly_divrem, function)(&x->q->poly, &x->r->poly, x->c->modulus,
                                                  &x->a->poly, &x->b->poly);
}

const qr_op_info qr_op_poly_divrem = {
    .name = "poly_divrem",
    .code = 7,
    .field_names = "N A B",
    .parameters = 1,
    .operands = 2,
    .results = 2,
    .result_names = {"quotient", "remainder"},
    .roles = {QR_DIVIDEND, QR_DIVISOR},
    .example = {3, 1, 1},
    .flaw = qr_modulus_flaw,
    .nonunit = nonunit,
    .solves = solves,
    .reference = reference,
    .call_core = call_core,
    .call_plugin = call_plugin,
    .polynomial = true,
};

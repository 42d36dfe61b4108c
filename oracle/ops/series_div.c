// series_div N K A G: A / G modulo x^K, over Z/NZ.
#include "oracle/ops/polynomial.h"

// g h = a modulo x^K, with deg h < K.
static bool solves(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                   qr_element *scratch) {
  (void)info;
  if (qr_length_of(c, &answer->result[0]) > c->terms)
    return false;
  qr_multiply_series(c, scratch, &answer->result[0], &c->operand[1], c->terms);
  return qr_series_equal(c, scratch, &c->operand[0], c->terms);
}

static void by_nmod_poly(qr_answer *answer, const qr_case *c) {
  nmod_poly_div_series(answer->result[0].poly, c->operand[0].poly, c->operand[1].poly,
                       (slong)c->terms);
}

static void by_fmpz_mod_poly(qr_flint_case *x) {
  fmpz_mod_poly_div_series(&x->result[0], &x->operand[0], &x->operand[1], x->terms, x->ring);
}

static bool by_newton(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  qr_invert_series(c, &answer->result[0], &c->operand[1], c->terms);
  qr_multiply_series(c, &answer->result[0], &answer->result[0], &c->operand[0], c->terms);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[2],
                           const qr_case *c) {
  (void)info;
  qr_poly h = {0};
  qr_status status = qr_series_div(cx, &h, c->modulus, c->terms, qr_view_poly(&c->operand[0]),
                                   qr_view_poly(&c->operand[1]));
  results[0] = qr_words_of_poly(h);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  if (x->n)
    return QR_CALL_AS(quorem_series_div_large, function)(&x->q->poly, x->n, x->c->terms,
                                                         &x->a->poly, &x->b->poly);
  return QR_CALL_AS(quorem_series_div, function)(&x->q->poly, x->c->modulus, x->c->terms,
                                                 &x->a->poly, &x->b->poly);
}

const qr_op_info qr_op_series_div = {
    .name = "series_div",
    .code = 9,
    .field_names = "N K A G",
    .parameters = 2,
    .operands = 2,
    .results = 1,
    .result_names = {"quotient"},
    .roles = {QR_DIVIDEND, QR_DIVISOR},
    .example = {3, 1, 1, 1},
    .flaw = qr_series_flaw,
    .nonunit = qr_series_nonunit,
    .solves = solves,
    .reference = qr_polynomial_reference,
    .beyond_core = qr_modulus_beyond_core,
    .second_reference = by_newton,
    .call_core = call_core,
    .call_plugin = call_plugin,
    .details = &(const qr_flint_calls){by_nmod_poly, by_fmpz_mod_poly},
};

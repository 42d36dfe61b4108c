// series_div N K A G: A / G modulo x^K, over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *nonunit(mpz_t factor, const qr_case *c) {
  return qr_series_nonunit(factor, &c->operand[1]);
}

// g h = a modulo x^K, with deg h < K.
static bool solves(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                   qr_element *scratch) {
  (void)info;
  const nmod_poly_struct *h = answer->result[0].poly;
  if (h->length > (slong)c->terms)
    return false;
  nmod_poly_mullow(scratch->poly, h, c->operand[1].poly, (slong)c->terms);
  return nmod_poly_equal_trunc(scratch->poly, c->operand[0].poly, (slong)c->terms);
}

// FLINT's contract covers prime moduli only.
static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  if (!n_is_prime(c->modulus))
    return false;
  nmod_poly_div_series(answer->result[0].poly, c->operand[0].poly, c->operand[1].poly,
                       (slong)c->terms);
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
    .nonunit = nonunit,
    .solves = solves,
    .reference = reference,
    .call_core = call_core,
    .call_plugin = call_plugin,
    .polynomial = true,
    .series = true,
};

// series_inv N K G: 1 / G modulo x^K, over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *nonunit(mpz_t factor, const qr_case *c) {
  return qr_series_nonunit(factor, &c->operand[0]);
}

// g h = 1 modulo x^K, with deg h < K.
static bool solves(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                   qr_element *scratch) {
  (void)info;
  const nmod_poly_struct *h = answer->result[0].poly;
  if (h->length > (slong)c->terms)
    return false;
  nmod_poly_mullow(scratch->poly, h, c->operand[0].poly, (slong)c->terms);
  return nmod_poly_is_one(scratch->poly);
}

// FLINT's contract covers prime moduli only.
static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  if (!n_is_prime(c->modulus))
    return false;
  nmod_poly_inv_series(answer->result[0].poly, c->operand[0].poly, (slong)c->terms);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[2],
                           const qr_case *c) {
  (void)info;
  qr_poly h = {0};
  qr_status status = qr_series_inv(cx, &h, c->modulus, c->terms, qr_view_poly(&c->operand[0]));
  results[0] = qr_words_of_poly(h);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_series_inv, function)(&x->q->poly, x->c->modulus, x->c->terms,
                                                 &x->a->poly);
}

const qr_op_info qr_op_series_inv = {
    .name = "series_inv",
    .code = 8,
    .field_names = "N K G",
    .parameters = 2,
    .operands = 1,
    .results = 1,
    .result_names = {"inverse"},
    .roles = {QR_DIVIDEND},
    .example = {3, 1, 1},
    .flaw = qr_series_flaw,
    .nonunit = nonunit,
    .solves = solves,
    .reference = reference,
    .call_core = call_core,
    .call_plugin = call_plugin,
    .polynomial = true,
    .series = true,
};

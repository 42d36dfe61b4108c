// series_sqrt N K A: the square root of A modulo x^K whose constant term is 1, over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *flaw(const qr_case *c) {
  if (qr_series_flaw(c))
    return qr_series_flaw(c);
  if (c->modulus % 2 == 0)
    return "the modulus of a square root must be odd";
  return nmod_poly_get_coeff_ui(c->operand[0].poly, 0) == 1 ? NULL
                                                            : "the constant term of A must be 1";
}

// h h = a modulo x^K, with h(0) = 1 and deg h < K.
static bool solves(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                   qr_element *scratch) {
  (void)info;
  const nmod_poly_struct *h = answer->result[0].poly;
  if (h->length > (slong)c->terms || nmod_poly_get_coeff_ui(h, 0) != 1)
    return false;
  nmod_poly_mullow(scratch->poly, h, h, (slong)c->terms);
  return nmod_poly_equal_trunc(scratch->poly, c->operand[0].poly, (slong)c->terms);
}

// FLINT's contract covers prime moduli only.
static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  if (!n_is_prime(c->modulus))
    return false;
  nmod_poly_sqrt_series(answer->result[0].poly, c->operand[0].poly, (slong)c->terms);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[2],
                           const qr_case *c) {
  (void)info;
  qr_poly h = {0};
  qr_status status = qr_series_sqrt(cx, &h, c->modulus, c->terms, qr_view_poly(&c->operand[0]));
  results[0] = qr_words_of_poly(h);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_series_sqrt, function)(&x->q->poly, x->c->modulus, x->c->terms,
                                                  &x->a->poly);
}

const qr_op_info qr_op_series_sqrt = {
    .name = "series_sqrt",
    .code = 10,
    .field_names = "N K A",
    .parameters = 2,
    .operands = 1,
    .results = 1,
    .result_names = {"root"},
    .roles = {QR_DIVIDEND},
    .example = {3, 1, 1},
    .flaw = flaw,
    .solves = solves,
    .reference = reference,
    .call_core = call_core,
    .call_plugin = call_plugin,
    .polynomial = true,
    .series = true,
};

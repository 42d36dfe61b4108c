// series_sqrt N K A: the square root of A modulo x^K whose constant term is 1, over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *flaw(const qr_case *c) {
  if (qr_series_flaw(c))
    return qr_series_flaw(c);
  mpz_t view;
  if (!mpz_tstbit(qr_view_modulus(view, c), 0))
    return "the modulus of a square root must be odd";
  return qr_coefficient_is(c, &c->operand[0], 0, 1) ? NULL : "the constant term of A must be 1";
}

// h h = a modulo x^K, with h(0) = 1 and deg h < K.
static bool solves(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                   qr_element *scratch) {
  (void)info;
  const qr_element *h = &answer->result[0];
  if (qr_length_of(c, h) > c->terms || !qr_coefficient_is(c, h, 0, 1))
    return false;
  qr_multiply_series(c, scratch, h, h, c->terms);
  return qr_series_equal(c, scratch, &c->operand[0], c->terms);
}

static void by_nmod_poly(qr_answer *answer, const qr_case *c) {
  nmod_poly_sqrt_series(answer->result[0].poly, c->operand[0].poly, (slong)c->terms);
}

static void by_fmpz_mod_poly(qr_flint_case *x) {
  fmpz_mod_poly_sqrt_series(&x->result[0], &x->operand[0], x->terms, x->ring);
}

// The step (h h + a) / 2h doubles the terms that are right.
static bool by_newton(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  qr_element *h = &answer->result[0];
  QR_LOCAL_POLY(factor, c);
  qr_set_coefficient_ui(c, h, 0, 1);
  for (size_t known = 1; known < c->terms;) {
    known = FLINT_MIN(2 * known, c->terms);
    qr_add_polys(c, factor, h, h);
    qr_invert_series(c, factor, factor, known);
    qr_multiply_series(c, h, h, h, known);
    qr_add_polys(c, h, h, &c->operand[0]);
    qr_multiply_series(c, h, h, factor, known);
  }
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
  if (x->n)
    return QR_CALL_AS(quorem_series_sqrt_large, function)(&x->q->poly, x->n, x->c->terms,
                                                          &x->a->poly);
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
    .reference = qr_polynomial_reference,
    .beyond_core = qr_modulus_beyond_core,
    .second_reference = by_newton,
    .call_core = call_core,
    .call_plugin = call_plugin,
    .details = &(const qr_flint_calls){by_nmod_poly, by_fmpz_mod_poly},
};

// series_sqrt N K A: the square root of A modulo x^K whose constant term is 1, over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *flaw(const qr_case *c) {
  if (qr_series_flaw(c))
    return qr_series_flaw(c);
  if (!mpz_tstbit(c->modulus.integer, 0))
    return "the modulus of a square root must be odd";
  return qr_coefficient_is(c, &c->dividend, 0, 1) ? NULL : "the constant term of A must be 1";
}

// h h = a modulo x^K, with h(0) = 1 and deg h < K.
static bool accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                    qr_element *scratch) {
  (void)info;
  const qr_element *h = &answer->result[0];
  if (qr_length_of(h) > c->terms.word || !qr_coefficient_is(c, h, 0, 1))
    return false;
  qr_multiply_series(c, scratch, h, h, c->terms.word);
  return qr_series_equal(c, scratch, &c->dividend, c->terms.word);
}

static void by_nmod_poly(qr_answer *answer, const qr_case *c) {
  nmod_poly_sqrt_series(answer->result[0].poly, c->dividend.poly, (slong)c->terms.word);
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
  for (size_t known = 1; known < c->terms.word;) {
    known = FLINT_MIN(2 * known, c->terms.word);
    qr_add_polys(c, factor, h, h);
    qr_invert_series(c, factor, factor, known);
    qr_multiply_series(c, h, h, h, known);
    qr_add_polys(c, h, h, &c->dividend);
    qr_multiply_series(c, h, h, factor, known);
  }
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                           const qr_case *c) {
  (void)info;
  qr_poly h = {0};
  qr_status status =
      qr_series_sqrt(cx, &h, qr_word_modulus(c), c->terms.word, qr_view_poly(&c->dividend));
  results[0] = qr_words_of_poly(h);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_series_sqrt, function)(&x->result[0]->poly, qr_word_modulus(x->c),
                                                  x->c->terms.word, &x->operand[0]->poly);
}

static const char *call_large_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  QR_LOCAL_MODULUS(n, x->c);
  return QR_CALL_AS(quorem_series_sqrt_large, function)(&x->result[0]->poly, &n, x->c->terms.word,
                                                        &x->operand[0]->poly);
}

const qr_op_info qr_op_series_sqrt = {
    .name = "series_sqrt",
    .code = 10,
    .fields = QR_FIELDS({"N", &qr_modulus_type, QR_MODULUS, 3}, {"K", &qr_terms_type, QR_TERMS, 1},
                        {"A", &qr_polynomial_type, QR_DIVIDEND, 1}),
    .results = QR_FIELDS({"root", &qr_polynomial_type, QR_QUOTIENT, 0}),
    .flaw = flaw,
    .accepts = accepts,
    .reference = qr_polynomial_reference,
    .beyond_core = qr_modulus_beyond_core,
    .second_reference = by_newton,
    .call_core = call_core,
    .plugin = {{call_plugin, NULL, true}, {call_large_plugin, "_large", false}},
    .details = &(const qr_flint_calls){by_nmod_poly, by_fmpz_mod_poly},
};

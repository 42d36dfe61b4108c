// series_inv N K G: 1 / G modulo x^K, over Z/NZ.
#include "oracle/ops/polynomial.h"

// g h = 1 modulo x^K, with deg h < K.
static bool accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                    qr_element *scratch) {
  (void)info;
  if (qr_length_of(&answer->result[0]) > c->terms.word)
    return false;
  qr_multiply_series(c, scratch, &answer->result[0], &c->dividend, c->terms.word);
  return qr_length_of(scratch) == 1 && qr_coefficient_is(c, scratch, 0, 1);
}

static void by_nmod_poly(qr_answer *answer, const qr_case *c) {
  nmod_poly_inv_series(answer->result[0].poly, c->dividend.poly, (slong)c->terms.word);
}

static void by_fmpz_mod_poly(qr_flint_case *x) {
  fmpz_mod_poly_inv_series(&x->result[0], &x->operand[0], x->terms, x->ring);
}

static bool by_newton(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  qr_invert_series(c, &answer->result[0], &c->dividend, c->terms.word);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                           const qr_case *c) {
  (void)info;
  qr_poly h = {0};
  qr_status status =
      qr_series_inv(cx, &h, qr_word_modulus(c), c->terms.word, qr_view_poly(&c->dividend));
  results[0] = qr_words_of_poly(h);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_series_inv, function)(&x->result[0]->poly, qr_word_modulus(x->c),
                                                 x->c->terms.word, &x->operand[0]->poly);
}

static const char *call_large_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  QR_LOCAL_MODULUS(n, x->c);
  return QR_CALL_AS(quorem_series_inv_large, function)(&x->result[0]->poly, &n, x->c->terms.word,
                                                       &x->operand[0]->poly);
}

const qr_op_info qr_op_series_inv = {
    .name = "series_inv",
    .code = 8,
    .fields = QR_FIELDS({"N", &qr_modulus_type, QR_MODULUS, 3}, {"K", &qr_terms_type, QR_TERMS, 1},
                        {"G", &qr_polynomial_type, QR_DIVIDEND, 1}),
    .results = QR_FIELDS({"inverse", &qr_polynomial_type, QR_QUOTIENT, 0}),
    .flaw = qr_series_flaw,
    .nonunit = qr_series_nonunit,
    .accepts = accepts,
    .reference = qr_polynomial_reference,
    .beyond_core = qr_modulus_beyond_core,
    .second_reference = by_newton,
    .call_core = call_core,
    .plugin = {{call_plugin, NULL, true}, {call_large_plugin, "_large", false}},
    .details = &(const qr_flint_calls){by_nmod_poly, by_fmpz_mod_poly},
};

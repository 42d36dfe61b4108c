// poly_divrem N A B: quotient and remainder of polynomials over Z/NZ.
#include "oracle/ops/polynomial.h"

static const char *nonunit(mpz_t factor, const qr_case *c) {
  size_t length = qr_length_of(&c->divisor);
  if (length == 0)
    return "the divisor is zero";
  return qr_has_unit(factor, c, &c->divisor, length - 1)
             ? NULL
             : "the divisor's leading coefficient is not a unit modulo N";
}

// a = q b + r, with deg r < deg b.
static bool accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                    qr_element *scratch) {
  (void)info;
  if (qr_length_of(&answer->result[1]) >= qr_length_of(&c->divisor))
    return false;
  qr_multiply_polys(c, scratch, &answer->result[0], &c->divisor);
  qr_add_polys(c, scratch, scratch, &answer->result[1]);
  return qr_series_equal(c, scratch, &c->dividend, SIZE_MAX);
}

static void by_nmod_poly(qr_answer *answer, const qr_case *c) {
  nmod_poly_divrem(answer->result[0].poly, answer->result[1].poly, c->dividend.poly,
                   c->divisor.poly);
}

static void by_fmpz_mod_poly(qr_flint_case *x) {
  fmpz_mod_poly_divrem(&x->result[0], &x->result[1], &x->operand[0], &x->operand[1], x->ring);
}

// Reversed, the quotient is that of two series.
static bool by_newton(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  const qr_element *a = &c->dividend, *b = &c->divisor;
  qr_element *q = &answer->result[0], *r = &answer->result[1];
  if (qr_length_of(a) >= qr_length_of(b)) {
    size_t terms = qr_length_of(a) - qr_length_of(b) + 1;
    qr_reverse_poly(c, q, a, qr_length_of(a));
    qr_reverse_poly(c, r, b, qr_length_of(b));
    qr_invert_series(c, r, r, terms);
    qr_multiply_series(c, q, q, r, terms);
    qr_reverse_poly(c, q, q, terms);
  }
  qr_multiply_polys(c, r, q, b);
  qr_subtract_polys(c, r, a, r);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                           const qr_case *c) {
  (void)info;
  qr_poly q = {0}, r = {0};
  qr_status status = qr_poly_divrem(cx, &q, &r, qr_word_modulus(c), qr_view_poly(&c->dividend),
                                    qr_view_poly(&c->divisor));
  results[0] = qr_words_of_poly(q);
  results[1] = qr_words_of_poly(r);
  return status;
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_poly_divrem, function)(&x->result[0]->poly, &x->result[1]->poly,
                                                  qr_word_modulus(x->c), &x->operand[0]->poly,
                                                  &x->operand[1]->poly);
}

static const char *call_large_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  QR_LOCAL_MODULUS(n, x->c);
  return QR_CALL_AS(quorem_poly_divrem_large, function)(
      &x->result[0]->poly, &x->result[1]->poly, &n, &x->operand[0]->poly, &x->operand[1]->poly);
}

const qr_op_info qr_op_poly_divrem = {
    .name = "poly_divrem",
    .code = 7,
    .fields = QR_FIELDS({"N", &qr_modulus_type, QR_MODULUS, 3},
                        {"A", &qr_polynomial_type, QR_DIVIDEND, 1},
                        {"B", &qr_polynomial_type, QR_DIVISOR, 1}),
    .results = QR_FIELDS({"quotient", &qr_polynomial_type, QR_QUOTIENT, 0},
                         {"remainder", &qr_polynomial_type, QR_REMAINDER, 0}),
    .flaw = qr_modulus_flaw,
    .nonunit = nonunit,
    .accepts = accepts,
    .reference = qr_polynomial_reference,
    .beyond_core = qr_modulus_beyond_core,
    .second_reference = by_newton,
    .call_core = call_core,
    .plugin = {{call_plugin, NULL, true}, {call_large_plugin, "_large", false}},
    .details = &(const qr_flint_calls){by_nmod_poly, by_fmpz_mod_poly},
};

// sqrtrem A: the square root rounded down, and what is left.
#include "oracle/ops/plugin_arguments.h"

static const char *flaw(const qr_case *c) {
  return mpz_sgn(c->dividend.integer) < 0 ? "a negative number has no square root" : NULL;
}

// a = s^2 + r, with 0 <= r <= 2s.
static bool accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                    qr_element *scratch) {
  (void)info;
  mpz_srcptr s = answer->result[0].integer, r = answer->result[1].integer;
  mpz_ptr sum = scratch->integer;
  mpz_mul_2exp(sum, s, 1);
  if (mpz_sgn(r) < 0 || mpz_cmp(r, sum) > 0)
    return false;
  mpz_mul(sum, s, s);
  mpz_add(sum, sum, r);
  return mpz_cmp(sum, c->dividend.integer) == 0;
}

static bool solve_small(const qr_op_info *info, qr_small_case *c) {
  (void)info;
  if (c->field[QR_DIVIDEND] < 0)
    return false;
  __int128 s = c->result[0] = n_sqrt((uint64_t)c->field[QR_DIVIDEND]);
  c->result[1] = c->field[QR_DIVIDEND] - s * s;
  return c->result[1] >= 0 && c->result[1] <= 2 * s;
}

static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  mpz_sqrtrem(answer->result[0].integer, answer->result[1].integer, c->dividend.integer);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                           const qr_case *c) {
  (void)info;
  return qr_sqrtrem(cx, &results[0], &results[1], qr_view_integer(c->dividend.integer));
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_sqrtrem, function)(&x->result[0]->integer, &x->result[1]->integer,
                                              &x->operand[0]->integer);
}

const qr_op_info qr_op_sqrtrem = {
    .name = "sqrtrem",
    .code = 6,
    .fields = QR_FIELDS({"A", &qr_integer_type, QR_DIVIDEND, 7}),
    .results = QR_FIELDS({"root", &qr_integer_type, QR_QUOTIENT, 0},
                         {"remainder", &qr_integer_type, QR_REMAINDER, 0}),
    .flaw = flaw,
    .accepts = accepts,
    .solve_small = solve_small,
    .reference = reference,
    .call_core = call_core,
    .plugin = {{.call = call_plugin}},
};

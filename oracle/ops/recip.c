// recip P: floor(2^(2n-1) / P), for P of n bits.
#include "oracle/ops/plugin_arguments.h"

static const char *flaw(const qr_case *c) {
  return mpz_sgn(c->dividend.integer) < 0 ? "P is negative; it must be positive" : NULL;
}

static const char *nonunit(mpz_t factor, const qr_case *c) {
  (void)factor;
  return mpz_sgn(c->dividend.integer) == 0 ? "the divisor is zero" : NULL;
}

static void set_numerator(mpz_t power, const mpz_t p) {
  mpz_set_ui(power, 0);
  mpz_setbit(power, 2 * mpz_sizeinbase(p, 2) - 1);
}

// 0 <= 2^(2n-1) - p A < p.
static bool accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                    qr_element *scratch) {
  (void)info;
  mpz_srcptr p = c->dividend.integer;
  mpz_ptr rest = scratch->integer;
  set_numerator(rest, p);
  mpz_submul(rest, p, answer->result[0].integer);
  return mpz_sgn(rest) >= 0 && mpz_cmp(rest, p) < 0;
}

static bool solve_small(const qr_op_info *info, qr_small_case *c) {
  (void)info;
  if (c->field[QR_DIVIDEND] <= 0)
    return false;
  uint64_t p = (uint64_t)c->field[QR_DIVIDEND];
  c->result[0] = (__int128)(((unsigned __int128)1 << (127 - 2 * __builtin_clzll(p))) / p);
  return c->result[0] >> 64 == 0;
}

static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  mpz_ptr q = answer->result[0].integer;
  set_numerator(q, c->dividend.integer);
  mpz_tdiv_q(q, q, c->dividend.integer);
  return true;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                           const qr_case *c) {
  (void)info;
  return qr_reciprocal(cx, &results[0], qr_view_integer(c->dividend.integer));
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_recip, function)(&x->result[0]->integer, &x->operand[0]->integer);
}

const qr_op_info qr_op_recip = {
    .name = "recip",
    .code = 5,
    .fields = QR_FIELDS({"P", &qr_integer_type, QR_DIVIDEND, 7}),
    .results = QR_FIELDS({"reciprocal", &qr_integer_type, QR_QUOTIENT, 0}),
    .flaw = flaw,
    .nonunit = nonunit,
    .accepts = accepts,
    .solve_small = solve_small,
    .reference = reference,
    .call_core = call_core,
    .plugin = {{.call = call_plugin}},
};

// invmod N A: the inverse of any unit A modulo N >= 2.
#include "oracle/ops/plugin_arguments.h"

static const char *flaw(const qr_case *c) {
  return mpz_cmp_ui(c->modulus.integer, 2) < 0 ? "the modulus must be at least 2" : NULL;
}

static const char *nonunit(mpz_t factor, const qr_case *c) {
  mpz_gcd(factor, c->modulus.integer, c->dividend.integer);
  return mpz_cmp_ui(factor, 1) == 0 ? NULL : "A is not a unit modulo N";
}

// a h = 1 modulo N, with 0 <= h < N.
static bool accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                    qr_element *scratch) {
  (void)info;
  mpz_srcptr n = c->modulus.integer, h = answer->result[0].integer;
  if (mpz_sgn(h) < 0 || mpz_cmp(h, n) >= 0)
    return false;
  mpz_mul(scratch->integer, c->dividend.integer, h);
  mpz_sub_ui(scratch->integer, scratch->integer, 1);
  return mpz_divisible_p(scratch->integer, n);
}

// Euclid's algorithm, so that FLINT's n_invmod is a subject and not its own judge.
static bool solve_small(const qr_op_info *info, qr_small_case *c) {
  (void)info;
  __int128 n = c->field[QR_MODULUS], a = c->field[QR_DIVIDEND], cofactor = 0,
           next_cofactor = a < 0 ? -1 : 1;
  if (n < 2)
    return false;
  uint64_t r = (uint64_t)n, next = (uint64_t)(a < 0 ? -a : a) % r;
  while (next > 0) {
    __int128 difference = cofactor - r / next * next_cofactor;
    uint64_t rest = r % next;
    r = next, cofactor = next_cofactor;
    next = rest, next_cofactor = difference;
  }
  c->result[0] = cofactor < 0 ? cofactor + n : cofactor;
  return r == 1;
}

static bool reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  (void)info;
  return mpz_invert(answer->result[0].integer, c->dividend.integer, c->modulus.integer);
}

static const char *beyond_core(const qr_case *c) {
  _Static_assert(QR_INVMOD_MAX_BITS == 65536, "the message names the limit");
  return mpz_sizeinbase(c->modulus.integer, 2) > QR_INVMOD_MAX_BITS
             ? "it inverts modulo N of at most 65,536 bits"
             : NULL;
}

static qr_status call_core(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                           const qr_case *c) {
  (void)info;
  return qr_invmod(cx, &results[0], qr_view_integer(c->modulus.integer),
                   qr_view_integer(c->dividend.integer));
}

static const char *call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return QR_CALL_AS(quorem_invmod, function)(&x->result[0]->integer, &x->operand[0]->integer,
                                             &x->operand[1]->integer);
}

const qr_op_info qr_op_invmod = {
    .name = "invmod",
    .code = 14,
    .on_request = true,
    .fields =
        QR_FIELDS({"N", &qr_integer_type, QR_MODULUS, 7}, {"A", &qr_integer_type, QR_DIVIDEND, 3}),
    .results = QR_FIELDS({"inverse", &qr_integer_type, QR_REMAINDER, 0}),
    .flaw = flaw,
    .nonunit = nonunit,
    .accepts = accepts,
    .solve_small = solve_small,
    .reference = reference,
    .beyond_core = beyond_core,
    .call_core = call_core,
    .plugin = {{.call = call_plugin}},
};

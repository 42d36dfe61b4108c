#include "oracle/ops/division.h"

#include "oracle/ops/plugin_arguments.h"

static const qr_rounding_rule *rule_of(const qr_op_info *info) { return info->details; }

const char *qr_zero_divisor(mpz_t factor, const qr_case *c) {
  (void)factor;
  return mpz_sgn(c->divisor.integer) == 0 ? "the divisor is zero" : NULL;
}

static int8_t sign(int x) { return (int8_t)((x > 0) - (x < 0)); }

// The sign of |2r| - |b|. Limbs outside a number are read as 0.
static int8_t compare_twice(const mpz_t r, const mpz_t b) {
  for (mp_size_t i = (mp_size_t)(mpz_size(r) > mpz_size(b) ? mpz_size(r) : mpz_size(b)); i >= 0;
       i--) {
    mp_limb_t twice = mpz_getlimbn(r, i) << 1 | mpz_getlimbn(r, i - 1) >> (GMP_NUMB_BITS - 1);
    if (twice != mpz_getlimbn(b, i))
      return twice > mpz_getlimbn(b, i) ? 1 : -1;
  }
  return 0;
}

static bool in_range(const qr_op_info *info, const qr_case *c, const mpz_t q, const mpz_t r) {
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  if (mpz_sgn(r) == 0)
    return true;
  qr_inexact x = {sign(mpz_sgn(a)), sign(mpz_sgn(b)), sign(mpz_sgn(r)), compare_twice(r, b),
                  mpz_odd_p(q)};
  return mpz_cmpabs(r, b) < 0 && rule_of(info)->picks(x);
}

bool qr_division_accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                         qr_element *scratch) {
  mpz_srcptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_ptr sum = scratch->integer;
  if (!in_range(info, c, q, r))
    return false;
  mpz_mul(sum, q, c->divisor.integer);
  mpz_add(sum, sum, r);
  return mpz_cmp(sum, c->dividend.integer) == 0;
}

bool qr_division_solve_small(const qr_op_info *info, qr_small_case *c) {
  bool a_negative = c->field[QR_DIVIDEND] < 0, b_negative = c->field[QR_DIVISOR] < 0;
  uint64_t a = qr_small_magnitude(c->field[QR_DIVIDEND]),
           b = qr_small_magnitude(c->field[QR_DIVISOR]);
  if (b == 0)
    return false;
  uint64_t q = a / b, r = a - q * b;
  if (r >= b) // the identity has the last word, even on the processor's division
    return false;
  bool r_negative = a_negative;
  int8_t a_sign = a_negative ? -1 : 1;
  qr_inexact truncated = {a_sign, b_negative ? -1 : 1, a_sign, (int8_t)((r > b - r) - (r < b - r)),
                          q & 1};
  if (r != 0 && !rule_of(info)->picks(truncated)) {
    q++;
    r = b - r;
    r_negative = !r_negative;
  }
  c->result[0] = a_negative != b_negative ? -(__int128)q : q;
  c->result[1] = r_negative ? -(__int128)r : r;
  return true;
}

// The truncated quotient, or else the next one away from zero.
bool qr_division_reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_tdiv_qr(q, r, a, b);
  if (!in_range(info, c, q, r)) {
    bool upward = mpz_sgn(a) == mpz_sgn(b);
    (upward ? mpz_add_ui : mpz_sub_ui)(q, q, 1);
    (upward ? mpz_sub : mpz_add)(r, r, b);
  }
  return true;
}

qr_status qr_division_call_core(const qr_op_info *info, qr_context *cx,
                                qr_int results[QR_MAX_RESULTS], const qr_case *c) {
  return qr_divide(cx, &results[0], &results[1], qr_view_integer(c->dividend.integer),
                   qr_view_integer(c->divisor.integer), rule_of(info)->in_core);
}

const char *qr_division_call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x) {
  return ((quorem_division *)function)(&x->result[0]->integer, &x->result[1]->integer,
                                       &x->operand[0]->integer, &x->operand[1]->integer);
}

#include "oracle/identity.h"

bool qr_poly_is_normal(const nmod_poly_t poly) {
  for (slong i = 0; i < poly->length; i++) {
    if (poly->coeffs[i] >= poly->mod.n)
      return false;
  }
  return poly->length == 0 || poly->coeffs[poly->length - 1] != 0;
}

static bool remainder_in_range(const qr_case *c, const mpz_t r, mpz_t twice) {
  mpz_srcptr a = c->operand[0].integer, b = c->operand[1].integer;
  if (mpz_sgn(r) == 0)
    return true;
  if (mpz_cmpabs(r, b) >= 0)
    return false;
  switch (qr_ops[c->op].rounding) {
  case QR_TOWARD_ZERO:
    return mpz_sgn(r) == mpz_sgn(a);
  case QR_FLOOR:
    return mpz_sgn(r) == mpz_sgn(b);
  case QR_CEILING:
    return mpz_sgn(r) != mpz_sgn(b);
  case QR_EUCLIDEAN:
    return mpz_sgn(r) > 0;
  default:
    break;
  }
  mpz_mul_2exp(twice, r, 1);
  int order = mpz_cmpabs(twice, b);
  return order < 0 || (order == 0 && mpz_sgn(r) == mpz_sgn(a));
}

// a = q b + r, with r in the rounding's range.
static bool solves_division(const qr_case *c, const mpz_t q, const mpz_t r, mpz_t sum) {
  if (!remainder_in_range(c, r, sum))
    return false;
  mpz_mul(sum, q, c->operand[1].integer);
  mpz_add(sum, sum, r);
  return mpz_cmp(sum, c->operand[0].integer) == 0;
}

// 0 <= 2^(2n-1) - p A < p.
static bool solves_reciprocal(const mpz_t p, const mpz_t reciprocal, mpz_t rest) {
  mpz_set_ui(rest, 0);
  mpz_setbit(rest, 2 * mpz_sizeinbase(p, 2) - 1);
  mpz_submul(rest, p, reciprocal);
  return mpz_sgn(rest) >= 0 && mpz_cmp(rest, p) < 0;
}

// a = s^2 + r, with 0 <= r <= 2s.
static bool solves_root(const mpz_t a, const mpz_t s, const mpz_t r, mpz_t sum) {
  mpz_mul_2exp(sum, s, 1);
  if (mpz_sgn(r) < 0 || mpz_cmp(r, sum) > 0)
    return false;
  mpz_mul(sum, s, s);
  mpz_add(sum, sum, r);
  return mpz_cmp(sum, a) == 0;
}

// a = q b + r, with deg r < deg b.
static bool solves_poly_division(const qr_case *c, const qr_answer *answer, nmod_poly_t sum) {
  if (answer->result[1].poly->length >= c->operand[1].poly->length)
    return false;
  nmod_poly_mul(sum, answer->result[0].poly, c->operand[1].poly);
  nmod_poly_add(sum, sum, answer->result[1].poly);
  return nmod_poly_equal(sum, c->operand[0].poly);
}

// g h = 1, g h = a, or h h = a with h(0) = 1: all modulo x^K, with deg h < K.
static bool solves_series(const qr_case *c, const nmod_poly_t h, nmod_poly_t product) {
  slong terms = (slong)c->terms;
  bool root = c->op == QR_OP_SERIES_SQRT;
  if (h->length > terms || (root && nmod_poly_get_coeff_ui(h, 0) != 1))
    return false;
  nmod_poly_mullow(product, h, root ? h : c->operand[qr_ops[c->op].operands - 1].poly, terms);
  return c->op == QR_OP_SERIES_INV ? nmod_poly_is_one(product)
                                   : nmod_poly_equal_trunc(product, c->operand[0].poly, terms);
}

bool qr_solves(const qr_case *c, const qr_answer *answer, qr_answer *scratch) {
  const qr_op_info *info = &qr_ops[c->op];
  if (c->op == QR_OP_RECIP)
    return solves_reciprocal(c->operand[0].integer, answer->result[0].integer,
                             scratch->result[0].integer);
  if (c->op == QR_OP_SQRTREM)
    return solves_root(c->operand[0].integer, answer->result[0].integer, answer->result[1].integer,
                       scratch->result[0].integer);
  if (!info->polynomial)
    return solves_division(c, answer->result[0].integer, answer->result[1].integer,
                           scratch->result[0].integer);

  for (size_t i = 0; i < info->results; i++) {
    if (answer->result[i].poly->mod.n != c->modulus || !qr_poly_is_normal(answer->result[i].poly))
      return false;
  }
  qr_answer_reset(scratch, c);
  return info->series ? solves_series(c, answer->result[0].poly, scratch->result[0].poly)
                      : solves_poly_division(c, answer, scratch->result[0].poly);
}

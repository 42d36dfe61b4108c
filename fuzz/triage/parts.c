#include "fuzz/triage/parts.h"

#include <flint/ulong_extras.h>

#include "support/alloc.h"

void qr_parts_init(qr_parts *parts) { mpz_inits(parts->q, parts->b, parts->r, NULL); }

void qr_parts_clear(qr_parts *parts) { mpz_clears(parts->q, parts->b, parts->r, NULL); }

void qr_parts_copy(qr_parts *to, const qr_parts *from) {
  mpz_set(to->q, from->q);
  mpz_set(to->b, from->b);
  mpz_set(to->r, from->r);
}

static void set_gap_to_next_square(qr_parts *parts) {
  mpz_mul_2exp(parts->b, parts->q, 1);
  mpz_add_ui(parts->b, parts->b, 1);
}

void qr_parts_split(qr_parts *parts, const qr_case *c) {
  if (c->op == QR_OP_SQRTREM) {
    mpz_sqrtrem(parts->q, parts->r, c->operand[0].integer);
    set_gap_to_next_square(parts);
    return;
  }
  mpz_abs(parts->b, c->operand[qr_ops[c->op].operands - 1].integer);
  if (c->op == QR_OP_RECIP)
    mpz_ui_pow_ui(parts->r, 2, 2 * mpz_sizeinbase(parts->b, 2) - 1);
  else
    mpz_abs(parts->r, c->operand[0].integer);
  mpz_tdiv_qr(parts->q, parts->r, parts->r, parts->b);
}

void qr_set_magnitude(mpz_t x, const mpz_t magnitude) {
  if (mpz_sgn(x) < 0)
    mpz_neg(x, magnitude);
  else
    mpz_set(x, magnitude);
}

void qr_parts_join(qr_case *c, const qr_parts *parts) {
  if (c->op == QR_OP_RECIP) {
    mpz_set(c->operand[0].integer, parts->b);
    return;
  }
  bool negative = mpz_sgn(c->operand[0].integer) < 0;
  mpz_mul(c->operand[0].integer, parts->q, c->op == QR_OP_SQRTREM ? parts->q : parts->b);
  mpz_add(c->operand[0].integer, c->operand[0].integer, parts->r);
  if (negative)
    mpz_neg(c->operand[0].integer, c->operand[0].integer);
  if (c->op != QR_OP_SQRTREM)
    qr_set_magnitude(c->operand[1].integer, parts->b);
}

// With 2r = halves * b + offset and the offset least, keeps both. False if r then leaves [0, b).
static bool keep_offset(qr_parts *parts, const qr_parts *before) {
  mpz_t offset;
  mpz_init(offset);
  mpz_mul_2exp(offset, before->r, 2);
  mpz_tdiv_q(offset, offset, before->b);
  unsigned long halves = (mpz_get_ui(offset) + 1) / 2;
  mpz_mul_2exp(offset, before->r, 1);
  mpz_submul_ui(offset, before->b, halves);
  if (halves == 1 && mpz_sgn(offset) == 0 && mpz_odd_p(parts->b))
    mpz_add_ui(parts->b, parts->b, 1);
  mpz_addmul_ui(offset, parts->b, halves);
  mpz_fdiv_q_2exp(parts->r, offset, 1);
  mpz_clear(offset);
  return mpz_sgn(parts->r) >= 0 && mpz_cmp(parts->r, parts->b) < 0;
}

void qr_parts_carry(qr_parts *parts, const qr_parts *before, qr_op op, qr_carry carry) {
  if (op == QR_OP_SQRTREM)
    set_gap_to_next_square(parts);
  if (carry == QR_KEEP_OFFSET && keep_offset(parts, before))
    return;
  mpz_mul(parts->r, before->r, parts->b);
  mpz_tdiv_q(parts->r, parts->r, before->b);
}

void qr_poly_parts_init(qr_poly_parts *parts) {
  *parts = (qr_poly_parts){0};
  for (size_t i = 0; i < QR_COUNT(parts->poly); i++)
    nmod_poly_init(parts->poly[i], 2);
}

void qr_poly_parts_clear(qr_poly_parts *parts) {
  for (size_t i = 0; i < QR_COUNT(parts->poly); i++)
    nmod_poly_clear(parts->poly[i]);
}

static void set_with_modulus(nmod_poly_t to, const nmod_poly_t from) {
  to->mod = from->mod;
  nmod_poly_set(to, from);
}

void qr_poly_parts_copy(qr_poly_parts *to, const qr_poly_parts *from) {
  to->from_results = from->from_results;
  to->count = from->count;
  for (size_t i = 0; i < from->count; i++)
    set_with_modulus(to->poly[i], from->poly[i]);
}

void qr_poly_parts_split(qr_poly_parts *parts, const qr_case *c, bool from_results,
                         qr_judge *judge) {
  const qr_answer *answer = from_results ? qr_right_answer(judge, c) : NULL;
  parts->from_results = answer != NULL;
  parts->count = qr_ops[c->op].operands;
  for (size_t i = 0; i < parts->count; i++)
    set_with_modulus(parts->poly[i],
                     answer && i == 0 ? answer->result[0].poly : c->operand[i].poly);
  if (answer && c->op == QR_OP_POLY_DIVREM)
    set_with_modulus(parts->poly[parts->count++], answer->result[1].poly);
}

void qr_poly_parts_set_modulus(qr_poly_parts *parts, uint64_t modulus) {
  for (size_t i = 0; i < parts->count; i++) {
    nmod_poly_struct *poly = parts->poly[i];
    uint64_t old = poly->mod.n;
    for (slong j = 0; j < poly->length; j++) {
      uint64_t value = poly->coeffs[j];
      poly->coeffs[j] =
          value > old / 2 ? (modulus - (old - value) % modulus) % modulus : value % modulus;
    }
    nmod_init(&poly->mod, modulus);
    if (poly->length > 0 && poly->coeffs[poly->length - 1] == 0)
      poly->coeffs[poly->length - 1] = 1;
  }
}

static void make_valid(qr_poly_parts *parts, qr_op op) {
  nmod_poly_struct *poly = parts->poly[qr_ops[op].operands - 1];
  slong degree = op == QR_OP_POLY_DIVREM && poly->length > 0 ? poly->length - 1 : 0;
  if (op == QR_OP_SERIES_SQRT || n_gcd(poly->mod.n, nmod_poly_get_coeff_ui(poly, degree)) != 1)
    nmod_poly_set_coeff_ui(poly, degree, 1);
}

void qr_poly_parts_join(qr_case *c, qr_poly_parts *parts, qr_judge *judge) {
  make_valid(parts, c->op);
  qr_case_set_modulus(c, parts->poly[0]->mod.n);
  size_t operands = qr_ops[c->op].operands;
  for (size_t i = 0; i < operands; i++)
    nmod_poly_set(c->operand[i].poly, parts->poly[i]);
  if (!parts->from_results || qr_case_flaw(c))
    return;
  if (c->op == QR_OP_POLY_DIVREM) {
    nmod_poly_truncate(parts->poly[2], parts->poly[1]->length - 1);
    nmod_poly_mul(c->operand[0].poly, parts->poly[0], parts->poly[1]);
    nmod_poly_add(c->operand[0].poly, c->operand[0].poly, parts->poly[2]);
  } else if (c->op == QR_OP_SERIES_INV) {
    const qr_answer *inverse = qr_right_answer(judge, c);
    if (inverse)
      nmod_poly_set(c->operand[0].poly, inverse->result[0].poly);
  } else {
    nmod_poly_mullow(c->operand[0].poly, parts->poly[0], parts->poly[operands - 1],
                     (slong)c->terms);
  }
}

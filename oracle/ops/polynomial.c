#include "oracle/ops/polynomial.h"

const char *qr_modulus_flaw(const qr_case *c) {
  _Static_assert(QR_MAX_MODULUS_BITS == 8192, "the message names the limit");
  if (mpz_cmp_ui(c->modulus.integer, 2) < 0)
    return "the modulus must be at least 2";
  return qr_integer_bits(c->modulus.integer) > QR_MAX_MODULUS_BITS
             ? "the modulus must be below 2^8192"
             : NULL;
}

const char *qr_series_flaw(const qr_case *c) {
  return c->terms.word == 0 ? "the number of terms K must be at least 1" : qr_modulus_flaw(c);
}

const char *qr_modulus_beyond_core(const qr_case *c) {
  return qr_has_large_modulus(c) ? "it takes polynomials modulo N < 2^64 only" : NULL;
}

bool qr_has_unit(mpz_t factor, const qr_case *c, const qr_element *x, size_t degree) {
  mpz_t coefficient;
  if (!qr_has_large_modulus(c) &&
      n_gcd(qr_word_modulus(c), nmod_poly_get_coeff_ui(x->poly, (slong)degree)) == 1)
    return true;
  mpz_gcd(factor, c->modulus.integer, qr_view_coefficient(coefficient, c, x, degree));
  return mpz_cmp_ui(factor, 1) == 0;
}

const char *qr_series_nonunit(mpz_t factor, const qr_case *c) {
  return qr_has_unit(factor, c, &c->field[qr_last_field(c->op)->role], 0)
             ? NULL
             : "the constant term of G is not a unit modulo N";
}

static void call_large(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  qr_flint_case x = {.terms = (slong)c->terms.word};
  fmpz_t modulus = {0};
  qr_fields operands = qr_operands_of(c->op);
  fmpz_poly_t poly;
  fmpz_poly_init(poly);
  qr_get_fmpz_modulus(modulus, c);
  fmpz_mod_ctx_init(x.ring, modulus);
  for (size_t i = 0; i < 2; i++) {
    fmpz_mod_poly_init(&x.operand[i], x.ring);
    fmpz_mod_poly_init(&x.result[i], x.ring);
    if (i < operands.count) {
      qr_get_fmpz_poly(poly, c, &c->field[operands.items[i].role]);
      fmpz_mod_poly_set_fmpz_poly(&x.operand[i], poly, x.ring);
    }
  }
  ((const qr_flint_calls *)info->details)->large(&x);
  for (size_t i = 0; i < 2; i++) {
    fmpz_mod_poly_get_fmpz_poly(poly, &x.result[i], x.ring);
    if (i < info->results.count)
      qr_set_fmpz_poly(c, &answer->result[i], poly);
    fmpz_mod_poly_clear(&x.operand[i], x.ring);
    fmpz_mod_poly_clear(&x.result[i], x.ring);
  }
  fmpz_mod_ctx_clear(x.ring);
  fmpz_poly_clear(poly);
  fmpz_clear(modulus);
}

bool qr_polynomial_reference(const qr_op_info *info, qr_answer *answer, const qr_case *c) {
  if (!qr_is_prime(c->modulus.integer))
    return false;
  if (qr_has_large_modulus(c))
    call_large(info, answer, c);
  else
    ((const qr_flint_calls *)info->details)->word(answer, c);
  return true;
}

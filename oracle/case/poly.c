// Modulo a word, FLINT's nmod_poly does the work. Modulo a large N it is done over the integers,
// and reduced, which is sound for a composite N too.
#include "oracle/case/poly.h"

#include <string.h>

#define LOCAL_FMPZ_POLY(name, c, x)                                                                \
  fmpz_poly_t name __attribute__((cleanup(clear_local)));                                          \
  fmpz_poly_init(name);                                                                            \
  qr_get_fmpz_poly(name, c, x)

static void clear_local(fmpz_poly_t *poly) { fmpz_poly_clear(*poly); }

mpz_srcptr qr_view_coefficient(mpz_t view, const qr_case *c, const qr_element *x, size_t degree) {
  if (degree >= qr_length_of(c, x))
    return mpz_roinit_n(view, &c->modulus, 0);
  if (!qr_has_large_modulus(c))
    return mpz_roinit_n(view, x->poly->coeffs + degree, 1);
  size_t limbs = qr_coefficient_limbs(c), left = mpz_size(x->integer) - degree * limbs;
  return mpz_roinit_n(view, mpz_limbs_read(x->integer) + degree * limbs,
                      (mp_size_t)FLINT_MIN(limbs, left));
}

void qr_set_coefficient(const qr_case *c, qr_element *x, size_t degree, const mpz_t value) {
  if (!qr_has_large_modulus(c)) {
    nmod_poly_set_coeff_ui(x->poly, (slong)degree, mpz_get_ui(value));
    return;
  }
  size_t limbs = qr_coefficient_limbs(c), had = mpz_size(x->integer);
  if (degree * limbs >= had && mpz_sgn(value) == 0)
    return;
  size_t size = FLINT_MAX(had, (degree + 1) * limbs);
  if (size > (size_t)x->integer->_mp_alloc) // by half more, as lists grow one at a time
    mpz_realloc2(x->integer, 64 * FLINT_MAX(size, had + had / 2));
  mp_limb_t *words = mpz_limbs_modify(x->integer, (mp_size_t)size);
  memset(words + had, 0, (size - had) * sizeof *words);
  for (size_t i = 0; i < limbs; i++)
    words[degree * limbs + i] = mpz_getlimbn(value, (mp_size_t)i);
  mpz_limbs_finish(x->integer, (mp_size_t)size);
}

void qr_set_coefficient_ui(const qr_case *c, qr_element *x, size_t degree, uint64_t value) {
  mpz_t view;
  qr_set_coefficient(c, x, degree, mpz_roinit_n(view, &value, 1));
}

void qr_get_fmpz_modulus(fmpz_t modulus, const qr_case *c) {
  mpz_t view;
  fmpz_set_mpz(modulus, qr_view_modulus(view, c));
}

void qr_get_fmpz_poly(fmpz_poly_t poly, const qr_case *c, const qr_element *x) {
  size_t length = qr_length_of(c, x);
  fmpz_poly_fit_length(poly, (slong)length);
  for (size_t i = 0; i < length; i++) {
    mpz_t view;
    fmpz_set_mpz(poly->coeffs + i, qr_view_coefficient(view, c, x, i));
  }
  _fmpz_poly_set_length(poly, (slong)length);
}

void qr_set_fmpz_poly(const qr_case *c, qr_element *x, const fmpz_poly_t poly) {
  if (!qr_has_large_modulus(c)) {
    fmpz_poly_get_nmod_poly(x->poly, poly);
    return;
  }
  mpz_t value;
  mpz_init(value);
  mpz_set_ui(x->integer, 0);
  for (size_t i = (size_t)poly->length; i-- > 0;) {
    fmpz_get_mpz(value, poly->coeffs + i);
    mpz_mod(value, value, c->large_modulus);
    qr_set_coefficient(c, x, i, value);
  }
  mpz_clear(value);
}

static void over_integers(const qr_case *c, qr_element *to, const qr_element *a,
                          const qr_element *b, __typeof__(fmpz_poly_add) *operation) {
  LOCAL_FMPZ_POLY(left, c, a);
  LOCAL_FMPZ_POLY(right, c, b);
  operation(left, left, right);
  qr_set_fmpz_poly(c, to, left);
}

void qr_add_polys(const qr_case *c, qr_element *to, const qr_element *a, const qr_element *b) {
  if (qr_has_large_modulus(c))
    over_integers(c, to, a, b, fmpz_poly_add);
  else
    nmod_poly_add(to->poly, a->poly, b->poly);
}

void qr_subtract_polys(const qr_case *c, qr_element *to, const qr_element *a, const qr_element *b) {
  if (qr_has_large_modulus(c))
    over_integers(c, to, a, b, fmpz_poly_sub);
  else
    nmod_poly_sub(to->poly, a->poly, b->poly);
}

void qr_multiply_polys(const qr_case *c, qr_element *to, const qr_element *a, const qr_element *b) {
  if (qr_has_large_modulus(c))
    over_integers(c, to, a, b, fmpz_poly_mul);
  else
    nmod_poly_mul(to->poly, a->poly, b->poly);
}

void qr_multiply_series(const qr_case *c, qr_element *to, const qr_element *a, const qr_element *b,
                        size_t terms) {
  if (!qr_has_large_modulus(c)) {
    nmod_poly_mullow(to->poly, a->poly, b->poly, (slong)terms);
    return;
  }
  LOCAL_FMPZ_POLY(left, c, a);
  LOCAL_FMPZ_POLY(right, c, b);
  fmpz_poly_mullow(left, left, right, (slong)terms);
  qr_set_fmpz_poly(c, to, left);
}

// Newton's step h - h (g h - 1) doubles the terms that are right.
static void invert_large(const qr_case *c, qr_element *h, const qr_element *g, size_t terms) {
  QR_LOCAL_POLY(error, c);
  if (terms == 1) {
    mpz_t view;
    mpz_invert(h->integer, qr_view_coefficient(view, c, g, 0), c->large_modulus);
    return;
  }
  invert_large(c, h, g, (terms + 1) / 2);
  qr_truncate_poly(c, error, g, terms);
  qr_multiply_series(c, error, error, h, terms);
  qr_set_coefficient_ui(c, error, 0, 0);
  qr_multiply_series(c, error, error, h, terms);
  qr_subtract_polys(c, h, h, error);
}

void qr_invert_series(const qr_case *c, qr_element *to, const qr_element *g, size_t terms) {
  if (!qr_has_large_modulus(c)) {
    nmod_poly_inv_series(to->poly, g->poly, (slong)terms);
    return;
  }
  QR_LOCAL_POLY(inverse, c);
  invert_large(c, inverse, g, terms);
  mpz_swap(to->integer, inverse->integer);
}

void qr_truncate_poly(const qr_case *c, qr_element *to, const qr_element *a, size_t terms) {
  terms = FLINT_MIN(terms, qr_length_of(c, a));
  if (qr_has_large_modulus(c))
    mpz_tdiv_r_2exp(to->integer, a->integer, 64 * qr_coefficient_limbs(c) * terms);
  else
    nmod_poly_set_trunc(to->poly, a->poly, (slong)terms);
}

bool qr_series_equal(const qr_case *c, const qr_element *a, const qr_element *b, size_t terms) {
  terms = FLINT_MIN(terms, FLINT_MAX(qr_length_of(c, a), qr_length_of(c, b)));
  return qr_has_large_modulus(c)
             ? mpz_congruent_2exp_p(a->integer, b->integer, 64 * qr_coefficient_limbs(c) * terms)
             : nmod_poly_equal_trunc(a->poly, b->poly, (slong)terms);
}

void qr_reverse_poly(const qr_case *c, qr_element *to, const qr_element *a, size_t length) {
  if (!qr_has_large_modulus(c)) {
    nmod_poly_reverse(to->poly, a->poly, (slong)length);
    return;
  }
  LOCAL_FMPZ_POLY(poly, c, a);
  fmpz_poly_reverse(poly, poly, (slong)length);
  qr_set_fmpz_poly(c, to, poly);
}

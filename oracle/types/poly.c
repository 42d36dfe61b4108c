// Modulo a word, FLINT's nmod_poly does the work. Modulo a large N it is done over the integers,
// and reduced, which is sound for a composite N too.
#include "oracle/types/poly.h"

#include <string.h>

#define LOCAL_FMPZ_POLY(name, c, x)                                                                \
  fmpz_poly_t name __attribute__((cleanup(clear_local)));                                          \
  fmpz_poly_init(name);                                                                            \
  qr_get_fmpz_poly(name, c, x)

static void clear_local(fmpz_poly_t *poly) { fmpz_poly_clear(*poly); }

void qr_zero_poly(const qr_case *c, qr_element *x) {
  if (!qr_has_large_modulus(c) && x->poly->mod.n != qr_word_modulus(c))
    nmod_init(&x->poly->mod, qr_word_modulus(c));
  x->poly->length = 0;
}

void qr_case_set_any_modulus(qr_case *c, const mpz_t modulus) {
  mpz_set(c->modulus.integer, modulus);
  for (qr_role role = 0; role < QR_FIELD_ROLES; role++) {
    if (c->field[role].storage == QR_AS_POLY)
      qr_zero_poly(c, &c->field[role]);
  }
}

void qr_case_set_modulus(qr_case *c, uint64_t modulus) {
  mpz_t view;
  qr_case_set_any_modulus(c, mpz_roinit_n(view, &modulus, 1));
}

uint64_t *qr_resize_poly(const qr_case *c, qr_element *x, size_t length) {
  size_t limbs = qr_coefficient_limbs(c), had = qr_length_of(x);
  if (length > had) {
    nmod_poly_fit_length(x->poly, (slong)(length * limbs));
    memset(x->poly->coeffs + had * limbs, 0, (length - had) * limbs * sizeof(uint64_t));
  }
  x->poly->length = (slong)length;
  return x->poly->coeffs;
}

void qr_normalise_poly(const qr_case *c, qr_element *x) {
  size_t limbs = qr_coefficient_limbs(c), words = qr_length_of(x) * limbs;
  while (words > 0 && x->poly->coeffs[words - 1] == 0)
    words--;
  x->poly->length = (slong)((words + limbs - 1) / limbs);
}

void qr_reduce_poly(const qr_case *c, qr_element *x) {
  LOCAL_FMPZ_POLY(poly, c, x);
  qr_set_fmpz_poly(c, x, poly);
}

mpz_srcptr qr_view_coefficient(mpz_t view, const qr_case *c, const qr_element *x, size_t degree) {
  static const mp_limb_t zero = 0;
  size_t limbs = qr_coefficient_limbs(c);
  return degree < qr_length_of(x)
             ? mpz_roinit_n(view, x->poly->coeffs + degree * limbs, (mp_size_t)limbs)
             : mpz_roinit_n(view, &zero, 0);
}

void qr_set_coefficient(const qr_case *c, qr_element *x, size_t degree, const mpz_t value) {
  if (degree >= qr_length_of(x) && mpz_sgn(value) == 0)
    return;
  size_t limbs = qr_coefficient_limbs(c);
  uint64_t *words = qr_resize_poly(c, x, FLINT_MAX(qr_length_of(x), degree + 1));
  for (size_t i = 0; i < limbs; i++)
    words[degree * limbs + i] = mpz_getlimbn(value, (mp_size_t)i);
  qr_normalise_poly(c, x);
}

void qr_set_coefficient_ui(const qr_case *c, qr_element *x, size_t degree, uint64_t value) {
  mpz_t view;
  qr_set_coefficient(c, x, degree, mpz_roinit_n(view, &value, 1));
}

void qr_get_fmpz_modulus(fmpz_t modulus, const qr_case *c) {
  fmpz_set_mpz(modulus, c->modulus.integer);
}

void qr_get_fmpz_poly(fmpz_poly_t poly, const qr_case *c, const qr_element *x) {
  size_t length = qr_length_of(x);
  fmpz_poly_fit_length(poly, (slong)length);
  for (size_t i = 0; i < length; i++) {
    mpz_t view;
    fmpz_set_mpz(poly->coeffs + i, qr_view_coefficient(view, c, x, i));
  }
  _fmpz_poly_set_length(poly, (slong)length);
  _fmpz_poly_normalise(poly);
}

void qr_set_fmpz_poly(const qr_case *c, qr_element *x, const fmpz_poly_t poly) {
  qr_zero_poly(c, x);
  if (!qr_has_large_modulus(c)) {
    fmpz_poly_get_nmod_poly(x->poly, poly);
    return;
  }
  mpz_t value;
  mpz_init(value);
  for (size_t i = (size_t)poly->length; i-- > 0;) {
    fmpz_get_mpz(value, poly->coeffs + i);
    mpz_mod(value, value, c->modulus.integer);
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
    mpz_t view, inverse;
    mpz_init(inverse);
    mpz_invert(inverse, qr_view_coefficient(view, c, g, 0), c->modulus.integer);
    qr_set_coefficient(c, h, 0, inverse);
    mpz_clear(inverse);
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
  qr_truncate_poly(c, to, inverse, terms);
}

void qr_truncate_poly(const qr_case *c, qr_element *to, const qr_element *a, size_t terms) {
  terms = FLINT_MIN(terms, qr_length_of(a));
  uint64_t *words = qr_resize_poly(c, to, terms);
  if (to != a && terms > 0)
    memcpy(words, a->poly->coeffs, terms * qr_coefficient_limbs(c) * sizeof *words);
  qr_normalise_poly(c, to);
}

static uint64_t word_at(const qr_element *x, size_t index, size_t limbs) {
  return index < qr_length_of(x) * limbs ? x->poly->coeffs[index] : 0;
}

bool qr_series_equal(const qr_case *c, const qr_element *a, const qr_element *b, size_t terms) {
  size_t limbs = qr_coefficient_limbs(c), i = 0;
  size_t words = limbs * FLINT_MIN(terms, FLINT_MAX(qr_length_of(a), qr_length_of(b)));
  while (i < words && word_at(a, i, limbs) == word_at(b, i, limbs))
    i++;
  return i == words;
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

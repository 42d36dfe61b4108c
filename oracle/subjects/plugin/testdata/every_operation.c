// A plug-in with every operation, on GMP and FLINT. With $MODE set, its polynomials are malformed.
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/nmod_poly.h>

#include "quorem_plugin.h"

static mpz_t x, y, first, second;

quorem_status quorem_setup(quorem_options *options) {
  options->aliasing = QUOREM_ANY_ALIASING;
  mpz_inits(x, y, first, second, NULL);
  return QUOREM_OK;
}

static mpz_ptr load(mpz_ptr to, const quorem_int *from) {
  mpz_import(to, from->length, -1, 8, 0, 0, from->limbs);
  if (from->negative)
    mpz_neg(to, to);
  return to;
}

static quorem_status store(quorem_int *q, quorem_int *r) {
  quorem_int *results[] = {q, r};
  mpz_ptr values[] = {first, second};
  for (size_t i = 0; i < 2 && results[i]; i++) {
    mpz_export(results[i]->limbs, &results[i]->length, -1, 8, 0, 0, values[i]);
    results[i]->negative = mpz_sgn(values[i]) < 0;
  }
  return QUOREM_OK;
}

static void mpz_ediv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr a, mpz_srcptr b) {
  (mpz_sgn(b) > 0 ? mpz_fdiv_qr : mpz_cdiv_qr)(q, r, a, b);
}

static void mpz_ndiv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr a, mpz_srcptr b) {
  mpz_tdiv_r(r, a, b);
  mpz_mul_2exp(r, r, 1);
  if (mpz_cmpabs(r, b) <= 0)
    mpz_tdiv_qr(q, r, a, b);
  else
    (mpz_sgn(a) == mpz_sgn(b) ? mpz_cdiv_qr : mpz_fdiv_qr)(q, r, a, b);
}

#define DIVISION(op)                                                                               \
  quorem_status quorem_##op(quorem_int *q, quorem_int *r, const quorem_int *a,                     \
                            const quorem_int *b) {                                                 \
    mpz_##op##_qr(first, second, load(x, a), load(y, b));                                          \
    return store(q, r);                                                                            \
  }

DIVISION(tdiv)
DIVISION(fdiv)
DIVISION(cdiv)
DIVISION(ediv)
DIVISION(ndiv)

quorem_status quorem_recip(quorem_int *q, const quorem_int *a) {
  mpz_ui_pow_ui(y, 2, 2 * mpz_sizeinbase(load(x, a), 2) - 1);
  mpz_fdiv_q(first, y, x);
  return store(q, NULL);
}

quorem_status quorem_sqrtrem(quorem_int *q, quorem_int *r, const quorem_int *a) {
  mpz_sqrtrem(first, second, load(x, a));
  return store(q, r);
}

quorem_status quorem_invmod(quorem_int *h, const quorem_int *n, const quorem_int *a) {
  return mpz_invert(first, load(x, a), load(y, n)) ? store(h, NULL) : "no unit";
}

static nmod_poly_t polys[4]; // a, b, q, r

static void load_polys(uint64_t n, const quorem_poly *a, const quorem_poly *b) {
  const quorem_poly *operands[] = {a, b, NULL, NULL};
  for (size_t i = 0; i < 4; i++) {
    nmod_poly_init(polys[i], n);
    for (size_t j = 0; operands[i] && j < operands[i]->length; j++)
      nmod_poly_set_coeff_ui(polys[i], (slong)j, operands[i]->coeffs[j]);
  }
}

static quorem_status store_polys(quorem_poly *q, quorem_poly *r) {
  quorem_poly *results[] = {q, r};
  for (size_t i = 0; i < 2 && results[i]; i++) {
    results[i]->length = (size_t)polys[2 + i]->length;
    for (size_t j = 0; j < results[i]->length; j++)
      results[i]->coeffs[j] = polys[2 + i]->coeffs[j];
  }
  const char *mode = getenv("MODE");
  if (mode && q)
    q->coeffs[q->length++] = strcmp(mode, "unreduced") == 0 ? polys[0]->mod.n : 0;
  for (size_t i = 0; i < 4; i++)
    nmod_poly_clear(polys[i]);
  return QUOREM_OK;
}

quorem_status quorem_poly_divrem(quorem_poly *q, quorem_poly *r, uint64_t n, const quorem_poly *a,
                                 const quorem_poly *b) {
  load_polys(n, a, b);
  nmod_poly_divrem(polys[2], polys[3], polys[0], polys[1]);
  return store_polys(q, r);
}

quorem_status quorem_series_inv(quorem_poly *q, uint64_t n, size_t k, const quorem_poly *a) {
  load_polys(n, a, NULL);
  nmod_poly_inv_series(polys[2], polys[0], (slong)k);
  return store_polys(q, NULL);
}

quorem_status quorem_series_div(quorem_poly *q, uint64_t n, size_t k, const quorem_poly *a,
                                const quorem_poly *b) {
  load_polys(n, a, b);
  nmod_poly_div_series(polys[2], polys[0], polys[1], (slong)k);
  return store_polys(q, NULL);
}

quorem_status quorem_series_sqrt(quorem_poly *q, uint64_t n, size_t k, const quorem_poly *a) {
  load_polys(n, a, NULL);
  nmod_poly_sqrt_series(polys[2], polys[0], (slong)k);
  return store_polys(q, NULL);
}

#ifndef WORDS_ONLY

static fmpz_mod_ctx_t ring;
static fmpz_mod_poly_t large[4]; // a, b, q, r

static void load_large(const quorem_int *n, const quorem_poly *a, const quorem_poly *b) {
  const quorem_poly *operands[] = {a, b, NULL, NULL};
  fmpz_t value = {0};
  fmpz_set_ui_array(value, n->limbs, (slong)n->length);
  fmpz_mod_ctx_init(ring, value);
  for (size_t i = 0; i < 4; i++) {
    fmpz_mod_poly_init(large[i], ring);
    for (size_t j = 0; operands[i] && j < operands[i]->length; j++) {
      fmpz_set_ui_array(value, operands[i]->coeffs + j * n->length, (slong)n->length);
      fmpz_mod_poly_set_coeff_fmpz(large[i], (slong)j, value, ring);
    }
  }
  fmpz_clear(value);
}

static quorem_status store_large(quorem_poly *q, quorem_poly *r, const quorem_int *n) {
  quorem_poly *results[] = {q, r};
  for (size_t i = 0; i < 2 && results[i]; i++) {
    results[i]->length = (size_t)large[2 + i]->length;
    for (size_t j = 0; j < results[i]->length; j++)
      fmpz_get_ui_array(results[i]->coeffs + j * n->length, (slong)n->length,
                        large[2 + i]->coeffs + j);
  }
  const char *mode = getenv("MODE");
  if (mode && q)
    memset(q->coeffs + q->length++ * n->length, strcmp(mode, "unreduced") == 0 ? 255 : 0,
           8 * n->length);
  for (size_t i = 0; i < 4; i++)
    fmpz_mod_poly_clear(large[i], ring);
  fmpz_mod_ctx_clear(ring);
  return QUOREM_OK;
}

quorem_status quorem_poly_divrem_large(quorem_poly *q, quorem_poly *r, const quorem_int *n,
                                       const quorem_poly *a, const quorem_poly *b) {
  load_large(n, a, b);
  fmpz_mod_poly_divrem(large[2], large[3], large[0], large[1], ring);
  return store_large(q, r, n);
}

quorem_status quorem_series_inv_large(quorem_poly *q, const quorem_int *n, size_t k,
                                      const quorem_poly *a) {
  load_large(n, a, NULL);
  fmpz_mod_poly_inv_series(large[2], large[0], (slong)k, ring);
  return store_large(q, NULL, n);
}

quorem_status quorem_series_div_large(quorem_poly *q, const quorem_int *n, size_t k,
                                      const quorem_poly *a, const quorem_poly *b) {
  load_large(n, a, b);
  fmpz_mod_poly_div_series(large[2], large[0], large[1], (slong)k, ring);
  return store_large(q, NULL, n);
}

quorem_status quorem_series_sqrt_large(quorem_poly *q, const quorem_int *n, size_t k,
                                       const quorem_poly *a) {
  load_large(n, a, NULL);
  fmpz_mod_poly_sqrt_series(large[2], large[0], (slong)k, ring);
  return store_large(q, NULL, n);
}

#endif

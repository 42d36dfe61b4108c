// What the operations on polynomials and series share.
#ifndef QUOREM_ORACLE_OPS_POLYNOMIAL_H
#define QUOREM_ORACLE_OPS_POLYNOMIAL_H

#include "oracle/ops/plugin_arguments.h"

static inline const char *qr_modulus_flaw(const qr_case *c) {
  return c->modulus < 2 ? "the modulus must be at least 2" : NULL;
}

static inline const char *qr_series_flaw(const qr_case *c) {
  return c->terms == 0 ? "the number of terms K must be at least 1" : qr_modulus_flaw(c);
}

// Whether a coefficient is a unit. If not, sets the factor that it shares with the modulus.
static inline bool qr_has_unit(mpz_t factor, const nmod_poly_t poly, slong degree) {
  uint64_t shared = n_gcd(poly->mod.n, nmod_poly_get_coeff_ui(poly, degree));
  if (shared != 1)
    mpz_set_ui(factor, shared);
  return shared == 1;
}

static inline const char *qr_series_nonunit(mpz_t factor, const qr_element *g) {
  return qr_has_unit(factor, g->poly, 0) ? NULL : "the constant term of G is not a unit modulo N";
}

static inline qr_poly qr_view_poly(const qr_element *x) {
  return (qr_poly){x->poly->coeffs, (size_t)x->poly->length};
}

static inline qr_int qr_words_of_poly(qr_poly p) {
  return (qr_int){p.coefficients, p.length, false};
}

#endif

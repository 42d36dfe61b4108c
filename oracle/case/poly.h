// Polynomials over a case's ring Z/NZ, whatever the size of N.
//
// Below 2^64, a polynomial is an element's `poly`. From there up it is packed in `integer`, lowest
// degree first, and each coefficient takes as many limbs as N has.
#ifndef QUOREM_ORACLE_CASE_POLY_H
#define QUOREM_ORACLE_CASE_POLY_H

#include "oracle/case/value.h"

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

enum { QR_MAX_MODULUS_BITS = 8192 };

// A zero of the case's ring, which is cleared at the end of its block.
#define QR_LOCAL_POLY(name, c)                                                                     \
  qr_element name[1] __attribute__((cleanup(qr_clear_local_poly)));                                \
  qr_element_init(name, c)

static inline void qr_element_init(qr_element *x, const qr_case *c) {
  mpz_init(x->integer);
  nmod_poly_init_preinv(x->poly, c->operand[0].poly->mod.n, c->operand[0].poly->mod.ninv);
}

static inline void qr_clear_local_poly(qr_element (*x)[1]) {
  mpz_clear((*x)->integer);
  nmod_poly_clear((*x)->poly);
}

static inline size_t qr_coefficient_limbs(const qr_case *c) {
  return qr_has_large_modulus(c) ? mpz_size(c->large_modulus) : 1;
}

static inline size_t qr_length_of(const qr_case *c, const qr_element *x) {
  size_t limbs = qr_coefficient_limbs(c);
  return limbs == 1 ? (size_t)x->poly->length : (mpz_size(x->integer) + limbs - 1) / limbs;
}

// A view needs no clearing, and lasts while what it shows is unchanged.
static inline mpz_srcptr qr_view_modulus(mpz_t view, const qr_case *c) {
  return qr_has_large_modulus(c) ? c->large_modulus : mpz_roinit_n(view, &c->modulus, 1);
}

mpz_srcptr qr_view_coefficient(mpz_t view, const qr_case *c, const qr_element *x, size_t degree);

static inline bool qr_coefficient_is(const qr_case *c, const qr_element *x, size_t degree,
                                     uint64_t value) {
  mpz_t view;
  return mpz_cmp_ui(qr_view_coefficient(view, c, x, degree), value) == 0;
}

// For 0 <= value < N, which is no view of x.
void qr_set_coefficient(const qr_case *c, qr_element *x, size_t degree, const mpz_t value);
void qr_set_coefficient_ui(const qr_case *c, qr_element *x, size_t degree, uint64_t value);

void qr_get_fmpz_modulus(fmpz_t modulus, const qr_case *c);
void qr_get_fmpz_poly(fmpz_poly_t poly, const qr_case *c, const qr_element *x);

// Reduces the coefficients.
void qr_set_fmpz_poly(const qr_case *c, qr_element *x, const fmpz_poly_t poly);

// In all of these, `to` may be an operand.
typedef void qr_poly_operator(const qr_case *c, qr_element *to, const qr_element *a,
                              const qr_element *b);
qr_poly_operator qr_add_polys, qr_subtract_polys, qr_multiply_polys;

// Modulo x^terms. To be inverted, g needs a unit as its constant term, and terms > 0.
void qr_multiply_series(const qr_case *c, qr_element *to, const qr_element *a, const qr_element *b,
                        size_t terms);
void qr_invert_series(const qr_case *c, qr_element *to, const qr_element *g, size_t terms);
void qr_truncate_poly(const qr_case *c, qr_element *to, const qr_element *a, size_t terms);
bool qr_series_equal(const qr_case *c, const qr_element *a, const qr_element *b, size_t terms);

// The lowest `length` coefficients, in the opposite order.
void qr_reverse_poly(const qr_case *c, qr_element *to, const qr_element *a, size_t length);

#endif

// Arithmetic on polynomials over a case's ring Z/NZ, whatever the size of N.
//
// A polynomial is an element's `poly`: `length` coefficients, lowest degree first, each in as many
// words of `coeffs` as N has. If N is one word, that is an nmod_poly, which FLINT can take as it
// is.
#ifndef QUOREM_ORACLE_TYPES_POLY_H
#define QUOREM_ORACLE_TYPES_POLY_H

#include "oracle/types/value.h"

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

enum { QR_MAX_MODULUS_BITS = 8192 };

static inline size_t qr_coefficient_limbs(const qr_case *c) { return mpz_size(c->modulus.integer); }
static inline bool qr_has_large_modulus(const qr_case *c) { return qr_coefficient_limbs(c) > 1; }
static inline size_t qr_length_of(const qr_element *x) { return (size_t)x->poly->length; }

// N, for a case whose modulus is not large.
static inline uint64_t qr_word_modulus(const qr_case *c) { return mpz_get_ui(c->modulus.integer); }

// The radix of the words of a polynomial modulo `n`, or QR_BASE_2_64.
static inline uint64_t qr_coefficient_radix(qr_int n) {
  return n.length == 1 ? n.limbs[0] : QR_BASE_2_64;
}

// Makes x the zero of the case's ring. An element needs this before its first use in that ring.
void qr_zero_poly(const qr_case *c, qr_element *x);
// These set N, which is at least 2, and make each polynomial of the case a zero.
void qr_case_set_modulus(qr_case *c, uint64_t modulus);
void qr_case_set_any_modulus(qr_case *c, const mpz_t modulus);

// A zero of the case's ring, which is cleared at the end of its block.
#define QR_LOCAL_POLY(name, c)                                                                     \
  qr_element name[1]                                                                               \
      __attribute__((cleanup(qr_clear_local_poly))) = {{QR_AS_POLY, .poly = {{0}}}};               \
  qr_zero_poly(c, name)

static inline void qr_clear_local_poly(qr_element (*x)[1]) { nmod_poly_clear((*x)->poly); }

// Gives x so many coefficients, of which the new ones are zero, and returns its words. The caller
// fills the top one, or calls qr_normalise_poly.
uint64_t *qr_resize_poly(const qr_case *c, qr_element *x, size_t length);
// Drops trailing zeros. The second also reduces the coefficients.
void qr_normalise_poly(const qr_case *c, qr_element *x);
void qr_reduce_poly(const qr_case *c, qr_element *x);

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

// The arithmetic of expressions. Each operation works out its result's size first, and refuses one
// past the limits before any memory or time goes into it.
#ifndef QUOREM_ORACLE_TYPES_TEXT_TERM_H
#define QUOREM_ORACLE_TYPES_TEXT_TERM_H

#include "oracle/types/poly.h"
#include "oracle/types/text/span.h"

// An integer, or poly * x^shift. Initialise it with qr_term_init.
typedef struct {
  bool polynomial;
  bool known; // false if a sketch has left it uncomputed
  mpz_t integer;
  double log2;      // at least log2 |integer|
  fmpz_poly_t poly; // sums are not reduced
  size_t shift;
  size_t length; // at least that of poly, which may end in zeros
} qr_term;

typedef struct {
  bool sketch;         // compute only small values, and the sizes of the others
  const qr_case *ring; // whose modulus polynomials have; NULL while an integer is read
  double work;         // bits computed so far
} qr_calculator;

void qr_term_init(qr_term *term);
void qr_term_clear(qr_term *term);
void qr_term_set_x(const qr_calculator *calculator, qr_term *term);

// Each of these returns NULL, or the cause of its refusal. The result replaces the first term, and
// the second is spoilt.
const char *qr_term_set_digits(qr_calculator *calculator, qr_term *term, qr_span digits,
                               unsigned radix);
const char *qr_term_negate(qr_calculator *calculator, qr_term *term);
typedef const char *qr_operator(qr_calculator *calculator, qr_term *left, qr_term *right);
qr_operator qr_term_add, qr_term_multiply, qr_term_raise, qr_term_shift_left;

// Moves a term, reduced, into x. False if a sketch leaves it uncomputed.
bool qr_term_to_poly(const qr_calculator *calculator, qr_element *x, qr_term *term);

extern const char qr_too_many_bits[], qr_too_many_coefficients[];

#endif

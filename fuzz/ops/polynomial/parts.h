// A polynomial case in a form that is easy to edit, whatever the size of its modulus.
#ifndef QUOREM_FUZZ_OPS_POLYNOMIAL_PARTS_H
#define QUOREM_FUZZ_OPS_POLYNOMIAL_PARTS_H

#include "oracle/judge.h"

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

// The polynomials that fix a case: its operands, or else, from its results, (Q, B, R) of a
// division, (H, G) of a quotient of series, and H of an inverse or a root. Edits to the results
// keep what edits to the operands destroy, such as an exact division.
typedef struct {
  bool from_results;
  bool valid; // whether the case was
  size_t count;
  fmpz_t modulus;
  fmpz_poly_t poly[3];
} qr_poly_parts;

// From the results if there is a judge, and it has an answer; otherwise from the operands.
void qr_poly_parts_init(qr_poly_parts *parts, const qr_case *c, qr_judge *judge);
void qr_poly_parts_clear(qr_poly_parts *parts);
void qr_poly_parts_copy(qr_poly_parts *to, const qr_poly_parts *from);

// Moves the parts to another modulus. Coefficients just under the old one stay just under the new.
void qr_poly_parts_set_modulus(qr_poly_parts *parts, const fmpz_t modulus);

// Overwrites the modulus and the operands; the operation and K stay. A valid case stays valid:
// where a coefficient must be a unit, or 1, and is not, it becomes 1.
void qr_poly_parts_join(qr_case *c, qr_poly_parts *parts, qr_judge *judge);

// Lowers x >= 2 to a prime. One of over 1,024 bits would take too long, and stays as it is.
void qr_lower_to_prime(fmpz_t x);

#endif

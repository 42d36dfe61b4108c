// A case seen from its results. Edits to these parts keep what edits to the operands destroy: an
// exact division, a remainder just under the divisor, a quotient with a run of zeros.
#ifndef QUOREM_FUZZ_TRIAGE_PARTS_H
#define QUOREM_FUZZ_TRIAGE_PARTS_H

#include "oracle/judge.h"

// Magnitudes. A division has |A| = q b + r and |B| = b. A reciprocal is the division of 2^(2n-1)
// by b. A root has A = q^2 + r, and b = 2q + 1, so that r < b always.
typedef struct {
  mpz_t q, b, r;
} qr_parts;

void qr_parts_init(qr_parts *parts);
void qr_parts_clear(qr_parts *parts);
void qr_parts_copy(qr_parts *to, const qr_parts *from);

// From a valid integer case.
void qr_parts_split(qr_parts *parts, const qr_case *c);

// Overwrites the magnitudes of the operands. The operation and the signs stay.
void qr_parts_join(qr_case *c, const qr_parts *parts);

// How a remainder follows a change of b.
typedef enum {
  QR_KEEP_OFFSET, // from the nearest of 0, b/2 and b; a tie may move b by one
  QR_KEEP_RATIO,
} qr_carry;

// After an edit of q or b, sets r from the parts as they were before it.
void qr_parts_carry(qr_parts *parts, const qr_parts *before, qr_op op, qr_carry carry);

// Sets |x| to `magnitude`, and keeps its sign.
void qr_set_magnitude(mpz_t x, const mpz_t magnitude);

// The polynomials that fix a case: its operands, or else, from its results, (Q, B, R) of a
// division, (H, G) of a quotient of series, and H of an inverse or a root.
typedef struct {
  bool from_results;
  size_t count;
  nmod_poly_t poly[3];
} qr_poly_parts;

void qr_poly_parts_init(qr_poly_parts *parts);
void qr_poly_parts_clear(qr_poly_parts *parts);
void qr_poly_parts_copy(qr_poly_parts *to, const qr_poly_parts *from);

// From a valid case. Falls back on the operands if the judge has no answer.
void qr_poly_parts_split(qr_poly_parts *parts, const qr_case *c, bool from_results,
                         qr_judge *judge);

// Moves the parts to another modulus. Coefficients just under the old one stay just under the new.
void qr_poly_parts_set_modulus(qr_poly_parts *parts, uint64_t modulus);

// Overwrites the modulus and the operands; the operation and K stay. Where a coefficient must be a
// unit, or 1, and is not, it becomes 1.
void qr_poly_parts_join(qr_case *c, qr_poly_parts *parts, qr_judge *judge);

#endif

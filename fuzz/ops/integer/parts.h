// An integer case seen from its results. Edits to these parts keep what edits to the operands
// destroy: an exact division, a remainder just under the divisor, a quotient with a run of zeros.
#ifndef QUOREM_FUZZ_OPS_INTEGER_PARTS_H
#define QUOREM_FUZZ_OPS_INTEGER_PARTS_H

#include "oracle/case/case.h"

typedef enum {
  QR_NO_PARTS,
  QR_DIVISION_PARTS, // |A| = q b + r and |B| = b
  QR_ROOT_PARTS,     // A = q^2 + r and b = 2q + 1
} qr_parts_form;

// Magnitudes, with r < b.
typedef struct {
  qr_parts_form form;
  mpz_t q, b, r;
} qr_parts;

// A division by zero has no parts, whatever `form` says.
void qr_parts_init(qr_parts *parts, qr_parts_form form, const qr_case *c);
void qr_parts_clear(qr_parts *parts);
void qr_parts_copy(qr_parts *to, const qr_parts *from);

// Reads another case of the same form.
void qr_parts_split(qr_parts *parts, const qr_case *c);

// Overwrites the magnitudes of the operands. The operation and the signs stay.
void qr_parts_join(qr_case *c, const qr_parts *parts);

// How a remainder follows a change of b.
typedef enum {
  QR_KEEP_OFFSET, // from the nearest of 0, b/2 and b; a tie may move b by one
  QR_KEEP_RATIO,
} qr_carry;

// After an edit of q or b, sets r from the parts as they were before it.
void qr_parts_carry(qr_parts *parts, const qr_parts *before, qr_carry carry);

// Sets |x| to `magnitude`, and keeps its sign.
void qr_set_magnitude(mpz_t x, const mpz_t magnitude);

#endif

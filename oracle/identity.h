// The identity that defines each operation. Each has exactly one solution, which proofs/ shows.
#ifndef QUOREM_ORACLE_IDENTITY_H
#define QUOREM_ORACLE_IDENTITY_H

#include "oracle/case/case.h"

// Whether the polynomial is reduced and has no trailing zero.
bool qr_poly_is_normal(const nmod_poly_t poly);

// Whether `answer` solves the valid case. Overwrites `scratch`.
bool qr_solves(const qr_case *c, const qr_answer *answer, qr_answer *scratch);

#endif

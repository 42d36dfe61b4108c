// Making, copying, comparing and measuring cases and answers, of any operation.
#ifndef QUOREM_ORACLE_CASE_CASE_H
#define QUOREM_ORACLE_CASE_CASE_H

#include "oracle/case/contract.h"
#include "oracle/ops/ring.h"

// Cases and answers keep their memory between uses: initialise once, then overwrite.
void qr_case_init(qr_case *c);
void qr_case_clear(qr_case *c);
void qr_case_copy(qr_case *to, const qr_case *from);

// Compares the operation and the operands, not the settings.
bool qr_case_equal(const qr_case *a, const qr_case *b);

// These set the modulus, which is at least 2, and zero both polynomials.
void qr_case_set_modulus(qr_case *c, uint64_t modulus);
void qr_case_set_any_modulus(qr_case *c, const mpz_t modulus);

// A case's fields as words, in the order of its text: N and K, if it has them, then the operands.
// They are set in that order too, after the operation.
size_t qr_field_count(qr_op op);
qr_int qr_case_field(const qr_case *c, size_t index);
void qr_case_set_field(qr_case *c, size_t index, qr_int words);

// Makes the operation's trivial case. Leaves the settings.
void qr_case_set_example(qr_case *c, qr_op op);

// NULL if the case meets its operation's precondition; otherwise the cause, as a phrase.
const char *qr_case_flaw(const qr_case *c);

// Whether all that is wrong with the case is a divisor that is zero, or no unit.
bool qr_case_lacks_unit(const qr_case *c);

// The longest operand, or K, in the ring's unit and in bits.
size_t qr_case_size(const qr_case *c);
size_t qr_case_bits(const qr_case *c);

void qr_answer_init(qr_answer *answer);
void qr_answer_clear(qr_answer *answer);

// Makes both results zeros of the case's ring.
void qr_answer_reset(qr_answer *answer, const qr_case *c);
void qr_answer_copy(qr_answer *to, const qr_answer *from, const qr_case *c);

// These compare values, whether or not they are marked as missing.
bool qr_element_equal(const qr_element *a, const qr_element *b, const qr_case *c);
bool qr_answer_equal(const qr_answer *a, const qr_answer *b, const qr_case *c);

#endif

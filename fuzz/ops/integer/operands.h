// Members of qr_integer_operands, for a family of integers that has sizes and costs of its own.
#ifndef QUOREM_FUZZ_OPS_INTEGER_OPERANDS_H
#define QUOREM_FUZZ_OPS_INTEGER_OPERANDS_H

#include "oracle/case/case.h"

void qr_integer_from_digits(qr_element *x, const qr_case *c, const uint64_t *digits, size_t count,
                            uint64_t radix, bool negative);
void qr_integer_multiply_add(qr_element *x, const qr_case *c, const qr_element *factor,
                             const qr_element *addend);
const char *qr_invalidate_integers(qr_case *c, size_t way);

#endif

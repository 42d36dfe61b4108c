// How a wrong result differs from the right one. Each appends the words that follow the result's
// name, such as "1 too large", and returns their kind, which is free of values: "too large".
#ifndef QUOREM_ORACLE_CASE_TEXT_DIFFERENCE_H
#define QUOREM_ORACLE_CASE_TEXT_DIFFERENCE_H

#include "oracle/case/case.h"
#include "support/buffer.h"

const char *qr_integer_difference(qr_buffer *words, const qr_case *c, const qr_element *wrong,
                                  const qr_element *expected);
const char *qr_poly_difference(qr_buffer *words, const qr_case *c, const qr_element *wrong,
                               const qr_element *expected);

#endif

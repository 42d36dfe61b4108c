// Holds each method of the core's multiplication to a schoolbook product that shares no code with
// it. The tests and the fuzzer both come through here.
#ifndef QUOREM_ORACLE_PRODUCTS_PRODUCTS_H
#define QUOREM_ORACLE_PRODUCTS_PRODUCTS_H

#include "core/arith/workspace.h"

typedef enum {
  QR_PRODUCT_FULL,
  QR_PRODUCT_SHORT,  // the low `cut` digits or coefficients
  QR_PRODUCT_MIDDLE, // coefficients [cut, 2 cut); for integers, through a factor prepared for reuse
  QR_PRODUCT_WRAPPED, // `cut` places, by wrap-around, where the others are known
} qr_product_shape;

// Every value of every member is valid, except a radix of 1, and of 0 for polynomials.
typedef struct {
  bool polynomial;
  uint64_t radix; // the modulus, or the base with QR_BASE_2_64 for 2^64
  qr_method method;
  qr_product_shape shape;
  size_t cut;            // at most a_length + b_length is used
  const uint64_t *a, *b; // each word below the radix; leading zeros and no words at all are fine
  size_t a_length, b_length;
} qr_product_case;

// Whether the core's product is right. If not, describes the first difference in `complaint`.
// Takes time in proportion to a_length * b_length.
bool qr_product_is_right(const qr_product_case *product, char *complaint, size_t capacity);

#endif

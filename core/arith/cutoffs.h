// Where one method of multiplication gives way to the next. No result depends on them.
// `./run bench speed --cutoffs` measures each.
#ifndef QUOREM_CORE_ARITH_CUTOFFS_H
#define QUOREM_CORE_ARITH_CUTOFFS_H

enum {
  // Karatsuba's method starts at these lengths of the shorter factor: in base 2^64, in any other
  // base, and for polynomials.
  QR_KARATSUBA_LIMBS = 40,
  QR_KARATSUBA_DIGITS = 80,
  QR_KARATSUBA_TERMS = 90,

  // A product by transforms costs as much as this many of schoolbook's products of words, for each
  // coefficient of its length and each prime.
  QR_VECTOR_PRICE = 5,
  QR_PORTABLE_PRICE = 50,

  // A factor shorter than this is not worth asking about.
  QR_TRANSFORM_LEAST = 2 * QR_VECTOR_PRICE,
};

#endif

// Where one method of multiplication gives way to the next. No result depends on them.
// `./run bench speed --cutoffs` measures each.
#ifndef QUOREM_CORE_ARITH_CUTOFFS_H
#define QUOREM_CORE_ARITH_CUTOFFS_H

enum {
  // Karatsuba's method starts at these lengths of the shorter factor: in base 2^64, in any other
  // base, and for polynomials.
  QR_KARATSUBA_LIMBS = 48,
  QR_KARATSUBA_DIGITS = 96,
  QR_KARATSUBA_TERMS = 96,

  // A transform costs as much as this many of schoolbook's products of words, for each coefficient
  // of its length and each prime, with one prime more for the recombination.
  QR_VECTOR_PRICE = 6,
  QR_PORTABLE_PRICE = 30,

  // With a factor shorter than this, no transform can pay.
  QR_TRANSFORM_LEAST = 2 * QR_VECTOR_PRICE,
};

#endif

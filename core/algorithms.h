// The algorithms, and the table from which the context's setting picks one.
#ifndef QUOREM_CORE_ALGORITHMS_H
#define QUOREM_CORE_ALGORITHMS_H

#include "core/events.h"

// A quotient or root, and its remainder.
typedef struct {
  qr_radix q, r;
} qr_division;

typedef struct {
  qr_poly q, r;
} qr_poly_division;

// Each divides alpha >= 0 by beta > 0, rounding down.
typedef qr_division qr_divider(qr_context *cx, qr_radix alpha, qr_radix beta);
qr_divider qr_long_divide, qr_classical_divide, qr_newton_divide;                   // in any base
qr_divider qr_ahu_divide, qr_bisect_divide, qr_binary_newton_divide, qr_crt_divide; // in base 2^64

// Each divides a by b, for a.length >= b.length and a leading coefficient of b that is a unit.
typedef qr_poly_division qr_poly_divider(qr_context *cx, qr_poly a, qr_poly b);
qr_poly_divider qr_classical_poly_divide, qr_reversal_divide;

// Each gives 1/g or a/g modulo x^terms, for terms >= 1 and a constant term of g that is a unit.
typedef qr_poly qr_series_inverter(qr_context *cx, qr_poly g, size_t terms);
typedef qr_poly qr_series_divider(qr_context *cx, qr_poly a, qr_poly g, size_t terms);
qr_series_inverter qr_doubling_inverse, qr_halving_inverse, qr_inverse_by_division;
qr_series_divider qr_classical_series_divide, qr_division_by_inverse;

// Functions are NULL for the operations that an algorithm does not serve.
typedef struct {
  const char *name;
  qr_divider *divide;
  size_t max_bits;
  bool any_base;
  qr_poly_divider *poly_divide;
  qr_series_inverter *invert_series;
  qr_series_divider *divide_series;
} qr_algorithm_row;

const qr_algorithm_row *qr_chosen_algorithm(const qr_context *cx);

// Computes in the chosen base, if the chosen algorithm can. Operands and results are in base 2^64.
qr_division qr_in_chosen_base(qr_context *cx, qr_divider *compute, qr_radix x, qr_radix y);
qr_division qr_chosen_divide(qr_context *cx, qr_radix alpha, qr_radix beta);

// The square root of a >= 0 in base 2^64, and of a series whose constant term is 1.
qr_division qr_heron_root(qr_context *cx, qr_radix a);
qr_poly qr_heron_series_root(qr_context *cx, qr_poly a, size_t terms);

// The inverse of a >= 0 modulo N >= 2, and of an odd a > 0 modulo 2^n for n >= 1. In base 2^64.
qr_radix qr_euclid_inverse(qr_context *cx, qr_radix a, qr_radix N);
qr_radix qr_hensel_inverse(qr_context *cx, qr_radix a, int64_t n);

// ---- Their parts ----

// Fills cx->initial_table for the chosen base, if that is small enough.
void qr_build_initial_table(qr_context *cx);

// For 1/B <= v < 1, a mu of at most four digits with |1 - mu v| <= B^-2.
qr_radix qr_initial_approximation(qr_context *cx, qr_radix v);

// The quotient and remainder, from a gamma with |1 - gamma beta| < beta / alpha.
qr_division qr_recover(qr_context *cx, qr_radix alpha, qr_radix beta, qr_radix gamma);

// For 1/2 <= y < 1 with `bits` bits after the point, gives an x with |1 - x y| <= 2^-precision.
typedef qr_radix qr_binary_inverter(qr_context *cx, qr_radix y, int64_t precision, int64_t bits);
qr_division qr_divide_by_binary_inverse(qr_context *cx, qr_radix alpha, qr_radix beta,
                                        qr_binary_inverter *invert);

// floor(2^(2n-1) / p) for p of n bits.
qr_radix qr_ahu_reciprocal(qr_context *cx, qr_radix p);

// One step from y > sqrt(a): gives y' = floor((y + a/y) / 2) and a - y'^2.
qr_division qr_heron_step(qr_context *cx, qr_radix a, qr_radix y);

#endif

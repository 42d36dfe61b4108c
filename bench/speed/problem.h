// A division whose answer is known beforehand: a = q b + r is built by FLINT's multiplication.
#ifndef QUOREM_BENCH_SPEED_PROBLEM_H
#define QUOREM_BENCH_SPEED_PROBLEM_H

#include <gmp.h>

#include <flint/fmpz.h>
#include <flint/nmod_poly.h>
#include <stdbool.h>
#include <stdint.h>

// One number or polynomial, in the core's form and in FLINT's.
typedef struct {
  uint64_t *words;
  size_t length;
  fmpz_t integer;
  nmod_poly_t poly;
} qr_known;

typedef struct {
  uint64_t modulus; // 0 for integers
  qr_known a, b, q, r;
  qr_known factor, product; // of n words, and its product with b
} qr_timed_problem;

// Random, and the same in every run. b has n words and a has 2n.
void qr_problem_init(qr_timed_problem *problem, uint64_t modulus, size_t n);
void qr_problem_clear(qr_timed_problem *problem);

// Leading zeros aside, whether these are its words.
bool qr_known_is(const qr_known *known, const uint64_t *words, size_t length);

#endif

// A case is one operation with its operands; an answer is its results.
#ifndef QUOREM_ORACLE_CASE_VALUE_H
#define QUOREM_ORACLE_CASE_VALUE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h> // before FLINT, which otherwise hides its mpz conversions

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "core/quorem.h"
#include "oracle/ops/list.h"

typedef struct qr_contract qr_contract;

// How a case is to be run: what its `#:` comment holds. The first three are for the core.
typedef struct {
  qr_algorithm algorithm;
  uint64_t base;
  unsigned guard;
  const qr_contract *contract; // from qr_contract_keep; NULL for none
} qr_settings;

#define QR_DEFAULT_SETTINGS ((qr_settings){QR_ALGO_AUTO, QR_BASE_2_64, QR_DEFAULT_GUARD, NULL})

// An operand or a result. The case's ring tells which member is in use.
typedef struct {
  mpz_t integer;
  nmod_poly_t poly;
} qr_element;

// Operands stand in the order of the case's text: `series_div N K A G` has A first.
typedef struct {
  qr_op op;
  uint64_t modulus;    // of polynomials; 0 if it is large
  mpz_t large_modulus; // from 2^64 up; otherwise 0
  size_t terms;
  qr_element operand[2];
  qr_settings settings;
} qr_case;

// Results likewise: the quotient or root first, then the remainder.
typedef struct {
  qr_element result[2];
  bool missing[2]; // written as `_`
  bool error;      // the answer is `error`, and has no result
} qr_answer;

// Of a case of polynomials.
static inline bool qr_has_large_modulus(const qr_case *c) { return mpz_sgn(c->large_modulus) != 0; }

static inline qr_int qr_view_integer(const mpz_t x) {
  return (qr_int){x->_mp_d, mpz_size(x), mpz_sgn(x) < 0};
}

// As mpz_sizeinbase(x, 2), without its call.
static inline size_t qr_integer_bits(const mpz_t x) {
  size_t length = mpz_size(x);
  return length ? 64 * length - (size_t)__builtin_clzll(x->_mp_d[length - 1]) : 1;
}

static inline uint64_t qr_small_magnitude(__int128 x) { return x < 0 ? -(uint64_t)x : (uint64_t)x; }

// Between GMP's integers and those whose magnitude is below 2^64.
static inline void qr_set_small(mpz_t x, __int128 small) {
  mpz_set_ui(x, qr_small_magnitude(small));
  if (small < 0)
    mpz_neg(x, x);
}

static inline bool qr_get_small(__int128 *small, const mpz_t x) {
  *small = mpz_sgn(x) * (__int128)mpz_getlimbn(x, 0);
  return mpz_size(x) <= 1;
}

#endif

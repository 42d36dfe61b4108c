// A case and its answer as plain data. An operation's descriptor says which fields a case has, and
// each field's type says what its value means.
#ifndef QUOREM_ORACLE_TYPES_VALUE_H
#define QUOREM_ORACLE_TYPES_VALUE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h> // before FLINT, which otherwise hides its mpz conversions

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "core/quorem.h"

// An index into the table of operations.
typedef unsigned qr_op;
typedef struct qr_contract qr_contract;

// How a case is to be run: what its `#:` comment holds. The first three are for the core.
typedef struct {
  qr_algorithm algorithm;
  uint64_t base;
  unsigned guard;
  const qr_contract *contract; // from qr_contract_keep; NULL for none
} qr_settings;

#define QR_DEFAULT_SETTINGS ((qr_settings){QR_ALGO_AUTO, QR_BASE_2_64, QR_DEFAULT_GUARD, NULL})

// What a field or a result is to its operation, and so to a contract. A lone operand is a dividend.
typedef enum {
  QR_DIVIDEND,
  QR_DIVISOR,
  QR_MODULUS,
  QR_TERMS,
  QR_FIELD_ROLES, // the roles of results follow
  QR_QUOTIENT = QR_FIELD_ROLES,
  QR_REMAINDER,
  QR_ROLES,
} qr_role;

enum { QR_MAX_FIELDS = 4, QR_MAX_OPERANDS = 3, QR_MAX_RESULTS = 2 };

typedef enum { QR_AS_INTEGER, QR_AS_POLY, QR_AS_WORD } qr_storage;

// The value of a field or a result. Its type chooses the storage.
typedef struct {
  qr_storage storage;
  union {
    mpz_t integer;
    nmod_poly_t poly; // see poly.h
    uint64_t word;
  };
} qr_element;

// A field is kept under its role, so no two fields of an operation have the same one. Set the
// operation with qr_case_set_op, which gives each field its storage.
typedef struct {
  qr_op op;
  union {
    qr_element field[QR_FIELD_ROLES];
    struct {
      qr_element dividend, divisor, modulus, terms;
    };
  };
  qr_settings settings;
} qr_case;

// Results stand in the order of their text: the quotient or root first, then the remainder.
typedef struct {
  qr_element result[QR_MAX_RESULTS];
  bool missing[QR_MAX_RESULTS]; // written as `_`
  bool error;                   // the answer is `error`, and has no result
} qr_answer;

// An element starts as a zero, and keeps its memory for as long as its storage stays the same.
void qr_element_init(qr_element *x, qr_storage storage);
void qr_element_clear(qr_element *x);

static inline void qr_element_store_as(qr_element *x, qr_storage storage) {
  if (x->storage != storage) {
    qr_element_clear(x);
    qr_element_init(x, storage);
  }
}

// A view needs no clearing, and lasts while what it shows is unchanged.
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

// Certain below 2^64, and by the Baillie-PSW test from there up. It is quick for a number that
// recurs.
bool qr_is_prime(const mpz_t n);

#endif

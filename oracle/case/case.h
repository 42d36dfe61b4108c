// A case is one operation with its operands; an answer is its results.
#ifndef QUOREM_ORACLE_CASE_H
#define QUOREM_ORACLE_CASE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h> // before FLINT, which otherwise hides its mpz conversions

#include <flint/nmod.h>
#include <flint/nmod_poly.h>

#include "core/quorem.h"

// Raw fuzzer inputs hold these values, so they never change.
typedef enum {
  QR_OP_TDIV,
  QR_OP_FDIV,
  QR_OP_CDIV,
  QR_OP_EDIV,
  QR_OP_NDIV,
  QR_OP_RECIP,
  QR_OP_SQRTREM,
  QR_OP_POLY_DIVREM,
  QR_OP_SERIES_INV,
  QR_OP_SERIES_DIV,
  QR_OP_SERIES_SQRT,
  QR_OP_COUNT,
} qr_op;

typedef uint32_t qr_op_set;
#define QR_OP_BIT(op) ((qr_op_set)1 << (op))
#define QR_ALL_OPS (QR_OP_BIT(QR_OP_COUNT) - 1)
#define QR_INTEGER_DIVISIONS (QR_OP_BIT(QR_OP_RECIP) - 1)

typedef struct {
  const char *name;
  const char *operand_names; // "N K A G"
  const char *result_names[2];
  bool polynomial; // takes a modulus N first; its operands and results are polynomials
  bool series;     // takes a number of terms K after N
  size_t operands; // without N and K
  size_t results;
  qr_rounding rounding; // of the integer divisions
} qr_op_info;

extern const qr_op_info qr_ops[QR_OP_COUNT];

// Finds an operation by its name, in either letter case.
bool qr_op_named(qr_op *op, const char *name, size_t length);

// How the core is to compute a case. Other subjects ignore it.
typedef struct {
  qr_algorithm algorithm;
  uint64_t base;
  unsigned guard;
} qr_settings;

#define QR_DEFAULT_SETTINGS ((qr_settings){QR_ALGO_AUTO, QR_BASE_2_64, QR_DEFAULT_GUARD})

// An operand or a result. The case's operation tells which member is in use.
typedef struct {
  mpz_t integer;
  nmod_poly_t poly;
} qr_element;

// Operands stand in the order of the case's text: `series_div N K A G` has A first.
typedef struct {
  qr_op op;
  uint64_t modulus;
  size_t terms;
  qr_element operand[2];
  qr_settings settings;
} qr_case;

// Results likewise: the quotient or root first, then the remainder.
typedef struct {
  qr_element result[2];
} qr_answer;

// Cases and answers keep their memory between uses: initialise once, then overwrite.
void qr_case_init(qr_case *c);
void qr_case_clear(qr_case *c);
void qr_case_copy(qr_case *to, const qr_case *from);

// Compares the operation and the operands, not the settings.
bool qr_case_equal(const qr_case *a, const qr_case *b);

// Sets the modulus, which is at least 2, and zeroes both polynomials.
void qr_case_set_modulus(qr_case *c, uint64_t modulus);

// NULL if the case meets its operation's contract; otherwise the cause, as a phrase.
const char *qr_case_flaw(const qr_case *c);

// The longest operand, in bits. A coefficient, or a term of K, counts as 64.
size_t qr_case_bits(const qr_case *c);

void qr_answer_init(qr_answer *answer);
void qr_answer_clear(qr_answer *answer);

// Zeroes the answer, and gives its polynomials the case's modulus.
void qr_answer_reset(qr_answer *answer, const qr_case *c);

void qr_answer_copy(qr_answer *to, const qr_answer *from, const qr_case *c);
bool qr_answer_equal(const qr_answer *a, const qr_answer *b, qr_op op);

// The cases that a subject accepts, or that the user asked for.
typedef struct {
  qr_op_set ops;
  size_t max_bits; // of each integer operand; polynomials and K keep to qr_contract_length
  bool unsigned_only;
} qr_contract;

#define QR_ANY_CASE ((qr_contract){QR_ALL_OPS, SIZE_MAX, false})

qr_contract qr_contract_meet(qr_contract a, qr_contract b);
bool qr_contract_admits(const qr_contract *contract, const qr_case *c);

// The most coefficients or terms: one for each 64 of max_bits, but at least 8.
size_t qr_contract_length(const qr_contract *contract);

#endif

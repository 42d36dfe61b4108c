// One entry point of a library: how to call it, and what it must give.
#ifndef QUOREM_ORACLE_LIBRARIES_ROW_H
#define QUOREM_ORACLE_LIBRARIES_ROW_H

#include "oracle/libraries/derive.h"
#include "oracle/libraries/slot.h"
#include "oracle/subject.h"

// The arguments of one call. An output may be the same object as an input.
typedef struct {
  void *input[QR_INPUTS], *output[QR_OUTPUTS];
  const qr_problem *problem;
  qr_fmpz_pool *pool; // for the fmpz that the call itself needs
} qr_call;

// What an entry point gives: bit i stands for result i of its problem.
enum { QR_GIVES_QUOTIENT = 1, QR_GIVES_REMAINDER = 2, QR_GIVES_BOTH = 3, QR_GIVES_WORD = 4 };

typedef enum {
  QR_APART,   // no output may be an input
  QR_ALIASED, // either result may go over either of the first two inputs
} qr_aliasing_rule;

typedef struct {
  const char *name;
  uint64_t (*call)(const qr_call *call); // passes on the word that the entry point returns
  const qr_kind *kind;
  qr_op op;        // what it computes; QR_OP_COUNT if no operation does
  qr_op_set cases; // the cases that it is tried on
  qr_derivation *derive;
  unsigned gives;
  qr_aliasing_rule aliasing;
  qr_op_set main;     // it takes every case of these operations, not a sample
  size_t max_length;  // of the case, in limbs or coefficients; 0 for any
  const char *helper; // an entry point that only this call can check, and that is counted with it
} qr_row;

typedef struct {
  const char *name;
  const qr_row *rows;
  size_t count;
} qr_library_table;

extern const qr_library_table qr_flint_table, qr_gmp_table;

// Counts in the tally from `first_entry` on: each row, then its helper if it has one.
qr_subject *qr_table_subject(const qr_library_table *table, size_t first_entry,
                             const qr_harness *harness);

#endif

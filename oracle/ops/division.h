// What the integer divisions share: a = q b + r, where a rounding says which r is right.
#ifndef QUOREM_ORACLE_OPS_DIVISION_H
#define QUOREM_ORACLE_OPS_DIVISION_H

#include "oracle/ops/op.h"

// A solution of a = q b + r with 0 < |r| < |b|. An inexact division has two. It fits a register.
typedef struct {
  int8_t a_sign, b_sign, r_sign;
  int8_t r_against_half; // negative, zero or positive as |r| is below, at or above |b| / 2
  bool q_is_odd;
} qr_inexact;

typedef struct {
  bool (*picks)(qr_inexact x); // true of exactly one of the two
  qr_rounding in_core;
} qr_rounding_rule;

const char *qr_zero_divisor(mpz_t factor, const qr_case *c);
bool qr_division_accepts(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                         qr_element *scratch);
bool qr_division_solve_small(const qr_op_info *info, qr_small_case *c);
bool qr_division_reference(const qr_op_info *info, qr_answer *answer, const qr_case *c);
qr_status qr_division_call_core(const qr_op_info *info, qr_context *cx,
                                qr_int results[QR_MAX_RESULTS], const qr_case *c);
const char *qr_division_call_plugin(qr_plugin_function *function, const qr_plugin_arguments *x);

// The members of a division's descriptor, but for its name and code.
#define QR_DIVISION(picks, in_core)                                                                \
  .fields =                                                                                        \
      QR_FIELDS({"A", &qr_integer_type, QR_DIVIDEND, 7}, {"B", &qr_integer_type, QR_DIVISOR, 2}),  \
  .results = QR_FIELDS({"quotient", &qr_integer_type, QR_QUOTIENT, 0},                             \
                       {"remainder", &qr_integer_type, QR_REMAINDER, 0}),                          \
  .nonunit = qr_zero_divisor, .accepts = qr_division_accepts,                                      \
  .solve_small = qr_division_solve_small, .reference = qr_division_reference,                      \
  .call_core = qr_division_call_core, .plugin = {{.call = qr_division_call_plugin}},               \
  .details = &(const qr_rounding_rule) {                                                           \
    picks, in_core                                                                                 \
  }

#endif

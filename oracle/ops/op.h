// An operation's descriptor holds all that it means. Other code asks the descriptor, and never
// which operation it has.
#ifndef QUOREM_ORACLE_OPS_OP_H
#define QUOREM_ORACLE_OPS_OP_H

#include "oracle/case/value.h"

// What a field of a case is to a contract. The first result of an integer operation is its
// quotient.
typedef enum { QR_DIVIDEND, QR_DIVISOR, QR_QUOTIENT, QR_MODULUS, QR_ROLES } qr_role;

// Operands and results whose magnitudes are below 2^64, for trying many without GMP.
typedef struct {
  __int128 operand[2], result[2];
} qr_small_case;

typedef struct qr_plugin_arguments qr_plugin_arguments;
typedef void qr_plugin_function(void);
typedef struct qr_op_info qr_op_info;

struct qr_op_info {
  const char *name;
  uint8_t code;    // in raw fuzzer inputs, so it never changes
  bool on_request; // later than the first release: a command gets it only if the user asks

  // The signature. A case's fields are its parameters, then its operands.
  const char *field_names; // one letter each: "N K A G"
  size_t parameters;       // none for integers; N for polynomials; N and K for series
  size_t operands, results;
  const char *result_names[2];
  qr_role roles[2];    // of the operands
  uint64_t example[4]; // the fields of a trivial case; a polynomial is a constant

  // The precondition. Each gives NULL if it holds, or else the cause as a phrase, and may itself be
  // NULL. `nonunit` is the part that --zero can lift. It is asked only of a case without a flaw,
  // and sets `factor` to what the divisor shares with the modulus, if there is one.
  const char *(*flaw)(const qr_case *c);
  const char *(*nonunit)(mpz_t factor, const qr_case *c);

  // The identity, which has one solution. The answer is whole and in normal form.
  bool (*solves)(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                 qr_element *scratch);
  // Sets a small case's results, or gives false if the precondition fails or they are not small.
  // May be NULL.
  bool (*solve_small)(const qr_op_info *info, qr_small_case *c);
  // The answer by GMP or FLINT, into a reset answer. False if their contract does not cover it.
  bool (*reference)(const qr_op_info *info, qr_answer *answer, const qr_case *c);

  // NULL if the core takes a case of this size; otherwise its limit, as a phrase. May be NULL.
  const char *(*beyond_core)(const qr_case *c);
  // The answer to such a case by plain arithmetic, for when `reference` has none. May be NULL.
  bool (*second_reference)(const qr_op_info *info, qr_answer *answer, const qr_case *c);

  // The calls of the core, and of a plug-in's function for this operation.
  qr_status (*call_core)(const qr_op_info *info, qr_context *cx, qr_int results[2],
                         const qr_case *c);
  const char *(*call_plugin)(qr_plugin_function *function, const qr_plugin_arguments *x);

  const void *details; // for the functions that its family shares
};

extern const qr_op_info *const qr_ops[QR_OP_COUNT];

// Find an operation by its name, in either letter case, or by its code.
bool qr_op_named(qr_op *op, const char *name, size_t length);
bool qr_op_coded(qr_op *op, unsigned code);

// Whether one of the operation's fields has the role. A polynomial's N is a modulus.
bool qr_has_role(qr_op op, qr_role role);

static inline const char *qr_beyond_core(const qr_case *c) {
  return qr_ops[c->op]->beyond_core ? qr_ops[c->op]->beyond_core(c) : NULL;
}

qr_family_id qr_family_id_of(qr_op op);
qr_op_set qr_ops_of_family(qr_family_id family);

#endif

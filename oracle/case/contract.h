// A contract says which cases a subject takes, and what it must give where the operation has no
// answer that fits. It is a plain value: what it points to lasts until the program ends.
#ifndef QUOREM_ORACLE_CASE_CONTRACT_H
#define QUOREM_ORACLE_CASE_CONTRACT_H

#include "oracle/case/set.h"
#include "oracle/ops/op.h"

// What a quotient that does not fit, or a divisor that is zero, must give. Under the first two,
// no such case is sent; an unstated rule gives way to another contract's.
typedef enum {
  QR_UNSTATED,
  QR_SKIP,
  QR_ERROR,
  QR_WRAP,          // a quotient only
  QR_SATURATE,      // a quotient only
  QR_RESULTS_GIVEN, // a zero divisor only
} qr_rule;

// The kinds of case for which a contract may have a rule.
typedef enum { QR_ZERO_CASE, QR_OVERFLOW_CASE, QR_EXCEPTIONS } qr_exception;

// A result for a zero divisor. With neither member set, any will do.
typedef struct {
  mpz_srcptr constant;
  bool dividend;
} qr_zero_result;

enum { QR_ROUTINE_NAME_BYTES = 32, QR_MAX_ROUTINES = 64 };

struct qr_contract {
  qr_op_set ops;
  size_t max_bits; // of each integer operand; a type's `size_within` says what that is for others
  bool unsigned_only;
  const qr_set *sets[QR_ROLES]; // NULL for any; see qr_field_set
  bool prime;                   // N is
  bool word_parameters;         // each parameter, such as a polynomial's N, is below 2^64
  qr_rule overflow, zero;
  qr_zero_result zero_results[2];
  bool ops_named;                      // `ops` is the user's own choice
  char routine[QR_ROUTINE_NAME_BYTES]; // which of the subject's routines; "" if it names none
};

#define QR_ANY_CASE ((qr_contract){.ops = QR_ALL_OPS, .max_bits = SIZE_MAX})

// Kept contracts, one for each routine.
typedef struct {
  const qr_contract *items[QR_MAX_ROUTINES];
  size_t count;
} qr_routines;

// The value of a kept contract, where NULL stands for none.
static inline qr_contract qr_kept(const qr_contract *kept) { return kept ? *kept : QR_ANY_CASE; }

static inline const char *qr_routine_of(const qr_case *c) {
  return c->settings.contract ? c->settings.contract->routine : "";
}

// The cases that both admit. Where both have a rule or a routine, a's counts.
qr_contract qr_contract_meet(qr_contract a, qr_contract b);

// Leaves out the kinds of case that came after the first release, but for those that the contract
// asks for.
qr_contract qr_contract_for_old_adapter(qr_contract contract);

// Whether the case may be sent: it is within the contract, and is valid or has a rule.
bool qr_contract_admits(const qr_contract *contract, const qr_case *c);

// The set that a field must be in, beside `max_bits` and `unsigned_only`; NULL for any. An operand
// that is a modulus, and has no set of its own, keeps to the divisor's.
static inline const qr_set *qr_field_set(const qr_contract *contract, const qr_field *field) {
  const qr_set *own = contract->sets[field->role];
  if (!field->type->is_number)
    return NULL;
  return !own && field->role == QR_MODULUS && !field->type->is_parameter
             ? contract->sets[QR_DIVISOR]
             : own;
}

// The set that the first result must be in. A residue is no quotient.
const qr_set *qr_quotient_set(const qr_contract *contract, qr_op op);

// Whether a case of the operation is sent although its divisor is zero, or no unit.
bool qr_contract_takes_nonunits(const qr_contract *contract, qr_op op);

// Whether the contract, which may be NULL, has a rule for this case's divisor. `error` covers any
// that is no unit; given results cover only zero, or a multiple of the modulus.
bool qr_zero_rule_covers(const qr_contract *contract, const qr_case *c);

// Whether the case is of that kind, and its own contract says what it must then give.
bool qr_case_is_ruled(const qr_case *c, qr_exception kind);

static inline bool qr_case_is_exceptional(const qr_case *c) {
  return qr_case_is_ruled(c, QR_ZERO_CASE) || qr_case_is_ruled(c, QR_OVERFLOW_CASE);
}

// The operations that the contract's sets speak of: a divisor leaves out roots, and a modulus alone
// leaves out the integer divisions. All of them, if it has no set.
qr_op_set qr_ops_described_by(const qr_contract *contract);

// The largest qr_case_size that the operands' sets and `max_bits` allow; SIZE_MAX for any.
size_t qr_contract_max_size(const qr_contract *contract, qr_op op);

#endif

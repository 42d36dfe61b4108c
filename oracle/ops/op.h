// An operation's descriptor holds all that it means. Other code asks the descriptor, and never
// which operation it has.
#ifndef QUOREM_ORACLE_OPS_OP_H
#define QUOREM_ORACLE_OPS_OP_H

#include "oracle/ops/list.h"
#include "oracle/types/type.h"
#include "support/alloc.h"

typedef struct {
  const char *name; // "A" for a field, "quotient" for a result
  const qr_type *type;
  qr_role role;
  uint64_t example; // its value in a trivial case; a polynomial is that constant
} qr_field;

typedef struct {
  const qr_field *items;
  size_t count;
} qr_fields;

#define QR_FIELDS(...) {(const qr_field[]){__VA_ARGS__}, QR_COUNT(((qr_field[]){__VA_ARGS__}))}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define QR_EACH(field, list)                                                                       \
  for (const qr_field *field = (list).items, *field##_end = field + (list).count;                  \
       field < field##_end; field++)
// NOLINTEND(bugprone-macro-parentheses)

// Operands, by their roles, and results whose magnitudes are below 2^64, for trying many without
// GMP.
typedef struct {
  __int128 field[QR_FIELD_ROLES], result[QR_MAX_RESULTS];
} qr_small_case;

typedef struct qr_plugin_arguments qr_plugin_arguments;
typedef void qr_plugin_function(void);

// One of the functions that quorem_plugin.h has for an operation.
typedef struct {
  const char *(*call)(qr_plugin_function *function, const qr_plugin_arguments *x);
  const char *suffix;   // of its name, after quorem_OP; may be NULL
  bool word_parameters; // it takes no parameter from 2^64 up
} qr_plugin_form;

enum { QR_PLUGIN_FORMS = 2 };

typedef struct qr_op_info qr_op_info;

struct qr_op_info {
  const char *name;
  uint8_t code;    // in raw fuzzer inputs, so it never changes
  bool on_request; // later than the first release: a command gets it only if the user asks

  // In the order of a case's text. The fields are any parameters, and then the operands.
  qr_fields fields, results;

  // The precondition, in two parts. Each gives NULL if it holds, or else the cause as a phrase, and
  // may itself be NULL. `nonunit` is the part that --zero can lift. It is asked only of a case
  // without a flaw, and sets `factor` to what the divisor shares with the modulus, if there is one.
  const char *(*flaw)(const qr_case *c);
  const char *(*nonunit)(mpz_t factor, const qr_case *c);

  // Whether an answer is right, by the operation's identity. The answer has every result, in normal
  // form. `scratch` is a zero of the first result's type.
  bool (*accepts)(const qr_op_info *info, const qr_case *c, const qr_answer *answer,
                  qr_element *scratch);
  // Sets a small case's results, or gives false if the precondition fails or they are not small.
  // May be NULL.
  bool (*solve_small)(const qr_op_info *info, qr_small_case *c);
  // The answer by GMP or FLINT, into a reset answer. False if their contract does not cover it.
  bool (*reference)(const qr_op_info *info, qr_answer *answer, const qr_case *c);
  // The answer by plain arithmetic, for a case that neither they nor the core take. May be NULL.
  bool (*second_reference)(const qr_op_info *info, qr_answer *answer, const qr_case *c);

  // NULL if the core does not have this operation.
  qr_status (*call_core)(const qr_op_info *info, qr_context *cx, qr_int results[QR_MAX_RESULTS],
                         const qr_case *c);
  // NULL if the core takes a case of this size; otherwise its limit, as a phrase. May be NULL.
  const char *(*beyond_core)(const qr_case *c);

  // A case goes to the first of these that the plug-in defines and that takes it.
  qr_plugin_form plugin[QR_PLUGIN_FORMS];

  const void *details; // for the functions that its family shares
};

extern const qr_op_info *const qr_ops[QR_OP_COUNT];

// Find an operation by its name, in either letter case, or by its code.
bool qr_op_named(qr_op *op, const char *name, size_t length);
bool qr_op_coded(qr_op *op, unsigned code);

// The operation's field of that role, or NULL.
static inline const qr_field *qr_field_of(qr_op op, qr_role role) {
  QR_EACH(field, qr_ops[op]->fields) {
    if (field->role == role)
      return field;
  }
  return NULL;
}

static inline bool qr_has_role(qr_op op, qr_role role) { return qr_field_of(op, role) != NULL; }

// The fields that are no parameters, and those that are.
static inline qr_fields qr_operands_of(qr_op op) {
  qr_fields fields = qr_ops[op]->fields;
  for (; fields.items->type->is_parameter; fields.count--)
    fields.items++;
  return fields;
}

static inline qr_fields qr_parameters_of(qr_op op) {
  return (qr_fields){qr_ops[op]->fields.items, qr_ops[op]->fields.count - qr_operands_of(op).count};
}

// Whether a modulus says what ring the operands lie in, as the N of polynomials does.
static inline bool qr_has_ring(qr_op op) {
  return qr_has_role(op, QR_MODULUS) && qr_field_of(op, QR_MODULUS)->type->is_parameter;
}

// The divisor, if the operation has one.
static inline const qr_field *qr_last_field(qr_op op) {
  return &qr_ops[op]->fields.items[qr_ops[op]->fields.count - 1];
}

// The type of the operands, which is the same for all of them.
static inline const qr_type *qr_type_of(qr_op op) { return qr_last_field(op)->type; }

// NULL if the core takes the case; otherwise why not, as a phrase.
static inline const char *qr_beyond_core(const qr_case *c) {
  const qr_op_info *info = qr_ops[c->op];
  if (!info->call_core)
    return "it does not have this operation";
  return info->beyond_core ? info->beyond_core(c) : NULL;
}

// Appends the names of the fields, parted by spaces: "N K A G".
void qr_append_field_names(qr_buffer *out, qr_op op);

void qr_append_op_names(qr_buffer *out, qr_op_set ops, const char *separator);

qr_family_id qr_family_id_of(qr_op op);
qr_op_set qr_ops_of_family(qr_family_id family);

#endif

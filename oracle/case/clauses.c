#include "oracle/case/clauses.h"

#include <ctype.h>
#include <stddef.h>

#include "oracle/case/case.h"
#include "oracle/case/set_text.h"
#include "oracle/ops/plugin_arguments.h"
#include "oracle/types/text/decode.h"
#include "oracle/types/text/digits.h"

static bool refuse(qr_buffer *error, qr_span text, const char *cause) {
  qr_append_quoted(error, text.start, text.end);
  qr_appendf(error, ": %s", cause);
  return false;
}

// ---- The routine and the operations ----

static bool read_routine(const qr_clause *self, qr_contract *contract, qr_span name,
                         qr_buffer *error) {
  (void)self;
  _Static_assert(QR_ROUTINE_NAME_BYTES == 32, "the message names the limit");
  size_t length = qr_span_length(name);
  bool valid = length > 0 && length < QR_ROUTINE_NAME_BYTES;
  for (size_t i = 0; i < length; i++)
    valid &= isalnum((unsigned char)name.start[i]) || name.start[i] == '_' ||
             (i && name.start[i] == '-');
  if (!valid)
    return refuse(error, name, "a routine's name has 1 to 31 letters, digits, _ and -");
  memset(contract->routine, 0, sizeof contract->routine);
  memcpy(contract->routine, name.start, length);
  return true;
}

static void print_routine(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  (void)self;
  qr_append(out, contract->routine);
}

static void meet_routines(const qr_clause *self, qr_contract *met, const qr_contract *a,
                          const qr_contract *b) {
  (void)self;
  memcpy(met->routine, *a->routine ? a->routine : b->routine, sizeof met->routine);
}

static bool read_ops(const qr_clause *self, qr_contract *contract, qr_span list, qr_buffer *error) {
  (void)self;
  contract->ops = contract->ops_named ? contract->ops : 0;
  contract->ops_named = true;
  while (list.start < list.end) {
    qr_span name = qr_span_trim(qr_span_cut(&list, ','));
    qr_op op = 0;
    if (!qr_span_is(name, "all") && !qr_op_named(&op, name.start, qr_span_length(name)))
      return refuse(error, name, "no operation has this name");
    contract->ops |= qr_span_is(name, "all") ? QR_ALL_OPS : QR_OP_BIT(op);
  }
  return true;
}

// A finding names operations only to ask for those that a command is not sent unasked.
static void print_ops(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  (void)self;
  qr_op_set unasked = qr_contract_for_old_adapter(QR_ANY_CASE).ops;
  if (!contract->ops_named || !(contract->ops & ~unasked))
    return;
  if (contract->ops == QR_ALL_OPS)
    qr_append(out, "all");
  else
    qr_append_op_names(out, contract->ops, ",");
}

static void meet_ops(const qr_clause *self, qr_contract *met, const qr_contract *a,
                     const qr_contract *b) {
  (void)self;
  met->ops = a->ops & b->ops;
  met->ops_named = a->ops_named || b->ops_named;
}

// ---- Sets ----

static bool read_set(const qr_clause *self, qr_contract *contract, qr_span text, qr_buffer *error) {
  const qr_set *set = qr_read_set(text, error);
  if (set)
    contract->sets[self->role] = qr_set_meet(contract->sets[self->role], set);
  return set != NULL;
}

// --type stands for these three.
static const qr_role typed_roles[] = {QR_DIVIDEND, QR_DIVISOR, QR_QUOTIENT};

static bool read_type(const qr_clause *self, qr_contract *contract, qr_span text,
                      qr_buffer *error) {
  (void)self;
  bool valid = true;
  for (size_t i = 0; valid && i < QR_COUNT(typed_roles); i++)
    valid = read_set(&(qr_clause){.role = typed_roles[i]}, contract, text, error);
  return valid;
}

static bool has_one_type(const qr_contract *contract) {
  const qr_set *const *sets = contract->sets;
  return sets[QR_DIVIDEND] == sets[QR_DIVISOR] && sets[QR_DIVIDEND] == sets[QR_QUOTIENT];
}

static void print_set(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  if (contract->sets[self->role])
    qr_print_set(out, contract->sets[self->role]);
}

static void print_type(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  if (has_one_type(contract))
    print_set(self, out, contract);
}

static void print_unless_type(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  if (!has_one_type(contract))
    print_set(self, out, contract);
}

static void meet_sets(const qr_clause *self, qr_contract *met, const qr_contract *a,
                      const qr_contract *b) {
  met->sets[self->role] = qr_set_meet(a->sets[self->role], b->sets[self->role]);
}

static bool is_in_set(const qr_clause *self, const qr_contract *contract, const qr_case *c,
                      const qr_field *field) {
  const qr_set *set = field->role == self->role ? qr_field_set(contract, field) : NULL;
  return !set || qr_set_contains(set, c->field[field->role].integer);
}

static bool has_field_in_set(const qr_clause *self, const qr_contract *contract, qr_op op) {
  bool applies = self->role == QR_QUOTIENT && qr_quotient_set(contract, op);
  QR_EACH(field, qr_ops[op]->fields) {
    bool borrows = field->role == QR_MODULUS && !contract->sets[QR_MODULUS];
    applies |= qr_field_set(contract, field) && self->role == (borrows ? QR_DIVISOR : field->role);
  }
  return applies;
}

static bool has_numbers(const qr_clause *self, const qr_contract *contract, qr_op op) {
  (void)self, (void)contract;
  return qr_type_of(op)->is_number;
}

static bool has_modulus(const qr_clause *self, const qr_contract *contract, qr_op op) {
  (void)self, (void)contract;
  return qr_has_role(op, QR_MODULUS);
}

// ---- Switches ----

static bool is_on(const qr_clause *self, const qr_contract *contract) {
  return *(const bool *)((const char *)contract + self->flag);
}

static void turn(const qr_clause *self, qr_contract *contract, bool on) {
  *(bool *)((char *)contract + self->flag) = on;
}

static bool read_switch(const qr_clause *self, qr_contract *contract, qr_span text,
                        qr_buffer *error) {
  turn(self, contract, true);
  return qr_span_is(text, "yes") || refuse(error, text, "the only value is yes");
}

static void print_switch(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  qr_append(out, is_on(self, contract) ? "yes" : "");
}

static void meet_switches(const qr_clause *self, qr_contract *met, const qr_contract *a,
                          const qr_contract *b) {
  turn(self, met, is_on(self, a) || is_on(self, b));
}

static bool is_prime(const qr_clause *self, const qr_contract *contract, const qr_case *c,
                     const qr_field *field) {
  return !is_on(self, contract) || field->role != QR_MODULUS || qr_is_prime(c->modulus.integer);
}

static bool is_unsigned(const qr_clause *self, const qr_contract *contract, const qr_case *c,
                        const qr_field *field) {
  return !is_on(self, contract) || !qr_field_words(c, field).negative;
}

// ---- The limit on size ----

static bool read_max_bits(const qr_clause *self, qr_contract *contract, qr_span text,
                          qr_buffer *error) {
  (void)self;
  mpz_t bits;
  mpz_init(bits);
  bool valid = !qr_read_bound(bits, text) && mpz_sgn(bits) > 0 && mpz_sizeinbase(bits, 2) <= 64;
  contract->max_bits = mpz_get_ui(bits);
  mpz_clear(bits);
  return valid || refuse(error, text, "not a number of bits");
}

static void print_max_bits(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  (void)self;
  if (contract->max_bits != SIZE_MAX)
    qr_appendf(out, "%zu", contract->max_bits);
}

static void meet_max_bits(const qr_clause *self, qr_contract *met, const qr_contract *a,
                          const qr_contract *b) {
  (void)self;
  met->max_bits = a->max_bits < b->max_bits ? a->max_bits : b->max_bits;
}

static bool is_short_enough(const qr_clause *self, const qr_contract *contract, const qr_case *c,
                            const qr_field *field) {
  (void)self;
  return contract->max_bits == SIZE_MAX ||
         qr_field_size(c, field) <= qr_type_of(c->op)->size_within(contract->max_bits);
}

// ---- Rules, for a quotient that does not fit and for a zero divisor ----

static const char *const rule_names[] = {[QR_UNSTATED] = "",
                                         [QR_SKIP] = "skip",
                                         [QR_ERROR] = "error",
                                         [QR_WRAP] = "wrap",
                                         [QR_SATURATE] = "saturate"};

static bool read_rule(qr_rule *rule, qr_span text, qr_rule last) {
  for (qr_rule each = QR_SKIP; each <= last; each++) {
    if (qr_span_is(text, rule_names[each])) {
      *rule = each;
      return true;
    }
  }
  return false;
}

// A rule that gives results is about its own contract's type, and says nothing of a narrower one.
static qr_rule rule_within(qr_rule rule, const qr_contract *own, const qr_contract *met) {
  const qr_set *type = own->sets[QR_QUOTIENT];
  return type && type != met->sets[QR_QUOTIENT] && rule > QR_SKIP ? QR_UNSTATED : rule;
}

static bool read_overflow(const qr_clause *self, qr_contract *contract, qr_span text,
                          qr_buffer *error) {
  (void)self;
  return read_rule(&contract->overflow, text, QR_SATURATE) ||
         refuse(error, text, "write skip, wrap, saturate or error");
}

static void print_overflow(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  (void)self;
  qr_append(out, rule_names[contract->overflow]);
}

static void meet_overflows(const qr_clause *self, qr_contract *met, const qr_contract *a,
                           const qr_contract *b) {
  (void)self;
  met->overflow = rule_within(a->overflow, a, met);
  met->overflow = met->overflow ? met->overflow : rule_within(b->overflow, b, met);
}

static bool read_zero_result(qr_zero_result *result, qr_span text) {
  *result = (qr_zero_result){.dividend = qr_span_is(text, "a")};
  if (result->dividend || qr_span_is(text, "_"))
    return true;
  mpz_t constant;
  mpz_init(constant);
  if (!qr_read_bound(constant, text))
    result->constant = qr_set_least(qr_set_between(constant, constant));
  mpz_clear(constant);
  return result->constant;
}

static bool read_zero(const qr_clause *self, qr_contract *contract, qr_span text,
                      qr_buffer *error) {
  (void)self;
  if (read_rule(&contract->zero, text, QR_ERROR))
    return true;
  qr_span second = text, first = qr_span_cut(&second, ',');
  contract->zero = QR_RESULTS_GIVEN;
  return (read_zero_result(&contract->zero_results[0], qr_span_trim(first)) &&
          read_zero_result(&contract->zero_results[1], qr_span_trim(second))) ||
         refuse(error, text,
                "write skip, error, or Q,R, where each is an integer, a for the dividend or _ "
                "for any; as in 0,0 or -1,a");
}

static void print_zero(const qr_clause *self, qr_buffer *out, const qr_contract *contract) {
  (void)self;
  qr_append(out, contract->zero == QR_RESULTS_GIVEN ? "" : rule_names[contract->zero]);
  for (size_t i = 0; contract->zero == QR_RESULTS_GIVEN && i < QR_MAX_RESULTS; i++) {
    const qr_zero_result *result = &contract->zero_results[i];
    qr_append(out, i == 0 ? "" : ",");
    if (result->constant)
      qr_print_integer(out, result->constant, QR_COMPACT);
    else
      qr_append(out, result->dividend ? "a" : "_");
  }
}

static qr_rule zero_rule_within(const qr_contract *own, const qr_contract *met) {
  return own->zero == QR_ERROR ? QR_ERROR : rule_within(own->zero, own, met);
}

static void meet_zeros(const qr_clause *self, qr_contract *met, const qr_contract *a,
                       const qr_contract *b) {
  (void)self;
  const qr_contract *ruling = zero_rule_within(a, met) ? a : b;
  met->zero = zero_rule_within(ruling, met);
  memcpy(met->zero_results, ruling->zero_results, sizeof met->zero_results);
}

// ---- The table ----

#define QR_OP(id, name, family) #name " "
static const char op_names[] =
#include "oracle/ops/ops.def"
    "all";
#undef QR_OP

#define MEMBER(kind, name) .member_kind = (kind), .member = offsetof(quorem_options, name)
#define SET(of_role, name, printer)                                                                \
  "SET", .role = (of_role), MEMBER(QR_TEXT_MEMBER, name), .if_empty = "it allows no " #name,       \
      .read = read_set, .print = (printer), .meet = meet_sets, .applies = has_field_in_set
#define SWITCH(name)                                                                               \
  .flag = offsetof(qr_contract, name), MEMBER(QR_INT_MEMBER, name), .read = read_switch,           \
  .print = print_switch, .meet = meet_switches

// clang-format off
const qr_clause qr_clauses[] = {
    {"--routine", "NAME", "test a named routine; its own contract may follow",
     .read = read_routine, .print = print_routine, .meet = meet_routines},
    {"--op", "OP,...", "keep to these operations", op_names,
     .read = read_ops, .print = print_ops, .meet = meet_ops},
    {"--type", "SET", "dividend, divisor and quotient: u256, i32, 1..2^26 or 7,10",
     MEMBER(QR_TEXT_MEMBER, type), .role = QR_QUOTIENT, .read = read_type, .print = print_type,
     .applies = has_numbers},
    {"--dividend", SET(QR_DIVIDEND, dividend, print_unless_type), .admits = is_in_set,
     .summary = "keep to these dividends, or lone operands"},
    {"--divisor", SET(QR_DIVISOR, divisor, print_unless_type), .admits = is_in_set,
     .summary = "keep to these divisors"},
    {"--quotient", SET(QR_QUOTIENT, quotient, print_unless_type),
     .summary = "the quotients that fit"},
    {"--modulus", SET(QR_MODULUS, modulus, print_set), .admits = is_in_set,
     .summary = "keep to these values of N"},
    {"--prime", SWITCH(prime), .admits = is_prime, .applies = has_modulus,
     .summary = "keep to prime values of N"},
    {"--max-bits", "N", "keep to operands of at most N bits", MEMBER(QR_SIZE_MEMBER, max_bits),
     .read = read_max_bits, .print = print_max_bits, .meet = meet_max_bits,
     .admits = is_short_enough},
    {"--unsigned", SWITCH(unsigned_only), .admits = is_unsigned, .applies = has_numbers,
     .summary = "keep to operands that are not negative"},
    {"--overflow", "RULE", "what a quotient that does not fit must give",
     "skip wrap saturate error", MEMBER(QR_TEXT_MEMBER, overflow),
     .read = read_overflow, .print = print_overflow, .meet = meet_overflows},
    {"--zero", "RULE", "what a zero divisor must give: skip, error or Q,R as -1,a",
     MEMBER(QR_TEXT_MEMBER, zero), .read = read_zero, .print = print_zero, .meet = meet_zeros},
    {0},
};
// clang-format on

const qr_clause *qr_clause_named(qr_span name) {
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    if (qr_span_is(name, clause->name))
      return clause;
  }
  return NULL;
}

bool qr_parse_clause(qr_contract *contract, const char *name, const char *value, qr_buffer *error) {
  const qr_clause *clause = qr_clause_named(qr_span_of(name));
  qr_buffer text = {0};
  qr_append(&text, value);
  qr_decode(&text);
  bool valid = clause->read(clause, contract, qr_span_trim(qr_span_of(text.bytes)), error);
  qr_buffer_free(&text);
  return valid;
}

void qr_print_contract(qr_buffer *out, const qr_contract *contract) {
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    size_t start = out->length;
    qr_appendf(out, " %s=", clause->name);
    size_t empty = out->length;
    clause->print(clause, out, contract);
    if (out->length == empty)
      qr_buffer_truncate(out, start);
  }
}

qr_contract qr_contract_meet(qr_contract a, qr_contract b) {
  qr_contract met = {.word_parameters = a.word_parameters || b.word_parameters};
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    if (clause->meet)
      clause->meet(clause, &met, &a, &b);
  }
  return met;
}

// Every case passes here several times. Unrolled, the table's checks are inlined.
bool qr_clauses_admit(const qr_contract *contract, const qr_case *c) {
  QR_EACH(field, qr_ops[c->op]->fields) {
#pragma GCC unroll 32
    for (size_t i = 0; i < QR_COUNT(qr_clauses); i++) {
      if (qr_clauses[i].admits && !qr_clauses[i].admits(&qr_clauses[i], contract, c, field))
        return false;
    }
  }
  return true;
}

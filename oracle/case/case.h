// Making, copying, comparing and measuring cases and answers, of any operation.
#ifndef QUOREM_ORACLE_CASE_CASE_H
#define QUOREM_ORACLE_CASE_CASE_H

#include "oracle/case/contract.h"

// Cases and answers keep their memory between uses: initialise once, then overwrite.
void qr_case_init(qr_case *c);
void qr_case_clear(qr_case *c);
void qr_case_copy(qr_case *to, const qr_case *from);
// Compares the operation and the fields, not the settings.
bool qr_case_equal(const qr_case *a, const qr_case *b);
// A hash of the same. It picks the calls that a saved case replays, so it is the same on every
// machine.
uint64_t qr_case_hash(const qr_case *c);

static inline uint64_t qr_hash_word(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15) + 1;
  hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
  return hash ^ hash >> 32;
}

// Changes the operation. A field that the old one had, with the same role and type, keeps its
// value; any other takes its example's.
void qr_case_set_op(qr_case *c, qr_op op);
// Makes the operation's trivial case. Leaves the settings.
void qr_case_set_example(qr_case *c, qr_op op);

// A field as words. Fields are set in their order, since a parameter says what later ones mean.
static inline qr_int qr_field_words(const qr_case *c, const qr_field *field) {
  const qr_element *x = &c->field[field->role];
  return field->type == &qr_integer_type ? qr_view_integer(x->integer) : field->type->words(c, x);
}

static inline void qr_set_field_words(qr_case *c, const qr_field *field, qr_int words) {
  field->type->set_words(c, &c->field[field->role], words);
}

static inline void qr_set_field_example(qr_case *c, const qr_field *field) {
  qr_set_field_words(c, field, (qr_int){&field->example, 1, false});
}

// An operand by its place among the operands, and the last one: the divisor, if there is one.
#define qr_operand(c, index) (&(c)->field[qr_operands_of((c)->op).items[index].role])
#define qr_last_operand(c) (&(c)->field[qr_last_field((c)->op)->role])

// NULL if the case meets its operation's precondition; otherwise the cause, as a phrase.
const char *qr_case_flaw(const qr_case *c);
// Whether all that is wrong with the case is a divisor that is zero, or no unit.
bool qr_case_lacks_unit(const qr_case *c);

// Sizes are in the unit of the operands' type. A case's is that of its largest field.
static inline size_t qr_field_size(const qr_case *c, const qr_field *field) {
  return qr_element_size(field->type, c, &c->field[field->role]);
}

size_t qr_case_size(const qr_case *c);
size_t qr_case_bits(const qr_case *c);
// Halves the size of every field so many times. The case stays well formed, but may become invalid.
void qr_case_shorten(qr_case *c, unsigned halvings);

// The bits, and the words, that one unit of size takes.
static inline size_t qr_unit_bits(const qr_case *c) {
  const qr_type *type = qr_type_of(c->op);
  return type == &qr_integer_type ? 1 : type->unit_bits(c);
}

static inline size_t qr_item_words(const qr_case *c) { return (qr_unit_bits(c) + 63) / 64; }

// For an operation that has `solve_small`. False if an operand is not small.
static inline bool qr_get_small_case(qr_small_case *small, const qr_case *c) {
  bool is_small = true;
  QR_EACH(field, qr_ops[c->op]->fields)
    is_small &= qr_get_small(&small->field[field->role], c->field[field->role].integer);
  return is_small;
}

// Whether each of the case's parameters is below 2^64.
bool qr_has_word_parameters(const qr_case *c);

void qr_answer_init(qr_answer *answer);
void qr_answer_clear(qr_answer *answer);
// Makes each result of the case a zero of its type.
void qr_answer_reset(qr_answer *answer, const qr_case *c);
void qr_answer_copy(qr_answer *to, const qr_answer *from, const qr_case *c);
// These compare values, whether or not they are marked as missing.
bool qr_result_equal(const qr_answer *a, const qr_answer *b, size_t index, const qr_case *c);
bool qr_answer_equal(const qr_answer *a, const qr_answer *b, const qr_case *c);

#endif

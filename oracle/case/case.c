#include "oracle/case/case.h"

#include <string.h>

static bool words_equal(qr_int a, qr_int b) {
  return a.length == b.length && a.negative == b.negative &&
         (a.length == 0 || memcmp(a.limbs, b.limbs, a.length * sizeof *a.limbs) == 0);
}

// The first operation has integers only.
void qr_case_init(qr_case *c) {
  c->op = 0;
  c->settings = QR_DEFAULT_SETTINGS;
  for (qr_role role = 0; role < QR_FIELD_ROLES; role++)
    qr_element_init(&c->field[role], role == QR_TERMS ? QR_AS_WORD : QR_AS_INTEGER);
}

void qr_case_clear(qr_case *c) {
  for (qr_role role = 0; role < QR_FIELD_ROLES; role++)
    qr_element_clear(&c->field[role]);
}

void qr_case_set_op(qr_case *c, qr_op op) {
  qr_op old = c->op;
  if (op == old)
    return;
  c->op = op;
  QR_EACH(field, qr_ops[old]->fields) {
    // No polynomial outlasts its modulus.
    if (field->type->storage == QR_AS_POLY && !qr_has_role(op, field->role))
      qr_element_store_as(&c->field[field->role], QR_AS_INTEGER);
  }
  QR_EACH(field, qr_ops[op]->fields) {
    const qr_field *had = qr_field_of(old, field->role);
    if (!had || had->type != field->type) {
      qr_element_store_as(&c->field[field->role], field->type->storage);
      qr_set_field_example(c, field);
    }
  }
}

void qr_case_set_example(qr_case *c, qr_op op) {
  qr_case_set_op(c, op);
  QR_EACH(field, qr_ops[op]->fields)
    qr_set_field_example(c, field);
}

void qr_case_copy(qr_case *to, const qr_case *from) {
  if (to == from)
    return;
  qr_case_set_op(to, from->op);
  to->settings = from->settings;
  QR_EACH(field, qr_ops[from->op]->fields)
    qr_set_field_words(to, field, qr_field_words(from, field));
}

bool qr_case_equal(const qr_case *a, const qr_case *b) {
  if (a->op != b->op)
    return false;
  QR_EACH(field, qr_ops[a->op]->fields) {
    if (!words_equal(qr_field_words(a, field), qr_field_words(b, field)))
      return false;
  }
  return true;
}

uint64_t qr_case_hash(const qr_case *c) {
  enum { HASHED_PARAMETERS = 2 }; // by their lowest words, with zeros for those that it lacks
  qr_fields parameters = qr_parameters_of(c->op);
  uint64_t hash = qr_ops[c->op]->code;
  for (size_t i = 0; i < HASHED_PARAMETERS; i++)
    hash = qr_hash_word(hash,
                        i < parameters.count ? *qr_field_words(c, &parameters.items[i]).limbs : 0);
  QR_EACH(operand, qr_operands_of(c->op)) {
    qr_int words = qr_field_words(c, operand);
    hash = qr_hash_word(hash, 2 * words.length + words.negative);
    for (size_t k = 0; k < words.length; k++)
      hash = qr_hash_word(hash, words.limbs[k]);
  }
  return hash;
}

static const char *firm_flaw(const qr_case *c) {
  return qr_ops[c->op]->flaw ? qr_ops[c->op]->flaw(c) : NULL;
}

static const char *nonunit(const qr_case *c) {
  mpz_t factor;
  mpz_init(factor);
  const char *cause = qr_ops[c->op]->nonunit ? qr_ops[c->op]->nonunit(factor, c) : NULL;
  mpz_clear(factor);
  return cause;
}

const char *qr_case_flaw(const qr_case *c) {
  const char *flaw = firm_flaw(c);
  return flaw ? flaw : nonunit(c);
}

bool qr_case_lacks_unit(const qr_case *c) { return !firm_flaw(c) && nonunit(c); }

size_t qr_case_size(const qr_case *c) {
  size_t most = 0;
  QR_EACH(field, qr_ops[c->op]->fields) {
    size_t size = qr_field_size(c, field);
    most = size > most ? size : most;
  }
  return most;
}

size_t qr_case_bits(const qr_case *c) { return qr_case_size(c) * qr_unit_bits(c); }

void qr_case_shorten(qr_case *c, unsigned halvings) {
  QR_EACH(field, qr_ops[c->op]->fields) {
    if (field->type->shorten)
      field->type->shorten(c, &c->field[field->role], halvings);
  }
}

bool qr_has_word_parameters(const qr_case *c) {
  QR_EACH(parameter, qr_parameters_of(c->op)) {
    if (qr_field_words(c, parameter).length > 1)
      return false;
  }
  return true;
}

void qr_answer_init(qr_answer *answer) {
  *answer = (qr_answer){0};
  for (size_t i = 0; i < QR_MAX_RESULTS; i++)
    qr_element_init(&answer->result[i], QR_AS_INTEGER);
}

void qr_answer_clear(qr_answer *answer) {
  for (size_t i = 0; i < QR_MAX_RESULTS; i++)
    qr_element_clear(&answer->result[i]);
}

void qr_answer_reset(qr_answer *answer, const qr_case *c) {
  qr_fields results = qr_ops[c->op]->results;
  for (size_t i = 0; i < results.count; i++) {
    qr_element_store_as(&answer->result[i], results.items[i].type->storage);
    if (results.items[i].type == &qr_integer_type) // the usual case is spared the call
      answer->result[i].integer->_mp_size = 0;
    else
      results.items[i].type->set_words(c, &answer->result[i], (qr_int){0});
  }
  memset(answer->missing, false, sizeof answer->missing);
  answer->error = false;
}

void qr_answer_copy(qr_answer *to, const qr_answer *from, const qr_case *c) {
  if (to == from)
    return;
  qr_fields results = qr_ops[c->op]->results;
  for (size_t i = 0; i < results.count; i++) {
    const qr_type *type = results.items[i].type;
    qr_element_store_as(&to->result[i], type->storage);
    type->set_words(c, &to->result[i], type->words(c, &from->result[i]));
  }
  memcpy(to->missing, from->missing, sizeof to->missing);
  to->error = from->error;
}

bool qr_result_equal(const qr_answer *a, const qr_answer *b, size_t index, const qr_case *c) {
  const qr_type *type = qr_ops[c->op]->results.items[index].type;
  return words_equal(type->words(c, &a->result[index]), type->words(c, &b->result[index]));
}

bool qr_answer_equal(const qr_answer *a, const qr_answer *b, const qr_case *c) {
  bool equal = true;
  for (size_t i = 0; equal && i < qr_ops[c->op]->results.count; i++)
    equal = qr_result_equal(a, b, i, c);
  return equal;
}

#include "oracle/case/case.h"

#include <string.h>

static void init_pair(qr_element pair[2]) {
  for (size_t i = 0; i < 2; i++) {
    mpz_init(pair[i].integer);
    nmod_poly_init(pair[i].poly, 2);
  }
}

static void clear_pair(qr_element pair[2]) {
  for (size_t i = 0; i < 2; i++) {
    mpz_clear(pair[i].integer);
    nmod_poly_clear(pair[i].poly);
  }
}

static void zero_polys(qr_element pair[2], nmod_t ring) {
  for (size_t i = 0; i < 2; i++) {
    pair[i].poly->mod = ring;
    nmod_poly_zero(pair[i].poly);
  }
}

static void copy_elements(qr_element *to, const qr_element *from, size_t count, const qr_case *c) {
  const qr_ring *ring = qr_ring_of(c);
  for (size_t i = 0; i < count; i++)
    ring->set_words(&to[i], ring->words(&from[i]));
}

static bool words_equal(qr_int a, qr_int b) {
  return a.length == b.length && a.negative == b.negative &&
         (a.length == 0 || memcmp(a.limbs, b.limbs, a.length * sizeof *a.limbs) == 0);
}

void qr_case_init(qr_case *c) {
  *c = (qr_case){.modulus = 2, .settings = QR_DEFAULT_SETTINGS};
  mpz_init(c->large_modulus);
  init_pair(c->operand);
}

void qr_case_clear(qr_case *c) {
  mpz_clear(c->large_modulus);
  clear_pair(c->operand);
}

void qr_case_set_modulus(qr_case *c, uint64_t modulus) {
  nmod_t ring;
  nmod_init(&ring, modulus);
  c->modulus = modulus;
  if (qr_has_large_modulus(c))
    mpz_set_ui(c->large_modulus, 0);
  zero_polys(c->operand, ring);
}

void qr_case_set_any_modulus(qr_case *c, const mpz_t modulus) {
  if (mpz_size(modulus) <= 1) {
    qr_case_set_modulus(c, mpz_get_ui(modulus));
    return;
  }
  c->modulus = 0;
  mpz_set(c->large_modulus, modulus);
  mpz_set_ui(c->operand[0].integer, 0);
  mpz_set_ui(c->operand[1].integer, 0);
}

void qr_case_copy(qr_case *to, const qr_case *from) {
  if (to == from)
    return;
  to->op = from->op;
  to->modulus = from->modulus;
  if (qr_has_large_modulus(to) || qr_has_large_modulus(from))
    mpz_set(to->large_modulus, from->large_modulus);
  to->terms = from->terms;
  to->settings = from->settings;
  zero_polys(to->operand, from->operand[0].poly->mod);
  copy_elements(to->operand, from->operand, qr_ops[from->op]->operands, from);
}

size_t qr_field_count(qr_op op) { return qr_ops[op]->parameters + qr_ops[op]->operands; }

qr_int qr_case_field(const qr_case *c, size_t index) {
  size_t parameters = qr_ops[c->op]->parameters;
  if (index >= parameters)
    return qr_ring_of(c)->words(&c->operand[index - parameters]);
  if (index == 0 && qr_has_large_modulus(c))
    return qr_view_integer(c->large_modulus);
  return (qr_int){index == 0 ? &c->modulus : &c->terms, 1, false};
}

void qr_case_set_field(qr_case *c, size_t index, qr_int words) {
  size_t parameters = qr_ops[c->op]->parameters;
  mpz_t view;
  if (index >= parameters)
    qr_ring_of(c)->set_words(&c->operand[index - parameters], words);
  else if (index == 0)
    qr_case_set_any_modulus(c, mpz_roinit_n(view, words.limbs, (mp_size_t)words.length));
  else
    c->terms = words.limbs[0];
}

void qr_case_set_example(qr_case *c, qr_op op) {
  c->op = op;
  for (size_t i = 0; i < qr_field_count(op); i++)
    qr_case_set_field(c, i, (qr_int){&qr_ops[op]->example[i], 1, false});
}

bool qr_case_equal(const qr_case *a, const qr_case *b) {
  bool equal = a->op == b->op;
  for (size_t i = 0; equal && i < qr_field_count(a->op); i++)
    equal = words_equal(qr_case_field(a, i), qr_case_field(b, i));
  return equal;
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
  const qr_op_info *info = qr_ops[c->op];
  size_t most = info->parameters > 1 ? c->terms : 0;
  for (size_t i = 0; i < info->operands; i++) {
    size_t size = qr_element_size(c, &c->operand[i]);
    most = size > most ? size : most;
  }
  return most;
}

size_t qr_case_bits(const qr_case *c) { return qr_case_size(c) * qr_unit_bits(c); }

void qr_answer_init(qr_answer *answer) {
  *answer = (qr_answer){0};
  init_pair(answer->result);
}

void qr_answer_clear(qr_answer *answer) { clear_pair(answer->result); }

void qr_answer_reset(qr_answer *answer, const qr_case *c) {
  mpz_set_ui(answer->result[0].integer, 0);
  mpz_set_ui(answer->result[1].integer, 0);
  zero_polys(answer->result, c->operand[0].poly->mod);
  answer->missing[0] = answer->missing[1] = answer->error = false;
}

void qr_answer_copy(qr_answer *to, const qr_answer *from, const qr_case *c) {
  if (to == from)
    return;
  qr_answer_reset(to, c);
  copy_elements(to->result, from->result, qr_ops[c->op]->results, c);
  memcpy(to->missing, from->missing, sizeof to->missing);
  to->error = from->error;
}

bool qr_element_equal(const qr_element *a, const qr_element *b, const qr_case *c) {
  return words_equal(qr_ring_of(c)->words(a), qr_ring_of(c)->words(b));
}

bool qr_answer_equal(const qr_answer *a, const qr_answer *b, const qr_case *c) {
  bool equal = true;
  for (size_t i = 0; equal && i < qr_ops[c->op]->results; i++)
    equal = qr_element_equal(&a->result[i], &b->result[i], c);
  return equal;
}

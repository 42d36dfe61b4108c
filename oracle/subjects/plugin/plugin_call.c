#include "oracle/subjects/plugin/plugin_call.h"

#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "limbs are copied as they are");

enum { A, B, Q, R, SLOTS };
enum { GUARD_WORDS = 8, WIDEST_PADDING = 1 << 16 };

static const uint64_t guard_word = 0xa5c396e15a3c691e, rubbish = 0xdeadbeefcafef00d;

// An argument, in both its forms, between guard words.
typedef struct {
  uint64_t *block;
  quorem_int integer;
  quorem_poly poly;
} slot;

typedef struct {
  slot slots[SLOTS];
  slot *results[2];
  size_t capacity;
} frame;

static size_t capacity_for(const qr_case *c, size_t width) {
  size_t bits = qr_case_bits(c);
  if (!qr_ops[c->op].polynomial && bits < width && width <= WIDEST_PADDING)
    bits = width;
  return (bits + 63) / 64 + 1;
}

static void load_operand(slot *s, const qr_case *c, size_t index) {
  bool polynomial = qr_ops[c->op].polynomial;
  size_t length =
      polynomial ? (size_t)c->operand[index].poly->length : mpz_size(c->operand[index].integer);
  const mp_limb_t *words =
      polynomial ? c->operand[index].poly->coeffs : mpz_limbs_read(c->operand[index].integer);
  if (length > 0)
    memcpy(s->integer.limbs, words, length * sizeof *words);
  s->integer.length = s->poly.length = length;
  s->integer.negative = mpz_sgn(c->operand[index].integer) < 0;
}

static void lay_out(frame *f, const qr_case *c, qr_plugin_call call) {
  f->capacity = capacity_for(c, call.width);
  for (size_t i = 0; i < SLOTS; i++) {
    uint64_t *block = qr_new(f->capacity + (size_t)2 * GUARD_WORDS, sizeof *block);
    uint64_t *words = block + GUARD_WORDS;
    f->slots[i] = (slot){block, {words, 0, f->capacity, 0}, {words, 0, f->capacity}};
    for (size_t j = 0; j < GUARD_WORDS; j++)
      block[j] = words[f->capacity + j] = guard_word;
    for (size_t j = 0; i >= Q && j < f->capacity; j++)
      words[j] = rubbish;
    if (i < qr_ops[c->op].operands)
      load_operand(&f->slots[i], c, i);
  }
  unsigned is = call.aliasing;
  f->results[0] = &f->slots[is & QUOREM_Q_IS_A ? A : is & QUOREM_Q_IS_B ? B : Q];
  f->results[1] = &f->slots[is & QUOREM_R_IS_A ? A : is & QUOREM_R_IS_B ? B : R];
}

#define AS(model, function) ((__typeof__(model) *)(function))

static quorem_status invoke(void (*function)(void), frame *f, const qr_case *c) {
  slot *q = f->results[0], *r = f->results[1], *a = &f->slots[A], *b = &f->slots[B];
  uint64_t n = c->modulus;
  switch (c->op) {
  case QR_OP_RECIP:
    return AS(quorem_recip, function)(&q->integer, &a->integer);
  case QR_OP_SQRTREM:
    return AS(quorem_sqrtrem, function)(&q->integer, &r->integer, &a->integer);
  case QR_OP_POLY_DIVREM:
    return AS(quorem_poly_divrem, function)(&q->poly, &r->poly, n, &a->poly, &b->poly);
  case QR_OP_SERIES_INV:
  case QR_OP_SERIES_SQRT:
    return AS(quorem_series_inv, function)(&q->poly, n, c->terms, &a->poly);
  case QR_OP_SERIES_DIV:
    return AS(quorem_series_div, function)(&q->poly, n, c->terms, &a->poly, &b->poly);
  default:
    return AS(quorem_tdiv, function)(&q->integer, &r->integer, &a->integer, &b->integer);
  }
}

static bool guards_hold(const frame *f, const char *culprit, qr_verdict *verdict) {
  for (size_t i = 0; i < SLOTS; i++) {
    const uint64_t *block = f->slots[i].block;
    for (size_t j = 0; j < GUARD_WORDS; j++) {
      bool before = block[j] != guard_word;
      if (before || block[GUARD_WORDS + f->capacity + j] != guard_word) {
        qr_verdict_set(verdict, QR_CRASH, culprit, "write out of bounds",
                       "wrote %s the %zu words of %c", before ? "before" : "past", f->capacity,
                       "abqr"[i]);
        return false;
      }
    }
  }
  return true;
}

// Each of these returns what is wrong with the result's form, or NULL.

static const char *read_integer(mpz_t value, const quorem_int *from) {
  mpz_import(value, from->length, -1, sizeof *from->limbs, 0, 0, from->limbs);
  if (from->negative)
    mpz_neg(value, value);
  return from->negative && mpz_sgn(value) == 0 ? "is negative zero" : NULL;
}

static const char *read_poly(nmod_poly_t poly, const quorem_poly *from) {
  if (from->length > 0 && from->coeffs[from->length - 1] == 0)
    return "has a trailing zero";
  nmod_poly_fit_length(poly, (slong)from->length);
  for (size_t i = 0; i < from->length; i++) {
    if (from->coeffs[i] >= poly->mod.n)
      return "has a coefficient that is not reduced";
    poly->coeffs[i] = from->coeffs[i];
  }
  poly->length = (slong)from->length;
  return NULL;
}

static const char *read_result(qr_answer *answer, size_t index, const frame *f, bool polynomial) {
  const slot *s = f->results[index];
  if ((polynomial ? s->poly.length : s->integer.length) > f->capacity)
    return "is longer than its capacity";
  return polynomial ? read_poly(answer->result[index].poly, &s->poly)
                    : read_integer(answer->result[index].integer, &s->integer);
}

static bool read_back(const frame *f, quorem_status status, const char *culprit, const qr_case *c,
                      qr_answer *answer, qr_verdict *verdict) {
  if (status && strcmp(status, QUOREM_SKIP) == 0) {
    qr_verdict_set(verdict, QR_SKIPPED, culprit, "", "%s", "");
    return false;
  }
  if (status) {
    qr_verdict_set(verdict, QR_REFUSAL, culprit, "error", "refused a valid case: %s", status);
    return false;
  }
  const qr_op_info *info = &qr_ops[c->op];
  qr_answer_reset(answer, c);
  for (size_t i = 0; i < info->results; i++) {
    const char *flaw = read_result(answer, i, f, info->polynomial);
    if (flaw) {
      char symptom[sizeof verdict->symptom];
      snprintf(symptom, sizeof symptom, "the %s %s", info->result_names[i], flaw);
      qr_verdict_set(verdict, QR_BAD_ANSWER, culprit, symptom, "%s", symptom);
      return false;
    }
  }
  return true;
}

bool qr_call_plugin(qr_plugin_call call, const qr_case *c, qr_answer *answer, qr_verdict *verdict) {
  frame f;
  lay_out(&f, c, call);
  quorem_status status = invoke(call.function, &f, c);
  bool answered = guards_hold(&f, call.culprit, verdict) &&
                  read_back(&f, status, call.culprit, c, answer, verdict);
  for (size_t i = 0; i < SLOTS; i++)
    free(f.slots[i].block);
  return answered;
}

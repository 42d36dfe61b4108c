#include "oracle/subjects/plugin/plugin_call.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/case/poly.h"
#include "support/alloc.h"

enum { A, B, Q, R };
enum { WIDEST_PADDING = 1 << 16 };

static const uint64_t guard_word = 0xa5c396e15a3c691e;

void qr_frame_clear(qr_frame *frame) {
  for (size_t i = 0; i < QR_FRAME_VALUES; i++)
    free(frame->blocks[i]);
  *frame = (qr_frame){0};
}

void qr_frame_arrange(qr_frame *frame, size_t words, unsigned aliasing) {
  if (frame->capacity != words + 1) {
    qr_frame_clear(frame);
    frame->capacity = words + 1;
    for (size_t i = 0; i < QR_FRAME_VALUES; i++) {
      uint64_t *block = qr_new(frame->capacity + (size_t)2 * QR_GUARD_WORDS, sizeof *block);
      for (size_t j = 0; j < QR_GUARD_WORDS; j++)
        block[j] = block[QR_GUARD_WORDS + frame->capacity + j] = guard_word;
      frame->blocks[i] = block;
    }
  }
  qr_plugin_value *values = frame->values;
  frame->arguments.a = &values[A];
  frame->arguments.b = &values[B];
  frame->arguments.q = &values[aliasing & QUOREM_Q_IS_A ? A : aliasing & QUOREM_Q_IS_B ? B : Q];
  frame->arguments.r = &values[aliasing & QUOREM_R_IS_A ? A : aliasing & QUOREM_R_IS_B ? B : R];
}

static bool guards_hold(const uint64_t *guards) {
  uint64_t changed = 0;
  for (size_t j = 0; j < QR_GUARD_WORDS; j++)
    changed |= guards[j] ^ guard_word;
  return changed == 0;
}

bool qr_frame_is_intact(qr_frame *frame, const char *culprit, qr_verdict *verdict) {
  for (size_t i = 0; i < QR_FRAME_VALUES; i++) {
    bool before = !guards_hold(frame->blocks[i]);
    if (before || !guards_hold(frame->blocks[i] + QR_GUARD_WORDS + frame->capacity)) {
      qr_verdict_set(verdict, QR_CRASH, culprit, "write out of bounds",
                     "wrote %s the %zu words of %c", before ? "before" : "past", frame->capacity,
                     "abqr"[i]);
      qr_frame_clear(frame);
      return false;
    }
  }
  return true;
}

size_t qr_padded_words(const qr_contract *contract) {
  size_t bits = contract->max_bits <= WIDEST_PADDING ? contract->max_bits : 0;
  for (qr_role role = 0; role < QR_ROLES; role++) {
    const qr_set *set = contract->sets[role];
    size_t own = set && set->count ? qr_set_bits(set) : 0;
    bits = own > bits && own <= WIDEST_PADDING ? own : bits;
  }
  return (bits + 63) / 64;
}

// Returns what is wrong with the result's form, or NULL.
static const char *read_result(qr_answer *answer, size_t index, const quorem_int *given,
                               size_t capacity, const qr_case *c) {
  const qr_ring *ring = qr_ring_of(c);
  qr_element *x = &answer->result[index];
  answer->missing[index] = given->length == QUOREM_OMITTED;
  if (answer->missing[index])
    return NULL;
  if (given->length > capacity / qr_item_words(c))
    return "is longer than its capacity";
  bool negative = ring->numeric && given->negative;
  ring->set_words(x, (qr_int){given->limbs, given->length * qr_item_words(c), negative});
  if (!ring->numeric && ring->size(c, x) < given->length)
    return "has a trailing zero";
  return negative && mpz_sgn(x->integer) == 0 ? "is negative zero" : ring->malformed(c, x);
}

static bool read_results(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c) {
  const qr_op_info *info = qr_ops[c->op];
  const qr_frame *frame = call->frame;
  qr_answer_reset(call->answer, c);
  for (size_t i = 0; i < info->results; i++) {
    const qr_plugin_value *given = i == 0 ? frame->arguments.q : frame->arguments.r;
    const char *flaw = read_result(call->answer, i, &given->integer, frame->capacity, c);
    if (flaw) {
      char symptom[sizeof verdict->symptom];
      snprintf(symptom, sizeof symptom, "the %s %s", info->result_names[i], flaw);
      qr_verdict_set(verdict, QR_BAD_ANSWER, call->culprit, symptom, "%s", symptom);
      return false;
    }
  }
  return true;
}

static quorem_status call_large(const qr_plugin_call *call, const qr_case *c) {
  qr_frame *frame = call->frame;
  qr_int modulus = qr_case_field(c, 0);
  uint64_t limbs[QR_MAX_MODULUS_BITS / 64 + 1] = {0};
  memcpy(limbs, modulus.limbs, modulus.length * sizeof *limbs);
  for (size_t i = 0; i < QR_FRAME_VALUES; i++) {
    quorem_poly *poly = &frame->values[i].poly;
    poly->length = (poly->length + modulus.length - 1) / modulus.length;
    poly->capacity /= modulus.length;
  }
  qr_plugin_arguments arguments = frame->arguments;
  arguments.n = &(quorem_int){limbs, modulus.length, modulus.length + 1, 0};
  return qr_ops[c->op]->call_plugin(call->function, &arguments);
}

bool qr_call_plugin(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c) {
  const qr_op_info *info = qr_ops[c->op];
  const qr_ring *ring = qr_ring_of(c);
  size_t words = (qr_case_bits(c) + 63) / 64 + qr_item_words(c) - 1;
  size_t padded = ring->numeric ? call->padded_words : 0;
  qr_frame *frame = call->frame;
  qr_frame_arrange(frame, words > padded ? words : padded, call->aliasing);
  qr_frame_load(frame, frame->capacity, ring->words(&c->operand[0]),
                info->operands > 1 ? ring->words(&c->operand[1]) : (qr_int){0});
  frame->arguments.c = c;
  return qr_judge_call(call, verdict, c,
                       call->large ? call_large(call, c)
                                   : info->call_plugin(call->function, &frame->arguments));
}

bool qr_judge_call(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c,
                   quorem_status status) {
  if (!qr_frame_is_intact(call->frame, call->culprit, verdict))
    return false;
  if (status && strcmp(status, QUOREM_SKIP) == 0) {
    verdict->outcome = QR_SKIPPED;
    verdict->detail[0] = '\0';
    return false;
  }
  if (status)
    return qr_judge_error(call->judge, verdict, call->culprit, c, status);
  return read_results(call, verdict, c) &&
         qr_judge_answer(call->judge, verdict, call->culprit, c, call->answer);
}

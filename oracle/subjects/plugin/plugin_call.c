#include "oracle/subjects/plugin/plugin_call.h"

#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

enum { WIDEST_PADDING = 1 << 16 };

static const uint64_t guard_word = 0xa5c396e15a3c691e;

void qr_frame_clear(qr_frame *frame) {
  for (size_t i = 0; i < QR_FRAME_VALUES; i++)
    free(frame->blocks[i]);
  *frame = (qr_frame){0};
}

void qr_frame_arrange(qr_frame *frame, size_t operands, size_t words, unsigned aliasing) {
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
  qr_plugin_value *a = frame->values, *b = a + operands - 1, *q = b + 1, *r = b + 2;
  frame->operands = operands;
  for (size_t i = 0; i < operands; i++)
    frame->arguments.operand[i] = &frame->values[i];
  frame->arguments.result[0] = aliasing & QUOREM_Q_IS_A ? a : aliasing & QUOREM_Q_IS_B ? b : q;
  frame->arguments.result[1] = aliasing & QUOREM_R_IS_A ? a : aliasing & QUOREM_R_IS_B ? b : r;
}

// As quorem_plugin.h names the arguments.
static char letter_of(const qr_frame *frame, size_t index) {
  static const char *const letters[QR_MAX_OPERANDS] = {"aqr", "abqr", "afbqr"};
  return letters[frame->operands - 1][index];
}

static bool guards_hold(const uint64_t *guards) {
  uint64_t changed = 0;
  for (size_t j = 0; j < QR_GUARD_WORDS; j++)
    changed |= guards[j] ^ guard_word;
  return changed == 0;
}

bool qr_frame_is_intact(qr_frame *frame, const char *culprit, qr_verdict *verdict) {
  for (size_t i = 0; i < frame->operands + QR_MAX_RESULTS; i++) {
    bool before = !guards_hold(frame->blocks[i]);
    if (before || !guards_hold(frame->blocks[i] + QR_GUARD_WORDS + frame->capacity)) {
      qr_verdict_set(verdict, QR_CRASH, culprit, "write out of bounds",
                     "wrote %s the %zu words of %c", before ? "before" : "past", frame->capacity,
                     letter_of(frame, i));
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
  const qr_type *type = qr_ops[c->op]->results.items[index].type;
  qr_element *x = &answer->result[index];
  answer->missing[index] = given->length == QUOREM_OMITTED;
  if (answer->missing[index])
    return NULL;
  if (given->length > capacity / qr_item_words(c))
    return "is longer than its capacity";
  bool negative = type->is_number && given->negative;
  type->set_words(c, x, (qr_int){given->limbs, given->length * qr_item_words(c), negative});
  return negative && mpz_sgn(x->integer) == 0 ? "is negative zero" : type->malformed(c, x);
}

static bool read_results(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c) {
  const qr_op_info *info = qr_ops[c->op];
  const qr_frame *frame = call->frame;
  qr_answer_reset(call->answer, c);
  for (size_t i = 0; i < info->results.count; i++) {
    const qr_plugin_value *given = frame->arguments.result[i];
    const char *flaw = read_result(call->answer, i, &given->integer, frame->capacity, c);
    if (flaw) {
      char symptom[sizeof verdict->symptom];
      snprintf(symptom, sizeof symptom, "the %s %s", info->results.items[i].name, flaw);
      qr_verdict_set(verdict, QR_BAD_ANSWER, call->culprit, symptom, "%s", symptom);
      return false;
    }
  }
  return true;
}

bool qr_call_plugin(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c) {
  qr_fields fields = qr_operands_of(c->op);
  qr_int operands[QR_MAX_OPERANDS] = {0};
  for (size_t i = 0; i < fields.count; i++)
    operands[i] = qr_field_words(c, &fields.items[i]);
  size_t width = qr_item_words(c), words = (qr_case_bits(c) + 63) / 64 + width - 1;
  size_t padded = qr_type_of(c->op)->is_number ? call->padded_words : 0;
  qr_frame *frame = call->frame;
  qr_frame_arrange(frame, fields.count, words > padded ? words : padded, call->aliasing);
  qr_frame_load(frame, frame->capacity, operands, fields.count);
  // Lengths and capacities count limbs or coefficients, however many words those take.
  for (size_t i = 0; width > 1 && i < fields.count + QR_MAX_RESULTS; i++) {
    quorem_int *value = &frame->values[i].integer;
    value->length = (value->length + width - 1) / width;
    value->capacity /= width;
  }
  frame->arguments.c = c;
  return qr_judge_call(call, verdict, c, call->form->call(call->function, &frame->arguments));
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

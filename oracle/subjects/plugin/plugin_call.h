// One call of a plug-in's function: its arguments laid out, and its results checked and read back.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_CALL_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_CALL_H

#include "oracle/judge.h"
#include "oracle/ops/plugin_arguments.h"

enum { QR_FRAME_VALUES = QR_MAX_OPERANDS + QR_MAX_RESULTS, QR_GUARD_WORDS = 8 };

// The arguments' memory, kept between calls. Starts as {0}.
typedef struct {
  uint64_t *blocks[QR_FRAME_VALUES];       // guard words, `capacity` words, guard words
  qr_plugin_value values[QR_FRAME_VALUES]; // the operands, and right after them the results
  size_t operands, capacity;
  qr_plugin_arguments arguments;
} qr_frame;

void qr_frame_clear(qr_frame *frame);

// Makes room for so many operands of `words` words and one more, and points the results at the
// operands that `aliasing` names.
void qr_frame_arrange(qr_frame *frame, size_t operands, size_t words, unsigned aliasing);

// Fills the arguments for a call. The frame's shape is passed so that a caller can make it
// constant.
static inline __attribute__((always_inline)) void
qr_frame_load(qr_frame *frame, size_t capacity, const qr_int *operands, size_t count) {
  const uint64_t rubbish = 0xdeadbeefcafef00d;
#pragma GCC unroll 5
  for (size_t i = 0; i < count + QR_MAX_RESULTS; i++) {
    qr_int value = i < count ? operands[i] : (qr_int){0};
    uint64_t *words = frame->blocks[i] + QR_GUARD_WORDS;
    for (size_t j = 0; j < capacity; j++)
      words[j] = j < value.length ? value.limbs[j] : i < count ? 0 : rubbish;
    frame->values[i].integer = (quorem_int){words, value.length, capacity, value.negative};
  }
}

// Whether nothing has been written beside the arguments. If not, sets the verdict.
bool qr_frame_is_intact(qr_frame *frame, const char *culprit, qr_verdict *verdict);

// The words that an integer operand is padded to under the contract.
size_t qr_padded_words(const qr_contract *contract);

typedef struct {
  const char *culprit;
  qr_plugin_function *function;
  const qr_plugin_form *form;
  size_t padded_words;
  unsigned aliasing; // the results that are operands in this call
  qr_frame *frame;
  qr_judge *judge;
  qr_answer *answer; // is overwritten
} qr_plugin_call;

// Calls the function and judges what it gives. Returns true if agreed.
bool qr_call_plugin(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c);

// The second half of that, for a call that has returned `status`.
bool qr_judge_call(const qr_plugin_call *call, qr_verdict *verdict, const qr_case *c,
                   quorem_status status);

#endif

// The inside of a context, and the frame in which every operation runs.
#ifndef QUOREM_CORE_CONTEXT_H
#define QUOREM_CORE_CONTEXT_H

#include "core/arith/digits.h"
#include "core/arith/modular.h"

// Newton's initial approximation comes from a table up to this base, by four digits of the divisor.
enum { QR_TABLE_BASE = 4, QR_TABLE_SIZE = 4 * 4 * 4 * 4 };

typedef struct {
  uint64_t *words;
  size_t capacity;
} qr_result_buffer;

struct qr_context {
  qr_algorithm algorithm;
  qr_base chosen_base;
  unsigned guard;
  bool checked; // whether bounds are evaluated
  qr_observer observer;
  uint16_t initial_table[QR_TABLE_SIZE];

  // The operation under way. It starts in base 2^64.
  qr_workspace ws;
  qr_base base;
  qr_modulus modulus;
  const char *stage;
  size_t step;
  qr_status failure;

  // They take turns, so that one operation's results may be the next one's operands.
  qr_result_buffer results[2];
  unsigned turn;
};

// Runs an operation. Whether it returns, fails or runs out of memory, its workspace is released.
qr_status qr_operate(qr_context *cx, void (*operation)(qr_context *cx, void *job), void *job);

// Ends the operation at once.
_Noreturn void qr_fail(qr_context *cx, qr_status status);

static inline void qr_require(qr_context *cx, bool condition, qr_status otherwise) {
  if (!condition)
    qr_fail(cx, otherwise);
}

// Names the stage and step that the events from now on belong to.
static inline void qr_enter(qr_context *cx, const char *stage, size_t step) {
  cx->stage = stage;
  cx->step = step;
}

static inline void qr_count_product(qr_context *cx, size_t left_length, size_t right_length) {
  if (cx->observer.on_product)
    cx->observer.on_product(cx->observer.user, left_length, right_length);
}

// Room for all the results of this operation. Call it once, when nothing else can fail.
uint64_t *qr_result_words(qr_context *cx, size_t length);

#endif

#include "core/context.h"

qr_context *qr_context_new(const qr_allocator *allocator) {
  qr_workspace ws;
  qr_workspace_init(&ws, allocator);
  qr_context *cx = ws.allocator.allocate(ws.allocator.user, sizeof *cx);
  if (cx)
    *cx = (qr_context){.guard = QR_DEFAULT_GUARD, .checked = true, .ws = ws};
  return cx;
}

void qr_context_free(qr_context *cx) {
  if (cx) {
    qr_workspace_clear(&cx->ws);
    qr_deallocate(&cx->ws, cx->results[0].words);
    qr_deallocate(&cx->ws, cx->results[1].words);
    qr_deallocate(&cx->ws, cx);
  }
}

qr_status qr_operate(qr_context *cx, void (*operation)(qr_context *cx, void *job), void *job) {
  cx->base = qr_base_of(QR_BASE_2_64);
  cx->stage = "";
  cx->step = 0;
  cx->failure = QR_OUT_OF_MEMORY; // the workspace jumps without giving a reason
  if (setjmp(cx->ws.out_of_memory) == 0) {
    operation(cx, job);
    cx->failure = QR_OK;
  }
  qr_workspace_reset(&cx->ws);
  return cx->failure;
}

void qr_fail(qr_context *cx, qr_status status) {
  cx->failure = status;
  longjmp(cx->ws.out_of_memory, 1);
}

uint64_t *qr_result_words(qr_context *cx, size_t length) {
  qr_result_buffer *buffer = &cx->results[cx->turn];
  if (buffer->capacity <= length) {
    qr_deallocate(&cx->ws, buffer->words);
    *buffer = (qr_result_buffer){0};
    buffer->words = qr_allocate(&cx->ws, length + 1); // never zero bytes, which malloc may refuse
    buffer->capacity = length + 1;
  }
  cx->turn ^= 1;
  return buffer->words;
}

#include "oracle/exec/record.h"

#include <string.h>

#include "oracle/verdict.h"

void qr_append_record(qr_buffer *out, qr_record_kind kind, const void *bytes, size_t size) {
  qr_record head = {kind, (uint32_t)size};
  qr_append_bytes(out, &head, sizeof head);
  qr_append_bytes(out, bytes, size);
  qr_append_bytes(out, &(uint64_t){0}, qr_record_span(&head) - sizeof head - size);
}

void qr_append_text_record(qr_buffer *out, qr_record_kind kind, const char *text) {
  qr_append_record(out, kind, text, strlen(text) + 1);
}

// A subject's stray write can reach the records of its process.
static bool is_damaged(const qr_record *record) {
  switch (record->kind) {
  case QR_AGREED_RECORD:
    return record->size != 0 && record->size != sizeof(qr_omissions);
  case QR_SKIPPED_RECORD:
  case QR_STARVED_RECORD:
  case QR_NOTICE_RECORD:
    return record->size != 0;
  case QR_VERDICT_RECORD:
    return record->size != sizeof(qr_verdict);
  default:
    return record->kind == QR_DAMAGED_RECORD || record->kind >= QR_RECORD_KINDS;
  }
}

const qr_record *qr_take_record(qr_subprocess *process) {
  static const qr_record damaged = {QR_DAMAGED_RECORD, 0};
  qr_byte_queue *queue = &process->received;
  while (qr_queued(queue) >= sizeof(qr_record)) {
    const qr_record *record = (const qr_record *)(queue->buffer.bytes + queue->used);
    if (is_damaged(record)) {
      qr_buffer_truncate(&queue->buffer, queue->used);
      return &damaged;
    }
    if (qr_queued(queue) < qr_record_span(record))
      break;
    queue->used += qr_record_span(record);
    if (record->kind != QR_STARVED_RECORD)
      return record;
    process->starved = true;
  }
  return NULL;
}

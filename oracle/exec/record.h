// The one framing of all that quorem's processes send each other: a kind, a size and so many bytes.
// Both ends are of one build. No record holds an address.
#ifndef QUOREM_ORACLE_EXEC_RECORD_H
#define QUOREM_ORACLE_EXEC_RECORD_H

#include "oracle/exec/subprocess.h"

typedef enum {
  QR_DAMAGED_RECORD,  // never sent: it stands for bytes that are no record
  QR_CONTRACT_RECORD, // as text: the contract of the cases or inputs that follow
  QR_CASE_RECORD,     // see packing.h
  QR_INPUT_RECORD,    // a raw fuzzer input
  QR_AGREED_RECORD,   // that verdict: empty, or its qr_omissions
  QR_SKIPPED_RECORD,  // empty: that verdict
  QR_VERDICT_RECORD,  // any other, as a qr_verdict
  QR_STARVED_RECORD,  // empty: quorem's own code ran out of memory, and the sender is about to exit
  QR_NOTICE_RECORD,   // empty: shared memory has changed
  QR_ORIGIN_RECORD,   // as text: where a job's failing case came from
  QR_END_RECORD,      // as text: a job has ended, with this trouble if there is any
  QR_RECORD_KINDS,
} qr_record_kind;

typedef struct {
  uint32_t kind, size;
  _Alignas(uint64_t) char bytes[]; // padded to whole words; a text includes its NUL
} qr_record;

// The bytes from this record to the next.
static inline size_t qr_record_span(const qr_record *record) {
  return sizeof *record +
         (record->size + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
}

void qr_append_record(qr_buffer *out, qr_record_kind kind, const void *bytes, size_t size);
void qr_append_text_record(qr_buffer *out, qr_record_kind kind, const char *text);

// The next record that the process has sent, which lasts until it is next polled; NULL if none has
// come whole. A QR_STARVED_RECORD is not returned, but sets the process's `starved`.
const qr_record *qr_take_record(qr_subprocess *process);

#endif

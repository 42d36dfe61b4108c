// Cases as records. A packed case holds no contract: whoever unpacks it supplies one.
#ifndef QUOREM_ORACLE_EXEC_PACKING_H
#define QUOREM_ORACLE_EXEC_PACKING_H

#include "oracle/case/case.h"
#include "oracle/exec/record.h"

// Appends a QR_CASE_RECORD.
void qr_pack_case(qr_buffer *out, const qr_case *c);

void qr_unpack_case(qr_case *c, const char *packed, const qr_contract *contract);

// All the cases of these bytes. The caller frees them with qr_free_cases.
qr_case *qr_unpack_cases(const char *packed, size_t size, const qr_contract *contract,
                         size_t *count);
void qr_free_cases(qr_case *cases, size_t count);

static inline size_t qr_packed_size(const char *packed) {
  return qr_record_span((const qr_record *)packed);
}

#endif

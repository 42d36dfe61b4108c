// Cases as bytes, for this build of quorem alone. A contract is kept as its address.
#ifndef QUOREM_ORACLE_EXEC_PACKING_H
#define QUOREM_ORACLE_EXEC_PACKING_H

#include "oracle/case/case.h"
#include "support/buffer.h"

// Appends whole words: the number of bytes that follow, and then the case.
void qr_pack_case(qr_buffer *out, const qr_case *c);

void qr_unpack_case(qr_case *c, const char *packed);

// All the cases of these bytes. The caller frees them with qr_free_cases.
qr_case *qr_unpack_cases(const char *packed, size_t size, size_t *count);
void qr_free_cases(qr_case *cases, size_t count);

static inline size_t qr_packed_size(const char *packed) {
  return sizeof(size_t) + *(const size_t *)packed;
}

#endif

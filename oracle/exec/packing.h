// Cases and verdicts as bytes, between a process and its own fork.
#ifndef QUOREM_ORACLE_EXEC_PACKING_H
#define QUOREM_ORACLE_EXEC_PACKING_H

#include "oracle/case/case.h"
#include "oracle/verdict.h"
#include "support/buffer.h"

void qr_pack_case(qr_buffer *out, const qr_case *c, bool probe);

// Reads what qr_pack_case wrote. False at the end of the stream.
bool qr_unpack_case(FILE *in, qr_case *c, bool *probe);

// One byte, unless the verdict has texts.
void qr_pack_verdict(qr_buffer *out, const qr_verdict *verdict);

// The size of the packed verdict that starts with this byte.
size_t qr_packed_verdict_size(char first);

// False if the bytes are no verdict.
bool qr_unpack_verdict(qr_verdict *verdict, const char *bytes);

#endif

// What the parsers' fuzzers hold to be true of all that is read. Each aborts if it is not.
#ifndef QUOREM_FUZZ_PARSERS_ROUND_TRIP_H
#define QUOREM_FUZZ_PARSERS_ROUND_TRIP_H

#include "oracle/case/case.h"
#include "support/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void qr_require(bool holds, const char *property, const char *evidence);

// A refusal gives a cause on one printable line. Frees it.
void qr_require_cause(qr_buffer *error);

// A valid case, its settings and any answer read back the same from every spelling.
void qr_require_round_trip(const qr_case *c, const qr_answer *answer);

#endif

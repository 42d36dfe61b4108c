// What a subject has shown that it takes of one operation: which signs, widths and moduli.
#ifndef QUOREM_FUZZ_GENERATE_SKIPS_H
#define QUOREM_FUZZ_GENERATE_SKIPS_H

#include "fuzz/generate/generate.h"

enum { QR_REMEMBERED_MODULI = 256 };

typedef struct {
  size_t widest;    // of those answered
  uint64_t refused; // skipped cases wider than that, since it last grew
} qr_widest;

// Starts as {0}.
typedef struct {
  uint64_t answered, skipped;
  uint64_t negatives_answered[QR_FIELD_ROLES], negatives_skipped[QR_FIELD_ROLES];
  qr_widest whole, divisor;
  uint64_t moduli_skipped;               // cases that their length does not explain
  uint64_t moduli[QR_REMEMBERED_MODULI]; // of the latest cases answered
  size_t moduli_offered;
} qr_skips;

void qr_skips_note(qr_skips *seen, const qr_case *c, bool answered);

// The most bits that the subject takes; SIZE_MAX if it has shown no limit.
size_t qr_skips_width(const qr_skips *seen);

// Leaves out of the request what the subject always skips. A cheap request is sometimes left as it
// is, so that a wrong conclusion does not last.
void qr_skips_narrow(qr_skips *seen, qr_random *random, qr_request *request, bool cheap);

#endif

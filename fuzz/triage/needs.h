// The conditions that a failure was found to need.
#ifndef QUOREM_FUZZ_TRIAGE_NEEDS_H
#define QUOREM_FUZZ_TRIAGE_NEEDS_H

#include "fuzz/ops/family.h"
#include "support/buffer.h"

// A trait, by its group and its place there, or else the least value of a size.
typedef struct {
  size_t group, index;
  size_t least; // 0 for a trait
} qr_need;

enum { QR_MOST_NEEDS = 4 };

typedef struct {
  qr_need need[QR_MOST_NEEDS]; // the most telling first
  size_t count;
  bool suffice; // at least half of the cases tried that meet them all fail
} qr_needs;

// One group of a case's traits.
qr_traits qr_traits_of(const qr_case *c, size_t group, qr_judge *judge);

// `c` has the operation for which the needs were found. What is unknown counts as met.
bool qr_meets_needs(const qr_needs *needs, const qr_case *c, qr_judge *judge);

// Appends "needs ...", or "fails from ... up" for a size at which failure is `certain`.
void qr_append_need(qr_buffer *out, qr_need need, bool certain, const qr_case *c, qr_judge *judge);

#endif

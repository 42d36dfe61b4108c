// The conditions that a failure was found to need, with the strength of the evidence for each.
#ifndef QUOREM_FUZZ_TRIAGE_PROFILE_H
#define QUOREM_FUZZ_TRIAGE_PROFILE_H

#include "fuzz/triage/condition.h"
#include "fuzz/triage/probe.h"

typedef struct {
  qr_condition condition;
  bool firm;       // many cases on both sides, and no exception
  bool radix_open; // of a step: another radix fits the evidence as well
  bool continues;  // of a least size: cases half as large again fail too
  bool trivial;    // of a least size: it says only that a small shrunk case is the smallest
} qr_need;

enum { QR_MOST_NEEDS = 4 };

typedef struct {
  qr_need needs[QR_MOST_NEEDS]; // the most telling first
  size_t count;
  uint64_t needless_traits; // a bit for each that the case has, and nearby failures do without
  double failing_share;     // of the cases tried that meet every need
} qr_profile;

// Surveys the cases round a failing one, and keeps the conditions that part failures from passes.
qr_profile qr_profile_of(qr_probe *probe, const qr_case *failing);

// Appends the needs as phrases parted by "; ".
void qr_profile_describe(qr_buffer *out, const qr_profile *profile, const qr_case *failing);

#endif

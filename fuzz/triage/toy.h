// Subjects with known faults, for the tests of this folder.
#ifndef QUOREM_FUZZ_TRIAGE_TOY_H
#define QUOREM_FUZZ_TRIAGE_TOY_H

#include "fuzz/triage/digits.h"
#include "oracle/subject.h"

// Fails where `fault` holds, and where its own long division in `limb` skips a due add-back.
typedef struct {
  qr_subject subject;
  bool (*fault)(const qr_case *c); // may be NULL
  qr_unit limb;                    // may be zero
  qr_outcome outcome;              // of a failure; a hang is silent until a near deadline
  size_t tries, failures;
  size_t most_tries; // it is unavailable after these
} qr_toy;

qr_toy qr_toy_with_fault(bool (*fault)(const qr_case *c));
qr_toy qr_toy_without_add_back(qr_unit limb);

// The verdict on one case, without counting it.
qr_verdict qr_toy_verdict(const qr_toy *toy, const qr_case *c);

// Initialises a case from its text.
void qr_toy_case(qr_case *c, const char *text);

// Initialises a random-looking tdiv of 2n by n limbs that needs add-back in the given digit alone.
void qr_toy_add_back_case(qr_case *c, qr_unit limb, size_t n, size_t digit);

#endif

// Subjects with known faults, for the tests of this folder.
#ifndef QUOREM_FUZZ_TRIAGE_FAULTY_SUBJECT_H
#define QUOREM_FUZZ_TRIAGE_FAULTY_SUBJECT_H

#include "fuzz/ops/integer/limbs.h"
#include "fuzz/triage/triage.h"

// Fails where `fault` holds, and where long division in `limb` needs add-back.
typedef struct {
  qr_subject subject;
  bool (*fault)(const qr_case *c); // may be NULL
  qr_limb_radix limb;              // may be zero
  qr_outcome outcome;              // of a failure
  size_t tries, failures;
  size_t most_tries; // it is unavailable after these
} qr_faulty_subject;

qr_faulty_subject qr_subject_with_fault(bool (*fault)(const qr_case *c));
qr_faulty_subject qr_subject_without_add_back(qr_limb_radix limb);

// The verdict on one case, without counting it. Aborts if it is outside its own contract.
qr_verdict qr_faulty_verdict(const qr_faulty_subject *faulty, const qr_case *c);

// Shrinks and explains a case that fails, with time far beyond need: the tests count tries.
qr_triage_job qr_job_for(qr_faulty_subject *faulty, const qr_case *c, qr_verdict *verdict);

// Initialises a case from its text, which may end in clauses of its contract: `--type=u32`.
void qr_case_from_text(qr_case *c, const char *text);

// Initialises a random-looking tdiv of 2n by n limbs that needs add-back in the given digit alone.
void qr_case_with_add_back(qr_case *c, qr_limb_radix limb, size_t n, size_t digit);

#endif

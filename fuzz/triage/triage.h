// From a failing case to a small one, and to words. No case may be in flight in the subject.
#ifndef QUOREM_FUZZ_TRIAGE_TRIAGE_H
#define QUOREM_FUZZ_TRIAGE_TRIAGE_H

#include "oracle/subject.h"
#include "support/buffer.h"

// Replaces `c` and `verdict` by the simplest case within `limits` that is found, by `deadline`, to
// fail in the same way. Returns whether they changed. Proving that the result hangs may take the
// subject's timeout past the deadline.
bool qr_shrink(qr_subject *subject, qr_case *c, qr_verdict *verdict, const qr_contract *contract,
               double deadline);

// Appends what is special about the failing case, as phrases parted by "; ". Each was checked,
// against the subject where it makes a claim about the subject. May append nothing.
void qr_explain(qr_buffer *out, qr_subject *subject, const qr_case *c, const qr_verdict *verdict,
                const qr_contract *contract, double deadline);

// Appends a label for a failure: who failed, how, and in which family of operations. `c` may be
// NULL. Telling faults apart takes more than a label: see faults.h.
void qr_fault_key(qr_buffer *out, const qr_case *c, const qr_verdict *verdict);

#endif

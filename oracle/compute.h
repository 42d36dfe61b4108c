// The core's answer to a case.
#ifndef QUOREM_ORACLE_COMPUTE_H
#define QUOREM_ORACLE_COMPUTE_H

#include "oracle/case/case.h"

// Applies the case's settings to the context, then runs its operation. The results are copied as
// the core gave them, so that the judge sees a trailing zero or an unreduced coefficient.
qr_status qr_core_compute(qr_context *cx, qr_answer *answer, const qr_case *c);

// The cases that an algorithm serves.
qr_contract qr_algorithm_contract(qr_algorithm algorithm);

#endif

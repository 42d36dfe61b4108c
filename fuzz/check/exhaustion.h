// Trying every case of a contract, if the time allows.
#ifndef QUOREM_FUZZ_CHECK_EXHAUSTION_H
#define QUOREM_FUZZ_CHECK_EXHAUSTION_H

#include "fuzz/run/run.h"
#include "oracle/case/domain.h"

typedef struct {
  bool tried_all;
  uint64_t compared, skipped;
  double seconds_needed; // for all of them, at the speed that was seen
} qr_exhaustion;

// Shares the domain's cases among --jobs, and gives up as soon as it is plain that they will not
// end by the deadline. The domain has a count.
qr_exhaustion qr_exhaust(qr_run *run, qr_subject *subject, const qr_domain *domain,
                         double deadline);

#endif

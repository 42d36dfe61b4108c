// The search for a simpler failing case: passes propose, and the subject decides.
#ifndef QUOREM_FUZZ_TRIAGE_SHRINK_H
#define QUOREM_FUZZ_TRIAGE_SHRINK_H

#include "fuzz/triage/probe.h"

typedef struct {
  qr_probe probe;
  qr_case best, candidate;
  qr_verdict verdict; // of `best`; QR_UNFINISHED if it is only presumed to hang
  size_t gains;       // how often `best` has changed
} qr_shrinker;

// Makes the candidate the best case if it is simpler and fails in the same way.
bool qr_shrinker_offer(qr_shrinker *shrinker);

// The largest power of two up to `length`, or 0: where a search by halving starts.
size_t qr_first_stride(size_t length);

// Each runs its passes until none gains, or time is up.
void qr_shrink_integers(qr_shrinker *shrinker);
void qr_shrink_polynomials(qr_shrinker *shrinker);

// qr_shrink, keeping clear of some cases.
bool qr_shrink_avoiding(qr_subject *subject, qr_case *c, qr_verdict *verdict,
                        const qr_contract *contract, double deadline, qr_taboo taboo);

#endif

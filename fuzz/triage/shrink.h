// The search for a simpler failing case, and for a shorter failing sequence.
#ifndef QUOREM_FUZZ_TRIAGE_SHRINK_H
#define QUOREM_FUZZ_TRIAGE_SHRINK_H

#include "fuzz/triage/probe.h"
#include "oracle/exec/packing.h"

// The caller frees them with qr_free_cases.
qr_case *qr_copy_cases(const qr_case *cases, size_t count);

// Replaces `c` by the simplest case that the probe finds to fail alike. Returns whether it changed.
bool qr_shrink(qr_probe *probe, qr_case *c);

// Returns copies of the fewest `earlier` cases found after which `last` fails in a fresh process,
// and then of `last`. NULL if it does not fail even after them all.
qr_case *qr_shortest_sequence(qr_probe *probe, size_t *length, const qr_case *earlier, size_t count,
                              const qr_case *last);

#endif

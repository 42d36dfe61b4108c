// Extra counters for libFuzzer, which keeps any input that sets a new one.
#ifndef QUOREM_FUZZ_TARGETS_STEERING_H
#define QUOREM_FUZZ_TARGETS_STEERING_H

#include "oracle/case/case.h"

// Marks the case's operation, sizes and signs, which a subject without coverage does not show.
// Call it before the case runs.
void qr_steer_by_case(const qr_case *c);

// Marks how close the bound came or, for a small count such as a correction, its very value.
void qr_steer_by_bound(const qr_bound_event *event);

#endif

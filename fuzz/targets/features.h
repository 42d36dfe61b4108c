// Extra counters for libFuzzer, which keeps any input that sets a new one.
#ifndef QUOREM_FUZZ_TARGETS_FEATURES_H
#define QUOREM_FUZZ_TARGETS_FEATURES_H

#include "oracle/case/case.h"

// Marks the case's operation, size and signs, which a subject without coverage does not show.
void qr_mark_features(const qr_case *c);

#endif

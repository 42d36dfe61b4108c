// The inputs that one fuzzer is to try.
#ifndef QUOREM_FUZZ_INPUT_SCOPE_H
#define QUOREM_FUZZ_INPUT_SCOPE_H

#include "oracle/case/case.h"

// Settings that replace those of every input.
typedef struct {
  qr_settings settings;
  bool has_algorithm, has_base, has_guard;
} qr_overrides;

static inline void qr_override(const qr_overrides *overrides, qr_settings *settings) {
  if (overrides->has_algorithm)
    settings->algorithm = overrides->settings.algorithm;
  if (overrides->has_base)
    settings->base = overrides->settings.base;
  if (overrides->has_guard)
    settings->guard = overrides->settings.guard;
}

typedef struct {
  qr_contract contract; // with at least one operation
  qr_overrides overrides;
  bool in_core;  // the core is a subject, so settings and drills matter
  bool products; // every input has QR_DRILL_PRODUCTS; otherwise none has
} qr_scope;

#endif

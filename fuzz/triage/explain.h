// What parts the failures from the passes round a failing case.
#ifndef QUOREM_FUZZ_TRIAGE_EXPLAIN_H
#define QUOREM_FUZZ_TRIAGE_EXPLAIN_H

#include "fuzz/triage/probe.h"

typedef struct {
  qr_needs needs;
  char words[512];  // phrases parted by "; "; may be empty
  size_t good_bits; // if most larger cases fail, a --max-bits under which none did; otherwise 0
} qr_explanation;

// Makes claims from the cases near `shrunk`, and keeps those that then hold on fresh cases.
// `original` fails in the same way.
qr_explanation qr_explain(qr_probe *probe, const qr_case *shrunk, const qr_case *original);

#endif

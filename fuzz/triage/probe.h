// Asks a subject whether other cases fail as one case did.
#ifndef QUOREM_FUZZ_TRIAGE_PROBE_H
#define QUOREM_FUZZ_TRIAGE_PROBE_H

#include "fuzz/triage/dedup.h"
#include "oracle/subject.h"

typedef enum {
  QR_NO_EVIDENCE, // outside the contract, tried before, skipped, out of time, or a known fault's
  QR_PASSES,
  QR_FAILS_ALIKE,
  QR_FAILS_OTHERWISE,
  QR_PROBE_RESULTS,
} qr_probe_result;

typedef struct {
  qr_subject *subject; // with nothing in flight
  qr_contract contract;
  qr_faults *known;      // may be NULL
  qr_known_list *listed; // likewise
  qr_verdict failure;    // the one sought
  qr_verdict latest;
  qr_judge *judge; // for whoever makes the cases
  double deadline;
  bool stopped; // by a signal, or because the subject does not start

  // A real hang takes seconds to prove, so a far longer silence than usual is presumed to be one.
  double presumed_hang;
  bool warm; // the latest try left the subject running

  // If set, each case is tried in place of sequence[varied], with the others, in a fresh process.
  qr_case *sequence;
  size_t length, varied;

  uint64_t *tried; // hashes
} qr_probe;

void qr_probe_init(qr_probe *probe, qr_subject *subject, const qr_contract *contract,
                   const qr_verdict *failure);
void qr_probe_clear(qr_probe *probe);

// Gives the probe so much time from now, and forgets which cases were tried.
void qr_probe_start(qr_probe *probe, double seconds);

bool qr_probe_expired(const qr_probe *probe);
bool qr_probe_admits(const qr_probe *probe, const qr_case *c);
qr_probe_result qr_probe_try(qr_probe *probe, const qr_case *c);

// Whether the last of the cases fails alike after the others by `deadline`, in a fresh process if
// the subject runs in one. No hang is presumed.
bool qr_probe_confirm(qr_probe *probe, const qr_case *cases, size_t count, double deadline);

#endif

// Asks a subject whether other cases fail as one case did.
#ifndef QUOREM_FUZZ_TRIAGE_PROBE_H
#define QUOREM_FUZZ_TRIAGE_PROBE_H

#include "oracle/subject.h"

typedef enum {
  QR_TRIAL_VOID, // invalid, outside the limits, shunned, tried before, skipped or out of time
  QR_TRIAL_PASSES,
  QR_TRIAL_FAILS, // in the same way
  QR_TRIAL_FAILS_OTHERWISE,
} qr_trial;

// Cases to keep clear of. All zero shuns none.
typedef struct {
  bool (*shuns)(void *context, const qr_case *c);
  void *context;
} qr_taboo;

typedef struct {
  qr_subject *subject;
  qr_contract contract;
  double deadline;
  qr_taboo taboo;
  qr_verdict failure; // the one sought
  qr_verdict latest;
  qr_judge *judge; // for whoever makes the cases

  // A real hang takes seconds to prove, so a far longer silence than usual is presumed to be one.
  // `latest` is then QR_UNFINISHED.
  double slowest_answer;

  uint64_t *tried; // hashes
} qr_probe;

void qr_probe_init(qr_probe *probe, qr_subject *subject, const qr_verdict *failure,
                   const qr_contract *contract, double deadline);
void qr_probe_clear(qr_probe *probe);

bool qr_probe_expired(const qr_probe *probe);
qr_trial qr_probe_try(qr_probe *probe, const qr_case *c);

// Whether `c` fails in the same way by `deadline`, with nothing presumed, and in a fresh process
// if the subject runs in one.
bool qr_probe_confirm(qr_probe *probe, const qr_case *c, double deadline);

#endif

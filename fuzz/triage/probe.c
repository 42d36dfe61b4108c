#include "fuzz/triage/probe.h"

#include <math.h>
#include <stdlib.h>

#include "oracle/case/hash.h"
#include "support/alloc.h"
#include "support/clock.h"

enum { TRIED_SLOTS = 1 << 15 };

// Seconds of silence before a try is given up: when a hang is sought, and otherwise.
static const double SHORT_PATIENCE = 0.04, LONG_PATIENCE = 1;

void qr_probe_init(qr_probe *probe, qr_subject *subject, const qr_verdict *failure,
                   const qr_contract *contract, double deadline) {
  *probe = (qr_probe){.subject = subject,
                      .contract = qr_contract_meet(*contract, subject->contract),
                      .deadline = deadline,
                      .failure = *failure,
                      .judge = qr_judge_new(),
                      .tried = qr_new(TRIED_SLOTS, sizeof(uint64_t))};
}

void qr_probe_clear(qr_probe *probe) {
  qr_judge_free(probe->judge);
  free(probe->tried);
}

bool qr_probe_expired(const qr_probe *probe) { return qr_now() >= probe->deadline; }

static bool is_new(qr_probe *probe, const qr_case *c) {
  uint64_t hash = qr_case_hash(c);
  uint64_t *slot = &probe->tried[hash % TRIED_SLOTS];
  bool fresh = *slot != hash;
  *slot = hash;
  return fresh;
}

static void ask(qr_probe *probe, const qr_case *c, double deadline) {
  qr_subject *subject = probe->subject;
  subject->test(subject, &probe->latest, c, deadline);
  // An early end means a signal. After that, or with no subject, more tries are pointless.
  if (probe->latest.outcome == QR_UNAVAILABLE ||
      (probe->latest.outcome == QR_UNFINISHED && qr_now() < deadline - SHORT_PATIENCE / 4))
    probe->deadline = 0;
}

qr_trial qr_probe_try(qr_probe *probe, const qr_case *c) {
  if (qr_probe_expired(probe) || qr_case_flaw(c) || !qr_contract_admits(&probe->contract, c) ||
      !is_new(probe, c) || (probe->taboo.shuns && probe->taboo.shuns(probe->taboo.context, c)))
    return QR_TRIAL_VOID;
  bool seeks_hang = probe->failure.outcome == QR_HANG;
  double start = qr_now();
  double patience = fmax(seeks_hang ? SHORT_PATIENCE : LONG_PATIENCE, 4 * probe->slowest_answer);
  ask(probe, c, fmin(probe->deadline, start + patience));
  if (probe->latest.outcome == QR_AGREED) {
    probe->slowest_answer = fmax(probe->slowest_answer, qr_now() - start);
    return QR_TRIAL_PASSES;
  }
  if (probe->latest.outcome == QR_UNFINISHED)
    return seeks_hang && !qr_probe_expired(probe) ? QR_TRIAL_FAILS : QR_TRIAL_VOID;
  if (!qr_is_finding(&probe->latest))
    return QR_TRIAL_VOID;
  return qr_same_failure(&probe->latest, &probe->failure) ? QR_TRIAL_FAILS
                                                          : QR_TRIAL_FAILS_OTHERWISE;
}

bool qr_probe_confirm(qr_probe *probe, const qr_case *c, double deadline) {
  if (probe->deadline == 0)
    return false;
  qr_subject *subject = probe->subject;
  if (subject->send) { // a process that is recalled from a case is replaced
    subject->send(subject, c);
    subject->recall(subject);
  }
  ask(probe, c, deadline);
  return qr_is_finding(&probe->latest) && qr_same_failure(&probe->latest, &probe->failure);
}

#include "fuzz/triage/probe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/case/case.h"
#include "oracle/known.h"
#include "support/clock.h"
#include "support/interrupt.h"

enum { TRIED_SLOTS = 1 << 15 };

// Seconds of silence before a try is given up: when a hang is sought, and otherwise.
static const double SHORT_TIMEOUT = 0.04, LONG_TIMEOUT = 1;

void qr_probe_init(qr_probe *probe, qr_subject *subject, const qr_contract *contract,
                   const qr_verdict *failure) {
  *probe = (qr_probe){.subject = subject,
                      .contract = qr_contract_meet(*contract, subject->contract),
                      .failure = *failure,
                      .judge = qr_judge_new(),
                      .presumed_hang = failure->outcome == QR_HANG ? SHORT_TIMEOUT : LONG_TIMEOUT,
                      .tried = qr_new(TRIED_SLOTS, sizeof(uint64_t))};
}

void qr_probe_clear(qr_probe *probe) {
  qr_judge_free(probe->judge);
  free(probe->tried);
}

void qr_probe_start(qr_probe *probe, double seconds) {
  probe->deadline = qr_now() + seconds;
  memset(probe->tried, 0, TRIED_SLOTS * sizeof *probe->tried);
}

bool qr_probe_expired(const qr_probe *probe) {
  return probe->stopped || qr_now() >= probe->deadline;
}

bool qr_probe_admits(const qr_probe *probe, const qr_case *c) {
  return qr_contract_admits(&probe->contract, c);
}

static bool is_new(qr_probe *probe, const qr_case *c) {
  uint64_t hash = qr_case_hash(c);
  uint64_t *slot = &probe->tried[hash % TRIED_SLOTS];
  bool fresh = *slot != hash;
  *slot = hash;
  return fresh;
}

// Leaves the verdict on the last case in `latest`. Wrong results before it do not matter.
static void run(qr_probe *probe, qr_attempt attempt) {
  qr_subject *subject = probe->subject;
  for (size_t done = 0; attempt.count > 0; attempt.fresh = false) {
    if (subject->attempt)
      done = subject->attempt(subject, &probe->latest, &attempt);
    else
      subject->test(subject, &probe->latest, attempt.cases, attempt.deadline);
    done = qr_least(done, attempt.count - 1);
    attempt.cases += done + 1;
    attempt.count -= done + 1;
    probe->stopped |= probe->latest.outcome == QR_UNAVAILABLE || qr_interrupted();
    if (probe->stopped || probe->latest.outcome == QR_UNFINISHED)
      return;
  }
}

qr_probe_result qr_probe_try(qr_probe *probe, const qr_case *c) {
  if (qr_probe_expired(probe) || !qr_probe_admits(probe, c) || !is_new(probe, c))
    return QR_NO_EVIDENCE;
  qr_attempt attempt = {c, 1, false, probe->presumed_hang, probe->deadline};
  if (probe->sequence) {
    qr_case_copy(&probe->sequence[probe->varied], c);
    attempt = (qr_attempt){probe->sequence, probe->length, true, attempt.timeout, attempt.deadline};
  }
  double start = qr_now();
  run(probe, attempt);
  qr_outcome outcome = probe->latest.outcome;
  if (outcome == QR_AGREED && probe->warm && !attempt.fresh)
    probe->presumed_hang = fmax(probe->presumed_hang, 4 * (qr_now() - start));
  probe->warm = outcome == QR_AGREED;
  if (outcome == QR_AGREED)
    return QR_PASSES;
  const qr_case *last = &attempt.cases[attempt.count - 1];
  if (!qr_is_failure(&probe->latest) || (outcome == QR_HANG && probe->failure.outcome != QR_HANG) ||
      (probe->listed && qr_known_find(probe->listed, last, &probe->latest)) ||
      (probe->known && qr_faults_match(probe->known, last, &probe->latest) != QR_UNKNOWN_FAULT))
    return QR_NO_EVIDENCE;
  return qr_same_failure(&probe->latest, &probe->failure) ? QR_FAILS_ALIKE : QR_FAILS_OTHERWISE;
}

bool qr_probe_confirm(qr_probe *probe, const qr_case *cases, size_t count, double deadline) {
  if (probe->stopped)
    return false;
  run(probe, (qr_attempt){cases, count, true, 0, deadline});
  probe->warm = false;
  return qr_same_failure(&probe->latest, &probe->failure);
}

#include "fuzz/triage/triage.h"

#include <math.h>

#include "fuzz/triage/shrink.h"
#include "support/clock.h"

void qr_triaged_clear(qr_triaged *result) { qr_free_cases(result->cases, result->count); }

// Makes the cases the result if they fail in a fresh process, and frees them otherwise.
static bool adopt(qr_triaged *result, qr_probe *probe, qr_case *cases, size_t count) {
  result->cut_short = qr_probe_expired(probe);
  if (!qr_probe_confirm(probe, cases, count, INFINITY)) {
    qr_free_cases(cases, count);
    return false;
  }
  qr_triaged_clear(result);
  *result = (qr_triaged){cases, count, probe->latest, .cut_short = result->cut_short};
  return true;
}

// The quick way, with all tries in one process.
static bool shrink_alone(qr_triaged *result, qr_probe *probe, double seconds) {
  qr_case *c = qr_copy_cases(result->cases, 1);
  qr_probe_start(probe, seconds);
  qr_shrink(probe, c);
  return adopt(result, probe, c, 1);
}

qr_triaged qr_triage(const qr_triage_job *job) {
  qr_triaged result = {
      .cases = qr_copy_cases(job->failing, 1), .count = 1, .verdict = *job->verdict};
  qr_probe probe;
  qr_probe_init(&probe, job->subject, job->contract, job->verdict);
  probe.known = job->known;
  if (shrink_alone(&result, &probe, job->shrink_seconds)) {
    qr_probe_start(&probe, job->explain_seconds);
    result.explanation = qr_explain(&probe, result.cases, job->failing);
  }
  qr_probe_clear(&probe);
  return result;
}

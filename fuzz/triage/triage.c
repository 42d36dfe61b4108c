#include "fuzz/triage/triage.h"

#include <math.h>

#include "fuzz/triage/shrink.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/exec/packing.h"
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

// Shrinks each case in turn, with a fresh process for each try.
static void shrink_each(qr_triaged *result, qr_probe *probe, double seconds) {
  size_t count = probe->length = result->count;
  qr_case *cases = qr_copy_cases(result->cases, count);
  probe->sequence = qr_copy_cases(cases, count);
  double end = qr_now() + seconds;
  bool cut_short = result->cut_short;
  for (size_t i = count; i-- > 0 && qr_now() < end;) {
    probe->varied = i;
    qr_probe_start(probe, (end - qr_now()) / (double)qr_least(i + 1, 4));
    qr_shrink(probe, &cases[i]);
    qr_case_copy(&probe->sequence[i], &cases[i]);
    cut_short |= qr_probe_expired(probe);
  }
  qr_free_cases(probe->sequence, count);
  probe->sequence = NULL;
  cut_short |= !adopt(result, probe, cases, count);
  result->cut_short |= cut_short;
}

// What the quick way found did not fail again: the subject has a memory, or was only slow.
static void shrink_carefully(qr_triaged *result, qr_probe *probe, const qr_triage_job *job) {
  qr_probe_start(probe, job->shrink_seconds);
  probe->presumed_hang *= 8;
  if (!adopt(result, probe, qr_copy_cases(job->failing, 1), 1)) {
    size_t length = 0;
    qr_probe_start(probe, 2 * job->shrink_seconds);
    qr_case *sequence =
        qr_shortest_sequence(probe, &length, job->earlier, job->earlier_count, job->failing);
    if (!sequence || !adopt(result, probe, sequence, length))
      return;
  }
  shrink_each(result, probe, job->shrink_seconds);
}

qr_triaged qr_triage(const qr_triage_job *job) {
  qr_triaged result = {
      .cases = qr_copy_cases(job->failing, 1), .count = 1, .verdict = *job->verdict};
  qr_probe probe;
  qr_contract contract = qr_contract_meet(qr_contract_of(job->failing), *job->contract);
  qr_probe_init(&probe, job->subject, &contract, job->verdict);
  probe.known = job->known;
  probe.listed = job->listed;
  if (shrink_alone(&result, &probe, job->shrink_seconds)) {
    qr_probe_start(&probe, job->explain_seconds);
    result.explanation = qr_explain(&probe, result.cases, job->failing);
  } else {
    shrink_carefully(&result, &probe, job);
  }
  qr_probe_clear(&probe);
  return result;
}

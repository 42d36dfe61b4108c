// Trying consecutive word-sized cases on a plug-in in this process, without GMP.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_SWEEP_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_SWEEP_H

#include "oracle/case/domain.h"
#include "oracle/subject.h"

typedef struct {
  qr_subject *plugin; // from qr_plugin_subject
  const qr_domain *domain;
  qr_tally *tally;
  qr_counter *position; // gets each case's number before the case runs, to outlast a crash
  qr_case c;            // scratch space
} qr_sweep;

// Tries and counts those of the cases [from, to) that the contract admits. Stops at the first that
// neither agrees nor is skipped, and returns false with its verdict.
bool qr_sweep_plugin(qr_sweep *sweep, qr_verdict *verdict, uint64_t from, uint64_t to);

#endif

// Failures of another kind, operation, routine or place are other faults. So is one that does
// without what a known fault needs.
#include "fuzz/triage/dedup.h"

#include <stdlib.h>
#include <string.h>

// Needs tell at most so many faults with one symptom apart; further failures go to the last.
enum { MOST_WITH_ONE_SYMPTOM = 3 };

typedef struct {
  qr_verdict verdict;
  qr_op op; // QR_OP_COUNT if there was no case
  const char *routine;
  qr_needs needs;
} fault;

struct qr_faults {
  fault *known;
  size_t count, capacity;
  qr_judge *judge;
};

qr_faults *qr_faults_new(void) {
  qr_faults *faults = qr_new(1, sizeof *faults);
  faults->judge = qr_judge_new();
  return faults;
}

void qr_faults_free(qr_faults *faults) {
  free(faults->known);
  qr_judge_free(faults->judge);
  free(faults);
}

static const char *routine_of(const qr_case *c) {
  return c && c->settings.contract ? c->settings.contract->routine : "";
}

// One slip makes a result too large on one case and too small on the next. Any other kind of
// failure has a symptom that says where it happened.
static bool may_change_symptom(const fault *known, const qr_verdict *verdict) {
  return known->needs.suffice && known->verdict.outcome == QR_WRONG_RESULT &&
         verdict->outcome == QR_WRONG_RESULT &&
         strcmp(known->verdict.culprit, verdict->culprit) == 0;
}

size_t qr_faults_match(qr_faults *faults, const qr_case *c, const qr_verdict *verdict) {
  for (size_t i = 0, alike = 0; i < faults->count; i++) {
    const fault *known = &faults->known[i];
    if (known->op != (c ? c->op : QR_OP_COUNT) || strcmp(known->routine, routine_of(c)) != 0)
      continue;
    bool same = qr_same_failure(&known->verdict, verdict);
    if (same && (!c || ++alike == MOST_WITH_ONE_SYMPTOM))
      return i;
    if (c && (same || may_change_symptom(known, verdict)) &&
        qr_meets_needs(&known->needs, c, faults->judge))
      return i;
  }
  return QR_UNKNOWN_FAULT;
}

size_t qr_faults_add(qr_faults *faults, const qr_case *c, const qr_verdict *verdict,
                     const qr_needs *needs) {
  faults->known = qr_grow(faults->known, &faults->capacity, faults->count + 1, sizeof(fault));
  faults->known[faults->count] = (fault){*verdict, c ? c->op : QR_OP_COUNT, routine_of(c), *needs};
  return faults->count++;
}

// What came of giving one case to one subject.
#ifndef QUOREM_ORACLE_VERDICT_H
#define QUOREM_ORACLE_VERDICT_H

#include <stdbool.h>

typedef enum {
  QR_AGREED,      // compared, and right
  QR_SKIPPED,     // the subject does not support the case
  QR_UNFINISHED,  // the run's time ended first; says nothing about the subject
  QR_UNAVAILABLE, // the job cannot be done: the subject does not start, or memory ran out
  // The findings.
  QR_WRONG_RESULT,
  QR_BROKEN_BOUND,
  QR_CRASH,
  QR_HANG,
  QR_BAD_ANSWER, // garbled, endless or not in normal form
  QR_REFUSAL,    // an error for a valid case
  QR_SANITIZER_REPORT,
} qr_outcome;

// Plain data, so that it can cross a pipe. The texts are set for QR_UNAVAILABLE and for findings.
// They may hold a subject's own bytes, and lines: escape them on the way out.
typedef struct {
  qr_outcome outcome;
  char culprit[96];  // "core newton", "fmpz_tdiv_qr", a command
  char symptom[96];  // free of operand values, so equal for the same failure: "quotient too large"
  char detail[2048]; // first line, this case's failure: "quotient 1 too large"; then any evidence
  char got[640];     // the results that were wrong, as text; empty for any other failure
} qr_verdict;

// The symptom of a QR_UNAVAILABLE verdict that is bad usage.
#define QR_BAD_CONTRACT "bad contract"

static inline bool qr_is_finding(const qr_verdict *v) { return v->outcome >= QR_WRONG_RESULT; }

// "wrong result", "crash", ...
const char *qr_outcome_name(qr_outcome outcome);

// Fills every member, cutting texts that are too long. The format gives `detail`; `got` is empty.
void qr_verdict_set(qr_verdict *v, qr_outcome outcome, const char *culprit, const char *symptom,
                    const char *format, ...) __attribute__((format(printf, 5, 6)));

bool qr_same_failure(const qr_verdict *a, const qr_verdict *b);

#endif

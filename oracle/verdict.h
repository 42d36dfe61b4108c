// What came of giving one case to one subject.
#ifndef QUOREM_ORACLE_VERDICT_H
#define QUOREM_ORACLE_VERDICT_H

#include <stdbool.h>

#include "oracle/tally.h"

typedef enum {
  QR_AGREED,      // compared, and right
  QR_SKIPPED,     // the subject does not support the case
  QR_UNFINISHED,  // the run's time ended first; says nothing about the subject
  QR_UNAVAILABLE, // the job cannot be done: the subject does not start, or memory ran out
  // The failures.
  QR_WRONG_RESULT,
  QR_BROKEN_BOUND,
  QR_CRASH,
  QR_HANG,
  QR_BAD_ANSWER, // garbled, endless or not in normal form
  QR_REFUSAL,    // an error for a valid case
  QR_SANITIZER_REPORT,
} qr_outcome;

// What quorem itself must know of a verdict to decide what to do next. The texts are for people.
typedef enum {
  QR_NO_SPECIAL_CAUSE,
  QR_BAD_CONTRACT,      // the subject is unavailable through bad usage
  QR_NO_FLUSH,          // a command answers only once its input is closed
  QR_IN_DRILL,          // the core failed a drill, which only the raw input repeats
  QR_LEAK,              // LeakSanitizer found one
  QR_NO_LEAK_SEARCH,    // LeakSanitizer cannot work here, and ended the process
  QR_SANITIZER_STARVED, // a sanitizer could get no memory for itself
} qr_cause;

// Plain data, so that it can cross a pipe. The texts are set for QR_UNAVAILABLE and for failures.
// They may hold a subject's own bytes, and lines: escape them on the way out.
typedef struct {
  qr_outcome outcome;
  qr_cause cause;
  qr_omissions omissions; // of QR_AGREED
  char culprit[96];       // "core newton", "fmpz_tdiv_qr", a command
  char symptom[96];  // free of operand values, so equal for the same failure: "quotient too large"
  char detail[2048]; // first line, this case's failure: "quotient 1 too large"; then any evidence
  char got[640];     // the results that were wrong, as text; empty for any other failure
} qr_verdict;

static inline bool qr_passed(const qr_verdict *v) {
  return v->outcome == QR_AGREED || v->outcome == QR_SKIPPED;
}

static inline bool qr_is_failure(const qr_verdict *v) { return v->outcome >= QR_WRONG_RESULT; }

// Spares an agreed verdict the copying of its texts.
static inline void qr_verdict_copy(qr_verdict *to, const qr_verdict *from) {
  to->outcome = from->outcome;
  to->omissions = from->omissions;
  if (from->outcome != QR_AGREED)
    *to = *from;
}

// "wrong result", "crash", ...
const char *qr_outcome_name(qr_outcome outcome);

// "wrong result in mine.so, routine word", as printable text. The routine may be empty.
void qr_append_title(qr_buffer *out, const qr_verdict *verdict, const char *routine);

// Fills every member, cutting texts that are too long. The format gives `detail`. `got` is empty,
// and there is no special cause.
void qr_verdict_set(qr_verdict *v, qr_outcome outcome, const char *culprit, const char *symptom,
                    const char *format, ...) __attribute__((format(printf, 5, 6)));

// Replaces `detail` alone. The arguments may point into the old one.
void qr_verdict_reword(qr_verdict *v, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

bool qr_same_failure(const qr_verdict *a, const qr_verdict *b);

// Counts the case as compared or as skipped, or not at all if the verdict says nothing of the
// subject. Returns whether it was compared.
bool qr_tally_verdict(qr_tally *tally, const qr_case *c, const qr_verdict *verdict);

#endif

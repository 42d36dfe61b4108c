#include "oracle/verdict.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *qr_outcome_name(qr_outcome outcome) {
  static const char *const names[] = {
      [QR_AGREED] = "agreed",
      [QR_SKIPPED] = "skipped",
      [QR_UNFINISHED] = "unfinished",
      [QR_UNAVAILABLE] = "unavailable",
      [QR_WRONG_RESULT] = "wrong result",
      [QR_BROKEN_BOUND] = "broken bound",
      [QR_CRASH] = "crash",
      [QR_HANG] = "hang",
      [QR_BAD_ANSWER] = "bad answer",
      [QR_REFUSAL] = "error",
      [QR_SANITIZER_REPORT] = "sanitizer report",
  };
  return names[outcome];
}

void qr_append_title(qr_buffer *out, const qr_verdict *verdict, const char *routine) {
  qr_appendf(out, "%s in ", qr_outcome_name(verdict->outcome));
  qr_append_printable(out, verdict->culprit, strlen(verdict->culprit));
  if (*routine)
    qr_appendf(out, ", routine %s", routine);
}

void qr_verdict_set(qr_verdict *v, qr_outcome outcome, const char *culprit, const char *symptom,
                    const char *format, ...) {
  qr_verdict fresh = {.outcome = outcome}; // the arguments may point into *v
  snprintf(fresh.culprit, sizeof fresh.culprit, "%s", culprit);
  snprintf(fresh.symptom, sizeof fresh.symptom, "%s", symptom);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(fresh.detail, sizeof fresh.detail, format, arguments);
  va_end(arguments);
  *v = fresh;
}

void qr_verdict_reword(qr_verdict *v, const char *format, ...) {
  char detail[sizeof v->detail] = "";
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(detail, sizeof detail, format, arguments);
  va_end(arguments);
  memcpy(v->detail, detail, sizeof detail);
}

bool qr_same_failure(const qr_verdict *a, const qr_verdict *b) {
  return qr_is_failure(a) && a->outcome == b->outcome && strcmp(a->culprit, b->culprit) == 0 &&
         strcmp(a->symptom, b->symptom) == 0;
}

bool qr_tally_verdict(qr_tally *tally, const qr_case *c, const qr_verdict *verdict) {
  bool compared = verdict->outcome == QR_AGREED || qr_is_failure(verdict);
  if (compared)
    qr_tally_compared(tally, c, 1,
                      qr_is_failure(verdict) ? (qr_omissions){.excused = QR_ALL_RESULTS}
                                             : verdict->omissions);
  else if (verdict->outcome == QR_SKIPPED)
    qr_tally_skipped(tally, c);
  return compared;
}

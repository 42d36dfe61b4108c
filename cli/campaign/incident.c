#include "cli/campaign/incident.h"

#include <math.h>
#include <string.h>

#include "cli/campaign/sanitized.h"
#include "fuzz/input/input.h"
#include "support/clock.h"

static const double confirm_seconds = 1;

// A failure in a drill has no case: only the raw input reproduces it.
static qr_failure failure_of(const qr_incident *incident, qr_case *c) {
  qr_recipe recipe;
  bool has_case = incident->input &&
                  !qr_decode_input(c, &recipe, incident->input, incident->input_size) &&
                  recipe.drill != QR_DRILL_PRODUCTS &&
                  strcmp(incident->verdict->culprit, QR_DRILL_CULPRIT) != 0;
  return (qr_failure){.verdict = incident->verdict,
                      .c = has_case ? c : NULL,
                      .input = incident->from_text ? NULL : incident->input,
                      .input_size = incident->from_text ? 0 : incident->input_size,
                      .origin = incident->origin,
                      .saved_as = incident->saved_as};
}

bool qr_incident_is_repeat(qr_run *run, const qr_incident *incident) {
  qr_case c;
  qr_case_init(&c);
  qr_failure failure = failure_of(incident, &c);
  bool repeat = qr_run_count_repeat(run, &failure);
  qr_case_clear(&c);
  return repeat;
}

// A plain subject is many times faster than a sanitized one, and restarts at once after a crash. It
// words a crash or a hang in its own way, which `verdict` then takes over.
static bool fails_alike(qr_subject *plain, const qr_case *c, qr_verdict *verdict) {
  qr_verdict again;
  plain->test(plain, &again, c,
              verdict->outcome == QR_HANG ? INFINITY : qr_now() + confirm_seconds);
  if (again.outcome != verdict->outcome)
    return false;
  memcpy(verdict->culprit, again.culprit, sizeof again.culprit);
  memcpy(verdict->symptom, again.symptom, sizeof again.symptom);
  return true;
}

static bool report_through_plain(qr_run *run, qr_failure failure) {
  const qr_subject_choice *choice = &run->options->subject;
  qr_verdict verdict = *failure.verdict, unavailable;
  if (verdict.outcome == QR_SANITIZER_REPORT)
    return false;
  qr_harness harness = {.judge = run->harness.judge,
                        .tally = qr_tally_new(),
                        .timeout = run->harness.timeout,
                        .thorough = true};
  failure.subject = qr_subject_open(choice, QR_ISOLATED, &harness, &unavailable);
  failure.verdict = &verdict;
  bool usable =
      failure.subject && (choice->command || fails_alike(failure.subject, failure.c, &verdict));
  if (usable)
    qr_run_report(run, &failure);
  if (failure.subject)
    failure.subject->close(failure.subject);
  qr_tally_free(harness.tally);
  return usable;
}

static bool report_through_sanitized(qr_run *run, qr_failure failure) {
  qr_sanitized sanitized;
  if (!qr_sanitized_open(&sanitized, run->options, run->options->sanitizer))
    return false;
  failure.subject = &sanitized.subject;
  qr_run_report(run, &failure);
  sanitized.subject.close(&sanitized.subject);
  return true;
}

void qr_incident_report(qr_run *run, const qr_incident *incident) {
  qr_case c;
  qr_case_init(&c);
  qr_failure failure = failure_of(incident, &c);
  bool may_shrink = failure.c && !failure.saved_as && !run->options->no_shrink && !qr_interrupted();
  if (!may_shrink ||
      !(report_through_plain(run, failure) || report_through_sanitized(run, failure)))
    qr_run_report(run, &failure);
  qr_case_clear(&c);
}

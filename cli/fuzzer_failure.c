#include "cli/fuzzer_failure.h"

#include <math.h>
#include <string.h>

#include "fuzz/campaign/sanitized.h"
#include "support/clock.h"

static const double confirm_seconds = 1;

qr_fuzzer_setup qr_fuzzer_setup_of(const qr_options *options) {
  qr_overrides overrides = {options->settings, options->has_algorithm, options->has_base,
                            options->has_guard};
  return (qr_fuzzer_setup){options->subject,
                           options->contract,
                           {.overrides = overrides, .timeout = options->timeout},
                           qr_options_fuzzers(options)};
}

bool qr_fails_as_case(const qr_recipe *recipe, const qr_verdict *verdict) {
  return recipe->drill != QR_DRILL_PRODUCTS && strcmp(verdict->culprit, QR_DRILL_CULPRIT) != 0;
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

void qr_report_fuzzer_failure(qr_run *run, qr_failure failure) {
  const qr_options *options = run->options;
  qr_fuzzer_setup setup = qr_fuzzer_setup_of(options);
  qr_verdict verdict = *failure.verdict, unavailable;
  qr_harness harness = run->harness;
  harness.tally = qr_tally_new();
  harness.thorough = true;
  qr_sanitized sanitized;
  qr_subject *subject = NULL;
  bool may_shrink = failure.c && !failure.saved_as && !options->no_shrink && !qr_interrupted();
  if (may_shrink && verdict.outcome != QR_SANITIZER_REPORT)
    subject = qr_subject_open(&options->subject, QR_ISOLATED, &harness, &unavailable);
  if (subject && !options->subject.command && !fails_alike(subject, failure.c, &verdict)) {
    subject->close(subject);
    subject = NULL;
  }
  if (may_shrink && !subject)
    subject = qr_sanitized_open(&sanitized, &setup, &unavailable);
  failure.subject = subject;
  failure.verdict = &verdict;
  qr_run_report(run, &failure);
  if (subject)
    subject->close(subject);
  qr_tally_free(harness.tally);
}

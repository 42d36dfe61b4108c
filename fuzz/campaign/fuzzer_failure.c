// From a sanitized fuzzer's failure to the run's finding.
#include <string.h>

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/sanitized.h"
#include "support/clock.h"

// For a plain subject to fail again, unless the failure is a hang.
static const double confirm_seconds = 1;

// The most that the sanitizers slow a subject down.
static const double slowdown = 50;

bool qr_fails_as_case(const qr_recipe *recipe, const qr_verdict *verdict) {
  return recipe->drill != QR_DRILL_PRODUCTS && verdict->cause != QR_IN_DRILL;
}

// A plain subject is many times faster than a sanitized one, and restarts at once after a crash. It
// words a crash or a hang in its own way, which `verdict` then takes over.
static bool fails_alike(qr_subject *plain, const qr_case *c, qr_verdict *verdict,
                        qr_verdict *again) {
  plain->test(plain, again, c,
              qr_now() + (verdict->outcome == QR_HANG ? QR_OVERTIME : confirm_seconds));
  if (again->outcome != verdict->outcome)
    return false;
  memcpy(verdict->culprit, again->culprit, sizeof again->culprit);
  memcpy(verdict->symptom, again->symptom, sizeof again->symptom);
  return true;
}

bool qr_report_fuzzer_failure(qr_run *run, qr_failure failure, double silence) {
  const qr_options *options = run->options;

  qr_verdict verdict = *failure.verdict, again;
  qr_harness harness = run->harness;
  harness.tally = qr_tally_beside(run->harness.tally);
  harness.thorough = true;
  qr_sanitized sanitized;
  qr_subject *subject = NULL;
  // Shrinking takes seconds, which only the first failure may add to the run's time.
  bool late = run->finding_count && qr_now() > run->started + options->seconds;
  bool may_shrink =
      failure.c && !failure.saved_as && !options->no_shrink && !qr_interrupted() && !late;
  // A sanitized worker's silence may be mere slowness, which the plain subject shows.
  bool doubtful = silence > 0 && verdict.outcome == QR_HANG && options->subject.plugin && failure.c;
  bool stands = true;
  // A known crash was saved in the plain subject's words.
  bool may_be_known = failure.c && harness.tally->known.count && verdict.outcome == QR_CRASH;
  if (doubtful || may_be_known || (may_shrink && verdict.outcome != QR_SANITIZER_REPORT))
    subject = qr_subject_open(&options->subject, QR_ISOLATED, &harness, &again);
  if (subject && !fails_alike(subject, failure.c, &verdict, &again) && !options->subject.command) {
    if (doubtful && again.outcome == QR_UNFINISHED)
      qr_run_unanswered(run, failure.c, subject->name);
    if (doubtful && qr_is_failure(&again))
      verdict = again;
    else
      stands =
          !doubtful || (again.outcome != QR_UNFINISHED && slowdown * subject->waited < silence);
    subject->close(subject);
    subject = NULL;
  }
  if (stands && may_shrink && !subject)
    subject = qr_sanitized_open(&sanitized, options, &again);
  failure.subject = may_shrink ? subject : NULL;
  failure.verdict = &verdict;
  if (stands)
    qr_run_report(run, &failure);
  if (subject)
    subject->close(subject);
  qr_tally_free(harness.tally);
  return stands;
}

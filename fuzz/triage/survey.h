// An experiment round a failing case: which nearby cases fail, and which conditions each meets.
#ifndef QUOREM_FUZZ_TRIAGE_SURVEY_H
#define QUOREM_FUZZ_TRIAGE_SURVEY_H

#include "fuzz/triage/condition.h"
#include "fuzz/triage/probe.h"

enum { QR_SURVEY_SAMPLES = 768 };

// A condition that the failing case meets. Sizes are kept apart, as their thresholds are not known.
typedef struct {
  qr_condition condition;
  bool refuted;                // too many cases fail without it; `met` is no longer filled in
  bool met[QR_SURVEY_SAMPLES]; // by each sample
  size_t failed_without, passed_with;
  size_t rebuilt, rebuilt_failed; // cases made from scratch to meet it
} qr_hypothesis;

typedef struct {
  qr_trial trial;
  size_t sizes[QR_MEASURES];
} qr_surveyed;

typedef struct {
  qr_hypothesis *hypotheses;
  size_t hypothesis_count, hypothesis_capacity;
  qr_surveyed samples[QR_SURVEY_SAMPLES]; // the failing case first
  size_t sample_count, failures;
} qr_survey;

// Tries nearby cases until there are enough, or the probe's time is up.
qr_survey *qr_survey_new(qr_probe *probe, const qr_case *failing);
void qr_survey_free(qr_survey *survey);

#endif

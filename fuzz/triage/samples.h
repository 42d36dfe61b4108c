// The cases tried round a failing one: how each came out, and which traits it has.
#ifndef QUOREM_FUZZ_TRIAGE_SAMPLES_H
#define QUOREM_FUZZ_TRIAGE_SAMPLES_H

#include "fuzz/generate/generate.h"
#include "fuzz/triage/probe.h"

typedef struct {
  qr_probe_result result;
  size_t sizes[QR_MOST_SIZES];
  uint32_t traits[QR_MOST_TRAIT_GROUPS]; // read only for the groups that still have a shared trait
} qr_sample_case;

typedef struct {
  size_t passed;              // samples that have the trait, and pass
  size_t built, built_failed; // cases made from scratch to have it
} qr_trait_record;

enum { QR_PARENTS = 16 };

typedef struct {
  qr_probe *probe;
  const qr_family *family;
  qr_random random;
  qr_generator *generator;
  qr_case drawn;
  qr_case parents[QR_PARENTS]; // failing cases, the given one first

  qr_sample_case *tried;
  size_t count, capacity, failures;
  size_t unrelated_failures;             // which the generators made
  uint32_t shared[QR_MOST_TRAIT_GROUPS]; // the traits that every failure has
  size_t least[QR_MOST_SIZES];           // among the failures
  size_t least_bits;                     // likewise, by qr_case_bits
  qr_trait_record records[QR_MOST_TRAIT_GROUPS][QR_MOST_TRAITS];
} qr_samples;

qr_samples *qr_samples_new(qr_probe *probe, const qr_case *failing);
void qr_samples_free(qr_samples *samples);
void qr_samples_add(qr_samples *samples, const qr_case *c, qr_probe_result result);

// Each overwrites `drawn`: with a case near a failing one, or with a generated one of about `bits`.
void qr_draw_nearby(qr_samples *samples);
void qr_draw_generated(qr_samples *samples, size_t bits);

// Tries a nearby case, or one that is built to have a shared trait; and a generated one, which is
// kept only if it fails.
void qr_samples_extend(qr_samples *samples);

#endif

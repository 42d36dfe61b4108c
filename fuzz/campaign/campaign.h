// One run of the fuzzers.
//
// Each target has one or more libFuzzer workers, which live for the whole campaign and share a
// folder that they reload. They are paused in turn, so that only `jobs` of them run at once.
#ifndef QUOREM_FUZZ_CAMPAIGN_CAMPAIGN_H
#define QUOREM_FUZZ_CAMPAIGN_CAMPAIGN_H

#include "fuzz/campaign/corpus_store.h"
#include "fuzz/campaign/scheduler.h"
#include "fuzz/run/run.h"

// Fuzzes the chosen targets. What is compared and found goes into the run.
void qr_fuzz(qr_run *run, const bool chosen[QR_TARGET_COUNT]);

// Starts zeroed but for the members before `corpus`, and the scheduler's `jobs` and `seconds`.
typedef struct {
  qr_fuzzer_setup setup;
  bool chosen[QR_TARGET_COUNT];
  uint64_t seed;
  const char *corpus_name;
  bool no_seeds;
  double deadline; // by qr_now

  char *corpus; // absolute
  qr_scratch scratch;
  qr_worker_pool pool;
  qr_scheduler scheduler;
  double published_at;
  bool stopping;
  bool has_failed; // a failure or trouble, after which no worker is waited for
} qr_campaign;

// Functions with a `trouble` give there the reason for returning false.
bool qr_campaign_open(qr_campaign *campaign, qr_verdict *trouble);
void qr_campaign_close(qr_campaign *campaign);

// Keeps the campaign going for a moment. Returns false once it is over. Otherwise the verdict is a
// failure or QR_UNFINISHED, with the worker that gave it, or QR_UNAVAILABLE, or else of no
// interest.
bool qr_campaign_step(qr_campaign *campaign, qr_verdict *verdict, const qr_worker **worker);

// Until the next step.
void qr_campaign_pause(qr_campaign *campaign);

// Kills the workers, and copies their last inputs to the corpus.
bool qr_campaign_finish(qr_campaign *campaign, qr_verdict *trouble);

// llvm-cov's report on the corpus and the seeds, which the caller frees; or NULL.
char *qr_measure_coverage(const qr_campaign *campaign, qr_verdict *trouble);

#endif

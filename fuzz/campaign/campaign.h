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

// Starts zeroed but for the first two members.
typedef struct {
  qr_run *run;
  const bool *chosen; // for each target

  const char *corpus_name; // as the user gave it
  double deadline;         // by qr_now
  char *corpus;            // absolute
  qr_scratch scratch;
  qr_worker_pool pool;
  qr_scheduler scheduler;
  double published_at;
  bool stopping;
  bool has_failed; // a failure or trouble, after which no worker is waited for
} qr_campaign;

// Like the functions below, it tells the run of any trouble, and then returns false.
bool qr_campaign_open(qr_campaign *campaign);
void qr_campaign_close(qr_campaign *campaign);

// Keeps the campaign going for a moment. Returns false once it is over. Otherwise the verdict is
// one that a worker gave, or else QR_AGREED.
bool qr_campaign_step(qr_campaign *campaign, qr_verdict *verdict, const qr_worker **worker);

// Until the next step.
void qr_campaign_pause(qr_campaign *campaign);

// Kills the workers, and copies their last inputs to the corpus.
void qr_campaign_finish(qr_campaign *campaign);

// llvm-cov's report on the corpus and the seeds, which the caller frees; or NULL.
char *qr_measure_coverage(const qr_campaign *campaign, qr_verdict *trouble);

// Whether the failure of a raw input is one of its case. If not, only the input reproduces it.
bool qr_fails_as_case(const qr_recipe *recipe, const qr_verdict *verdict);

// Reports a sanitized fuzzer's failure, after opening a subject to shrink it with. If the failure
// is a worker's silence of so many seconds, and the subject proves only slow, returns false
// instead.
bool qr_report_fuzzer_failure(qr_run *run, qr_failure failure, double silence);

#endif

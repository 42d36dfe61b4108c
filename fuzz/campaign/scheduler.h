// Sharing the jobs among a campaign's workers, by their weights.
#ifndef QUOREM_FUZZ_CAMPAIGN_SCHEDULER_H
#define QUOREM_FUZZ_CAMPAIGN_SCHEDULER_H

#include "fuzz/campaign/worker.h"

typedef struct {
  qr_worker *workers;
  size_t count;
  unsigned jobs;
  double seconds;       // of the whole campaign
  uint64_t comparisons; // at which it ends; 0 for none
  double shared_at;     // by qr_now
} qr_scheduler;

// Makes enough workers for each chosen target to use its share of the jobs, and opens their pool.
bool qr_scheduler_open(qr_scheduler *scheduler, qr_worker_pool *pool, const qr_options *options,
                       const bool chosen[QR_TARGET_COUNT], qr_verdict *trouble);

// Tells workers to run or to pause; the caller starts any that should run and has no process. With
// `only_idle`, only targets that have compared nothing get time. Returns whether any is eligible.
bool qr_share_time(qr_scheduler *scheduler, bool only_idle);

#endif

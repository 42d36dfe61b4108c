// Fuzzers as workers of quorem, and the memory that they share with it.
#ifndef QUOREM_CLI_CAMPAIGN_CREW_H
#define QUOREM_CLI_CAMPAIGN_CREW_H

#include "cli/campaign/process.h"
#include "cli/options.h"
#include "fuzz/targets/link.h"
#include "fuzz/targets/targets.h"

typedef struct {
  const qr_options *options;
  const char *sanitizer;
  qr_shared *shared;
  size_t size; // in slots
  int file;
  bool leaks_unseen; // LeakSanitizer cannot work here
} qr_crew;

// Returns false, with the cause in errno, if the memory cannot be shared.
bool qr_crew_open(qr_crew *crew, const qr_options *options, const char *sanitizer, size_t size);
void qr_crew_close(qr_crew *crew);

qr_overrides qr_overrides_of(const qr_options *options);

// The installed fuzzer, which the caller frees.
char *qr_fuzzer_path(const qr_target *target, const char *sanitizer);

// Starts zeroed but for the first three members.
typedef struct {
  qr_crew *crew;
  qr_slot *slot;
  const qr_target *target;
  qr_process process;
  // The input that it was last seen busy with, and how long that has taken since.
  uint64_t watched_execution;
  bool watched_between; // it was making the next input instead
  double watched_at, watched_processor_time, seconds_stuck;
} qr_worker;

// Runs the target's fuzzer with the slot's orders. The launch holds any further arguments and
// variables. Returns false, with the reason in `failure`, if it cannot.
bool qr_worker_start(qr_worker *worker, qr_launch *launch, qr_verdict *failure);

void qr_worker_ring(const qr_worker *worker);

// Call it often. Only time that the worker spends computing or asleep counts, never time that it
// waits for a processor, so load makes no hang. A fuzzer that stalls between inputs is
// QR_UNAVAILABLE.
bool qr_worker_has_hung(qr_worker *worker, qr_verdict *verdict);

// What the exit of a worker means: a finding, QR_UNAVAILABLE, QR_AGREED after an orderly end, or
// QR_UNFINISHED if it should be started again.
void qr_worker_autopsy(qr_worker *worker, qr_verdict *verdict);

// Its resident memory.
uint64_t qr_worker_memory_mb(const qr_worker *worker);

#endif

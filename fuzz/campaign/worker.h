// Fuzzers that quorem runs as workers, and the memory that they share with it.
#ifndef QUOREM_FUZZ_CAMPAIGN_WORKER_H
#define QUOREM_FUZZ_CAMPAIGN_WORKER_H

#include "fuzz/run/options.h"
#include "fuzz/targets/targets.h"
#include "fuzz/targets/worker_slot.h"
#include "oracle/exec/watchdog.h"

typedef struct {
  const qr_options *options;
  qr_worker_memory *memory;
  size_t size; // in slots
  int file;
} qr_worker_pool;

// Whether that build of the fuzzers is there. If not, `trouble` says what to do.
bool qr_fuzzers_installed(qr_build build, qr_verdict *trouble);

// Returns false, with the reason in `trouble`, without the fuzzers or memory to share with them.
bool qr_pool_open(qr_worker_pool *pool, const qr_options *options, size_t size,
                  qr_verdict *trouble);
void qr_pool_close(qr_worker_pool *pool);

// The installed fuzzer, which the caller frees.
char *qr_fuzzer_path(const qr_target *target, qr_build build);

// Starts zeroed but for the first three members.
typedef struct {
  qr_worker_pool *pool;
  qr_worker_slot *slot;
  const qr_target *target;
  const char *arguments[32]; // from the second on, while it starts
  const char *variable;      // a further NAME=VALUE, or NULL
  qr_subprocess process;
  qr_watchdog watchdog;

  double weight;       // its share of the time
  double seconds_used; // while it ran
  double commanded_at; // by qr_now
  unsigned starts;
  bool shares_folder;
  bool retired;      // it has nothing more to do
  bool corpus_fails; // it died while loading the corpus, so must do without
  uint64_t edges;    // as libFuzzer last printed them
} qr_worker;

// What runs the worker's fuzzer with its slot's orders.
qr_program qr_worker_program(const qr_worker *worker);

const char *qr_fuzzed_subject_name(const qr_subject_choice *subject);

void qr_worker_command_to(qr_worker *worker, qr_worker_command command);

// Call it often. Returns true, with a verdict, if the worker has given one, has hung or has ended,
// and in the last two cases stops it. An end for which nobody is to blame gives QR_AGREED.
// A fuzzer that stalls between inputs is QR_UNAVAILABLE.
bool qr_worker_check(qr_worker *worker, qr_verdict *verdict);

// Whether the verdict says that LeakSanitizer cannot work here. Later fuzzers then do without it.
bool qr_leaks_go_unseen(const qr_verdict *verdict);

#endif

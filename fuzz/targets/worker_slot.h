// What quorem shares with a fuzzer that it runs as a worker. Both are of one build, so this may
// change freely.
//
// State lives in shared memory, where it survives the worker's crash. After changing it, either
// side notifies the other by a QR_NOTICE_RECORD on their channel.
#ifndef QUOREM_FUZZ_TARGETS_WORKER_SLOT_H
#define QUOREM_FUZZ_TARGETS_WORKER_SLOT_H

#include "fuzz/input/scope.h"
#include "oracle/exec/speed.h"
#include "oracle/tally.h"
#include "oracle/verdict.h"

// The worker's environment: the index of its slot, the members of a qr_subject_choice, and the
// routines' contracts.
#define QR_ENV_SLOT "QUOREM_WORKER_SLOT"
#define QR_ENV_SUBJECTS "QUOREM_WORKER_SUBJECTS"
#define QR_ENV_COMMAND "QUOREM_WORKER_COMMAND"
#define QR_ENV_PLUGIN "QUOREM_WORKER_PLUGIN"
#define QR_ENV_CONTRACT "QUOREM_WORKER_CONTRACT"

enum {
  QR_MAX_FUZZED_BYTES = 1 << 18, // libFuzzer's -max_len
  QR_HISTORY_BYTES = 1 << 22,
};

typedef struct {
  qr_overrides overrides;
  double timeout;      // as in a qr_harness
  uint64_t memory_mb;  // likewise
  double deadline;     // by qr_now, for an answer
  double load_seconds; // the modelled time that the corpus's dear inputs may take
  // Instead of fuzzing, take inputs of any target from the channel, and reply to each.
  bool serving;
} qr_orders;

typedef enum { QR_PAUSE, QR_RUN, QR_STOP } qr_worker_command;

typedef enum {
  QR_WORKER_STARTING,
  QR_WORKER_BETWEEN, // inputs
  QR_WORKER_WAITING, // paused
  QR_WORKER_BUSY,    // with the input in the slot
  QR_WORKER_VERDICT, // has one in the slot, and waits for quorem to set QR_WORKER_BETWEEN
  QR_WORKER_ENDING,  // was told to stop, or its subject serves none of its operations
  QR_WORKER_STATES,
} qr_worker_state;

typedef struct {
  qr_orders orders;
  _Atomic qr_worker_command command;
  _Atomic qr_worker_state state;
  _Atomic bool mutating; // the corpus has been loaded
  qr_counter executions, comparisons;
  _Atomic bool has_quota; // under --count
  qr_counter quota;       // of comparisons, after which it waits
  _Atomic double timeout; // the seconds after which the current input has hung
  qr_verdict verdict;     // also that of the latest skipped case
  char contract[1 << 20]; // of the latest case, as text
  size_t input_size;
  uint8_t input[QR_MAX_FUZZED_BYTES]; // unused when serving
  qr_speed speed;                     // of a command or a plug-in

  // The cases that this process has passed, packed. When it is full, the older half goes.
  size_t history_size;
  _Alignas(uint64_t) char history[QR_HISTORY_BYTES];
} qr_worker_slot;

static inline bool qr_has_met_quota(const qr_worker_slot *slot) {
  return slot->has_quota && slot->comparisons >= slot->quota;
}

typedef struct {
  qr_tally tally;
  qr_worker_slot slots[];
} qr_worker_memory;

#endif

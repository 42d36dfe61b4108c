// One run of `fuzz`, `check` or `replay`: what it compared and found, and how it ends.
#ifndef QUOREM_FUZZ_RUN_RUN_H
#define QUOREM_FUZZ_RUN_RUN_H

#include "fuzz/run/options.h"
#include "fuzz/triage/dedup.h"
#include "support/interrupt.h"

// Totals since the run began.
typedef struct {
  double seconds;
  uint64_t comparisons;
  uint64_t edges; // summed over the targets; 0 without coverage
  uint64_t memory_mb;
} qr_sample;

typedef struct {
  const char *name; // outlives the run
  uint64_t comparisons, executions, edges, corpus_inputs;
} qr_target_total;

// One case of a finding. Texts are owned, may be NULL where noted, and are not escaped.
typedef struct {
  char *text;
  char *answer;   // its right results; NULL if there are none
  char *settings; // its `#:` comment, which may be empty
} qr_case_text;

typedef struct {
  qr_verdict verdict;
  size_t fault;        // its number in qr_run.faults; QR_UNKNOWN_FAULT if against a file
  qr_case_text *cases; // shrunk; the last fails, after the others in one process
  size_t case_count;   // 0 if the input holds none
  const char *routine; // its name, which may be empty; not owned
  char *explanation;   // may be empty
  qr_buffer notes;     // each ends in a newline
  char *origin;        // "FILE:LINE", or what made the case; may be empty
  char *case_path;     // NULL if not saved
  char *original_path; // the case as it was found; NULL unless shrinking changed it
  char *input_path;    // the raw input; NULL if none was saved
  char *command;       // quoted for a shell
  bool reproduces;     // the command was seen to fail; otherwise it is the whole run's
  uint64_t repeats;    // further failures taken for the same fault
  double seconds;      // when it was first seen
} qr_finding;

typedef struct qr_failure qr_failure;

typedef enum { QR_FUZZING, QR_CHECKING, QR_REPLAYING } qr_run_kind;

typedef struct {
  qr_run_kind kind;
  const qr_options *options;
  qr_harness harness;    // its tally is the one that fuzzers share, while there are any
  double started;        // by qr_now
  double seconds;        // that it took; set when it is reported
  double triage_seconds; // spent on findings so far

  qr_op_set planned_ops; // what a verb means to try; the reports list them even if it stops early

  qr_finding *findings;
  size_t finding_count, finding_capacity;
  qr_sample *samples;
  size_t sample_count;
  qr_target_total *targets;
  size_t target_count, target_capacity;
  uint64_t passed_over;                       // stanzas or files that hold no division
  char *coverage_report;                      // llvm-cov's text, if asked for
  bool troubled;                              // the job could not be done
  qr_buffer trouble;                          // why, in lines
  bool misused;                               // and that is because of bad usage
  bool exhaustive;                            // every case of every contract was compared
  uint64_t exhaustive_cases;                  // of the contracts that were tried whole
  void (*forward)(const qr_failure *failure); // in a job: takes each failure in place of the run
  bool out_is_ready;

  qr_faults *faults;
} qr_run;

// Starts the clock and catches SIGINT and SIGTERM.
void qr_run_start(qr_run *run, qr_run_kind kind, const qr_options *options);
void qr_run_clear(qr_run *run);

// Where progress and findings go: standard output, or standard error under --json.
FILE *qr_run_console(const qr_run *run);

// Prints one line there, with anything unprintable escaped.
void qr_run_say(const qr_run *run, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Makes the --out folder, where the reports will then go, and tries a write there. If that fails,
// reports trouble and returns false.
bool qr_run_prepare_out(qr_run *run);

// Says why the job cannot be done: one line, then any lines of evidence. The run will exit with 3.
void qr_run_trouble(qr_run *run, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The same for a QR_UNAVAILABLE verdict.
void qr_run_unavailable(qr_run *run, const qr_verdict *verdict);

// Opens the chosen subject. If that fails, reports trouble and returns NULL.
qr_subject *qr_run_open_subject(qr_run *run, qr_placement placement);

// Whether trouble, a signal or a finding ends the run.
bool qr_run_is_over(const qr_run *run);

void qr_run_add_sample(qr_run *run, qr_sample sample);
void qr_run_add_target(qr_run *run, qr_target_total total);

struct qr_failure {
  const qr_verdict *verdict;
  const qr_case *c;       // NULL if the input holds no case
  qr_subject *subject;    // isolated, with nothing in flight; NULL to leave the case as it is
  bool sampled;           // the subject gives each case to a sample of a library's entry points
  const qr_case *earlier; // what the failing process was given before, oldest first
  size_t earlier_count;
  const void *input; // the raw fuzzer input, or NULL
  size_t input_size;
  const char *origin;    // may be NULL
  const char *saved_as;  // the file it was replayed from, if so: nothing is then shrunk or saved
  const char *stated_in; // the file, if it is the one at fault
};

// If the failure is at once known for a fault already reported, counts it and returns true.
bool qr_run_count_repeat(qr_run *run, const qr_failure *failure);

// Saves the failure, shrinks it, explains it and prints it. Returns false if it was only another
// instance of a fault already reported.
bool qr_run_report(qr_run *run, const qr_failure *failure);

#endif

// The record of one run of `fuzz`, `check` or `replay`: what it compared and found.
#ifndef QUOREM_FUZZ_RUN_RUN_H
#define QUOREM_FUZZ_RUN_RUN_H

#include "fuzz/run/account.h"
#include "fuzz/targets/targets.h"
#include "fuzz/triage/dedup.h"
#include "support/interrupt.h"

// Totals since the run began.
typedef struct {
  double seconds;
  uint64_t comparisons;
  uint64_t edges; // summed over the targets; 0 without coverage
  uint64_t memory_mb;
} qr_sample;

enum { QR_MOST_SAMPLES = 512 };

typedef struct {
  double next_sample, next_line; // in seconds from the start
  FILE *shown_on;                // the terminal whose last line is the progress, or NULL
} qr_progress;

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
  qr_op op;            // QR_OP_COUNT if there is no case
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

  qr_account account;

  qr_finding *findings;
  size_t finding_count, finding_capacity;
  qr_progress progress;
  qr_sample samples[QR_MOST_SAMPLES];
  size_t sample_count;
  qr_target_total targets[QR_TARGET_COUNT]; // those that were fuzzed
  size_t target_count;
  char *coverage_report;                      // llvm-cov's text, if asked for
  bool troubled;                              // the job could not be done
  qr_buffer trouble;                          // why, in lines
  bool misused;                               // and that is because of bad usage
  void (*forward)(const qr_failure *failure); // in a job: takes each failure in place of the run
  bool has_forwarded;
  bool stopped_early;   // by a finding, a signal or trouble; set when it ends
  qr_buffer last_words; // see qr_run_keep_last_words
  bool out_is_ready;

  qr_faults *faults;
} qr_run;

// Starts the clock and catches SIGINT and SIGTERM.
void qr_run_start(qr_run *run, qr_run_kind kind, const qr_options *options);
void qr_run_clear(qr_run *run);

// qr_now, less the time spent on findings, up to the run's own length. The first finding must not
// take the time in which others could be found.
double qr_run_clock(const qr_run *run);

// Whether the cases were generated, and not read from files.
bool qr_run_generates(const qr_run *run);

// Stops the clock and, unless the run was cut short by a finding or by trouble, settles the
// account.
void qr_run_end(qr_run *run);

// What the account shows to be untested becomes trouble, unless a finding has decided the run.
void qr_run_demand_account(qr_run *run);

// Where progress and findings go: standard output, or standard error under --json.
FILE *qr_run_console(const qr_run *run);

// Prints one line there, with anything unprintable escaped.
void qr_run_say(qr_run *run, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Makes the --out folder, where the reports will then go, and tries a write there. If that fails,
// reports trouble and returns false.
bool qr_run_prepare_out(qr_run *run);

// Says why the job cannot be done: one line, then any lines of evidence. The run will exit with 3.
void qr_run_trouble(qr_run *run, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The same for a QR_UNAVAILABLE verdict.
void qr_run_unavailable(qr_run *run, const qr_verdict *verdict);

// Keeps what the subject wrote as it skipped a case, to show if nothing is compared.
void qr_run_keep_last_words(qr_run *run, const char *words);

// Opens the chosen subject. If that fails, reports trouble and returns NULL.
qr_subject *qr_run_open_subject(qr_run *run, qr_placement placement);

// Whether trouble, a signal or a finding ends the run.
bool qr_run_is_over(const qr_run *run);

// ---- Progress ----

void qr_run_add_sample(qr_run *run, qr_sample sample);

// The totals of a run without fuzzers.
qr_sample qr_own_sample(const qr_run *run);

bool qr_progress_is_due(const qr_run *run);

// Adds the sample, and shows the line: in place of the last on a terminal, and otherwise now and
// then, if it is for logs.
void qr_show_progress(qr_run *run, qr_sample sample, const char *line, bool is_for_logs);

// Shows the time and the comparisons so far, if progress is due.
void qr_show_comparisons(qr_run *run);

// Makes room for other output. The functions here that print do so themselves.
void qr_erase_progress(qr_run *run);

// ---- Failures ----

// A failure is one case going wrong. It becomes a finding, which is saved and reported, unless it
// is taken for a fault in the subject that has its finding already.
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
  const char *stated_in; // the file, if it states a wrong result
};

// If the failure belongs to a fault of --known, or to one of the libraries' own, counts it and
// returns true. The search is then to go on.
bool qr_run_count_known(qr_run *run, const qr_case *c, const qr_verdict *verdict);

// The same, also if the failure is at once taken for a fault that this run has reported.
bool qr_run_count_repeat(qr_run *run, const qr_failure *failure);

// Saves the failure, shrinks it, explains it and prints it, unless it is only counted as a repeat.
void qr_run_report(qr_run *run, const qr_failure *failure);

// For a case that the subject had not answered when the run ended. It may be a hang, so it bars a
// PASS: saves it and reports trouble, unless the run has a finding or trouble already.
void qr_run_unanswered(qr_run *run, const qr_case *c, const char *culprit);

#endif

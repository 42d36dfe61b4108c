// The settings of a run, as the command line gave them.
#ifndef QUOREM_FUZZ_RUN_OPTIONS_H
#define QUOREM_FUZZ_RUN_OPTIONS_H

#include "fuzz/input/scope.h"
#include "oracle/subjects/subjects.h"

typedef enum { QR_ADDRESS_SANITIZER, QR_MEMORY_SANITIZER, QR_COVERAGE_COUNTERS } qr_instrumentation;

// One build of the fuzzers.
typedef struct {
  qr_instrumentation kind;
  bool with_flint; // FLINT's division is compiled in, and instrumented too
} qr_build;

// "address", "memory" or "coverage", and back; any other name gives the first.
const char *qr_instrumentation_name(qr_instrumentation kind);
qr_instrumentation qr_instrumentation_named(const char *name);

enum { QR_MOST_KNOWN_PATHS = 256 };

// What the user wrote, before the first --routine or after one.
typedef struct {
  qr_op_set ops;    // named one by one, and not by `all`
  uint32_t clauses; // a bit for each row of qr_clauses
} qr_written;

typedef struct {
  const char *program; // how the user calls quorem, for commands that it prints
  const char *verb;    // "fuzz", "corpus merge", ...
  const char *typed;   // the words after the verb, each after a space and quoted for a shell
  char **arguments;    // the words that are not options
  size_t argument_count;

  qr_subject_choice subject;
  qr_contract named[QR_MAX_ROUTINES]; // what follows each --routine
  size_t named_count;
  qr_written written[1 + QR_MAX_ROUTINES]; // for `stated`, and then for each of `named`
  qr_contract stated;                      // the contract's options, as given before any --routine
  qr_contract contract; // the same, less what it does not speak of or an old adapter may not know
  qr_routines routines; // the same for each --routine; without one, just `contract`
  qr_settings settings;
  bool has_algorithm, has_base, has_guard;

  bool seed_drawn, has_seed;
  uint64_t seed;      // drawn afresh if not given
  double seconds;     // --time, or the verb's default
  double timeout;     // 0 if not given
  uint64_t memory_mb; // 0 if not given
  uint64_t count;     // --count; 0 if not given
  unsigned jobs;
  const char *known[QR_MOST_KNOWN_PATHS];
  size_t known_count;
  const char *out;
  bool has_out;
  const char *corpus; // NULL if not given
  qr_instrumentation sanitizer;
  const char *format; // "case", "openssl" or "json"
  const char *junit;  // NULL if not given
  bool json, trace, hex, keep_going, coverage, instrument_flint, no_seeds, no_shrink;
} qr_options;

// The settings that the command line gave for the core, and their effect on a case's own.
qr_overrides qr_options_overrides(const qr_options *options);
void qr_options_apply(const qr_options *options, qr_settings *settings);

// The build of the fuzzers that the options choose.
qr_build qr_options_fuzzers(const qr_options *options);

// Whether the run is set up for the sanitizers to see inside FLINT.
bool qr_options_sanitize_flint(const qr_options *options);

// Gives a saved case the contract that it has under one of the options' routines. Returns false if
// it is for another routine, or outside that contract.
bool qr_options_admit(const qr_options *options, size_t routine, const qr_contract *own,
                      qr_case *c);

#endif

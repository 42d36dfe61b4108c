// The verbs and options as tables. The parser, --help, the man page and completion all read them.
#ifndef QUOREM_CLI_USAGE_H
#define QUOREM_CLI_USAGE_H

#include <stdbool.h>
#include <stdio.h>

typedef enum {
  QR_VERB_FUZZ,
  QR_VERB_CHECK,
  QR_VERB_REPLAY,
  QR_VERB_EVAL,
  QR_VERB_GEN,
  QR_VERB_INIT,
  QR_VERB_SHOW,
  QR_VERB_CORPUS_MERGE,
  QR_VERB_CORPUS_MINIMIZE,
  QR_VERB_CORPUS_ADD,
  QR_VERB_COUNT,
} qr_verb;

typedef struct {
  const char *name;
  const char *arguments;
  const char *summary;
  const char *details; // whole lines
  const char *example;
  size_t least_arguments;
} qr_verb_usage;

extern const qr_verb_usage qr_verb_usages[QR_VERB_COUNT];

typedef enum {
  QR_OPTION_EXEC,
  QR_OPTION_PLUGIN,
  QR_OPTION_SUBJECT,
  QR_OPTION_OP,
  QR_OPTION_MAX_BITS,
  QR_OPTION_UNSIGNED,
  QR_OPTION_TYPE,
  QR_OPTION_DIVIDEND,
  QR_OPTION_DIVISOR,
  QR_OPTION_QUOTIENT,
  QR_OPTION_MODULUS,
  QR_OPTION_PRIME,
  QR_OPTION_OVERFLOW,
  QR_OPTION_ZERO,
  QR_OPTION_ROUTINE,
  QR_OPTION_TIME,
  QR_OPTION_COUNT,
  QR_OPTION_SEED,
  QR_OPTION_TIMEOUT,
  QR_OPTION_MEMORY,
  QR_OPTION_KEEP_GOING,
  QR_OPTION_NO_SHRINK,
  QR_OPTION_JOBS,
  QR_OPTION_CORPUS,
  QR_OPTION_NO_SEEDS,
  QR_OPTION_SANITIZER,
  QR_OPTION_INSTRUMENT_FLINT,
  QR_OPTION_COVERAGE,
  QR_OPTION_ALGO,
  QR_OPTION_BASE,
  QR_OPTION_GUARD,
  QR_OPTION_TRACE,
  QR_OPTION_HEX,
  QR_OPTION_FORMAT,
  QR_OPTION_OUT,
  QR_OPTION_JSON,
  QR_OPTION_JUNIT,
  QR_OPTION_END,
} qr_option;

typedef struct {
  const char *name;    // with its dashes
  const char *value;   // NULL for a switch
  unsigned verbs;      // one bit for each verb that it applies to
  const char *summary; // one line
  const char *choices; // the values, parted by spaces, if there are few; else NULL
} qr_option_usage;

extern const qr_option_usage qr_option_usages[QR_OPTION_END];

static inline bool qr_option_applies(qr_option option, qr_verb verb) {
  return qr_option_usages[option].verbs >> verb & 1;
}

extern const char qr_exit_code_help[];

// Lists the verbs whose names start with `prefix`.
void qr_print_overview(FILE *out, const char *prefix);
void qr_print_verb_help(FILE *out, qr_verb verb);

#endif

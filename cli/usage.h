// The verbs and options as tables. The parser, --help, the man page and completion all read them.
#ifndef QUOREM_CLI_USAGE_H
#define QUOREM_CLI_USAGE_H

#include <stdbool.h>
#include <stdio.h>

#include "fuzz/run/options.h"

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

typedef struct qr_option qr_option;

struct qr_option {
  const char *name;    // with its dashes
  const char *value;   // NULL for a switch
  unsigned verbs;      // one bit for each verb that it applies to
  const char *summary; // one line
  const char *choices; // the values, parted by spaces, if there are few; else NULL
  // Stores the value, which is "" for a switch. If it is bad, complains and returns false.
  bool (*store)(const qr_option *self, qr_options *options, const char *value);
  size_t member; // the offset in qr_options at which a plain value is stored
};

// Each option in turn, with the clauses of a contract among them; false past the last.
bool qr_option_at(qr_option *option, size_t index);
bool qr_option_named(qr_option *option, const char *name, size_t length);

static inline bool qr_option_applies(const qr_option *option, qr_verb verb) {
  return option->verbs >> verb & 1;
}

extern const char qr_exit_code_help[];

// Lists the verbs whose names start with `prefix`.
void qr_print_overview(FILE *out, const char *prefix);
void qr_print_verb_help(FILE *out, qr_verb verb);

#endif

// The options, and how each one's value is stored.
#include <inttypes.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/usage.h"
#include "cli/verbs.h"
#include "oracle/case/clauses.h"
#include "oracle/case/text/parse.h"

enum { MOST_JOBS = 256, LONGEST_SECONDS = 366 * 24 * 3600 };

// Reads least <= value <= most, modulo 2^64, so that a base of 2^64 comes out as QR_BASE_2_64.
static bool read_number(uint64_t *value, const qr_option *option, const char *text, uint64_t least,
                        unsigned __int128 most) {
  const char *name = option->name;
  qr_buffer error = {0};
  mpz_t number;
  mpz_init(number);
  bool valid = qr_parse_integer(number, text, &error);
  unsigned __int128 wide = (unsigned __int128)mpz_getlimbn(number, 1) << 64 | mpz_get_ui(number);
  if (!valid) {
    qr_complain("%s: %s", name, qr_buffer_text(&error));
  } else if (mpz_sgn(number) < 0 || mpz_size(number) > 2 || wide < least || wide > most) {
    if (most > UINT64_MAX)
      qr_complain("%s must be from %" PRIu64 " to 2^64, not %s", name, least, text);
    else
      qr_complain("%s must be from %" PRIu64 " to %" PRIu64 ", not %s", name, least, (uint64_t)most,
                  text);
    valid = false;
  }
  *value = (uint64_t)wide;
  mpz_clear(number);
  qr_buffer_free(&error);
  return valid;
}

static void *member_of(const qr_option *option, qr_options *options) {
  return (char *)options + option->member;
}

static bool store_switch(const qr_option *option, qr_options *options, const char *text) {
  (void)text;
  return *(bool *)member_of(option, options) = true;
}

static bool store_text(const qr_option *option, qr_options *options, const char *text) {
  *(const char **)member_of(option, options) = text;
  return true;
}

static bool is_choice(const qr_option *option, const char *text) {
  for (qr_span rest = qr_span_of(option->choices); rest.start < rest.end;) {
    qr_span choice = qr_span_cut(&rest, ' ');
    if (qr_span_length(choice) == strlen(text) && strncmp(choice.start, text, strlen(text)) == 0)
      return true;
  }
  qr_complain_unknown(option->name + strlen("--"), text, option->choices);
  return false;
}

static bool store_choice(const qr_option *option, qr_options *options, const char *text) {
  return is_choice(option, text) && store_text(option, options, text);
}

static bool store_sanitizer(const qr_option *option, qr_options *options, const char *text) {
  options->sanitizer = qr_instrumentation_named(text);
  return is_choice(option, text);
}

static bool store_seconds(const qr_option *option, qr_options *options, const char *text) {
  char *unit;
  double *seconds = member_of(option, options);
  *seconds = strtod(text, &unit);
  *seconds *= *unit == 'h' ? 3600 : *unit == 'm' ? 60 : 1;
  if (*seconds > 0 && *seconds <= (double)LONGEST_SECONDS &&
      (!*unit || (strchr("smh", *unit) && !unit[1])))
    return true;
  qr_complain("%s takes a time above 0 and up to a year, such as 30, 0.5, 10m or 2h, not '%s'",
              option->name, text);
  return false;
}

static bool store_subjects(const qr_option *option, qr_options *options, const char *text) {
  if (options->subject.names)
    qr_complain("give --subject once, with the names parted by commas");
  else if (!qr_subject_names_known(text))
    qr_complain_unknown("subject", text, option->choices);
  else
    return (options->subject.names = text) != NULL;
  return false;
}

static bool store_known(const qr_option *option, qr_options *options, const char *text) {
  if (options->known_count == QR_MOST_KNOWN_PATHS) {
    qr_complain("give %s at most %d times, or name a folder", option->name, QR_MOST_KNOWN_PATHS);
    return false;
  }
  options->known[options->known_count++] = text;
  return true;
}

static bool store_count(const qr_option *option, qr_options *options, const char *text) {
  return read_number(&options->count, option, text, 1, UINT64_MAX);
}

static bool store_seed(const qr_option *option, qr_options *options, const char *text) {
  options->seed_drawn = false;
  options->has_seed = true;
  return read_number(&options->seed, option, text, 0, UINT64_MAX);
}

static bool store_memory(const qr_option *option, qr_options *options, const char *text) {
  return read_number(&options->memory_mb, option, text, 1, UINT32_MAX);
}

static bool store_jobs(const qr_option *option, qr_options *options, const char *text) {
  uint64_t jobs = 0;
  bool valid = read_number(&jobs, option, text, 1, MOST_JOBS);
  options->jobs = (unsigned)jobs;
  return valid;
}

static bool store_algorithm(const qr_option *option, qr_options *options, const char *text) {
  qr_algorithm *algorithm = &options->settings.algorithm;
  options->has_algorithm = true;
  for (*algorithm = 0; qr_algorithm_name(*algorithm); ++*algorithm) {
    if (strcasecmp(qr_algorithm_name(*algorithm), text) == 0)
      return true;
  }
  qr_complain_unknown("algorithm", text, option->choices);
  return false;
}

static bool store_base(const qr_option *option, qr_options *options, const char *text) {
  options->has_base = true;
  return read_number(&options->settings.base, option, text, 2, (unsigned __int128)1 << 64);
}

static bool store_guard(const qr_option *option, qr_options *options, const char *text) {
  uint64_t guard = 0;
  bool valid = read_number(&guard, option, text, 0, QR_MAX_GUARD);
  options->settings.guard = (unsigned)guard;
  options->has_guard = true;
  return valid;
}

// A clause belongs to the latest --routine, or before any, to all.
static bool store_clause(const qr_option *option, qr_options *options, const char *text) {
  qr_contract *contract =
      options->named_count ? &options->named[options->named_count - 1] : &options->stated;
  options->written[options->named_count].clauses |=
      1U << (qr_clause_named(qr_span_of(option->name)) - qr_clauses);
  qr_buffer error = {0};
  bool valid = qr_parse_clause(contract, option->name, option->value ? text : "yes", &error);
  if (!valid)
    qr_complain("%s %s", option->name, qr_buffer_text(&error));
  qr_buffer_free(&error);
  return valid;
}

static bool start_routine(const qr_option *option, qr_options *options, const char *text) {
  if (options->named_count == QR_MAX_ROUTINES) {
    qr_complain("give --routine at most %d times", QR_MAX_ROUTINES);
    return false;
  }
  options->named[options->named_count++] = QR_ANY_CASE;
  return store_clause(option, options, text);
}

static bool store_max_bits(const qr_option *option, qr_options *options, const char *text) {
  uint64_t bits;
  return read_number(&bits, option, text, 1, UINT64_C(1) << 48) &&
         store_clause(option, options, text);
}

static bool store_ops(const qr_option *option, qr_options *options, const char *text) {
  const char *list = text;
  do {
    list += strspn(list, " ");
    size_t length = strcspn(list, ",");
    qr_op op;
    if (qr_op_named(&op, list, length)) {
      options->written[options->named_count].ops |= QR_OP_BIT(op);
    } else if (!qr_span_is((qr_span){list, list + length}, "all")) {
      char *word = qr_format("%.*s", (int)length, list);
      qr_complain_unknown("operation", word, option->choices);
      free(word);
      return false;
    }

    list += length;
  } while (*list++ == ',');
  return store_clause(option, options, text);
}

enum {
  FUZZ = 1 << QR_VERB_FUZZ,
  CHECK = 1 << QR_VERB_CHECK,
  REPLAY = 1 << QR_VERB_REPLAY,
  EVAL = 1 << QR_VERB_EVAL,
  GEN = 1 << QR_VERB_GEN,
  SHOW = 1 << QR_VERB_SHOW,
  CORPUS = 1 << QR_VERB_CORPUS_MERGE | 1 << QR_VERB_CORPUS_MINIMIZE | 1 << QR_VERB_CORPUS_ADD,
  RUNS = FUZZ | CHECK | REPLAY,
};

#define STORE(function) function, 0
#define SWITCH(member) store_switch, offsetof(qr_options, member)
#define TEXT(member) store_text, offsetof(qr_options, member)
#define CHOICE(member) store_choice, offsetof(qr_options, member)
#define SECONDS(member) store_seconds, offsetof(qr_options, member)

// The clauses of a contract are listed after so many of these.
enum { SUBJECT_OPTIONS = 3 };

static const qr_option own_options[] = {
    {"--exec", "COMMAND", RUNS, "test a command that speaks the line protocol", NULL,
     TEXT(subject.command)},
    {"--plugin", "FILE", RUNS, "test a plug-in, a shared library", NULL, TEXT(subject.plugin)},
    {"--subject", "NAME,...", RUNS, "test built-in subjects (default: all)", "core flint gmp",
     STORE(store_subjects)},
    {"--time", "S", FUZZ | CHECK, "seconds to run, or 10m, 2h (default: fuzz 60, check 10)", NULL,
     SECONDS(seconds)},
    {"--count", "N", FUZZ | CHECK | GEN, "stop after N generated cases", NULL, STORE(store_count)},
    {"--seed", "N", FUZZ | CHECK | GEN, "seed the random choices (default: a new seed)", NULL,
     STORE(store_seed)},
    {"--timeout", "S", RUNS, "seconds of silence on a small case that make a hang", NULL,
     SECONDS(timeout)},
    {"--memory", "MB", RUNS, "megabytes that a subject may hold (default: 2048 or more)", NULL,
     STORE(store_memory)},
    {"--keep-going", NULL, RUNS, "after a finding, look for other faults", NULL,
     SWITCH(keep_going)},
    {"--known", "PATH", FUZZ | CHECK, "saved findings whose faults are not to fail the run", NULL,
     STORE(store_known)},
    {"--no-shrink", NULL, FUZZ | CHECK, "report a failing case as it was found", NULL,
     SWITCH(no_shrink)},
    {"--jobs", "N", FUZZ | CHECK, "share the work among N processes (default: 1)", NULL,
     STORE(store_jobs)},
    {"--corpus", "DIR", FUZZ | CORPUS, "where inputs are kept (default: corpus)", NULL,
     TEXT(corpus)},
    {"--no-seeds", NULL, FUZZ, "leave out the corpus that comes with quorem", NULL,
     SWITCH(no_seeds)},
    {"--sanitizer", "NAME", FUZZ | REPLAY | CORPUS, "address brings undefined behaviour with it",
     "address memory", STORE(store_sanitizer)},
    {"--instrument-flint", NULL, FUZZ | REPLAY | CORPUS,
     "put FLINT's division under the sanitizers too", NULL, SWITCH(instrument_flint)},
    {"--coverage", NULL, FUZZ, "report the coverage of the core, and of FLINT if instrumented",
     NULL, SWITCH(coverage)},
    {"--algo", "NAME", RUNS | EVAL, "the core's algorithm",
     "auto classical newton ahu bisect binary-newton crt halving", STORE(store_algorithm)},
    {"--base", "B", RUNS | EVAL, "the core's base, from 2 to 2^64 (default: 2^64)", NULL,
     STORE(store_base)},
    {"--guard", "G", RUNS | EVAL, "guard digits in Newton's step (default: 6)", NULL,
     STORE(store_guard)},
    {"--trace", NULL, EVAL, "print each step's values, and each bound with its slack", NULL,
     SWITCH(trace)},
    {"--hex", NULL, EVAL | GEN | SHOW, "print numbers in hexadecimal", NULL, SWITCH(hex)},
    {"--format", "NAME", GEN, "the output's format (default: case)", "case openssl json",
     CHOICE(format)},
    {"--out", "DIR", RUNS, "where findings and reports go (default: findings)", NULL, TEXT(out)},
    {"--json", NULL, RUNS | EVAL | GEN, "print JSON on standard output", NULL, SWITCH(json)},
    {"--junit", "FILE", RUNS, "write a JUnit XML report", NULL, TEXT(junit)},
};

static qr_option option_of(const qr_clause *clause) {
  qr_option option = {clause->name,    clause->value,   RUNS | GEN,
                      clause->summary, clause->choices, STORE(store_clause)};
  if (strcmp(clause->name, "--op") == 0)
    option.store = store_ops;
  if (strcmp(clause->name, "--max-bits") == 0)
    option.store = store_max_bits;
  if (strcmp(clause->name, "--routine") == 0) {
    option.store = start_routine;
    option.verbs = RUNS;
  }
  return option;
}

bool qr_option_at(qr_option *option, size_t index) {
  const qr_clause *clause = qr_clauses;
  for (; clause->name && index > SUBJECT_OPTIONS; index--)
    clause++;
  if (clause->name && index == SUBJECT_OPTIONS)
    *option = option_of(clause);
  else if (index < QR_COUNT(own_options))
    *option = own_options[index];
  return index < QR_COUNT(own_options);
}

bool qr_option_named(qr_option *option, const char *name, size_t length) {
  for (size_t i = 0; qr_option_at(option, i); i++) {
    if (strlen(option->name) == length && strncmp(option->name, name, length) == 0)
      return true;
  }
  return false;
}

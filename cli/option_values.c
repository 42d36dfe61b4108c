#include "cli/option_values.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/verbs.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/parse.h"

enum { MOST_JOBS = 256, LONGEST_SECONDS = 366 * 24 * 3600 };

// Reads least <= value <= most, modulo 2^64, so that a base of 2^64 comes out as QR_BASE_2_64.
static bool read_number(uint64_t *value, qr_option option, const char *text, uint64_t least,
                        unsigned __int128 most) {
  const char *name = qr_option_usages[option].name;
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

static bool read_seconds(double *seconds, qr_option option, const char *text) {
  char *unit;
  *seconds = strtod(text, &unit);
  *seconds *= *unit == 'h' ? 3600 : *unit == 'm' ? 60 : 1;
  if (*seconds > 0 && *seconds <= (double)LONGEST_SECONDS &&
      (!*unit || (strchr("smh", *unit) && !unit[1])))
    return true;
  qr_complain("%s takes a time above 0 and up to a year, such as 30, 0.5, 10m or 2h, not '%s'",
              qr_option_usages[option].name, text);
  return false;
}

static bool read_choice(const char **choice, qr_option option, const char *text) {
  const char *choices = qr_option_usages[option].choices;
  for (const char *at = choices; *at; at += strspn(at, " ")) {
    size_t length = strcspn(at, " ");
    if (length == strlen(text) && strncmp(at, text, length) == 0) {
      *choice = text;
      return true;
    }
    at += length;
  }
  qr_complain_unknown(qr_option_usages[option].name + 2, text, choices);
  return false;
}

static bool read_algorithm(qr_algorithm *algorithm, const char *text) {
  for (*algorithm = 0; qr_algorithm_name(*algorithm); ++*algorithm) {
    if (strcasecmp(qr_algorithm_name(*algorithm), text) == 0)
      return true;
  }
  qr_complain_unknown("algorithm", text, qr_option_usages[QR_OPTION_ALGO].choices);
  return false;
}

static bool read_clause(qr_contract *contract, qr_option option, const char *text) {
  qr_buffer error = {0};
  bool valid = qr_parse_clause(contract, qr_option_usages[option].name, text, &error);
  if (!valid)
    qr_complain("%s %s", qr_option_usages[option].name, qr_buffer_text(&error));
  qr_buffer_free(&error);
  return valid;
}

// The contract's options belong to the latest --routine, or before any, to all.
static qr_contract *current_contract(qr_options *options) {
  return options->named_count ? &options->named[options->named_count - 1] : &options->stated;
}

static bool start_routine(qr_options *options, const char *name) {
  if (options->named_count == QR_MAX_ROUTINES) {
    qr_complain("give --routine at most %d times", QR_MAX_ROUTINES);
    return false;
  }
  options->named[options->named_count++] = QR_ANY_CASE;
  return read_clause(current_contract(options), QR_OPTION_ROUTINE, name);
}

static bool knows_ops(const char *list) {
  do {
    list += strspn(list, " ");
    size_t length = strcspn(list, ",");
    qr_op op;
    if (!qr_op_named(&op, list, length) && !qr_span_is((qr_span){list, list + length}, "all")) {
      char *word = qr_format("%.*s", (int)length, list);
      qr_complain_unknown("operation", word, qr_option_usages[QR_OPTION_OP].choices);
      free(word);
      return false;
    }

    list += length;
  } while (*list++ == ',');
  return true;
}

static bool store_number(qr_options *options, qr_option option, const char *value) {
  uint64_t number = 0;
  bool valid = false;
  switch (option) {
  case QR_OPTION_COUNT:
    return read_number(&options->count, option, value, 1, UINT64_MAX);
  case QR_OPTION_SEED:
    options->seed_drawn = false;
    return read_number(&options->seed, option, value, 0, UINT64_MAX);
  case QR_OPTION_BASE:
    options->has_base = true;
    return read_number(&options->settings.base, option, value, 2, (unsigned __int128)1 << 64);
  case QR_OPTION_MAX_BITS:
    valid = read_number(&number, option, value, 1, UINT64_C(1) << 48);
    current_contract(options)->max_bits = number;
    break;
  case QR_OPTION_JOBS:
    valid = read_number(&number, option, value, 1, MOST_JOBS);
    options->jobs = (unsigned)number;
    break;
  case QR_OPTION_GUARD:
    valid = read_number(&number, option, value, 0, QR_MAX_GUARD);
    options->settings.guard = (unsigned)number;
    options->has_guard = true;
    break;
  default:
    break;
  }
  return valid;
}

bool qr_store_option(qr_options *options, qr_option option, const char *value) {
  qr_contract *clauses = current_contract(options);
  bool *const switches[QR_OPTION_END] = {
      [QR_OPTION_UNSIGNED] = &clauses->unsigned_only,
      [QR_OPTION_PRIME] = &clauses->prime,
      [QR_OPTION_KEEP_GOING] = &options->keep_going,
      [QR_OPTION_NO_SHRINK] = &options->no_shrink,
      [QR_OPTION_NO_SEEDS] = &options->no_seeds,
      [QR_OPTION_INSTRUMENT_FLINT] = &options->instrument_flint,
      [QR_OPTION_COVERAGE] = &options->coverage,
      [QR_OPTION_TRACE] = &options->trace,
      [QR_OPTION_HEX] = &options->hex,
      [QR_OPTION_JSON] = &options->json,
  };
  const char **const texts[QR_OPTION_END] = {
      [QR_OPTION_EXEC] = &options->subject.command, [QR_OPTION_PLUGIN] = &options->subject.plugin,
      [QR_OPTION_CORPUS] = &options->corpus,        [QR_OPTION_OUT] = &options->out,
      [QR_OPTION_JUNIT] = &options->junit,
  };
  if (switches[option]) {
    *switches[option] = true;
    return true;
  }
  if (texts[option]) {
    *texts[option] = value;
    return true;
  }
  switch (option) {
  case QR_OPTION_SUBJECT:
    options->subject.names = value;
    if (!qr_subject_names_known(value))
      qr_complain_unknown("subject", value, qr_option_usages[option].choices);
    return qr_subject_names_known(value);
  case QR_OPTION_OP:
    return knows_ops(value) && read_clause(clauses, option, value);
  case QR_OPTION_ROUTINE:
    return start_routine(options, value);
  case QR_OPTION_TYPE:
  case QR_OPTION_DIVIDEND:
  case QR_OPTION_DIVISOR:
  case QR_OPTION_QUOTIENT:
  case QR_OPTION_MODULUS:
  case QR_OPTION_OVERFLOW:
  case QR_OPTION_ZERO:
    return read_clause(clauses, option, value);
  case QR_OPTION_TIME:
    return read_seconds(&options->seconds, option, value);
  case QR_OPTION_TIMEOUT:
    return read_seconds(&options->timeout, option, value);
  case QR_OPTION_MEMORY:
    return read_number(&options->memory_mb, option, value, 1, UINT32_MAX);
  case QR_OPTION_SANITIZER:
    options->sanitizer = qr_instrumentation_named(value);
    return read_choice(&value, option, value);
  case QR_OPTION_FORMAT:
    return read_choice(&options->format, option, value);
  case QR_OPTION_ALGO:
    options->has_algorithm = true;
    return read_algorithm(&options->settings.algorithm, value);
  default:
    return store_number(options, option, value);
  }
}

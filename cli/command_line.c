// getopt_long would take the operand -7 for an option, and would accept abbreviations that the
// next new option breaks. So words are matched whole, here.
#include "cli/command_line.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>

#include "cli/verbs.h"
#include "fuzz/run/account.h"
#include "oracle/case/feasible.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"
#include "support/buffer.h"

enum { FUZZ_SECONDS = 60, CHECK_SECONDS = 10 };

// Short enough to type.
static uint64_t fresh_seed(void) {
  uint32_t seed;
  if (getrandom(&seed, sizeof seed, 0) != sizeof seed)
    seed = (uint32_t)time(NULL);
  return 1 + seed / 4;
}

static bool is_option(qr_verb verb, const char *word) {
  if (word[0] != '-')
    return false;
  if (verb == QR_VERB_EVAL) // -7, -(2^9) and -x^2 are operands
    return word[1] == '-' || (isalpha((unsigned char)word[1]) && tolower(word[1]) != 'x');
  return word[1] != '\0';
}

static void complain_of_option(qr_verb verb, const char *word) {
  qr_buffer known = {0};
  qr_option option;
  for (size_t i = 0; qr_option_at(&option, i); i++) {
    if (qr_option_applies(&option, verb))
      qr_appendf(&known, "%s ", option.name);
  }
  qr_append(&known, "--help");
  char *name = qr_format("%.*s", (int)strcspn(word, "="), word);
  qr_complain_unknown("option", name, known.bytes);
  free(name);
  qr_buffer_free(&known);
}

static bool find_option(qr_option *option, qr_verb verb, const char *word) {
  if (!qr_option_named(option, word, strcspn(word, "="))) {
    complain_of_option(verb, word);
    return false;
  }
  // Scripts may give these two to every verb.
  if (qr_option_applies(option, verb) || strcmp(option->name, "--seed") == 0 ||
      strcmp(option->name, "--out") == 0)
    return true;
  qr_complain("%s does not apply to %s", option->name, qr_verb_usages[verb].name);
  return false;
}

// Reads the option at words[*at], and moves *at to its last word.
static bool read_option(qr_options *options, qr_verb verb, char **words, size_t count, size_t *at) {
  qr_option option;
  if (!find_option(&option, verb, words[*at]))
    return false;
  const char *equals = strchr(words[*at], '=');
  const char *value = equals ? equals + 1 : "";
  if (!option.value && equals) {
    qr_complain("%s takes no value", option.name);
    return false;
  }
  if (option.value && !equals && *at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0)
    value = words[++*at];
  if (option.value && !*value) {
    qr_complain("%s needs a value: %s %s", option.name, option.name, option.value);
    return false;
  }
  return option.store(&option, options, value);
}

// An algorithm is never replaced in silence: limits that it cannot meet are refused.
static bool algorithm_fits(const qr_options *options) {
  bool ops_given = options->stated.ops != QR_ALL_OPS;
  const char *name = qr_algorithm_name(options->settings.algorithm);
  qr_contract served = qr_algorithm_contract(options->settings.algorithm);
  for (qr_op op = 0; ops_given && op < QR_OP_COUNT; op++) {
    if (options->contract.ops & ~served.ops & QR_OP_BIT(op)) {
      qr_complain("--algo %s does not serve %s", name, qr_ops[op]->name);
      return false;
    }
  }
  if (options->contract.max_bits != SIZE_MAX && options->contract.max_bits > served.max_bits) {
    qr_complain("--algo %s takes operands of at most %zu bits", name, served.max_bits);
    return false;
  }
  return true;
}

// What reads the output of `gen` may be as old as a command.
static bool add_routine(qr_options *options, qr_verb verb, qr_contract contract,
                        const qr_written *written) {
  if (!contract.ops_named)
    contract.ops = qr_ops_described_by(&contract);
  if (options->subject.command || verb == QR_VERB_GEN)
    contract = qr_contract_for_old_adapter(contract);
  // A plug-in may bring the type that a rule needs.
  qr_rule overflow = contract.overflow;
  if (options->subject.plugin && !contract.sets[QR_QUOTIENT])
    contract.overflow = QR_UNSTATED;
  const char *cause = qr_contract_prune(&contract);
  cause = cause ? cause : qr_divisor_misfit(written, &contract, contract.ops);
  if (cause) {
    qr_complain("the contract%s%s is not valid: %s", *contract.routine ? " of " : "",
                contract.routine, cause);
    return false;
  }
  contract.overflow = overflow;
  options->routines.items[options->routines.count++] = qr_contract_keep(contract);
  return true;
}

static bool settle_contract(qr_options *options, qr_verb verb) {
  if (options->named_count == 0) {
    bool valid = add_routine(options, verb, options->stated, &options->written[0]);
    options->contract = qr_kept(options->routines.items[0]);
    return valid;
  }
  options->contract = options->stated;
  options->contract.ops = 0;
  for (size_t i = 0; i < options->named_count; i++) {
    if (!add_routine(options, verb, qr_contract_meet(options->named[i], options->stated),
                     &options->written[1 + i]))
      return false;
    options->contract.ops |= options->routines.items[i]->ops;
    if (options->routines.items[i]->zero >
        options->contract.zero) // so that files may hold such cases
      options->contract.zero = options->routines.items[i]->zero;
  }
  return true;
}

static bool options_agree(const qr_options *options, qr_verb verb) {
  const qr_subject_choice *subject = &options->subject;
  const qr_verb_usage *usage = &qr_verb_usages[verb];
  if (!!subject->names + !!subject->command + !!subject->plugin > 1)
    qr_complain("give only one of --subject, --exec and --plugin");
  else if ((options->has_algorithm || options->has_base || options->has_guard) &&
           !qr_subject_chosen(subject, "core"))
    qr_complain("--algo, --base and --guard set up the core, which is not the subject");
  else if (options->instrument_flint && !qr_subject_chosen(subject, "flint"))
    qr_complain("--instrument-flint is for FLINT, which is not the subject");
  else if (options->instrument_flint && options->sanitizer == QR_MEMORY_SANITIZER)
    qr_complain("--instrument-flint needs the address sanitizer; memory checks the core alone");
  else if (options->named_count && !subject->command && !subject->plugin)
    qr_complain("--routine names a routine of --exec or --plugin");
  else if (options->argument_count < usage->least_arguments)
    qr_complain("%s needs %s, as in: quorem %s", usage->name, usage->arguments, usage->example);
  else if (options->argument_count && !*usage->arguments)
    qr_complain("%s takes no argument, but got '%s'", usage->name, options->arguments[0]);
  else
    return true;
  return false;
}

static bool takes_seed(qr_verb verb) {
  qr_option seed;
  return qr_option_named(&seed, "--seed", strlen("--seed")) && qr_option_applies(&seed, verb);
}

bool qr_parse_command_line(qr_options *options, qr_verb verb, char **words, size_t count) {
  *options = (qr_options){.verb = qr_verb_usages[verb].name,
                          .arguments = words,
                          .stated = QR_ANY_CASE,
                          .settings = QR_DEFAULT_SETTINGS,
                          .seed_drawn = takes_seed(verb),
                          .seed = fresh_seed(),
                          .jobs = 1,
                          .sanitizer = QR_ADDRESS_SANITIZER};
  bool options_ended = false;
  for (size_t at = 0; at < count; at++) {
    if (options_ended || !is_option(verb, words[at]))
      words[options->argument_count++] = words[at];
    else if (strcmp(words[at], "--") == 0)
      options_ended = true;
    else if (!read_option(options, verb, words, count, &at))
      return false;
  }

  options->has_out = options->out != NULL;
  if (!options->out)
    options->out = "findings";
  if (!options->format)
    options->format = options->json ? "json" : "case";
  if (options->seconds == 0 && verb == QR_VERB_FUZZ)
    options->seconds = options->count ? INFINITY : (double)FUZZ_SECONDS;
  else if (options->seconds == 0)
    options->seconds = options->count || options->argument_count ? INFINITY : (double)CHECK_SECONDS;
  return options_agree(options, verb) && settle_contract(options, verb) &&
         (!options->has_algorithm || algorithm_fits(options));
}

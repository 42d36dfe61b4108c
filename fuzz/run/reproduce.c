#include "fuzz/run/reproduce.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/subprocess.h"
#include "support/clock.h"
#include "support/exit.h"

#define TRYING "QUOREM_TRYING_COMMAND"

static const double MOST_SECONDS = 60; // beyond a hang's timeout

bool qr_is_trying_command(void) { return getenv(TRYING) != NULL; }

static void append_word(qr_buffer *command, const char *word) {
  qr_append(command, " ");
  qr_append_shell_word(command, word);
}

char *qr_rerun_command(const qr_options *options) {
  qr_buffer command = {0};
  qr_append_shell_word(&command, options->program);
  qr_appendf(&command, " %s", options->verb);
  if (options->seed_drawn)
    qr_appendf(&command, " --seed %" PRIu64, options->seed);
  qr_append(&command, options->typed);
  return qr_buffer_take(&command);
}

static void append_option(qr_buffer *command, const char *name, const char *value) {
  if (value) {
    qr_appendf(command, strncmp(value, "--", 2) == 0 ? " %s=" : " %s ", name);
    qr_append_shell_word(command, value);
  }
}

static void append_subject_options(qr_buffer *command, const qr_options *options) {
  append_option(command, "--subject", options->subject.names);
  append_option(command, "--exec", options->subject.command);
  append_option(command, "--plugin", options->subject.plugin);
  if (options->timeout > 0)
    qr_appendf(command, " --timeout %g", options->timeout);
  if (options->memory_mb > 0)
    qr_appendf(command, " --memory %" PRIu64, options->memory_mb);
  if (options->has_algorithm)
    append_option(command, "--algo", qr_algorithm_name(options->settings.algorithm));
  if (options->has_base && options->settings.base == QR_BASE_2_64)
    append_option(command, "--base", "2^64");
  else if (options->has_base)
    qr_appendf(command, " --base %" PRIu64, options->settings.base);
  if (options->has_guard)
    qr_appendf(command, " --guard %u", options->settings.guard);
}

// A finding carries its contract, but a file of the user's own may not.
static void append_contract_options(qr_buffer *command, const qr_contract *contract) {
  qr_buffer clauses = {0};
  qr_print_contract(&clauses, contract);
  for (char *rest = clauses.bytes, *word; (word = strsep(&rest, " "));) {
    if (*word)
      append_word(command, word);
  }
  qr_buffer_free(&clauses);
  if (__builtin_popcount(contract->ops) == 1) // which a table of operands needs
    append_option(command, "--op", qr_ops[__builtin_ctz(contract->ops)]->name);
}

// The words go through a shell, as the user's will, but to this very program.
static bool fails(const qr_options *options, const char *words) {
  char *self = realpath("/proc/self/exe", NULL), *script = qr_format("exec \"$0\"%s", words);
  qr_launch launch = {.arguments = (const char *[]){"/bin/sh", "-c", script, self, NULL},
                      .variables = (const char *[]){TRYING "=1", "GITHUB_STEP_SUMMARY=", NULL}};
  qr_buffer output = {0};
  double deadline = qr_now() + MOST_SECONDS + 8 * options->timeout;
  bool failed = self && qr_run_tool(&launch, &output, &output, deadline) == QR_EXIT_FINDING;
  qr_buffer_free(&output);
  free(script);
  free(self);
  return failed;
}

static char *try_command(const qr_run *run, const qr_failure *failure, const char *verb,
                         const char *path, bool is_input) {
  if (!path || strcmp(path, "-") == 0)
    return NULL;
  const qr_options *options = run->options;
  qr_buffer command = {0};
  qr_append_shell_word(&command, options->program);
  size_t words = command.length;
  qr_appendf(&command, " %s %s", verb, path[0] == '-' ? "./" : "");
  qr_append_shell_word(&command, path);
  if (!failure->stated_in)
    append_subject_options(&command, options);
  if (strcmp(verb, "replay") == 0 && strcmp(options->sanitizer, "address") != 0)
    append_option(&command, "--sanitizer", options->sanitizer);
  if (strcmp(verb, "replay") == 0 && qr_options_sanitize_flint(options))
    qr_append(&command, " --instrument-flint");
  if (failure->stated_in || failure->saved_as || is_input)
    append_contract_options(&command, &options->stated);

  bool seen = strcmp(options->verb, verb) == 0 && options->argument_count == 1 &&
              strcmp(options->arguments[0], path) == 0; // this run is that command
  for (const qr_finding *f = run->findings; f < run->findings + run->finding_count; f++)
    seen |= f->reproduces && strcmp(f->command, command.bytes) == 0;
  if (seen || fails(options, command.bytes + words))
    return qr_buffer_take(&command);
  qr_buffer_free(&command);
  return NULL;
}

char *qr_find_reproducing_command(const qr_run *run, const qr_finding *finding,
                                  const qr_failure *failure) {
  if (failure->stated_in)
    return try_command(run, failure, "check", failure->stated_in, false);
  // What a sanitizer saw may lie in the decoding of the input, which a case file would pass by. And
  // `replay` runs under sanitizers, whose allocator may hide what `check` saw.
  bool input_first = finding->verdict.outcome == QR_SANITIZER_REPORT;
  const char *const tries[][2] = {
      {"replay", input_first ? finding->input_path : finding->case_path},
      {"replay", input_first ? finding->case_path : finding->input_path},
      {"check", finding->case_path},
      {"replay", finding->original_path}};
  char *command = NULL;
  for (size_t i = 0; i < QR_COUNT(tries) && !command && !qr_interrupted(); i++)
    command =
        try_command(run, failure, tries[i][0], tries[i][1], tries[i][1] == finding->input_path);
  return command;
}

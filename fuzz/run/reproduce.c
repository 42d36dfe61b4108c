#include "fuzz/run/reproduce.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/case/clauses.h"
#include "oracle/exec/subprocess.h"
#include "support/clock.h"
#include "support/exit.h"

#define TRYING "QUOREM_TRYING_COMMAND"

// A command that is tried may take so many seconds, and so many timeouts in which to prove a hang.
static const double most_seconds = 60, most_timeouts = 8;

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

static void append_settings(qr_buffer *command, const qr_options *options) {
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

static void append_clauses(qr_buffer *command, qr_contract contract, qr_op_set ops) {
  qr_buffer value = {0};
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    qr_buffer_truncate(&value, 0);
    if (strcmp(clause->name, "--op") != 0)
      clause->print(clause, &value, &contract);
    else if (contract.ops_named)
      qr_append_op_names(&value, contract.ops & ops, ",");
    if (value.length && clause->value)
      append_option(command, clause->name, value.bytes);
    else if (value.length)
      append_word(command, clause->name);
  }
  qr_buffer_free(&value);
}

// A finding carries its contract, but a raw input or a file of the user's own may not. Without a
// subject there are no routines, so the first one's contract is given as the run's own.
static void append_contract(qr_buffer *command, const qr_options *options, qr_file_command plan) {
  if (plan.with_subject || options->named_count == 0)
    append_clauses(command, options->stated, plan.ops);
  for (size_t i = 0; i < options->named_count; i++) {
    qr_contract named = options->named[i];
    if (!(options->routines.items[i]->ops & plan.ops) ||
        (*plan.routine && strcmp(plan.routine, named.routine) != 0))
      continue;
    if (!plan.with_subject) {
      *named.routine = '\0';
      append_clauses(command, qr_contract_meet(named, options->stated), plan.ops);
      return;
    }
    append_clauses(command, named, plan.ops);
  }
}

// Appends the words after the program's name.
static void append_words(qr_buffer *command, const qr_options *options, qr_file_command plan) {
  qr_append(command, plan.kind == QR_REPLAYING ? " replay" : " check");
  for (size_t i = 0; i < plan.count; i++) {
    bool looks_like_option = plan.paths[i][0] == '-' && plan.paths[i][1] != '\0';
    qr_append(command, looks_like_option ? " ./" : " ");
    qr_append_shell_word(command, plan.paths[i]);
  }
  if (plan.with_subject) {
    append_option(command, "--subject", options->subject.names);
    append_option(command, "--exec", options->subject.command);
    append_option(command, "--plugin", options->subject.plugin);
  }
  if (plan.with_settings)
    append_settings(command, options);
  if (plan.with_settings && plan.kind == QR_REPLAYING) {
    if (options->sanitizer != QR_ADDRESS_SANITIZER)
      append_option(command, "--sanitizer", qr_instrumentation_name(options->sanitizer));
    if (qr_options_sanitize_flint(options))
      qr_append(command, " --instrument-flint");
  }
  if (plan.ops)
    append_contract(command, options, plan);
}

char *qr_command_for(const qr_options *options, qr_file_command plan) {
  qr_buffer command = {0};
  qr_append_shell_word(&command, options->program);
  append_words(&command, options, plan);
  return qr_buffer_take(&command);
}

// The words go through a shell, as the user's will, but to this very program.
static bool fails(const qr_options *options, qr_file_command plan) {
  char *self = realpath("/proc/self/exe", NULL);
  qr_buffer script = {0};
  qr_append(&script, "exec \"$0\"");
  append_words(&script, options, plan);
  qr_launch launch = {.arguments = (const char *[]){"/bin/sh", "-c", script.bytes, self, NULL},
                      .variables = (const char *[]){TRYING "=1", "GITHUB_STEP_SUMMARY=", NULL}};
  qr_buffer output = {0};
  double deadline = qr_now() + most_seconds + most_timeouts * options->timeout;
  bool failed = self && qr_run_tool(&launch, &output, &output, deadline) == QR_EXIT_FINDING;
  qr_buffer_free(&output);
  qr_buffer_free(&script);
  free(self);
  return failed;
}

// Once the fault is mended, the command must pass, so it names no operation that its file lacks.
static qr_op_set ops_to_name(const qr_failure *failure, bool is_input) {
  if (!failure->c)
    return QR_ALL_OPS;
  qr_op_set ops = QR_OP_BIT(failure->c->op);
  for (size_t i = 0; !is_input && i < failure->earlier_count; i++)
    ops |= QR_OP_BIT(failure->earlier[i].op);
  return ops;
}

// Returns the command if it fails, and otherwise NULL.
static char *try_command(const qr_run *run, const qr_failure *failure, qr_run_kind kind,
                         const char *path, bool is_input) {
  if (!path || strcmp(path, "-") == 0)
    return NULL;
  const qr_options *options = run->options;
  qr_file_command plan = {kind,
                          &path,
                          1,
                          .with_subject = !failure->stated_in,
                          .with_settings = !failure->stated_in,
                          .routine = failure->c ? qr_routine_of(failure->c) : ""};
  if (failure->stated_in || failure->saved_as || is_input)
    plan.ops = ops_to_name(failure, is_input);
  char *command = qr_command_for(options, plan);
  bool seen = false;
  for (const qr_finding *f = run->findings; f < run->findings + run->finding_count; f++)
    seen |= f->reproduces && strcmp(f->command, command) == 0;
  if (seen || fails(options, plan))
    return command;
  free(command);
  return NULL;
}

char *qr_find_reproducing_command(const qr_run *run, const qr_finding *finding,
                                  const qr_failure *failure) {
  if (failure->stated_in)
    return try_command(run, failure, QR_CHECKING, failure->stated_in, false);
  // A sanitizer's report may come from decoding the raw input, so that is then tried before the
  // case
  // file. `check` is tried too, since the sanitizers' allocator may hide a failure from `replay`.
  bool input_first = finding->verdict.outcome == QR_SANITIZER_REPORT;
  const struct {
    qr_run_kind kind;
    const char *path;
  } tries[] = {{QR_REPLAYING, input_first ? finding->input_path : finding->case_path},
               {QR_REPLAYING, input_first ? finding->case_path : finding->input_path},
               {QR_CHECKING, finding->case_path},
               {QR_REPLAYING, finding->original_path}};
  char *command = NULL;
  for (size_t i = 0; i < QR_COUNT(tries) && !command && !qr_interrupted(); i++)
    command = try_command(run, failure, tries[i].kind, tries[i].path,
                          tries[i].path == finding->input_path);
  return command;
}

bool qr_needs_other_subject(qr_run *run, const qr_loader *loader) {
  const qr_options *options = run->options;
  if (options->subject.names || options->subject.command || options->subject.plugin)
    return false;
  for (const qr_loaded_file *file = loader->files; file < loader->files + loader->count; file++) {
    const qr_saved_command *saved = &file->saved;
    if (!saved->subject)
      continue;
    char *replay =
        qr_command_for(options, (qr_file_command){.kind = QR_REPLAYING,
                                                  .paths = (const char *const *)options->arguments,
                                                  .count = options->argument_count});
    qr_run_trouble(run,
                   "%s is a finding in another subject, which was not given. The file names this "
                   "one; read the command, and run it if it is yours:\n%s%s",
                   file->path, saved->replays ? replay : "",
                   saved->replays ? saved->subject : saved->command);
    free(replay);
    return true;
  }
  return false;
}

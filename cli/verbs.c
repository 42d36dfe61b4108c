// The verbs that make a run: fuzz, check and replay.
#include "cli/verbs.h"

#include "cli/report/report.h"
#include "fuzz/campaign/campaign.h"
#include "fuzz/check/check.h"
#include "fuzz/check/known_findings.h"
#include "oracle/compute.h"
#include "support/exit.h"

static bool has_work(const qr_options *options, const qr_target *target) {
  bool in_core = qr_subject_chosen(&options->subject, "core");
  qr_op_set ops = target->ops & options->contract.ops;
  if (in_core && options->has_algorithm)
    ops &= qr_algorithm_contract(options->settings.algorithm).ops;
  if (!target->products)
    return ops != 0;
  // Unless it is named, it stands back for a run that asks for some division in particular.
  bool particular = options->contract.ops != QR_ALL_OPS || options->has_algorithm;
  return in_core && ops && (options->argument_count > 0 || !particular);
}

static void complain_of_target(const char *word) {
  qr_buffer known = {0};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    qr_appendf(&known, "%s%s", i ? " " : "", qr_targets[i].name);
  qr_complain_unknown("target", word, known.bytes);
  qr_buffer_free(&known);
}

static bool choose_targets(bool chosen[QR_TARGET_COUNT], const qr_options *options) {
  for (size_t i = 0; i < options->argument_count; i++) {
    const qr_target *target = qr_target_named(options->arguments[i]);
    if (!target) {
      complain_of_target(options->arguments[i]);
      return false;
    }
    chosen[target - qr_targets] = true;
  }
  bool any = false;
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    chosen[i] = (chosen[i] || !options->argument_count) && has_work(options, &qr_targets[i]);
    any |= chosen[i];
  }
  if (!any)
    qr_complain("the chosen targets have no work with this subject, operation and algorithm");
  return any;
}

int qr_verb_fuzz(const qr_options *options) {
  bool chosen[QR_TARGET_COUNT] = {0};
  if (!choose_targets(chosen, options))
    return QR_EXIT_USAGE;
  qr_run run;
  qr_run_start(&run, QR_FUZZING, options);
  for (size_t i = 0; i < options->argument_count; i++) {
    if (!chosen[qr_target_named(options->arguments[i]) - qr_targets])
      qr_account_add(&run.account.notes, "the target %s has no work under these options",
                     options->arguments[i]);
  }
  qr_op_set ops = 0;
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    ops |= chosen[i] && !qr_targets[i].products ? qr_targets[i].ops : 0;
  if (qr_take_known_faults(&run, ops))
    qr_fuzz(&run, chosen);
  return qr_run_finish(&run);
}

static int run_on_files(qr_run_kind kind, qr_options options) {
  qr_loader loader = {0};
  int code = QR_EXIT_USAGE;
  if (qr_load_arguments(&loader, &options)) {
    if (kind == QR_REPLAYING && qr_subject_chosen(&options.subject, "flint") &&
        options.sanitizer == QR_ADDRESS_SANITIZER)
      options.instrument_flint |= qr_needs_instrumented_flint(&loader);
    qr_run run;
    qr_run_start(&run, kind, &options);
    if (qr_take_known_faults(&run, QR_ALL_OPS))
      (kind == QR_REPLAYING ? qr_replay : qr_check)(&run, &loader);
    code = qr_run_finish(&run);
  }
  qr_loader_free(&loader);
  return code;
}

int qr_verb_check(const qr_options *options) { return run_on_files(QR_CHECKING, *options); }

int qr_verb_replay(const qr_options *options) { return run_on_files(QR_REPLAYING, *options); }

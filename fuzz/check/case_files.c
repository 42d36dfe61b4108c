#include "fuzz/check/case_files.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/check/check.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"

// A case that its algorithm would refuse is bad input, and is not skipped in silence.
static bool algorithm_serves(qr_loader *loader, const qr_options *options) {
  qr_case *c = &loader->c;
  qr_options_apply(options, &c->settings);
  qr_contract served = qr_algorithm_contract(c->settings.algorithm);
  if (qr_contract_admits(&served, c) || qr_case_flaw(c) ||
      !qr_contract_admits(&options->contract, c) ||
      (!loader->entry && loader->recipe.drill == QR_DRILL_PRODUCTS))
    return true;
  const char *name = qr_algorithm_name(c->settings.algorithm);
  char *origin = qr_loader_origin(loader);
  if (served.ops & QR_OP_BIT(c->op))
    qr_complain("%s: %s takes operands of at most %zu bits", origin, name, served.max_bits);
  else
    qr_complain("%s: %s does not serve %s", origin, name, qr_ops[c->op]->name);
  free(origin);
  return false;
}

bool qr_load_arguments(qr_loader *loader, const qr_options *options) {
  loader->contract = &options->contract;
  bool valid = qr_load_all(loader, options->arguments, options->argument_count);
  while (valid && qr_subject_chosen(&options->subject, "core") && qr_loader_next(loader))
    valid = algorithm_serves(loader, options);
  return valid;
}

static bool next_routine(qr_filed_cases *cases) {
  const qr_options *options = cases->run->options;
  while (cases->routine < options->routines.count) {
    if (qr_options_admit(options, cases->routine++, cases->own, &cases->loader->c))
      return true;
  }
  return false;
}

// Returns whether the stated results are right for the case, as the verdict then says in full.
static bool stands(qr_run *run, qr_verdict *verdict, const qr_case *c, const qr_answer *stated) {
  verdict->outcome = QR_SKIPPED;
  if (!qr_case_flaw(c) || qr_case_is_ruled(c, QR_ZERO_CASE))
    qr_judge_answer(run->harness.judge, verdict, "", c, stated);
  return verdict->outcome == QR_AGREED;
}

// Under `replay` a plug-in lives in a fuzzer, so its contracts are read from a copy of its own.
static const qr_routines *declared_routines(qr_filed_cases *cases) {
  const qr_subject_choice *choice = &cases->run->options->subject;
  qr_verdict unavailable;
  qr_subject *plugin =
      choice->plugin && !cases->knows_declared
          ? qr_subject_open(choice, QR_ISOLATED, &cases->run->harness, &unavailable)
          : NULL;
  cases->knows_declared = true;
  if (plugin) {
    cases->declared = plugin->routines;
    plugin->close(plugin);
  }
  return &cases->declared;
}

// Whether the results are those that the case's contract asks for, together with a plug-in's own.
static bool stands_with_declared(qr_filed_cases *cases, qr_verdict *verdict) {
  const qr_routines *declared = declared_routines(cases);
  qr_case c = cases->loader->c;
  qr_contract given = qr_contract_of(&c);
  for (size_t i = 0; i < declared->count; i++) {
    qr_contract routine = qr_kept(declared->items[i]);
    c.settings.contract = qr_contract_keep(qr_contract_meet(given, routine));
    if (routine.ops & QR_OP_BIT(c.op) &&
        (!*given.routine || strcmp(given.routine, routine.routine) == 0) &&
        stands(cases->run, verdict, &c, &cases->loader->entry->stated))
      return true;
  }
  return false;
}

// The true results are right, and so are those that a rule of the run's contracts asks for. If none
// is met, leaves the loader's case with the contract that the verdict is about.
static void judge_stated(qr_filed_cases *cases, qr_verdict *verdict) {
  qr_run *run = cases->run;
  const qr_file_entry *entry = cases->loader->entry;
  qr_case *c = &cases->loader->c;
  const qr_contract *blamed = cases->own;
  if (stands(run, verdict, &entry->c, &entry->stated))
    return;
  for (size_t i = run->options->routines.count; i-- > 0;) {
    qr_verdict ruled, declared;
    bool admitted = qr_options_admit(run->options, i, cases->own, c);
    if (stands(run, &ruled, c, &entry->stated)) {
      *verdict = ruled;
      return;
    }
    if (stands_with_declared(cases, &declared)) {
      *verdict = declared;
      return;
    }
    if (!qr_passed(&ruled) && (admitted || qr_passed(verdict))) {
      *verdict = ruled;
      blamed = c->settings.contract;
    }
  }
  c->settings.contract = blamed;
}

static size_t count_stated(const qr_file_entry *entry, unsigned unjudged) {
  size_t count = 0;
  for (size_t i = 0; i < qr_ops[entry->c.op]->results.count; i++)
    count += !entry->stated.missing[i] && !(unjudged >> i & 1);
  return entry->stated.error ? 1 : count;
}

static void check_stated(qr_filed_cases *cases) {
  qr_run *run = cases->run;
  const qr_loader *loader = cases->loader;
  if (!loader->entry || count_stated(loader->entry, 0) == 0)
    return;
  qr_verdict verdict;
  judge_stated(cases, &verdict);
  size_t judged = verdict.outcome == QR_AGREED
                      ? count_stated(loader->entry, verdict.omissions.excused)
                  : qr_is_failure(&verdict) ? count_stated(loader->entry, 0)
                                            : 0;
  run->account.stated_results += judged;
  run->account.stated_cases += judged > 0;
  if (verdict.outcome == QR_AGREED)
    return;
  const char *path = loader->file->path;
  char *origin = qr_loader_origin(loader);
  if (verdict.outcome == QR_SKIPPED) {
    qr_account_add(&run->account.untested, "%s: no rule says what the stated results must be",
                   origin);
  } else if (!qr_is_failure(&verdict)) {
    qr_run_unavailable(run, &verdict);
  } else {
    qr_verdict_set(&verdict, verdict.outcome, "the file", verdict.symptom, "stated %.*s",
                   (int)strcspn(verdict.detail, "\n"), verdict.detail);
    qr_run_report(run, &(qr_failure){.verdict = &verdict,
                                     .c = &loader->c,
                                     .origin = origin,
                                     .saved_as = run->kind == QR_REPLAYING ? path : NULL,
                                     .stated_in = path});
  }
  free(origin);
}

static void pass_over(qr_filed_cases *cases) {
  qr_run *run = cases->run;
  qr_case *c = &cases->loader->c;
  c->settings.contract = NULL;
  qr_tally_skipped(run->harness.tally, c);
  run->account.outside++;
  const char *op = qr_ops[c->op]->name;
  if (run->options->subject.command && !run->options->stated.ops_named && qr_ops[c->op]->on_request)
    qr_account_add(&run->account.notes,
                   "a command gets %s only when asked: add --op %s, or --op all", op, op);
}

static void open_file(qr_run *run, const qr_loaded_file *file) {
  run->account.passed_over += qr_case_file_passed_over(file->cases);
  const char *ignored = qr_case_file_ignored(file->cases);
  if (*ignored)
    qr_account_add(&run->account.notes, "%s: passed over %s", file->path, ignored);
}

bool qr_next_filed_case(qr_filed_cases *cases, qr_origin *origin) {
  qr_loader *loader = cases->loader;
  bool admitted = cases->routine > 0 && next_routine(cases);
  while (!admitted && qr_loader_next(loader)) {
    if (loader->entry && loader->opens_file)
      open_file(cases->run, loader->file);
    qr_options_apply(cases->run->options, &loader->c.settings);
    cases->own = loader->c.settings.contract;
    cases->routine = 0;
    check_stated(cases);
    admitted = next_routine(cases);
    if (!admitted)
      pass_over(cases);
  }
  if (admitted) {
    qr_saved_finding *finding = qr_loader_finding(loader);
    *origin = (qr_origin){loader->file->path, loader->entry ? loader->entry->line : 0,
                          finding ? &finding->judged : NULL};
  }
  return admitted;
}

// `check` may be asked only whether a finding's file is right.
void qr_account_for_findings(qr_run *run, const qr_loader *loader) {
  qr_buffer *lines = run->kind == QR_REPLAYING ? &run->account.untested : &run->account.notes;
  for (const qr_loaded_file *file = loader->files; file < loader->files + loader->count; file++) {
    for (size_t i = 0; !run->finding_count && i < file->finding_count; i++) {
      char *line = qr_format(":%zu", file->findings[i].line);
      if (!file->findings[i].judged)
        qr_account_add(lines,
                       "the finding %s%s was skipped, by the subject or as outside the contract",
                       file->path, file->cases ? line : "");
      free(line);
    }
  }
}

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

static void pass_over(qr_filed_cases *cases) {
  const qr_options *options = cases->run->options;
  qr_case *c = &cases->loader->c;
  c->settings.contract = NULL;
  qr_tally_skipped(cases->run->harness.tally, c);
  if (options->subject.command && !options->stated.ops_named && qr_ops[c->op]->on_request &&
      !(cases->unasked & QR_OP_BIT(c->op)))
    qr_run_say(cases->run, "A command gets %s only when asked: add --op %s, or --op all.",
               qr_ops[c->op]->name, qr_ops[c->op]->name);
  cases->unasked |= QR_OP_BIT(c->op);
}

bool qr_next_filed_case(qr_filed_cases *cases) {
  qr_loader *loader = cases->loader;
  cases->is_repeat = cases->routine > 0 && next_routine(cases);
  if (cases->is_repeat)
    return true;
  while (qr_loader_next(loader)) {
    if (loader->entry && loader->opens_file)
      cases->run->passed_over += qr_case_file_passed_over(loader->file->cases);
    qr_options_apply(cases->run->options, &loader->c.settings);
    cases->own = loader->c.settings.contract;
    cases->routine = 0;
    if (next_routine(cases))
      return true;
    pass_over(cases);
  }
  return false;
}

static bool stands(qr_run *run, qr_verdict *verdict, const qr_case *c, const qr_answer *stated) {
  return qr_judge_answer(run->harness.judge, verdict, "", c, stated) ||
         verdict->outcome == QR_SKIPPED;
}

bool qr_check_stated(qr_run *run, const qr_loader *loader) {
  const char *path = loader->file->path;
  const qr_file_entry *entry = loader->entry;
  const qr_case *c = &loader->c;
  qr_verdict verdict;
  if (!entry || (!qr_case_flaw(c) && stands(run, &verdict, &entry->c, &entry->stated)) ||
      stands(run, &verdict, c, &entry->stated))
    return true;
  if (!qr_is_failure(&verdict)) {
    qr_run_unavailable(run, &verdict);
    return false;
  }

  char *origin = qr_format("%s:%zu", path, entry->line);
  qr_verdict_set(&verdict, verdict.outcome, "the file", verdict.symptom, "stated %.*s",
                 (int)strcspn(verdict.detail, "\n"), verdict.detail);

  qr_run_report(run, &(qr_failure){.verdict = &verdict,
                                   .c = c,
                                   .origin = origin,
                                   .saved_as = run->kind == QR_REPLAYING ? path : NULL,
                                   .stated_in = path});
  free(origin);
  return false;
}

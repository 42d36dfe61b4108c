// quorem fuzz: a campaign from its folders to its summary.
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/campaign/campaign.h"
#include "cli/suggest.h"
#include "cli/verbs.h"
#include "oracle/compute.h"
#include "oracle/exec/timeout.h"
#include "support/clock.h"
#include "support/exit.h"
#include "support/files.h"

// In seconds.
static const double tick = 0.05, sample_period = 0.25, harvest_period = 1;
static const double first_comparison_grace = 10; // past --time, for a target that has made none
static const double exit_grace = 0.5, leak_search_grace = 5;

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

static const char *corpus_name(const qr_options *options) {
  return options->corpus ? options->corpus : QR_DEFAULT_CORPUS;
}

static bool prepare_folder(qr_run *run, const char *parent, const char *name, size_t size) {
  char *folder = qr_format("%s/%s", parent, name);
  bool ready = qr_prepare_folder(folder, size);
  if (!ready)
    qr_run_trouble(run, "cannot write in %s: %s", folder, strerror(errno));
  free(folder);
  return ready;
}

static bool prepare(qr_campaign *campaign) {
  qr_run *run = &campaign->run;
  if (!qr_run_prepare_out(run))
    return false;
  if (!qr_scratch_open(&campaign->scratch)) {
    qr_run_trouble(run, "cannot write in %s: %s", qr_scratch_home(), strerror(errno));
    return false;
  }
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (campaign->chosen[i] &&
        !(prepare_folder(run, corpus_name(run->options), qr_targets[i].name, 1) &&
          prepare_folder(run, campaign->scratch.path, qr_targets[i].name, 1)))
      return false;
  }
  campaign->corpus = realpath(corpus_name(run->options), NULL);
  if (!campaign->corpus || !qr_crew_open(&campaign->crew, run->options, run->options->sanitizer,
                                         qr_members_needed(campaign))) {
    qr_run_trouble(run, "cannot set up the fuzzers: %s", strerror(errno));
    return false;
  }
  run->harness.tally = &campaign->crew.shared->tally;
  qr_enlist_members(campaign);
  return true;
}

// Copies the workers' new inputs to the corpus. libFuzzer does not tell when it fails to write one,
// so a write as large as any of its own is tried here.
static bool harvest(qr_campaign *campaign) {
  bool saved = true;
  for (size_t i = 0; saved && i < QR_TARGET_COUNT; i++) {
    char *from = qr_format("%s/%s", campaign->scratch.path, qr_targets[i].name);
    char *to = qr_format("%s/%s", campaign->corpus, qr_targets[i].name);
    saved = !campaign->chosen[i] || qr_harvest_folder(&(qr_harvest){0}, from, to);
    if (!saved) {
      int cause = errno;
      qr_erase_progress(campaign);
      qr_run_trouble(&campaign->run, "cannot save an input in %s: %s", to, strerror(cause));
    }
    free(from);
    free(to);
  }
  return saved &&
         prepare_folder(&campaign->run, campaign->scratch.path, "probe", QR_MAX_FUZZED_BYTES);
}

static void announce(const qr_campaign *campaign) {
  const qr_options *options = campaign->run.options;
  qr_buffer names = {0};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (campaign->chosen[i])
      qr_appendf(&names, "%s%s", names.length ? ", " : "", qr_targets[i].name);
  }
  qr_run_say(&campaign->run, "Fuzzing %s for %g s on %u job%s, under %s; the corpus is in %s.",
             names.bytes, options->seconds, options->jobs, options->jobs == 1 ? "" : "s",
             strcmp(options->sanitizer, "memory") == 0 ? "MSan" : "ASan and UBSan",
             corpus_name(options));
  qr_buffer_free(&names);
}

// Returns whether the corpus can still be written.
static bool supervise(qr_campaign *campaign) {
  double started = campaign->run.started;
  double next_sample = started, next_harvest = started + harvest_period / 2,
         next_line = started + 1;
  campaign->deadline = started + campaign->run.options->seconds;
  campaign->shared_at = qr_now();
  while (!qr_interrupted() && !qr_campaign_is_cut_short(campaign)) {
    double now = qr_now();
    if (now > campaign->deadline + first_comparison_grace ||
        !qr_share_turns(campaign, now >= campaign->deadline))
      break;
    if (now >= next_sample) {
      qr_sample sample = qr_take_sample(campaign);
      qr_run_add_sample(&campaign->run, sample);
      qr_show_progress(campaign, sample, now >= next_line);
      next_sample = now + sample_period;
      if (now >= next_line) // ever further apart, so that a log stays short
        next_line = now + fmin(60, fmax(2, sample.seconds / 2));
    }
    if (now >= next_harvest) {
      if (!harvest(campaign))
        return false;
      next_harvest = qr_now() + harvest_period;
    }
    qr_attend_members(campaign, tick);
  }
  return true;
}

// A worker gets time to search for leaks. One that is busy with a small case gets the time in which
// that case would show as a hang, so that a hang cannot pass for want of time.
static double grace_of(const qr_campaign *campaign, const qr_slot *slot) {
  double timeout = fmax(campaign->run.options->timeout, QR_DEFAULT_TIMEOUT);
  if (qr_interrupted() || campaign->run.finding_count)
    return exit_grace;
  if (slot->state == QR_WORKER_BUSY && slot->allowance <= timeout + QR_DEFAULT_TIMEOUT)
    return 2 * slot->allowance + leak_search_grace;
  return slot->state == QR_WORKER_BUSY || slot->state == QR_WORKER_STARTING ? exit_grace
                                                                            : leak_search_grace;
}

static void stop_members(qr_campaign *campaign) {
  for (size_t i = 0; i < campaign->crew.size; i++)
    qr_set_turn(&campaign->members[i], QR_TURN_STOP);
  for (bool waiting = true; waiting;) {
    waiting = false;
    for (size_t i = 0; i < campaign->crew.size; i++) {
      qr_member *member = &campaign->members[i];
      if (qr_campaign_is_cut_short(campaign) ||
          qr_now() - member->turn_changed > grace_of(campaign, member->worker.slot))
        qr_process_stop(&member->worker.process);
      waiting |= member->worker.process.warden != 0;
    }
    if (waiting)
      qr_attend_members(campaign, tick);
  }
}

static void add_totals(qr_campaign *campaign) {
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (!campaign->chosen[i])
      continue;
    qr_target_total total = qr_total_of(campaign, &qr_targets[i]);
    char *folder = qr_format("%s/%s", campaign->corpus, total.name);
    total.corpus_inputs = qr_count_files(folder);
    free(folder);
    qr_run_add_target(&campaign->run, total);
  }
}

static void explain_silence(qr_campaign *campaign) {
  const char *last_words = "";
  bool all_retired = true;
  for (size_t i = 0; i < campaign->crew.size; i++) {
    const qr_member *member = &campaign->members[i];
    all_retired &= member->retired;
    if (*member->worker.slot->verdict.detail)
      last_words = member->worker.slot->verdict.detail;
  }
  if (all_retired && !qr_interrupted())
    qr_run_trouble(&campaign->run, "nothing was compared: the subject skipped every case%s%s",
                   *last_words ? "\n" : "", last_words);
}

static void conduct(qr_campaign *campaign) {
  qr_run *run = &campaign->run;
  announce(campaign);
  bool writable = supervise(campaign);
  qr_erase_progress(campaign);
  qr_sample last = qr_take_sample(campaign);
  if (!run->troubled && !run->finding_count && last.comparisons == 0)
    explain_silence(campaign);
  stop_members(campaign);
  last.comparisons = qr_tally_total(run->harness.tally);
  qr_run_add_sample(run, last);
  if (writable)
    harvest(campaign);
  add_totals(campaign);
}

int qr_verb_fuzz(const qr_options *options) {
  qr_campaign campaign = {0};
  if (!choose_targets(campaign.chosen, options))
    return QR_EXIT_USAGE;
  qr_run_start(&campaign.run, options);
  char *coverage = NULL;
  if (prepare(&campaign))
    conduct(&campaign);
  if (options->coverage && !campaign.run.troubled && !qr_interrupted())
    campaign.run.coverage_report = coverage = qr_measure_coverage(&campaign);
  qr_scratch_close(&campaign.scratch);
  int code = qr_run_finish(&campaign.run);
  if (campaign.members)
    qr_crew_close(&campaign.crew);
  free(campaign.members);
  free(campaign.corpus);
  free(coverage);
  return code;
}

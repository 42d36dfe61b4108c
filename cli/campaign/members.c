// Starting a campaign's fuzzers, and dealing with what they report.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/campaign/campaign.h"
#include "cli/campaign/incident.h"
#include "fuzz/generate/random.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/files.h"
#include "support/installation.h"

// Of a worker's time, the most that goes to the dear inputs of its corpus.
static const double load_share = 0.3;

static unsigned total_weight(const qr_campaign *campaign) {
  unsigned total = 0;
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    total += campaign->chosen[i] ? qr_targets[i].weight : 0;
  return total;
}

// Enough for the target to use its share of the jobs.
static size_t workers_for(const qr_campaign *campaign, size_t target) {
  size_t claim = (size_t)campaign->run.options->jobs * qr_targets[target].weight;
  return campaign->chosen[target] ? 1 + (claim - 1) / total_weight(campaign) : 0;
}

size_t qr_members_needed(const qr_campaign *campaign) {
  size_t count = 0;
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    count += workers_for(campaign, i);
  return count;
}

void qr_enlist_members(qr_campaign *campaign) {
  campaign->members = qr_new(campaign->crew.size, sizeof(qr_member));
  for (size_t target = 0, index = 0; target < QR_TARGET_COUNT; target++) {
    size_t count = workers_for(campaign, target);
    for (size_t i = 0; i < count; i++, index++)
      campaign->members[index] = (qr_member){
          .worker = {.crew = &campaign->crew,
                     .slot = &campaign->crew.shared->slots[index],
                     .target = &qr_targets[target]},
          .weight = qr_targets[target].weight / (double)(count * total_weight(campaign)),
          .shares_folder = count > 1};
  }
}

// libFuzzer writes to the first folder only.
static void add_folders(qr_words *arguments, const qr_campaign *campaign, const qr_member *member) {
  const char *name = member->worker.target->name;
  qr_words_add(arguments, qr_format("%s/%s", campaign->scratch.path, name));
  if (member->corpus_fails)
    return;
  // Inputs lie in their targets' folders, unless the corpus comes from elsewhere.
  qr_words_add(arguments, qr_count_files(campaign->corpus)
                              ? qr_format("%s", campaign->corpus)
                              : qr_format("%s/%s", campaign->corpus, name));
  char *relative = qr_format("share/quorem/corpus/%s", name), *seeds = qr_installed_path(relative);
  if (!campaign->run.options->no_seeds && qr_is_folder(seeds))
    qr_words_add(arguments, qr_format("%s", seeds));
  free(relative);
  free(seeds);
}

void qr_start_member(qr_campaign *campaign, qr_member *member) {
  // quorem keeps the time and tells hangs itself, since a worker's clock runs on while it waits.
  static const char *const flags[] = {"-timeout=0",       "-report_slow_units=2000000000",
                                      "-handle_int=0",    "-handle_term=0",
                                      "-handle_xfsz=0",   "-rss_limit_mb=4096",
                                      "-reduce_inputs=0", "-prefer_small=0",
                                      "-print_funcs=0"};
  const qr_options *options = campaign->run.options;
  qr_random random = {options->seed};
  random.state = qr_random_word(&random) + (uint64_t)(member - campaign->members) +
                 ((uint64_t)member->starts << 32);
  qr_launch launch = {0};
  for (size_t i = 0; i < QR_COUNT(flags); i++)
    qr_words_add(&launch.arguments, qr_format("%s", flags[i]));
  qr_words_add(&launch.arguments,
               qr_format("-seed=%" PRIu64, 1 + qr_random_below(&random, INT32_MAX)));
  qr_words_add(&launch.arguments, qr_format("-max_len=%d", QR_MAX_FUZZED_BYTES));
  // For other subjects most mutants are made afresh, so a chain of mutations soon loses its parent.
  if (!qr_subject_chosen(&options->subject, "core"))
    qr_words_add(&launch.arguments, qr_format("-mutate_depth=1"));
  // A plug-in's comparisons of words stand where the core has the slack of its bounds.
  if (options->subject.plugin)
    qr_words_add(&launch.arguments, qr_format("-use_value_profile=1"));
  qr_words_add(&launch.arguments, qr_format("-reload=%d", member->shares_folder));
  qr_words_add(&launch.arguments,
               qr_format("-exact_artifact_path=%s/artifact", campaign->scratch.path));
  add_folders(&launch.arguments, campaign, member);

  double own_seconds = options->seconds * fmin(1, options->jobs * member->weight);
  member->worker.slot->orders.load_seconds = member->starts++ == 0 ? load_share * own_seconds : 0;
  qr_verdict failure;
  if (!qr_worker_start(&member->worker, &launch, &failure))
    qr_run_unavailable(&campaign->run, &failure);
}

bool qr_campaign_is_cut_short(const qr_campaign *campaign) {
  const qr_run *run = &campaign->run;
  return run->troubled || (run->finding_count && !run->options->keep_going);
}

// The slot's input with the overrides written in, so that it fails on its own. Empty if there is
// none.
static qr_buffer failing_input(const qr_slot *slot) {
  qr_buffer input = {0};
  qr_recipe recipe;
  if (slot->state != QR_WORKER_ENDING && !qr_recipe_read(&recipe, slot->input, slot->input_size)) {
    qr_override(&slot->orders.overrides, &recipe.settings);
    qr_recipe_write(&input, &recipe);
  }
  return input;
}

static void report(qr_campaign *campaign, const qr_member *member, const qr_verdict *verdict) {
  qr_run *run = &campaign->run;
  qr_buffer input = failing_input(member->worker.slot);
  char *origin = qr_format("the %s target", member->worker.target->name);
  qr_incident incident = {verdict, input.bytes, input.length, .origin = origin};
  // Studying a failure takes seconds, which only the first may add to the run's time.
  bool late = run->finding_count && qr_now() > campaign->deadline;
  if (!qr_incident_is_repeat(run, &incident) && !late) {
    qr_erase_progress(campaign);
    for (size_t i = 0; i < campaign->crew.size; i++) {
      if (campaign->members[i].worker.slot->turn == QR_TURN_RUN)
        qr_set_turn(&campaign->members[i], QR_TURN_WAIT);
    }
    qr_incident_report(run, &incident);
    campaign->shared_at = qr_now();
  }
  free(origin);
  qr_buffer_free(&input);
}

static void take_verdict(qr_campaign *campaign, const qr_member *member,
                         const qr_verdict *verdict) {
  if (qr_campaign_is_cut_short(campaign))
    return;
  if (qr_is_finding(verdict)) {
    report(campaign, member, verdict);
  } else if (verdict->outcome == QR_UNAVAILABLE && !qr_interrupted()) {
    qr_erase_progress(campaign);
    qr_run_unavailable(&campaign->run, verdict);
  }
}

// libFuzzer's status lines read "#1234 NEW cov: 567 ft: ...". They leave the log as they come.
static void read_status_lines(qr_member *member) {
  qr_buffer *log = &member->worker.process.log;
  size_t kept = 0;
  for (size_t start = 0, end; start < log->length; start = end) {
    const char *line = log->bytes + start;
    end = start + strcspn(line, "\n");
    bool whole = log->bytes[end] == '\n';
    end += whole;
    const char *edges = whole && *line == '#' ? memmem(line, end - start, " cov: ", 6) : NULL;
    uint64_t count = edges ? strtoull(edges + 6, NULL, 10) : 0;
    member->edges = count > member->edges ? count : member->edges;
    if (!edges) {
      memmove(log->bytes + kept, line, end - start);
      kept += end - start;
    }
  }
  qr_buffer_truncate(log, kept);
}

static void attend(qr_campaign *campaign, qr_member *member) {
  qr_worker *worker = &member->worker;
  qr_slot *slot = worker->slot;
  qr_verdict verdict;
  if (slot->state == QR_WORKER_VERDICT) {
    take_verdict(campaign, member, &slot->verdict);
    slot->state = QR_WORKER_BETWEEN;
    if (qr_campaign_is_cut_short(campaign))
      qr_process_stop(&worker->process);
    qr_worker_ring(worker);
    return;
  }
  if (worker->process.exited)
    qr_worker_autopsy(worker, &verdict);
  else if (!qr_worker_has_hung(worker, &verdict))
    return;
  qr_process_stop(&worker->process);
  member->retired = slot->state == QR_WORKER_ENDING;
  member->corpus_fails |= !slot->mutating && qr_is_finding(&verdict);
  slot->turn = QR_TURN_WAIT;
  take_verdict(campaign, member, &verdict);
}

void qr_attend_members(qr_campaign *campaign, double seconds) {
  size_t count = campaign->crew.size;
  struct pollfd *polls = qr_new(count * QR_PROCESS_POLLS, sizeof *polls);
  for (size_t i = 0; i < count; i++)
    qr_process_polls(&campaign->members[i].worker.process, polls + i * QR_PROCESS_POLLS);
  poll(polls, count * QR_PROCESS_POLLS, (int)(seconds * 1000));
  for (size_t i = 0; i < count; i++) {
    qr_member *member = &campaign->members[i];
    if (!member->worker.process.warden)
      continue;
    qr_process_pump(&member->worker.process, polls + i * QR_PROCESS_POLLS);
    if (polls[i * QR_PROCESS_POLLS + 1].revents)
      read_status_lines(member);
    attend(campaign, member);
  }
  free(polls);
}

#include "fuzz/campaign/campaign.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/generate/random.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/files.h"
#include "support/interrupt.h"

// In seconds.
static const double tick = 0.05, publishing_period = 1;
static const double first_comparison_grace = 10; // past the deadline, for a target that made none
static const double exit_grace = 0.5, leak_search_grace = 5; // for a worker that is told to stop

// Of a worker's time, the most that goes to the dear inputs of its corpus.
static const double load_share = 0.3;

static bool prepare_folder(const qr_campaign *campaign, const char *parent, const char *name,
                           size_t size) {
  char *folder = qr_format("%s/%s", parent, name);
  bool ready = qr_prepare_folder(folder, size);
  if (!ready)
    qr_run_trouble(campaign->run, "corpus: cannot write in %s: %s", folder, strerror(errno));
  free(folder);
  return ready;
}

bool qr_campaign_open(qr_campaign *campaign) {
  const qr_options *options = campaign->run->options;
  campaign->corpus_name = options->corpus ? options->corpus : QR_DEFAULT_CORPUS;
  campaign->deadline = campaign->run->started + options->seconds;
  if (!qr_scratch_open(&campaign->scratch)) {
    qr_run_trouble(campaign->run, "corpus: cannot write in %s: %s", qr_scratch_home(),
                   strerror(errno));
    return false;
  }
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (campaign->chosen[i] &&
        !(prepare_folder(campaign, campaign->corpus_name, qr_targets[i].name, 1) &&
          prepare_folder(campaign, campaign->scratch.path, qr_targets[i].name, 1)))
      return false;
  }
  campaign->corpus = realpath(campaign->corpus_name, NULL);
  if (!campaign->corpus)
    campaign->corpus = qr_format("%s", campaign->corpus_name);
  campaign->published_at = qr_now() - publishing_period / 2;
  qr_verdict trouble;
  if (!qr_scheduler_open(&campaign->scheduler, &campaign->pool, options, campaign->chosen,
                         &trouble))
    qr_run_unavailable(campaign->run, &trouble);
  return !campaign->run->troubled;
}

void qr_campaign_close(qr_campaign *campaign) {
  qr_scratch_close(&campaign->scratch);
  if (campaign->pool.memory)
    qr_pool_close(&campaign->pool);
  free(campaign->scheduler.workers);
  free(campaign->corpus);
}

// Copies the workers' new inputs to the corpus. libFuzzer does not tell when it fails to write one,
// so a write as large as any of its own is tried here.
static bool publish(qr_campaign *campaign) {
  bool saved = true;
  for (size_t i = 0; saved && i < QR_TARGET_COUNT; i++) {
    char *from = qr_format("%s/%s", campaign->scratch.path, qr_targets[i].name);
    char *to = qr_format("%s/%s", campaign->corpus, qr_targets[i].name);
    saved = !campaign->chosen[i] || qr_publish_folder(&(qr_published){0}, from, to);
    if (!saved)
      qr_run_trouble(campaign->run, "corpus: cannot save an input in %s: %s", to, strerror(errno));
    free(from);
    free(to);
  }
  saved = saved && prepare_folder(campaign, campaign->scratch.path, "probe", QR_MAX_FUZZED_BYTES);
  campaign->published_at = saved ? qr_now() : INFINITY;
  return saved;
}

// libFuzzer writes to the first folder only.
static void add_folders(const char **next, const qr_campaign *campaign, const qr_worker *worker) {
  const char *name = worker->target->name;
  *next++ = qr_format("%s/%s", campaign->scratch.path, name);
  if (worker->corpus_fails)
    return;
  // Inputs lie in their targets' folders, unless the corpus comes from elsewhere.
  *next++ = qr_format("%s/%s", campaign->corpus, qr_count_files(campaign->corpus) ? "" : name);
  char *seeds = qr_installed_path("share/quorem/corpus");
  if (!campaign->run->options->no_seeds && qr_is_folder(seeds))
    *next = qr_format("%s/%s", seeds, name);
  free(seeds);
}

static void set_arguments(const qr_campaign *campaign, qr_worker *worker) {
  // libFuzzer's own timeout is off, since it would also count the time for which a worker is
  // paused.
  static const char *const flags[] = {"-timeout=0",       "-report_slow_units=2000000000",
                                      "-handle_int=0",    "-handle_term=0",
                                      "-handle_xfsz=0",   "-rss_limit_mb=0",
                                      "-reduce_inputs=0", "-prefer_small=0",
                                      "-print_funcs=0",   "-entropic=0"};
  const qr_subject_choice *subject = &campaign->run->options->subject;
  qr_random random = {campaign->run->options->seed};
  random.state = qr_random_word(&random) + (uint64_t)(worker - campaign->scheduler.workers) +
                 ((uint64_t)worker->starts << 32);
  const char **next = worker->arguments + 1;
  for (size_t i = 0; i < QR_COUNT(flags); i++)
    *next++ = qr_format("%s", flags[i]);
  *next++ = qr_format("-seed=%" PRIu64, 1 + qr_random_below(&random, INT32_MAX));
  *next++ = qr_format("-max_len=%d", QR_MAX_FUZZED_BYTES);
  // For other subjects most mutants are made afresh, so a chain of mutations soon loses its parent.
  if (!qr_subject_chosen(subject, "core"))
    *next++ = qr_format("-mutate_depth=1");
  *next++ = qr_format("-use_value_profile=%d", subject->plugin != NULL);
  *next++ = qr_format("-reload=%d", worker->shares_folder);
  *next++ = qr_format("-exact_artifact_path=%s/artifact", campaign->scratch.path);
  add_folders(next, campaign, worker);
}

static bool start_worker(qr_campaign *campaign, qr_worker *worker) {
  const qr_scheduler *scheduler = &campaign->scheduler;
  qr_worker_slot *slot = worker->slot;
  set_arguments(campaign, worker);
  double own_seconds = scheduler->seconds * fmin(1, scheduler->jobs * worker->weight);
  slot->orders.load_seconds = worker->starts++ == 0 ? load_share * own_seconds : 0;
  slot->state = QR_WORKER_STARTING;
  slot->mutating = false;
  slot->input_size = slot->history_size = 0;
  slot->orders.deadline = campaign->deadline;
  slot->speed.run_seconds = scheduler->seconds;
  worker->watchdog = (qr_watchdog){0};
  bool started = qr_subprocess_start(&worker->process, qr_worker_program(worker));
  if (!started)
    qr_run_trouble(campaign->run, "%s: cannot start a fuzzer: %s", worker->target->name,
                   strerror(errno));
  for (const char **argument = worker->arguments + 1; *argument; *argument++ = NULL)
    free((char *)*argument);
  return started;
}

// A worker gets time to search for leaks. One that is busy is awaited until it answers or has hung,
// so that a hang cannot pass for want of time.
static double grace_of(const qr_campaign *campaign, const qr_worker_slot *slot) {
  if (qr_interrupted() || campaign->has_failed || slot->state == QR_WORKER_STARTING)
    return exit_grace;
  return slot->state == QR_WORKER_BUSY ? INFINITY : leak_search_grace;
}

// Starts or stops the worker's process, as it was last told to.
static bool follow_command(qr_campaign *campaign, qr_worker *worker) {
  if (!campaign->stopping)
    return worker->process.reaper || worker->slot->command != QR_RUN ||
           start_worker(campaign, worker);
  if (worker->slot->command != QR_STOP)
    qr_worker_command_to(worker, QR_STOP);
  else if (isinf(grace_of(campaign, worker->slot)))
    worker->commanded_at = qr_now();
  else if (worker->slot->state != QR_WORKER_VERDICT && !worker->process.exited &&
           qr_now() - worker->commanded_at > grace_of(campaign, worker->slot))
    qr_subprocess_stop(&worker->process);
  return true;
}

bool qr_campaign_step(qr_campaign *campaign, qr_verdict *verdict, const qr_worker **worker) {
  qr_scheduler *scheduler = &campaign->scheduler;
  double late = qr_now() - campaign->deadline;
  campaign->has_failed |= campaign->run->finding_count > 0;
  campaign->stopping = campaign->stopping || qr_interrupted() || late > first_comparison_grace ||
                       !qr_share_time(scheduler, late >= 0);
  if (qr_now() > campaign->published_at + publishing_period && !publish(campaign))
    return false;

  qr_subprocess *processes[scheduler->count];
  bool any_running = false;
  for (size_t i = 0; i < scheduler->count; i++) {
    qr_worker *each = &scheduler->workers[i];
    *worker = each;
    if (!follow_command(campaign, each))
      return false;
    if (qr_worker_check(each, verdict)) {
      campaign->has_failed |= verdict->outcome == QR_UNAVAILABLE;
      return true;
    }
    processes[i] = &each->process;
    any_running |= each->process.reaper != 0;
  }
  verdict->outcome = QR_AGREED;
  if (campaign->stopping && !any_running)
    return false;
  qr_subprocess_poll(processes, scheduler->count, tick);
  return true;
}

void qr_campaign_pause(qr_campaign *campaign) {
  for (size_t i = 0; i < campaign->scheduler.count; i++) {
    if (campaign->scheduler.workers[i].slot->command == QR_RUN)
      qr_worker_command_to(&campaign->scheduler.workers[i], QR_PAUSE);
  }
}

void qr_campaign_finish(qr_campaign *campaign) {
  for (size_t i = 0; i < campaign->scheduler.count; i++)
    qr_subprocess_stop(&campaign->scheduler.workers[i].process);
  if (isfinite(campaign->published_at)) // or else publishing has failed already
    publish(campaign);
}

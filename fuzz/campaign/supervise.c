// The loop that supervises a campaign: its progress, and its workers' failures.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/campaign/campaign.h"
#include "fuzz/input/input.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/exec/packing.h"
#include "support/clock.h"

static void announce(qr_campaign *campaign) {
  qr_run *run = campaign->run;
  const qr_options *options = run->options;
  qr_buffer names = {0};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (campaign->chosen[i])
      qr_appendf(&names, "%s%s", names.length ? ", " : "", qr_targets[i].name);
  }
  if (isfinite(options->seconds))
    qr_appendf(&names, " for %g s", options->seconds);
  if (options->count)
    qr_appendf(&names, " until %" PRIu64 " comparisons", options->count);
  qr_run_say(run, "Fuzzing %s on %u job%s, under %s; the corpus is in %s.", names.bytes,
             options->jobs, options->jobs == 1 ? "" : "s",
             options->sanitizer == QR_MEMORY_SANITIZER ? "MSan" : "ASan and UBSan",
             campaign->corpus_name);
  qr_buffer_free(&names);
}

static qr_target_total total_of(const qr_scheduler *scheduler, const qr_target *target) {
  qr_target_total total = {.name = target->name};
  for (const qr_worker *w = scheduler->workers; w < scheduler->workers + scheduler->count; w++) {
    if (w->target != target)
      continue;
    total.comparisons += w->slot->comparisons;
    total.executions += w->slot->executions;
    total.edges = w->edges > total.edges ? w->edges : total.edges;
  }
  return total;
}

static qr_sample take_sample(qr_campaign *campaign) {
  qr_run *run = campaign->run;
  const qr_scheduler *scheduler = &campaign->scheduler;
  qr_sample sample = {.seconds = qr_now() - run->started,
                      .comparisons = qr_tally_total(run->harness.tally)};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    sample.edges += total_of(scheduler, &qr_targets[i]).edges;
  for (size_t i = 0; i < scheduler->count; i++)
    sample.memory_mb += qr_resources_of(&scheduler->workers[i].process).resident_bytes >> 20;
  if (sample.memory_mb == 0 && run->sample_count > 0) // the workers have ended
    sample.memory_mb = run->samples[run->sample_count - 1].memory_mb;

  return sample;
}

static void show_progress(qr_run *run, qr_sample sample) {
  char *whole = qr_format(" of %g", run->options->seconds);
  char *line =
      qr_format("%4.0f%s s: %" PRIu64 " comparisons (%.0f/s), %" PRIu64 " edges, %" PRIu64
                " MB, %zu finding%s",
                sample.seconds, isfinite(run->options->seconds) ? whole : "", sample.comparisons,
                (double)sample.comparisons / sample.seconds, sample.edges, sample.memory_mb,
                run->finding_count, run->finding_count == 1 ? "" : "s");
  qr_show_progress(run, sample, line, true);
  free(whole);
  free(line);
}

// The worker may have given its earlier cases to other routines. Moves those that this contract
// admits to the front, and returns their number.
static size_t keep_admitted(qr_case *cases, size_t count, const qr_contract *contract) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    if (!contract || qr_contract_admits(contract, &cases[i]))
      qr_case_copy(&cases[kept++], &cases[i]);
  }
  return kept;
}

// The input is saved with the options' settings for the core written in, so that it fails on its
// own.
static void report(qr_campaign *campaign, const qr_worker *worker, const qr_verdict *verdict) {
  qr_run *run = campaign->run;
  qr_worker_slot *slot = worker->slot;
  char *origin = qr_format("the fuzzer of the target %s", worker->target->name);
  qr_failure failure = {.verdict = verdict, .origin = origin};
  qr_buffer input = {0};
  qr_recipe recipe;
  qr_case c;
  qr_case_init(&c);
  if (!worker->retired && !qr_recipe_read(&recipe, slot->input, slot->input_size)) {
    qr_override(&slot->orders.overrides, &recipe.settings);
    qr_recipe_write(&input, &recipe);
    failure.input = input.bytes;
    failure.input_size = input.length;
    bool valid = !qr_decode_input(&c, &recipe, input.bytes, input.length);
    c.settings.contract = qr_contract_of_text(slot->contract);
    if ((valid || qr_case_is_exceptional(&c)) && qr_fails_as_case(&recipe, verdict))
      failure.c = &c;
    // A raw input holds no contract, and without its rules or its routine would mean something
    // else.
    if (failure.c && (qr_case_is_exceptional(&c) || *qr_routine_of(&c)))
      failure.input = NULL;
  }
  if (verdict->outcome == QR_UNFINISHED) {
    if (failure.c)
      qr_run_unanswered(run, &c, run->options->subject.command);
  } else if (!qr_run_count_repeat(run, &failure)) {
    qr_campaign_pause(campaign);
    size_t unpacked;
    qr_case *earlier =
        qr_unpack_cases(slot->history, slot->history_size, c.settings.contract, &unpacked);
    failure.earlier_count = keep_admitted(earlier, unpacked, c.settings.contract);
    failure.earlier = earlier;
    if (!qr_report_fuzzer_failure(run, failure, slot->timeout)) {
      qr_speed_sent(&slot->speed, c.op, qr_case_bits(&c));
      qr_speed_finished(&slot->speed, c.op, qr_case_bits(&c), true, slot->timeout);
    }
    qr_free_cases(earlier, unpacked);
    campaign->scheduler.shared_at = qr_now();
  }
  qr_case_clear(&c);
  qr_buffer_free(&input);
  free(origin);
}

static void keep_last_words(qr_campaign *campaign) {
  qr_run *run = campaign->run;
  const qr_scheduler *scheduler = &campaign->scheduler;
  const char *last_words = "";
  for (size_t i = 0; i < scheduler->count; i++) {
    if (*scheduler->workers[i].slot->verdict.detail)
      last_words = scheduler->workers[i].slot->verdict.detail;
  }
  qr_run_keep_last_words(run, last_words);
}

static void run_campaign(qr_campaign *campaign) {
  qr_run *run = campaign->run;

  qr_verdict verdict;
  const qr_worker *worker;
  while (!run->troubled && (!run->finding_count || run->options->keep_going) &&
         qr_campaign_step(campaign, &verdict, &worker)) {
    if (qr_is_failure(&verdict) || verdict.outcome == QR_UNFINISHED) {
      report(campaign, worker, &verdict);
    } else if (verdict.outcome == QR_UNAVAILABLE && !qr_interrupted()) {
      qr_run_unavailable(run, &verdict);
    } else if (qr_progress_is_due(run) && !campaign->stopping) {
      show_progress(run, take_sample(campaign));
    }
  }
  qr_run_add_sample(run, take_sample(campaign));
  keep_last_words(campaign);
  qr_campaign_finish(campaign);

  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (!campaign->chosen[i])
      continue;
    qr_target_total total = total_of(&campaign->scheduler, &qr_targets[i]);
    char *folder = qr_format("%s/%s", campaign->corpus, total.name);
    total.corpus_inputs = qr_count_files(folder);
    free(folder);
    run->account.planned_ops |= qr_targets[i].ops & run->options->contract.ops;
    run->targets[run->target_count++] = total;
    if (total.comparisons == 0 && run->options->argument_count && !qr_run_is_over(run))
      qr_account_add(&run->account.notes, "the target %s compared nothing", total.name);
  }
}

void qr_fuzz(qr_run *run, const bool chosen[QR_TARGET_COUNT]) {
  const qr_options *options = run->options;
  qr_campaign campaign = {.run = run, .chosen = chosen};
  if (qr_run_prepare_out(run) && qr_campaign_open(&campaign)) {
    qr_tally *own = run->harness.tally;
    run->harness.tally = &campaign.pool.memory->tally;
    run->harness.tally->known = own->known;
    announce(&campaign);
    run_campaign(&campaign);
    run->harness.tally = memcpy(own, run->harness.tally, sizeof *own);
  }
  if (options->coverage && !run->troubled && !qr_interrupted()) {
    qr_run_say(run, "Measuring the corpus's coverage.");
    qr_verdict trouble;
    run->coverage_report = qr_measure_coverage(&campaign, &trouble);
    if (!run->coverage_report && !qr_interrupted())
      qr_run_unavailable(run, &trouble);
  }
  qr_campaign_close(&campaign);
}

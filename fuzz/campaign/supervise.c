// The loop that supervises a campaign: its progress, and its workers' failures.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/fuzzer_failure.h"
#include "fuzz/input/input.h"
#include "fuzz/run/unanswered.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/exec/packing.h"
#include "support/clock.h"

static const double sample_period = 0.25;

typedef struct {
  qr_run *run;
  qr_campaign campaign;
  double next_sample, next_line; // in seconds from the start
  bool progress_shown;
} fuzz_run;

static void announce(const fuzz_run *f) {
  const qr_options *options = f->run->options;
  qr_buffer names = {0};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (f->campaign.chosen[i])
      qr_appendf(&names, "%s%s", names.length ? ", " : "", qr_targets[i].name);
  }
  qr_run_say(f->run, "Fuzzing %s for %g s on %u job%s, under %s; the corpus is in %s.", names.bytes,
             options->seconds, options->jobs, options->jobs == 1 ? "" : "s",
             strcmp(options->sanitizer, "memory") == 0 ? "MSan" : "ASan and UBSan",
             f->campaign.corpus_name);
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

static qr_sample take_sample(fuzz_run *f) {
  const qr_scheduler *scheduler = &f->campaign.scheduler;
  qr_sample sample = {.seconds = qr_now() - f->run->started,
                      .comparisons = qr_tally_total(f->run->harness.tally)};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    sample.edges += total_of(scheduler, &qr_targets[i]).edges;
  for (size_t i = 0; i < scheduler->count; i++)
    sample.memory_mb += qr_resources_of(&scheduler->workers[i].process).resident_bytes >> 20;
  if (sample.memory_mb == 0 && f->run->sample_count > 0) // the workers have ended
    sample.memory_mb = f->run->samples[f->run->sample_count - 1].memory_mb;
  qr_run_add_sample(f->run, sample);
  f->next_sample = sample.seconds + sample_period;
  return sample;
}

// The columns of a terminal that can rewrite a line; otherwise 0.
static int terminal_columns(FILE *console) {
  const char *kind = getenv("TERM");
  struct winsize size = {0};
  if (!isatty(fileno(console)) || (kind && strcmp(kind, "dumb") == 0))
    return 0;
  return ioctl(fileno(console), TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col : 80;
}

// Rewrites one line on a terminal. Elsewhere prints lines ever further apart, to keep a log short.
static void show_progress(fuzz_run *f, qr_sample sample) {
  const qr_run *run = f->run;
  FILE *console = qr_run_console(run);
  int columns = terminal_columns(console);
  if (!columns && sample.seconds < f->next_line)
    return;
  char *line = qr_format("%4.0f of %g s: %" PRIu64 " comparisons (%.0f/s), %" PRIu64
                         " edges, %" PRIu64 " MB, %zu finding%s",
                         sample.seconds, run->options->seconds, sample.comparisons,
                         (double)sample.comparisons / sample.seconds, sample.edges,
                         sample.memory_mb, run->finding_count, run->finding_count == 1 ? "" : "s");
  if (columns)
    fprintf(console, "\r\033[K%.*s", columns - 1, line);
  else
    fprintf(console, "%s\n", line);
  fflush(console);
  f->progress_shown = columns > 0;
  f->next_line = sample.seconds + fmin(60, fmax(2, sample.seconds / 2));
  free(line);
}

static void erase_progress(fuzz_run *f) {
  if (f->progress_shown) {
    fputs("\r\033[K", qr_run_console(f->run));
    fflush(qr_run_console(f->run));
  }
  f->progress_shown = false;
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

// The input is saved with the overrides written in, so that it fails on its own.
static void report(fuzz_run *f, const qr_worker *worker, const qr_verdict *verdict) {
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
    erase_progress(f);
    if (failure.c)
      qr_run_unanswered(f->run, &c, f->run->options->subject.command);
  } else if (!qr_run_count_repeat(f->run, &failure)) {
    erase_progress(f);
    qr_campaign_pause(&f->campaign);
    size_t unpacked;
    qr_case *earlier =
        qr_unpack_cases(slot->history, slot->history_size, c.settings.contract, &unpacked);
    failure.earlier_count = keep_admitted(earlier, unpacked, c.settings.contract);
    failure.earlier = earlier;
    if (!qr_report_fuzzer_failure(f->run, failure, slot->timeout)) {
      qr_speed_sent(&slot->speed, c.op, qr_case_bits(&c));
      qr_speed_finished(&slot->speed, c.op, qr_case_bits(&c), true, slot->timeout);
    }
    qr_free_cases(earlier, unpacked);
    f->campaign.scheduler.shared_at = qr_now();
  }
  qr_case_clear(&c);
  qr_buffer_free(&input);
  free(origin);
}

static void explain_silence(fuzz_run *f) {
  const qr_scheduler *scheduler = &f->campaign.scheduler;
  const char *last_words = "";
  for (size_t i = 0; i < scheduler->count; i++) {
    if (*scheduler->workers[i].slot->verdict.detail)
      last_words = scheduler->workers[i].slot->verdict.detail;
  }
  if (qr_now() < f->campaign.deadline && !qr_interrupted())
    qr_run_trouble(f->run, "nothing was compared: the subject skipped every case%s%s",
                   *last_words ? "\n" : "", last_words);
}

static void run_campaign(fuzz_run *f) {
  qr_run *run = f->run;
  qr_verdict verdict;
  const qr_worker *worker;
  while (!run->troubled && (!run->finding_count || run->options->keep_going) &&
         qr_campaign_step(&f->campaign, &verdict, &worker)) {
    if (qr_is_finding(&verdict) || verdict.outcome == QR_UNFINISHED) {
      report(f, worker, &verdict);
    } else if (verdict.outcome == QR_UNAVAILABLE && !qr_interrupted()) {
      erase_progress(f);
      qr_run_unavailable(run, &verdict);
    } else if (qr_now() - run->started >= f->next_sample && !f->campaign.stopping) {
      show_progress(f, take_sample(f));
    }
  }
  erase_progress(f);
  if (take_sample(f).comparisons == 0 && !run->troubled && !run->finding_count)
    explain_silence(f);
  if (!qr_campaign_finish(&f->campaign, &verdict))
    qr_run_unavailable(run, &verdict);

  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    qr_target_total total = total_of(&f->campaign.scheduler, &qr_targets[i]);
    char *folder = qr_format("%s/%s", f->campaign.corpus, total.name);
    total.corpus_inputs = qr_count_files(folder);
    free(folder);
    f->run->planned_ops |=
        f->campaign.chosen[i] ? qr_targets[i].ops & f->run->options->contract.ops : 0;
    if (f->campaign.chosen[i])
      qr_run_add_target(run, total);
  }
}

static char *measure_coverage(fuzz_run *f) {
  qr_run_say(f->run, "Measuring the corpus's coverage.");
  qr_verdict failure;
  char *report = qr_measure_coverage(&f->campaign, &failure);
  if (!report && !qr_interrupted())
    qr_run_unavailable(f->run, &failure);
  return report;
}

void qr_fuzz(qr_run *run, const bool chosen[QR_TARGET_COUNT]) {
  const qr_options *options = run->options;
  fuzz_run f = {.run = run,
                .campaign = {.setup = qr_fuzzer_setup_of(options),
                             .seed = options->seed,
                             .corpus_name = options->corpus ? options->corpus : QR_DEFAULT_CORPUS,
                             .no_seeds = options->no_seeds,
                             .deadline = run->started + options->seconds,
                             .scheduler = {.jobs = options->jobs, .seconds = options->seconds}},
                .next_line = 1};
  memcpy(f.campaign.chosen, chosen, sizeof f.campaign.chosen);
  qr_verdict failure;
  if (qr_run_prepare_out(run) && !qr_campaign_open(&f.campaign, &failure))
    qr_run_unavailable(run, &failure);
  if (!run->troubled) {
    qr_tally *own = run->harness.tally;
    run->harness.tally = &f.campaign.pool.memory->tally;
    announce(&f);
    run_campaign(&f);
    run->harness.tally = memcpy(own, run->harness.tally, sizeof *own);
  }
  if (options->coverage && !run->troubled && !qr_interrupted())
    run->coverage_report = measure_coverage(&f);
  qr_campaign_close(&f.campaign);
}

// A campaign's totals, and the line that shows them.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/campaign/campaign.h"
#include "support/clock.h"

qr_target_total qr_total_of(const qr_campaign *campaign, const qr_target *target) {
  qr_target_total total = {.name = target->name};
  for (size_t i = 0; i < campaign->crew.size; i++) {
    const qr_member *member = &campaign->members[i];
    if (member->worker.target != target)
      continue;
    total.comparisons += member->worker.slot->comparisons;
    total.executions += member->worker.slot->executions;
    total.edges = member->edges > total.edges ? member->edges : total.edges;
  }
  return total;
}

qr_sample qr_take_sample(const qr_campaign *campaign) {
  qr_sample sample = {.seconds = qr_now() - campaign->run.started,
                      .comparisons = qr_tally_total(campaign->run.harness.tally)};
  for (size_t i = 0; i < QR_TARGET_COUNT; i++)
    sample.edges += qr_total_of(campaign, &qr_targets[i]).edges;
  for (size_t i = 0; i < campaign->crew.size; i++)
    sample.memory_mb += qr_worker_memory_mb(&campaign->members[i].worker);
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

void qr_show_progress(qr_campaign *campaign, qr_sample sample, bool milestone) {
  const qr_run *run = &campaign->run;
  FILE *console = qr_run_console(run);
  int columns = terminal_columns(console);
  if (!columns && !milestone)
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
  campaign->progress_shown = columns > 0;
  free(line);
}

void qr_erase_progress(qr_campaign *campaign) {
  if (campaign->progress_shown) {
    fputs("\r\033[K", qr_run_console(&campaign->run));
    fflush(qr_run_console(&campaign->run));
  }
  campaign->progress_shown = false;
}

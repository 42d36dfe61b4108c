// What a run shows and records while it works.
#include "fuzz/run/run.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/clock.h"

// In seconds.
static const double sample_period = 0.1;
// Lines go to a log ever further apart, within these gaps, to keep it short.
static const double shortest_gap = 2, longest_gap = 60;
static const double first_fuzzing_line = 1; // before which the fuzzers have little to tell

enum { USUAL_COLUMNS = 80 };

// However long the run, the samples stay few and evenly spread, and the last is the latest.
void qr_run_add_sample(qr_run *run, qr_sample sample) {
  if (run->sample_count == QR_MOST_SAMPLES) {
    double spacing = 2 * sample.seconds / (double)QR_MOST_SAMPLES;
    size_t kept = 1;
    for (size_t i = 1; i < run->sample_count && kept < QR_MOST_SAMPLES - 1; i++) {
      if (run->samples[i].seconds >= run->samples[kept - 1].seconds + spacing)
        run->samples[kept++] = run->samples[i];
    }
    run->sample_count = kept;
  }
  run->samples[run->sample_count++] = sample;
}

// The columns of a terminal that can rewrite a line; otherwise 0.
static int terminal_columns(FILE *screen) {
  const char *kind = getenv("TERM");
  struct winsize size = {0};
  if (!isatty(fileno(screen)) || (kind && strcmp(kind, "dumb") == 0))
    return 0;
  return ioctl(fileno(screen), TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col
                                                                          : USUAL_COLUMNS;
}

bool qr_progress_is_due(const qr_run *run) {
  return qr_now() - run->started >= run->progress.next_sample;
}

void qr_show_progress(qr_run *run, qr_sample sample, const char *line, bool is_for_logs) {
  qr_progress *progress = &run->progress;
  qr_run_add_sample(run, sample);
  progress->next_sample = sample.seconds + sample_period;
  bool fuzzing = run->kind == QR_FUZZING;
  FILE *screen = fuzzing ? qr_run_console(run) : stderr;
  int columns = terminal_columns(screen);
  if (columns > 0) {
    fprintf(screen, "\r\033[K%.*s", columns - 1, line);
    fflush(screen);
    progress->shown_on = screen;
  } else if (is_for_logs &&
             sample.seconds >= fmax(progress->next_line, fuzzing ? first_fuzzing_line : 0)) {
    qr_run_say(run, "%s", line);
    progress->next_line =
        sample.seconds + fmin(longest_gap, fmax(shortest_gap, sample.seconds / 2));
  }
}

void qr_erase_progress(qr_run *run) {
  if (run->progress.shown_on) {
    fputs("\r\033[K", run->progress.shown_on);
    fflush(run->progress.shown_on);
  }
  run->progress.shown_on = NULL;
}

qr_sample qr_own_sample(const qr_run *run) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return (qr_sample){.seconds = qr_now() - run->started,
                     .comparisons = qr_tally_total(run->harness.tally),
                     .memory_mb = (uint64_t)usage.ru_maxrss / 1024};
}

void qr_show_comparisons(qr_run *run) {
  if (!qr_progress_is_due(run))
    return;
  qr_sample sample = qr_own_sample(run);
  char *line = qr_format("%.0f s, %" PRIu64 " comparisons", sample.seconds, sample.comparisons);
  qr_show_progress(run, sample, line, false);
  free(line);
}

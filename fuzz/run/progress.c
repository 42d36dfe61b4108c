#include "fuzz/run/progress.h"

#include <inttypes.h>
#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/clock.h"

static const double SAMPLE_SECONDS = 0.1;

static double next_sample, next_log_line;
static bool line_shown;

static uint64_t take_sample(qr_run *run, double elapsed) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  uint64_t total = qr_tally_total(run->harness.tally);
  qr_run_add_sample(run, (qr_sample){elapsed, total, 0, (uint64_t)usage.ru_maxrss / 1024});
  next_sample = elapsed + SAMPLE_SECONDS;
  return total;
}

void qr_note_progress(qr_run *run, const char *text) {
  double elapsed = qr_now() - run->started;
  if (elapsed < next_sample)
    return;
  uint64_t total = take_sample(run, elapsed);
  line_shown = isatty(STDERR_FILENO);
  if (line_shown && text) {
    fprintf(stderr, "\r\033[K%s", text);
  } else if (line_shown) {
    fprintf(stderr, "\r\033[K%.0f s, %" PRIu64 " comparisons", elapsed, total);
  } else if (text && elapsed >= next_log_line) {
    qr_run_say(run, "%s", text);
    next_log_line = elapsed + fmin(60, fmax(2, elapsed / 2));
  }
}

void qr_pause_progress(qr_run *run) {
  take_sample(run, qr_now() - run->started);
  if (line_shown)
    fputs("\r\033[K", stderr);
  line_shown = false;
}

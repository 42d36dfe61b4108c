#include "cli/pipeline.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/alloc.h"
#include "support/buffer.h"
#include "support/clock.h"

enum {
  MOST_CASES = 1024,
  MOST_BITS = 1 << 21,  // in flight; one more case may pass it
  LARGE_BITS = 1 << 15, // a slot gives back the memory of a larger case
};

static const double SAMPLE_SECONDS = 0.1;

typedef struct {
  qr_case c;
  qr_origin origin;
  size_t bits;
} slot;

typedef struct {
  qr_run *run;
  qr_subject *subject;
  const qr_source *source;
  bool source_ended;
  slot ring[MOST_CASES];
  size_t oldest, count, bits;
  double next_sample;
  bool on_terminal, progress_shown;
  qr_verdict verdict;
} pipeline;

static slot *slot_at(pipeline *p, size_t age) { return &p->ring[(p->oldest + age) % MOST_CASES]; }

// Waits until half the window is free, so that the subject gets its cases in batches.
static void refill(pipeline *p) {
  if (p->count > 1 && (p->count > MOST_CASES / 2 || p->bits > MOST_BITS / 2))
    return;
  while (!p->source_ended && p->count < MOST_CASES && (p->bits < MOST_BITS || p->count < 2)) {
    slot *s = slot_at(p, p->count);
    p->source_ended = !p->source->next(p->source->user, &s->c, &s->origin);
    if (p->source_ended)
      break;
    s->bits = qr_case_bits(&s->c);
    p->bits += s->bits;
    p->count++;
    if (p->subject->send)
      p->subject->send(p->subject, &s->c);
  }
}

static void drop_oldest(pipeline *p) {
  slot *s = slot_at(p, 0);
  if (s->bits > LARGE_BITS) {
    qr_case_clear(&s->c);
    qr_case_init(&s->c);
  }
  p->bits -= s->bits;
  p->oldest = (p->oldest + 1) % MOST_CASES;
  p->count--;
}

static void erase_progress(pipeline *p) {
  if (p->progress_shown)
    fputs("\r\033[K", stderr);
  p->progress_shown = false;
}

static void take_sample(pipeline *p, double elapsed) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  uint64_t total = qr_tally_total(p->run->harness.tally);
  qr_run_add_sample(p->run, (qr_sample){elapsed, total, 0, (uint64_t)usage.ru_maxrss / 1024});
  p->next_sample = elapsed + SAMPLE_SECONDS;
  if (p->on_terminal) {
    fprintf(stderr, "\r\033[K%.0f s, %" PRIu64 " comparisons", elapsed, total);
    p->progress_shown = true;
  }
}

// Triage needs the subject to itself, so the cases behind the failing one are sent again after it.
static void report_oldest(pipeline *p) {
  const slot *s = slot_at(p, 0);
  char *origin = s->origin.line ? qr_format("%s:%zu", s->origin.name, s->origin.line)
                                : qr_format("%s", s->origin.name);
  qr_failure failure = {
      .verdict = &p->verdict, .c = &s->c, .subject = p->subject, .origin = origin};
  if (!qr_run_count_repeat(p->run, &failure)) {
    erase_progress(p);
    if (p->subject->recall)
      p->subject->recall(p->subject);
    qr_run_report(p->run, &failure);
    for (size_t age = 1; p->run->options->keep_going && p->subject->send && age < p->count; age++)
      p->subject->send(p->subject, &slot_at(p, age)->c);
  }
  free(origin);
}

// Returns whether to go on.
static bool test_oldest(pipeline *p, double deadline) {
  const qr_case *c = &slot_at(p, 0)->c;
  p->subject->test(p->subject, &p->verdict, c, deadline);
  qr_outcome outcome = p->verdict.outcome;
  if (outcome == QR_UNAVAILABLE) {
    erase_progress(p);
    qr_run_unavailable(p->run, &p->verdict);
  }
  if (outcome == QR_UNAVAILABLE || outcome == QR_UNFINISHED)
    return false;
  (outcome == QR_SKIPPED ? qr_tally_skipped : qr_tally_compared)(p->run->harness.tally, c);
  if (p->source->note)
    p->source->note(p->source->user, c, outcome != QR_SKIPPED);
  bool failed = qr_is_finding(&p->verdict);
  if (failed)
    report_oldest(p);
  drop_oldest(p);
  return !failed || p->run->options->keep_going;
}

static void pump(pipeline *p) {
  const qr_run *run = p->run;
  double deadline = run->started + run->options->seconds;
  while (!run->troubled && !qr_interrupted()) {
    double now = qr_now();
    if (now < deadline) // past it, the answers that have come are still judged
      refill(p);
    if (now - run->started >= p->next_sample)
      take_sample(p, now - run->started);
    if (p->count == 0 || !test_oldest(p, deadline))
      break;
  }
  take_sample(p, qr_now() - run->started);
  erase_progress(p);
}

bool qr_run_pipeline(qr_run *run, qr_subject *subject, const qr_source *source) {
  pipeline *p = qr_new(1, sizeof *p);
  p->run = run;
  p->subject = subject;
  p->source = source;
  p->on_terminal = isatty(STDERR_FILENO);
  for (size_t i = 0; i < MOST_CASES; i++)
    qr_case_init(&p->ring[i].c);

  pump(p);
  if (p->verdict.outcome == QR_SKIPPED && qr_tally_total(run->harness.tally) == 0 && !run->troubled)
    qr_run_trouble(run, "nothing was compared: the subject skipped every case%s%s",
                   *p->verdict.detail ? "\n" : "", p->verdict.detail);

  bool finished = p->source_ended && p->count == 0;
  for (size_t i = 0; i < MOST_CASES; i++)
    qr_case_clear(&p->ring[i].c);
  free(p);
  return finished;
}

#include "fuzz/check/pipeline.h"

#include <math.h>
#include <stdlib.h>

#include "oracle/exec/packing.h"
#include "oracle/exec/speed.h"
#include "support/alloc.h"
#include "support/buffer.h"
#include "support/clock.h"

enum {
  MOST_CASES = 1024,   // in flight
  FIRST_CASES = 8,     // in flight, while a subject's speed is unknown; each answer allows two more
  MOST_BITS = 1 << 21, // in flight; one more case may pass it
  LARGE_BITS = 1 << 15, // a slot gives back the memory of a larger case
  // Reading the clock costs as much as a small case. While answers come with no wait, it is read
  // once in so many cases, and progress is shown once in so many.
  CLOCK_STRIDE = 16,
  PROGRESS_STRIDE = 64,
};

static const double MOST_SECONDS = 0.25; // expected of the cases in flight
static const double DRAIN_SECONDS = 2;   // past --time, in which those cases may still begin

typedef struct {
  qr_case c;
  qr_origin origin;
  size_t bits;
  double seconds; // expected
} slot;

typedef struct {
  qr_run *run;
  qr_subject *subject;
  const qr_source *source;
  bool source_ended;
  slot ring[MOST_CASES];
  size_t oldest, count, bits;
  double seconds;
  uint64_t finished;

  qr_verdict verdict;
} pipeline;

static slot *slot_at(pipeline *p, size_t age) { return &p->ring[(p->oldest + age) % MOST_CASES]; }

// Whether the cases in flight fill so many halves of the window, which opens as answers come.
static bool is_filled(const pipeline *p, size_t halves) {
  if (p->source->one_by_one)
    return p->count > 0;
  size_t most =
      p->source->speed && p->finished < MOST_CASES / 4 ? 2 * p->finished + FIRST_CASES : MOST_CASES;
  return p->count > 1 && (2 * p->count >= halves * most || 2 * p->bits >= halves * MOST_BITS ||
                          2 * p->seconds >= (double)halves * MOST_SECONDS);
}

// Waits until half the window is free, so that the subject gets its cases in batches.
static void refill(pipeline *p) {
  qr_speed *speed = p->source->speed;
  if (is_filled(p, 1))
    return;
  while (!p->source_ended && !is_filled(p, 2)) {
    slot *s = slot_at(p, p->count);
    p->source_ended = !p->source->next(p->source->user, &s->c, &s->origin);
    if (p->source_ended)
      break;
    s->bits = qr_case_bits(&s->c);
    p->bits += s->bits;
    p->count++;
    if (speed) {
      qr_speed_sent(speed, s->c.op, s->bits);
      s->seconds = qr_speed_expect(speed, s->c.op, s->bits);
      p->seconds += s->seconds;
    }
    if (p->subject->send && !p->source->one_by_one)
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
  p->seconds -= s->seconds;
  p->finished++;
  p->oldest = (p->oldest + 1) % MOST_CASES;
  p->count--;
}

// Triage needs the subject to itself, so the cases behind the failing one are sent again after it.
static void report_oldest(pipeline *p) {
  const slot *s = slot_at(p, 0);
  char *origin = s->origin.line ? qr_format("%s:%zu", s->origin.name, s->origin.line)
                                : qr_format("a case generated to test %s", s->origin.name);
  qr_failure failure = {.verdict = &p->verdict,
                        .c = &s->c,
                        .subject = p->subject,
                        .sampled = !p->run->harness.thorough,
                        .origin = origin};
  if (!qr_run_count_repeat(p->run, &failure)) {
    qr_case *earlier =
        p->subject->history ? p->subject->history(p->subject, &failure.earlier_count) : NULL;
    failure.earlier = earlier;
    bool recalls = p->subject->recall && !p->run->forward; // a job leaves triage to its run
    if (recalls)
      p->subject->recall(p->subject);
    qr_run_report(p->run, &failure);
    qr_free_cases(earlier, failure.earlier_count);
    for (size_t age = 1; p->run->options->keep_going && recalls && age < p->count; age++)
      p->subject->send(p->subject, &slot_at(p, age)->c);
  }
  free(origin);
}

// A case that is replayed is in a file already, and one that Ctrl-C cut short proves nothing unless
// it was overdue.
static bool is_worth_saving(const pipeline *p) {
  return p->run->kind != QR_REPLAYING &&
         (!qr_interrupted() || p->subject->waited > qr_base_timeout(p->run->options->timeout));
}

// Returns whether to go on.
static bool test_oldest(pipeline *p, double deadline) {
  const qr_source *source = p->source;
  const qr_case *c = &slot_at(p, 0)->c;
  qr_tally *tally = p->run->harness.tally;
  uint64_t products = tally->products;
  p->subject->test(p->subject, &p->verdict, c, deadline);
  if (p->verdict.outcome == QR_UNAVAILABLE) {
    qr_run_unavailable(p->run, &p->verdict);
    return false;
  }
  if (p->verdict.outcome == QR_UNFINISHED) {
    if (is_worth_saving(p))
      qr_run_unanswered(p->run, c, p->subject->name);
    return false;
  }
  // A raw input may ask for products in place of its division. The subject counts those itself.
  bool answered = tally->products != products || qr_tally_verdict(tally, c, &p->verdict);
  bool failed = qr_is_failure(&p->verdict);
  if (answered && slot_at(p, 0)->origin.judged)
    *slot_at(p, 0)->origin.judged = true;
  if (source->note)
    source->note(source->user, c, answered);
  if (source->speed)
    qr_speed_finished(source->speed, c->op, slot_at(p, 0)->bits, answered,
                      failed ? 0 : p->subject->waited);
  failed = failed && !qr_run_count_known(p->run, c, &p->verdict);
  if (failed && source->report)
    source->report(source->user, &p->verdict);
  else if (failed)
    report_oldest(p);
  drop_oldest(p);
  return !failed || source->report || p->run->options->keep_going;
}

static void pump(pipeline *p) {
  const qr_run *run = p->run;
  double now = qr_now(), seconds = run->options->seconds;
  while (!run->troubled && !qr_interrupted()) {
    bool reads_clock = p->finished % CLOCK_STRIDE == 0 || p->subject->waited > 0 || p->count <= 1 ||
                       run->finding_count;
    now = reads_clock ? qr_now() : now;
    double deadline =
        run->started + seconds + fmin(run->triage_seconds, seconds); // see qr_run_clock
    if (now < deadline) // past it, the cases in flight are still judged
      refill(p);
    if (p->finished % PROGRESS_STRIDE == 0 || p->subject->waited > 0)
      qr_show_comparisons(p->run);
    // A late answer is awaited only while it could still decide between PASS and FAIL.
    bool patient = p->finished > 0 && !run->finding_count;
    if (p->count == 0 || (now > deadline + DRAIN_SECONDS && p->subject->waited > 0) ||
        !test_oldest(p, patient ? fmax(deadline, now) + QR_OVERTIME : deadline))
      break;
  }
}

bool qr_run_pipeline(qr_run *run, qr_subject *subject, const qr_source *source) {
  pipeline *p = qr_new(1, sizeof *p);
  p->run = run;
  p->subject = subject;
  p->source = source;

  for (size_t i = 0; i < MOST_CASES; i++)
    qr_case_init(&p->ring[i].c);

  pump(p);
  qr_run_add_sample(run, qr_own_sample(run));
  if (p->verdict.outcome == QR_SKIPPED)
    qr_run_keep_last_words(run, p->verdict.detail);
  bool finished = p->source_ended && p->count == 0;
  for (size_t i = 0; i < MOST_CASES; i++)
    qr_case_clear(&p->ring[i].c);
  free(p);
  return finished;
}

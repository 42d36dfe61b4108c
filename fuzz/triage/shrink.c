#include "fuzz/triage/shrink.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

qr_case *qr_copy_cases(const qr_case *cases, size_t count) {
  qr_case *copy = qr_new(count, sizeof *copy);
  for (size_t i = 0; i < count; i++) {
    qr_case_init(&copy[i]);
    qr_case_copy(&copy[i], &cases[i]);
  }
  return copy;
}

typedef struct {
  qr_shrinker base;
  qr_probe *probe;
} probed_shrinker;

// A case that the identity decides does not turn into one that a rule decides, nor the other way.
static bool offer(qr_shrinker *self) {
  qr_probe *probe = ((probed_shrinker *)self)->probe;
  if (!qr_probe_admits(probe, &self->candidate) ||
      qr_case_is_exceptional(&self->candidate) != qr_case_is_exceptional(&self->best) ||
      qr_probe_try(probe, &self->candidate) != QR_FAILS_ALIKE)
    return false;
  qr_case_copy(&self->best, &self->candidate);
  self->gains++;
  return true;
}

static bool is_out_of_time(const qr_shrinker *self) {
  return qr_probe_expired(((const probed_shrinker *)self)->probe);
}

bool qr_shrink(qr_probe *probe, qr_case *c) {
  probed_shrinker s = {{.contract = &probe->contract,
                        .judge = probe->judge,
                        .offer = offer,
                        .is_out_of_time = is_out_of_time},
                       probe};
  qr_case_init(&s.base.best);
  qr_case_init(&s.base.candidate);
  qr_case_copy(&s.base.best, c);
  qr_family_of(c->op)->shrink(&s.base);
  qr_case_copy(c, &s.base.best);
  qr_case_clear(&s.base.best);
  qr_case_clear(&s.base.candidate);
  return s.base.gains > 0;
}

// Takes out ever shorter runs of the cases before the last. Returns how many cases are left.
static size_t remove_runs(qr_probe *probe, qr_case *cases, size_t count) {
  qr_case *fewer = qr_new(count, sizeof *fewer);
  for (size_t run = qr_first_stride(count / 2); run > 0; run /= 2) {
    for (size_t end = count - 1; end > 0 && !qr_probe_expired(probe); end = qr_excess(end, run)) {
      size_t start = qr_excess(end, run), left = count - (end - start);
      memcpy(fewer, cases, start * sizeof *cases);
      memcpy(fewer + start, cases + end, (count - end) * sizeof *cases);
      if (qr_probe_confirm(probe, fewer, left, probe->deadline)) {
        memcpy(cases, fewer, left * sizeof *cases);
        count = left;
      }
    }
  }
  free(fewer);
  return count;
}

qr_case *qr_shortest_sequence(qr_probe *probe, size_t *length, const qr_case *earlier, size_t count,
                              const qr_case *last) {
  qr_case *views = qr_new(count + 1, sizeof *views), *sequence = NULL; // they own no memory
  if (count > 0)
    memcpy(views, earlier, count * sizeof *views);
  views[count] = *last;
  for (size_t kept = 0; kept < count && !sequence;) { // the latest cases first
    kept = qr_probe_expired(probe) ? count : qr_least(8 * kept + 1, count);
    qr_case *latest = views + count - kept;
    if (!qr_probe_confirm(probe, latest, kept + 1, INFINITY))
      continue;
    *length = remove_runs(probe, latest, kept + 1);
    sequence = qr_copy_cases(latest, *length);
  }
  free(views);
  return sequence;
}

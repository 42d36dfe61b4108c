#include "fuzz/triage/shrink.h"

#include <stdlib.h>

qr_case *qr_copy_cases(const qr_case *cases, size_t count) {
  qr_case *copy = qr_new(count, sizeof *copy);
  for (size_t i = 0; i < count; i++) {
    qr_case_init(&copy[i]);
    qr_case_copy(&copy[i], &cases[i]);
  }
  return copy;
}

void qr_free_cases(qr_case *cases, size_t count) {
  for (size_t i = 0; i < count; i++)
    qr_case_clear(&cases[i]);
  free(cases);
}

typedef struct {
  qr_shrinker base;
  qr_probe *probe;
} probed_shrinker;

// A case with a result does not turn into one without, nor the other way round.
static bool offer(qr_shrinker *self) {
  if (!qr_case_flaw(&self->candidate) != !qr_case_flaw(&self->best) ||
      qr_probe_try(((probed_shrinker *)self)->probe, &self->candidate) != QR_FAILS_ALIKE)
    return false;
  qr_case_copy(&self->best, &self->candidate);
  self->gains++;
  return true;
}

static bool is_out_of_time(const qr_shrinker *self) {
  return qr_probe_expired(((const probed_shrinker *)self)->probe);
}

bool qr_shrink(qr_probe *probe, qr_case *c) {
  probed_shrinker s = {{.judge = probe->judge, .offer = offer, .is_out_of_time = is_out_of_time},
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

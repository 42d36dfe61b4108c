#include "fuzz/triage/survey.h"

#include <stdlib.h>

#include "fuzz/triage/nearby.h"
#include "support/alloc.h"

enum { PARENTS = 16, MOST_DRAWS = 8 * QR_SURVEY_SAMPLES };
enum { LONGEST_IN_EVERY_RADIX = 2048 }; // bits; beyond, the models would take the tries' time

typedef struct {
  qr_survey *survey;
  qr_probe *probe;
  qr_random random;
  qr_facts facts;
  qr_case parents[PARENTS]; // failing cases, the given one first
  qr_case sample;
} surveyor;

static void suppose(surveyor *s, qr_condition condition) {
  qr_survey *survey = s->survey;
  if (!qr_condition_holds(condition, &s->facts) ||
      (condition.kind == QR_MEETS_STEP && s->facts.steps[condition.parameter] & QR_STEPS_UNKNOWN))
    return;
  survey->hypotheses = qr_grow(survey->hypotheses, &survey->hypothesis_capacity,
                               survey->hypothesis_count + 1, sizeof *survey->hypotheses);
  survey->hypotheses[survey->hypothesis_count++] = (qr_hypothesis){.condition = condition};
}

static void list_hypotheses(surveyor *s, const qr_case *failing) {
  qr_facts_read(&s->facts, failing, s->probe->judge);
  for (size_t i = 0; i < qr_trait_count; i++)
    suppose(s, (qr_condition){QR_HAS_TRAIT, i, 0});
  suppose(s, (qr_condition){QR_IS_OP, failing->op, 0});
  size_t units = qr_case_bits(failing) <= LONGEST_IN_EVERY_RADIX ? QR_UNITS : QR_COMMON_UNITS;
  for (size_t unit = 0; unit < units && !qr_probe_expired(s->probe); unit++) {
    for (size_t event = 0; event < QR_STEP_EVENTS; event++)
      suppose(s, (qr_condition){QR_MEETS_STEP, event, unit});
  }
}

static void record(surveyor *s, const qr_case *c, qr_trial trial) {
  qr_survey *survey = s->survey;
  size_t index = survey->sample_count++;
  qr_facts_read(&s->facts, c, s->probe->judge);
  survey->samples[index].trial = trial;
  for (qr_measure measure = 0; measure < QR_MEASURES; measure++)
    survey->samples[index].sizes[measure] = qr_facts_size(&s->facts, measure);
  if (trial == QR_TRIAL_FAILS) {
    size_t slot = survey->failures++;
    qr_case_copy(&s->parents[slot < PARENTS ? slot : 1 + slot % (PARENTS - 1)], c);
  }
  for (size_t i = 0; i < survey->hypothesis_count; i++) {
    qr_hypothesis *h = &survey->hypotheses[i];
    if (h->refuted)
      continue;
    h->met[index] = qr_condition_holds(h->condition, &s->facts);
    h->failed_without += trial == QR_TRIAL_FAILS && !h->met[index];
    h->passed_with += trial == QR_TRIAL_PASSES && h->met[index];
    h->refuted = h->failed_without >= 3 && 8 * h->failed_without > survey->failures;
  }
}

// The step that has erred least and been tested least. Cases built for it either discredit it, or
// fail and so refute its rivals.
static qr_hypothesis *step_to_test(qr_survey *survey) {
  qr_hypothesis *chosen = NULL;
  size_t least = SIZE_MAX;
  for (size_t i = 0; i < survey->hypothesis_count; i++) {
    qr_hypothesis *h = &survey->hypotheses[i];
    size_t doubt = 4 * h->passed_with + 32 * h->failed_without + h->rebuilt;
    if (h->condition.kind == QR_MEETS_STEP && !h->refuted && doubt < least) {
      chosen = h;
      least = doubt;
    }
  }
  return chosen;
}

static void try_rebuilt(surveyor *s, qr_hypothesis *h) {
  qr_unit unit = qr_unit_at(h->condition.parameter);
  qr_parts *parts = &s->facts.parts;
  qr_parts_split(parts, &s->parents[0]);
  qr_step_plan plan = {(qr_rare_step)h->condition.which, unit, qr_unit_length(parts->b, unit),
                       qr_unit_length(parts->q, unit) + qr_random_below(&s->random, 2)};
  plan.divisor_limbs += qr_one_in(&s->random, 4);
  if (!qr_step_rebuild(parts, plan, &s->random))
    return;
  qr_case_copy(&s->sample, &s->parents[0]);
  qr_parts_join(&s->sample, parts);
  qr_trial trial = qr_probe_try(s->probe, &s->sample);
  if (trial == QR_TRIAL_VOID)
    return;
  h->rebuilt++;
  h->rebuilt_failed += trial != QR_TRIAL_PASSES;
  record(s, &s->sample, trial);
}

static void try_nearby(surveyor *s) {
  size_t parents = s->survey->failures < PARENTS ? s->survey->failures : PARENTS;
  size_t parent = qr_one_in(&s->random, 2) ? 0 : qr_random_below(&s->random, parents);
  qr_case_copy(&s->sample, &s->parents[parent]);
  do
    qr_move_nearby(&s->sample, &s->random, s->probe->judge);
  while (!qr_case_flaw(&s->sample) && qr_one_in(&s->random, 3));
  if (qr_case_equal(&s->sample, &s->parents[0]) ||
      qr_case_bits(&s->sample) > 4 * qr_case_bits(&s->parents[0]) + 2048)
    return;
  qr_trial trial = qr_probe_try(s->probe, &s->sample);
  if (trial != QR_TRIAL_VOID)
    record(s, &s->sample, trial);
}

qr_survey *qr_survey_new(qr_probe *probe, const qr_case *failing) {
  surveyor s = {.survey = qr_new(1, sizeof(qr_survey)), .probe = probe};
  qr_facts_init(&s.facts);
  qr_case_init(&s.sample);
  for (size_t i = 0; i < PARENTS; i++)
    qr_case_init(&s.parents[i]);
  list_hypotheses(&s, failing);
  record(&s, failing, QR_TRIAL_FAILS);
  for (size_t draw = 0; draw < MOST_DRAWS && s.survey->sample_count < QR_SURVEY_SAMPLES; draw++) {
    if (qr_probe_expired(probe))
      break;
    qr_hypothesis *step =
        draw % 3 == 2 && failing->op != QR_OP_RECIP ? step_to_test(s.survey) : NULL;
    if (step)
      try_rebuilt(&s, step);
    else
      try_nearby(&s);
  }
  for (size_t i = 0; i < PARENTS; i++)
    qr_case_clear(&s.parents[i]);
  qr_case_clear(&s.sample);
  qr_facts_clear(&s.facts);
  return s.survey;
}

void qr_survey_free(qr_survey *survey) {
  free(survey->hypotheses);
  free(survey);
}

// Picks needs greedily: each time the condition that accounts for most of the passes still left.
#include "fuzz/triage/profile.h"

#include <string.h>

#include "fuzz/triage/survey.h"

// The odds that a condition unrelated to the fault would part the samples as well.
static const double WEAK_CHANCE = 1e-3, FIRM_CHANCE = 1e-6;

enum { WEAK_CASES = 3, FIRM_CASES = 8 }; // on each side

typedef struct {
  const qr_survey *survey;
  bool in_play[QR_SURVEY_SAMPLES]; // the samples that meet every need so far
} inquiry;

// Samples in play, by whether they meet a condition and how they came out.
typedef struct {
  size_t with[QR_TRIAL_FAILS_OTHERWISE + 1], without[QR_TRIAL_FAILS_OTHERWISE + 1];
} table;

typedef struct {
  qr_need need;
  size_t passes_explained;
  bool met[QR_SURVEY_SAMPLES];
} candidate;

static table tabulate(const inquiry *in, const bool *met) {
  table t = {0};
  for (size_t i = 0; i < in->survey->sample_count; i++)
    (met[i] ? t.with : t.without)[in->survey->samples[i].trial] += in->in_play[i];
  return t;
}

// That the failures would all fall among the cases that meet the condition (Fisher's exact test).
static double chance(const table *t) {
  size_t with = t->with[QR_TRIAL_FAILS] + t->with[QR_TRIAL_PASSES];
  double odds = 1;
  for (size_t i = 0; i < t->with[QR_TRIAL_FAILS]; i++)
    odds *= (double)(with - i) / (double)(with + t->without[QR_TRIAL_PASSES] - i);
  return odds;
}

// Fills in the candidate's strength. False if the evidence does not support it at all.
static bool weigh(const inquiry *in, candidate *c) {
  table t = tabulate(in, c->met);
  size_t failed = t.with[QR_TRIAL_FAILS], passed = t.without[QR_TRIAL_PASSES];
  size_t exceptions = t.without[QR_TRIAL_FAILS], others = t.without[QR_TRIAL_FAILS_OTHERWISE];
  size_t fewest = failed < passed ? failed : passed;
  double odds = chance(&t);
  c->passes_explained = passed > 8 * exceptions ? passed - 8 * exceptions : 0;
  c->need.firm = fewest >= FIRM_CASES && exceptions == 0 && odds < FIRM_CHANCE;
  return fewest >= WEAK_CASES && odds < WEAK_CHANCE && 16 * exceptions <= fewest &&
         2 * others <= passed;
}

// A step must also be enough, or nearly: cases built afresh to meet it must fail.
static bool weigh_hypothesis(const inquiry *in, const qr_hypothesis *h, candidate *c) {
  c->need = (qr_need){.condition = h->condition};
  memcpy(c->met, h->met, sizeof c->met);
  if (h->refuted || !weigh(in, c))
    return false;
  if (h->condition.kind != QR_MEETS_STEP)
    return true;
  c->need.firm &= h->rebuilt_failed >= WEAK_CASES && 2 * h->rebuilt_failed >= h->rebuilt;
  return h->rebuilt_failed >= 2 && 5 * h->rebuilt_failed >= h->rebuilt;
}

static size_t count_sizes(const inquiry *in, qr_measure measure, qr_trial trial, size_t least,
                          size_t most) {
  size_t count = 0;
  for (size_t i = 0; i < in->survey->sample_count; i++) {
    const qr_surveyed *sample = &in->survey->samples[i];
    count += in->in_play[i] && sample->trial == trial && sample->sizes[measure] >= least &&
             sample->sizes[measure] <= most;
  }
  return count;
}

// Sets the candidate to the tightest bound on one size that every failure keeps.
static void bound_size(const inquiry *in, qr_condition_kind kind, qr_measure measure,
                       candidate *c) {
  const qr_survey *survey = in->survey;
  size_t bound = survey->samples[0].sizes[measure];
  for (size_t i = 0; i < survey->sample_count; i++) {
    size_t size = survey->samples[i].sizes[measure];
    if (survey->samples[i].trial == QR_TRIAL_FAILS && (size < bound) == (kind == QR_AT_LEAST))
      bound = size;
  }
  for (size_t i = 0; i < survey->sample_count; i++) {
    size_t size = survey->samples[i].sizes[measure];
    c->met[i] = kind == QR_AT_LEAST ? size >= bound : size <= bound;
  }
  c->need = (qr_need){.condition = {kind, measure, bound}};
}

static bool weigh_least_size(const inquiry *in, qr_measure measure, bool in_bits, candidate *c) {
  size_t implied = in_bits ? 4 : 0;
  for (qr_measure part = QR_SIZE_OF_DIVISOR; part <= QR_SIZE_OF_QUOTIENT; part++) {
    bound_size(in, QR_AT_LEAST, part, c);
    implied += c->need.condition.parameter;
  }
  bound_size(in, QR_AT_LEAST, measure, c);
  if (measure == QR_SIZE_OF_DIVIDEND && c->need.condition.parameter <= implied)
    return false; // it follows from the divisor's and the quotient's
  size_t least = c->need.condition.parameter, step = in_bits && least > 256 ? 64 : 2;
  if (least < (in_bits ? 9U : 4U))
    return false;
  // Few neighbours of a large, brittle case fail at all; that no smaller one does is worth saying.
  if (!weigh(in, c))
    return least > (in_bits ? 256U : 16U) && c->passes_explained >= FIRM_CASES;
  size_t larger = least + (measure == QR_SIZE_OF_MODULUS ? 0 : least / 2);
  size_t failed = count_sizes(in, measure, QR_TRIAL_FAILS, larger, SIZE_MAX);
  c->need.continues = failed >= WEAK_CASES &&
                      2 * failed >= count_sizes(in, measure, QR_TRIAL_PASSES, larger, SIZE_MAX);
  c->need.firm &= count_sizes(in, measure, QR_TRIAL_PASSES, least - step, least - 1) >= 2;
  return true;
}

static void keep_better(candidate *best, const candidate *c) {
  if (c->passes_explained > best->passes_explained)
    *best = *c;
}

static bool has_rival_radix(const inquiry *in, const candidate *best) {
  for (size_t i = 0; i < in->survey->hypothesis_count; i++) {
    const qr_hypothesis *h = &in->survey->hypotheses[i];
    if (h->condition.kind == QR_MEETS_STEP && h->condition.which == best->need.condition.which &&
        h->condition.parameter != best->need.condition.parameter && h->failed_without == 0 &&
        tabulate(in, h->met).without[QR_TRIAL_PASSES] >= best->passes_explained)
      return true;
  }
  return false;
}

static bool find_need(const inquiry *in, qr_op op, candidate *best) {
  candidate c = {0};
  best->passes_explained = 0;
  for (size_t i = 0; i < in->survey->hypothesis_count; i++) {
    if (weigh_hypothesis(in, &in->survey->hypotheses[i], &c))
      keep_better(best, &c);
  }
  for (qr_measure measure = 0; measure < QR_MEASURES; measure++) {
    if (weigh_least_size(in, measure, !qr_ops[op].polynomial || measure == QR_SIZE_OF_MODULUS, &c))
      keep_better(best, &c);
  }
  bound_size(in, QR_AT_MOST, op < QR_OP_RECIP ? QR_SIZE_OF_DIVIDEND : QR_SIZE_OF_DIVISOR, &c);
  if (!qr_ops[op].polynomial && c.need.condition.parameter <= 128 && weigh(in, &c))
    keep_better(best, &c);
  if (best->passes_explained > 0 && best->need.condition.kind == QR_MEETS_STEP)
    best->need.radix_open = has_rival_radix(in, best);
  return best->passes_explained > 0;
}

static void keep_in_play(inquiry *in, const candidate *chosen, size_t count, size_t left_out) {
  for (size_t i = 0; i < in->survey->sample_count; i++) {
    in->in_play[i] = true;
    for (size_t j = 0; j < count; j++)
      in->in_play[i] &= j == left_out || chosen[j].met[i];
  }
}

// Drops the needs that later ones have left nothing to explain. Returns how many remain.
static size_t drop_redundant(inquiry *in, candidate *chosen, size_t count) {
  for (size_t i = count; i-- > 0;) {
    keep_in_play(in, chosen, count, i);
    if (tabulate(in, chosen[i].met).without[QR_TRIAL_PASSES] < WEAK_CASES)
      memmove(chosen + i, chosen + i + 1, (--count - i) * sizeof *chosen);
  }
  keep_in_play(in, chosen, count, SIZE_MAX);
  return count;
}

qr_profile qr_profile_of(qr_probe *probe, const qr_case *failing) {
  qr_survey *survey = qr_survey_new(probe, failing);
  inquiry in = {.survey = survey};
  candidate chosen[QR_MOST_NEEDS];
  size_t count = 0;
  for (; count < QR_MOST_NEEDS; count++) {
    keep_in_play(&in, chosen, count, SIZE_MAX);
    if (!find_need(&in, failing->op, &chosen[count]))
      break;
  }

  qr_profile profile = {.count = drop_redundant(&in, chosen, count)};
  for (size_t i = 0; i < profile.count; i++) {
    qr_need *need = &profile.needs[i];
    *need = chosen[i].need;
    need->firm &= probe->failure.outcome != QR_HANG; // nearby hangs are only presumed
    need->trivial =
        need->condition.kind == QR_AT_LEAST && !need->continues && qr_case_bits(failing) <= 256;
  }
  for (size_t i = 0; i < survey->hypothesis_count; i++) {
    const qr_hypothesis *h = &survey->hypotheses[i];
    if (h->condition.kind == QR_HAS_TRAIT && h->refuted)
      profile.needless_traits |= UINT64_C(1) << h->condition.which;
  }
  table t = tabulate(&in, in.in_play);
  size_t failed = t.with[QR_TRIAL_FAILS] + t.with[QR_TRIAL_FAILS_OTHERWISE];
  profile.failing_share = (double)failed / (double)(failed + t.with[QR_TRIAL_PASSES]);
  qr_survey_free(survey);
  return profile;
}

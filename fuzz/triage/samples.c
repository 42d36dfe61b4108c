#include "fuzz/triage/samples.h"

#include <stdlib.h>
#include <string.h>

qr_samples *qr_samples_new(qr_probe *probe, const qr_case *failing) {
  qr_samples *s = qr_new(1, sizeof *s);
  s->probe = probe;
  s->family = qr_family_of(failing->op);
  s->generator = qr_generator_new();
  qr_case_init(&s->drawn);
  for (size_t i = 0; i < QR_PARENTS; i++)
    qr_case_init(&s->parents[i]);
  for (size_t group = 0; group <= s->family->built_trait_groups; group++) {
    qr_traits traits = qr_traits_of(failing, group, probe->judge);
    s->shared[group] = traits.unknown ? 0 : traits.present;
  }
  memset(s->least, 0xff, sizeof s->least);
  s->least_bits = SIZE_MAX;
  qr_samples_add(s, failing, QR_FAILS_ALIKE);
  return s;
}

void qr_samples_free(qr_samples *s) {
  for (size_t i = 0; i < QR_PARENTS; i++)
    qr_case_clear(&s->parents[i]);
  qr_case_clear(&s->drawn);
  qr_generator_free(s->generator);
  free(s->tried);
  free(s);
}

static void note_failure(qr_samples *s, const qr_case *c, const qr_sample_case *sample) {
  size_t place = s->failures++;
  qr_case_copy(&s->parents[place < QR_PARENTS ? place : 1 + place % (QR_PARENTS - 1)], c);
  s->least_bits = qr_least(s->least_bits, qr_case_bits(c));
  for (size_t i = 0; i < QR_MOST_SIZES; i++)
    s->least[i] = qr_least(s->least[i], sample->sizes[i]);
  for (size_t group = 0; group < QR_MOST_TRAIT_GROUPS; group++)
    s->shared[group] &= sample->traits[group];
}

void qr_samples_add(qr_samples *s, const qr_case *c, qr_probe_result result) {
  if (result == QR_NO_EVIDENCE)
    return;
  s->tried = qr_grow(s->tried, &s->capacity, s->count + 1, sizeof *s->tried);
  qr_sample_case *sample = &s->tried[s->count++];
  *sample = (qr_sample_case){.result = result};
  for (size_t group = 0; group < QR_MOST_TRAIT_GROUPS; group++) {
    if (group > 0 && !s->shared[group])
      continue;
    qr_traits traits = qr_traits_of(c, group, s->probe->judge);
    sample->traits[group] = traits.present;
    for (size_t i = 0; i < traits.size_count; i++)
      sample->sizes[i] = traits.sizes[i].value;
    for (size_t i = 0; i < traits.count; i++)
      s->records[group][i].passed += result == QR_PASSES && traits.present >> i & 1;
  }
  if (result == QR_FAILS_ALIKE)
    note_failure(s, c, sample);
}

void qr_draw_nearby(qr_samples *s) {
  size_t parent = qr_random_below(&s->random, qr_least(s->failures, QR_PARENTS));
  bool is_long = qr_case_bits(&s->parents[parent]) > 2 * qr_case_bits(&s->parents[0]) + 1024;
  qr_case_copy(&s->drawn, &s->parents[is_long || qr_one_in(&s->random, 2) ? 0 : parent]);
  do
    s->family->move_nearby(&s->drawn, &s->random, s->probe->judge);
  while (!qr_case_flaw(&s->drawn) && qr_one_in(&s->random, 3));
}

void qr_draw_generated(qr_samples *s, size_t bits) {
  qr_case_copy(&s->drawn, &s->parents[0]);
  qr_generate(s->generator, &s->drawn, &s->random, s->drawn.op, bits, &s->probe->contract);
}

// Builds for the trait that has erred least and been tested least. Such cases either discredit it,
// or fail and so refute its rivals.
static bool add_built(qr_samples *s) {
  qr_need chosen = {0};
  size_t least_doubt = SIZE_MAX;
  for (size_t group = 1; group <= s->family->built_trait_groups; group++) {
    for (size_t i = 0; i < QR_MOST_TRAITS; i++) {
      size_t doubt = 4 * s->records[group][i].passed + s->records[group][i].built;
      if (s->shared[group] >> i & 1 && doubt < least_doubt) {
        chosen = (qr_need){group, i, 0};
        least_doubt = doubt;
      }
    }
  }
  qr_case_copy(&s->drawn, &s->parents[0]);
  if (!chosen.group || !s->family->build_trait(&s->drawn, chosen.group, chosen.index, &s->random))
    return false;
  qr_probe_result result = qr_probe_try(s->probe, &s->drawn);
  qr_trait_record *record = &s->records[chosen.group][chosen.index];
  record->passed += result == QR_NO_EVIDENCE; // so that others get their turn
  record->built += result != QR_NO_EVIDENCE;
  record->built_failed += result >= QR_FAILS_ALIKE;
  qr_samples_add(s, &s->drawn, result);
  return true;
}

void qr_samples_extend(qr_samples *s) {
  qr_draw_generated(s, qr_case_bits(&s->parents[0]) + qr_any_scale(&s->random, 512));
  if (s->unrelated_failures < QR_PARENTS && qr_probe_try(s->probe, &s->drawn) == QR_FAILS_ALIKE) {
    s->unrelated_failures++;
    qr_samples_add(s, &s->drawn, QR_FAILS_ALIKE);
  }
  if (qr_one_in(&s->random, 3) && add_built(s))
    return;
  qr_draw_nearby(s);
  qr_samples_add(s, &s->drawn, qr_probe_try(s->probe, &s->drawn));
}

// Needs are picked greedily: each time the condition, met by every failure, that accounts for most
// of the passes still left. A fresh case that fails without one joins the samples, and the needs
// are picked again.
#include "fuzz/triage/explain.h"

#include <string.h>

#include "fuzz/triage/samples.h"
#include "support/clock.h"

enum {
  NEARBY_DRAWS = 1024,
  FRESH_DRAWS = 4096, // eight times as many if the generators seldom hit the fault
  SHORT_TEST = 200,   // draws, where a claim is about most cases and not about all
  FEWEST_CASES = 8,   // on which a claim may rest
  FEWEST_UNRELATED = 4,
};

// The greatest odds that a condition unrelated to the fault would part the samples as well.
static const double CHANCE = 1e-5;

static bool meets(const qr_sample_case *sample, qr_need need) {
  return need.least ? sample->sizes[need.index] >= need.least
                    : sample->traits[need.group] >> need.index & 1;
}

// The samples that meet all of `others`, by whether they meet one more need and how they came out.
typedef struct {
  size_t with[QR_PROBE_RESULTS], without[QR_PROBE_RESULTS];
} table;

static table tabulate(const qr_samples *s, const qr_needs *others, qr_need need) {
  table t = {0};
  for (const qr_sample_case *sample = s->tried; sample < s->tried + s->count; sample++) {
    bool counts = true;
    for (size_t i = 0; i < others->count; i++)
      counts &= meets(sample, others->need[i]);
    (meets(sample, need) ? t.with : t.without)[sample->result] += counts;
  }
  return t;
}

static size_t failures(const size_t counts[QR_PROBE_RESULTS]) {
  return counts[QR_FAILS_ALIKE] + counts[QR_FAILS_OTHERWISE];
}

// How many passes the need accounts for; 0 if the evidence for it is weak.
static size_t weigh(const qr_samples *s, const qr_needs *others, qr_need need) {
  table t = tabulate(s, others, need);
  size_t failed = t.with[QR_FAILS_ALIKE], passed = t.without[QR_PASSES];
  size_t with = failed + t.with[QR_PASSES];
  double odds = 1; // that the failures would all meet it: Fisher's exact test
  for (size_t i = 0; i < failed; i++)
    odds *= (double)(with - i) / (double)(with + passed - i);
  if (failed < FEWEST_CASES || passed < FEWEST_CASES || odds > CHANCE ||
      8 * t.without[QR_FAILS_OTHERWISE] > passed)
    return 0;
  if (need.least) { // a failure that any change of size ends shows no threshold
    t = tabulate(s, others, (qr_need){0, need.index, need.least + 1});
    return 3 * failures(t.with) >= t.with[QR_PASSES] ? passed : 0;
  }
  // Nearby cases share rare traits by descent, so cases of another origin must bear one out.
  const qr_trait_record *record = &s->records[need.group][need.index];
  bool enough = record->built_failed >= 2 && 5 * record->built_failed >= record->built;
  // A trait that cannot be built within the contract, as with a fixed divisor, is there by chance.
  bool recurs =
      record->built >= 2 && s->unrelated_failures >= FEWEST_UNRELATED && t.with[QR_PASSES] < passed;
  return need.group == 0 || enough || recurs ? passed : 0;
}

// Up to these, a least size says only that a case is not trivial, or is better said in bits.
static const size_t trivial_sizes[] = {
    [QR_IN_BITS] = 8, [QR_IN_DECIMAL_DIGITS] = 77, [QR_IN_COEFFICIENTS] = 3, [QR_IN_TERMS] = 3};

typedef struct {
  qr_need need;
  size_t weight;
} choice;

static void consider(choice *best, const qr_samples *s, const qr_needs *others, qr_need need) {
  size_t weight = weigh(s, others, need);
  if (weight > best->weight)
    *best = (choice){need, weight};
}

static bool add_best_need(const qr_samples *s, qr_needs *needs) {
  qr_traits plain = qr_traits_of(&s->parents[0], 0, s->probe->judge);
  choice best = {0};
  for (size_t group = 0; group < QR_MOST_TRAIT_GROUPS; group++) {
    for (size_t i = 0; i < QR_MOST_TRAITS; i++) {
      if (s->shared[group] >> i & 1)
        consider(&best, s, needs, (qr_need){group, i, 0});
    }
  }
  for (size_t i = 0; i < plain.size_count; i++) {
    if (s->least[i] > trivial_sizes[plain.sizes[i].unit])
      consider(&best, s, needs, (qr_need){0, i, s->least[i]});
  }
  needs->need[needs->count] = best.need;
  needs->count += best.weight > 0;
  return best.weight > 0;
}

static qr_needs all_but(qr_needs needs, size_t index) {
  memmove(needs.need + index, needs.need + index + 1, (--needs.count - index) * sizeof(qr_need));
  return needs;
}

static qr_needs pick_needs(const qr_samples *s) {
  qr_needs needs = {0};
  while (needs.count < QR_MOST_NEEDS && add_best_need(s, &needs)) {
  }
  for (size_t i = needs.count; i-- > 0;) { // later needs may leave one nothing to explain
    qr_needs others = all_but(needs, i);
    if (tabulate(s, &others, needs.need[i]).without[QR_PASSES] < FEWEST_CASES)
      needs = others;
  }
  table t = tabulate(s, &needs, needs.need[0]);
  needs.suffice = needs.count > 0 && failures(t.with) >= t.with[QR_PASSES];
  // Otherwise the failures are a few of one descent, and what they share may be by chance.
  return needs.suffice || s->unrelated_failures >= FEWEST_UNRELATED ? needs : (qr_needs){0};
}

// Near the failures, or more often from the generators, at any size up to a few times the case's.
static void draw_fresh(qr_samples *s) {
  size_t bits = qr_case_bits(&s->parents[0]);
  if (qr_one_in(&s->random, 4))
    qr_draw_nearby(s);
  else if (qr_one_in(&s->random, 2))
    qr_draw_generated(s, qr_any_scale(&s->random, 4 * bits + 1024));
  else
    qr_draw_generated(s, qr_between(&s->random, bits / 2 + 1, 2 * bits + 128));
}

// Tries fresh cases that lack a need. Returns false if one fails, and otherwise drops the needs
// that too few of them lacked.
static bool test_needs(qr_samples *s, qr_needs *needs, double deadline) {
  size_t passed[QR_MOST_NEEDS] = {0};
  size_t draws = FRESH_DRAWS * (s->unrelated_failures < QR_PARENTS ? 8 : 1);
  for (size_t draw = 0; draw < draws && needs->count > 0 && qr_now() < deadline; draw++) {
    draw_fresh(s);
    bool lacks[QR_MOST_NEEDS] = {0}, lacks_any = false;
    for (size_t i = 0; i < needs->count && qr_probe_admits(s->probe, &s->drawn); i++) {
      lacks[i] =
          !qr_meets_needs(&(qr_needs){{needs->need[i]}, 1, false}, &s->drawn, s->probe->judge);
      lacks_any |= lacks[i];
    }
    qr_probe_result result = lacks_any ? qr_probe_try(s->probe, &s->drawn) : QR_NO_EVIDENCE;
    if (result == QR_FAILS_ALIKE) {
      qr_samples_add(s, &s->drawn, result);
      return false;
    }
    for (size_t i = 0; i < needs->count; i++)
      passed[i] += lacks[i] && result == QR_PASSES;
  }
  for (size_t i = needs->count; i-- > 0;) {
    if (passed[i] < FEWEST_CASES) {
      *needs = all_but(*needs, i);
      needs->suffice = false;
    }
  }
  return true;
}

// The share that fails, in any way, of fresh cases that reach a size; 0 if too few could be tried.
static double failing_share(qr_samples *s, qr_need size, double deadline) {
  size_t counts[QR_PROBE_RESULTS] = {0}, bits = qr_case_bits(&s->parents[0]);
  for (size_t draw = 0; draw < SHORT_TEST && qr_now() < deadline; draw++) {
    qr_draw_generated(s, bits + qr_any_scale(&s->random, 3 * bits + 256));
    if (qr_meets_needs(&(qr_needs){{size}, 1, false}, &s->drawn, s->probe->judge))
      counts[qr_probe_try(s->probe, &s->drawn)]++;
  }
  size_t tried = failures(counts) + counts[QR_PASSES];
  return tried < FEWEST_CASES ? 0 : (double)failures(counts) / (double)tried;
}

// Whether the family's other operations pass on the failing operands, and on fresh ones.
static bool others_pass(qr_samples *s) {
  size_t passed = 0;
  for (size_t draw = 0; draw < SHORT_TEST && s->family->variants; draw++) {
    if (draw < qr_least(s->failures, QR_PARENTS))
      qr_case_copy(&s->drawn, &s->parents[draw]);
    else
      draw_fresh(s);
    for (qr_op op = 0; op < QR_OP_COUNT; op++) {
      if (op == s->parents[0].op || qr_family_of(op) != s->family)
        continue;
      qr_case_set_op(&s->drawn, op);
      s->probe->latest.outcome = QR_SKIPPED;
      passed += qr_probe_try(s->probe, &s->drawn) == QR_PASSES;
      if (qr_is_failure(&s->probe->latest)) // a fault that is known already, or a hang, too
        return false;
    }
  }
  return passed >= SHORT_TEST / 2 && !qr_probe_expired(s->probe);
}

// The greatest --max-bits that excludes every failure; 0 if there is none.
static size_t good_bits(const qr_samples *s) {
  qr_contract narrower = s->probe->contract;
  narrower.max_bits = qr_excess(s->least_bits, 1);
  for (size_t i = 0; i < qr_least(s->failures, QR_PARENTS); i++) {
    if (qr_contract_admits(&narrower, &s->parents[i]))
      return 0;
  }
  return narrower.max_bits;
}

static void put_in_words(qr_explanation *e, qr_samples *s, double deadline) {
  qr_buffer words = {0};
  for (size_t i = 0; i < e->needs.count; i++) {
    qr_need need = e->needs.need[i];
    double share = need.least ? failing_share(s, need, deadline) : 0;
    table t = tabulate(s, &(qr_needs){0}, need);
    bool certain = share >= 0.98 && failures(t.with) >= 20 * t.with[QR_PASSES];
    qr_append(&words, i > 0 ? "; " : "");
    qr_append_need(&words, need, certain, &s->parents[0], s->probe->judge);
    if (share >= 0.5)
      e->good_bits = good_bits(s);
  }
  if (others_pass(s))
    qr_appendf(&words, "%sof the %s tried, only %s fails", words.length ? "; " : "",
               s->family->variants, qr_ops[s->parents[0].op]->name);
  snprintf(e->words, sizeof e->words, "%s", qr_buffer_text(&words));
  qr_buffer_free(&words);
}

qr_explanation qr_explain(qr_probe *probe, const qr_case *shrunk, const qr_case *original) {
  if (!qr_family_of(shrunk->op)->list_traits)
    return (qr_explanation){0};
  double start = qr_now(), seconds = probe->deadline - start;
  qr_samples *s = qr_samples_new(probe, shrunk);
  qr_samples_add(s, original, QR_FAILS_ALIKE);
  for (size_t draw = 0; draw < NEARBY_DRAWS && qr_now() < start + 0.35 * seconds; draw++)
    qr_samples_extend(s);

  qr_explanation e = {0};
  do
    e.needs = pick_needs(s);
  while (!test_needs(s, &e.needs, start + 0.8 * seconds));
  put_in_words(&e, s, start + 0.9 * seconds);
  qr_samples_free(s);
  return e;
}

// Two failures are one fault unless there is evidence that they are two: each needs something that
// the other does without.
#include "fuzz/triage/faults.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/triage/profile.h"
#include "fuzz/triage/shrink.h"
#include "fuzz/triage/triage.h"
#include "support/alloc.h"
#include "support/clock.h"

// One studied failure. A fault that shows in several ways has several.
typedef struct {
  size_t fault;
  qr_verdict verdict;
  bool has_case;
  qr_case c;
  qr_profile profile;
  uint64_t lookalikes; // later failures with its operation and symptom that no needs accounted for
} sighting;

struct qr_faults {
  sighting **sightings;
  size_t count, capacity, fault_count;
  qr_judge *judge;
  qr_facts facts;
  double started, wasted; // seconds spent in studying what turned out to be known
};

qr_faults *qr_faults_new(void) {
  qr_faults *faults = qr_new(1, sizeof *faults);
  faults->judge = qr_judge_new();
  faults->started = qr_now();
  qr_facts_init(&faults->facts);
  return faults;
}

static void free_sighting(sighting *s) {
  qr_case_clear(&s->c);
  free(s);
}

void qr_faults_free(qr_faults *faults) {
  if (!faults)
    return;
  for (size_t i = 0; i < faults->count; i++)
    free_sighting(faults->sightings[i]);
  free(faults->sightings);
  qr_judge_free(faults->judge);
  qr_facts_clear(&faults->facts);
  free(faults);
}

// A bound's name, a sanitizer's report or a subject's own message says where the fault is. A wrong
// result, a crash or a hang does not.
static bool names_its_fault(const qr_verdict *verdict) {
  return verdict->outcome != QR_WRONG_RESULT && verdict->outcome != QR_CRASH &&
         verdict->outcome != QR_HANG;
}

void qr_fault_key(qr_buffer *out, const qr_case *c, const qr_verdict *verdict) {
  static const char *const families[] = {"division", "root", "polynomials"};
  qr_appendf(out, "%s: %s: %s", verdict->culprit, qr_outcome_name(verdict->outcome),
             verdict->symptom);
  if (c && !names_its_fault(verdict))
    qr_appendf(out, ": %s", families[qr_family_of(c->op)]);
}

static bool is_reliable(const sighting *s) {
  return s->profile.count > 0 && s->profile.failing_share >= 0.5;
}

// Whether the sighting's needs predict that the case, whose facts were read, fails.
static bool predicts(qr_faults *faults, const sighting *s) {
  qr_op op = faults->facts.c->op;
  if (!is_reliable(s) || (op != s->c.op && (op >= QR_OP_RECIP || s->c.op >= QR_OP_RECIP)))
    return false;
  for (size_t i = 0; i < s->profile.count; i++) {
    if (!qr_condition_holds(s->profile.needs[i].condition, &faults->facts))
      return false;
  }
  return true;
}

// Of the failures that resemble a sighting but are not predicted, the first few are studied, and
// then ever fewer.
static bool is_due_for_study(uint64_t lookalikes) {
  return lookalikes <= 4 || (lookalikes & (lookalikes - 1)) == 0;
}

size_t qr_faults_recognise(qr_faults *faults, const qr_case *c, const qr_verdict *verdict) {
  sighting *alike = NULL, *akin = NULL;
  if (c && faults->count > 0)
    qr_facts_read(&faults->facts, c, faults->judge);
  for (size_t i = 0; i < faults->count; i++) {
    sighting *s = faults->sightings[i];
    if (!akin && c && s->has_case && s->verdict.outcome == verdict->outcome &&
        !names_its_fault(verdict) && !is_reliable(s) &&
        qr_family_of(s->c.op) == qr_family_of(c->op))
      akin = s;
    if (!qr_same_failure(&s->verdict, verdict))
      continue;
    if (!c || !s->has_case || names_its_fault(verdict) || predicts(faults, s))
      return s->fault;
    if (!alike && s->c.op == c->op)
      alike = s;
  }
  // A fault that defies explanation must not take the time in which others could be found.
  if (akin && faults->wasted > 1 + (qr_now() - faults->started) / 4)
    return akin->fault;
  return alike && !is_due_for_study(++alike->lookalikes) ? alike->fault : QR_UNKNOWN_FAULT;
}

typedef struct {
  qr_faults *faults;
  const qr_verdict *verdict;
} known_ground;

// Whether a known fault would make this case fail in the way that is being studied.
static bool is_known_ground(void *context, const qr_case *c) {
  const known_ground *ground = context;
  qr_faults *faults = ground->faults;
  bool read = false;
  for (size_t i = 0; i < faults->count; i++) {
    const sighting *s = faults->sightings[i];
    if (!is_reliable(s) || !qr_same_failure(&s->verdict, ground->verdict))
      continue;
    if (!read)
      qr_facts_read(&faults->facts, c, faults->judge);
    read = true;
    if (predicts(faults, s))
      return true;
  }
  return false;
}

static sighting *observe(qr_faults *faults, const qr_case *c, const qr_verdict *verdict,
                         const qr_study *study) {
  sighting *s = qr_new(1, sizeof *s);
  s->verdict = *verdict;
  s->has_case = c != NULL;
  qr_case_init(&s->c);
  if (c)
    qr_case_copy(&s->c, c);
  if (!c || !study->subject)
    return s;
  known_ground ground = {faults, verdict};
  qr_taboo taboo = {is_known_ground, &ground};
  qr_shrink_avoiding(study->subject, &s->c, &s->verdict, study->contract,
                     qr_now() + study->shrink_seconds, taboo);
  qr_probe probe;
  qr_probe_init(&probe, study->subject, &s->verdict, study->contract,
                qr_now() + study->explain_seconds);
  probe.taboo = taboo;
  s->profile = qr_profile_of(&probe, &s->c);
  qr_probe_clear(&probe);
  return s;
}

static bool is_of_rounding(qr_condition condition) {
  return condition.kind == QR_IS_OP ||
         (condition.kind == QR_HAS_TRAIT && qr_traits[condition.which].of_signs);
}

// Whether both need one rare thing. Signs and least sizes are not rare, save that of the modulus.
static bool share_a_need(const qr_profile *a, const qr_profile *b) {
  for (size_t i = 0; i < a->count; i++) {
    for (size_t j = 0; j < b->count; j++) {
      qr_condition x = a->needs[i].condition, y = b->needs[j].condition;
      if (x.kind == y.kind && x.which == y.which && !is_of_rounding(x) &&
          (x.kind != QR_AT_LEAST || x.which == QR_SIZE_OF_MODULUS))
        return true;
    }
  }
  return false;
}

typedef enum { LACKS_NOTHING, LACKS_ROUNDING, LACKS_SIZE, LACKS_EVENT } lack;

// The weightiest of one sighting's needs that another's case does without. Sizes get a factor of
// two, as shrinking does not always reach a threshold.
static lack what_lacks(qr_faults *faults, const sighting *needy, const sighting *other) {
  lack most = LACKS_NOTHING;
  qr_facts_read(&faults->facts, &other->c, faults->judge);
  for (size_t i = 0; i < needy->profile.count; i++) {
    qr_condition condition = needy->profile.needs[i].condition;
    bool is_size = condition.kind == QR_AT_LEAST || condition.kind == QR_AT_MOST;
    if (is_size)
      condition.parameter =
          condition.kind == QR_AT_LEAST ? condition.parameter / 2 : condition.parameter * 2;
    lack kind = is_of_rounding(condition) ? LACKS_ROUNDING : is_size ? LACKS_SIZE : LACKS_EVENT;
    bool needless =
        condition.kind == QR_HAS_TRAIT && other->profile.needless_traits >> condition.which & 1;
    if (kind > most && !needy->profile.needs[i].trivial &&
        (needless || !qr_condition_holds(condition, &faults->facts)))
      most = kind;
  }
  return most;
}

// Whether `s` is well explained by something that `other` lacks, and is not just a special case of
// what explains `other`.
static bool stands_apart(const sighting *s, lack in_other, const sighting *other, lack in_own) {
  if (!is_reliable(s) || in_other == LACKS_NOTHING)
    return false;
  if (is_reliable(other) && in_own != LACKS_NOTHING)
    return true;
  bool other_is_explained =
      is_reliable(other) && (in_other != LACKS_EVENT || other->profile.failing_share >= 0.9);
  return s->profile.needs[0].firm && !other_is_explained;
}

static bool are_one_fault(qr_faults *faults, const sighting *a, const sighting *b) {
  bool same_failure = qr_same_failure(&a->verdict, &b->verdict);
  if (!a->has_case || !b->has_case || (same_failure && names_its_fault(&a->verdict)))
    return same_failure;
  if (qr_family_of(a->c.op) != qr_family_of(b->c.op) ||
      (names_its_fault(&a->verdict) && a->verdict.outcome == b->verdict.outcome))
    return false;
  if (share_a_need(&a->profile, &b->profile))
    return true;
  if (a->verdict.outcome != b->verdict.outcome ||
      strcmp(a->verdict.culprit, b->verdict.culprit) != 0)
    return false;
  lack in_b = what_lacks(faults, a, b), in_a = what_lacks(faults, b, a);
  if (a->c.op != b->c.op && (a->c.op >= QR_OP_RECIP || b->c.op >= QR_OP_RECIP))
    return in_a == LACKS_NOTHING && in_b == LACKS_NOTHING && a->profile.count > 0 &&
           b->profile.count > 0;
  if (in_a <= LACKS_ROUNDING && in_b <= LACKS_ROUNDING)
    return true;
  return !stands_apart(a, in_b, b, in_a) && !stands_apart(b, in_a, a, in_b);
}

static size_t find_fault(qr_faults *faults, const sighting *s) {
  for (size_t i = 0; i < faults->count; i++) {
    if (are_one_fault(faults, faults->sightings[i], s))
      return faults->sightings[i]->fault;
  }
  return QR_UNKNOWN_FAULT;
}

static void remember(qr_faults *faults, sighting *s, size_t fault) {
  s->fault = fault;
  faults->sightings =
      qr_grow(faults->sightings, &faults->capacity, faults->count + 1, sizeof(sighting *));
  faults->sightings[faults->count++] = s;
}

// Sets `inner` to a division that a subject is likely to do on its way through `c`.
static bool inner_case(qr_case *inner, const qr_case *c, unsigned attempt) {
  qr_case_copy(inner, c);
  inner->op = qr_ops[c->op].polynomial ? QR_OP_SERIES_INV : QR_OP_TDIV;
  if (c->op == QR_OP_SQRTREM && attempt == 2) { // the root of the top half
    inner->op = c->op;
    mpz_tdiv_q_2exp(inner->operand[0].integer, c->operand[0].integer,
                    mpz_size(c->operand[0].integer) / 4 * 128);
    return mpz_size(c->operand[0].integer) >= 4;
  }
  if (c->op == QR_OP_SQRTREM) {
    mpz_sqrt(inner->operand[1].integer, c->operand[0].integer);
    mpz_add_ui(inner->operand[1].integer, inner->operand[1].integer, attempt);
    return attempt < 2;
  }
  if (c->op == QR_OP_RECIP) {
    mpz_set(inner->operand[1].integer, c->operand[0].integer);
    mpz_ui_pow_ui(inner->operand[0].integer, 2, 2 * mpz_sizeinbase(c->operand[0].integer, 2) - 1);
  } else if (c->op == QR_OP_SERIES_DIV) {
    nmod_poly_set(inner->operand[0].poly, c->operand[1].poly);
  } else if (c->op == QR_OP_POLY_DIVREM &&
             c->operand[0].poly->length >= c->operand[1].poly->length) {
    inner->terms = (size_t)(c->operand[0].poly->length - c->operand[1].poly->length + 1);
    nmod_poly_reverse(inner->operand[0].poly, c->operand[1].poly, c->operand[1].poly->length);
  } else if (c->op != QR_OP_SERIES_SQRT) {
    return false;
  }
  return attempt < 1;
}

// If the division inside the sighting's case fails alone, a sighting of that; otherwise NULL.
static sighting *observe_inner(qr_faults *faults, const sighting *outer, const qr_study *study) {
  if (!outer->has_case || !study->subject || outer->verdict.outcome == QR_HANG)
    return NULL;
  qr_case inner;
  qr_case_init(&inner);
  qr_probe probe;
  qr_probe_init(&probe, study->subject, &outer->verdict, study->contract,
                qr_now() + study->explain_seconds);
  bool fails = false;
  for (unsigned attempt = 0; !fails && inner_case(&inner, &outer->c, attempt); attempt++)
    fails = qr_probe_try(&probe, &inner) >= QR_TRIAL_FAILS;
  qr_study brief = {study->subject, study->contract, study->shrink_seconds / 6,
                    study->explain_seconds / 2};
  sighting *s = fails ? observe(faults, &inner, &probe.latest, &brief) : NULL;
  qr_probe_clear(&probe);
  qr_case_clear(&inner);
  return s;
}

size_t qr_faults_study(qr_faults *faults, qr_buffer *explanation, qr_case *c, qr_verdict *verdict,
                       const qr_study *study) {
  double start = qr_now();
  sighting *s = observe(faults, c, verdict, study);
  *verdict = s->verdict;
  if (c) {
    qr_case_copy(c, &s->c);
    qr_profile_describe(explanation, &s->profile, c);
  }
  size_t fault = find_fault(faults, s);
  sighting *inner = fault == QR_UNKNOWN_FAULT ? observe_inner(faults, s, study) : NULL;
  if (inner)
    fault = find_fault(faults, inner);
  if (fault == QR_UNKNOWN_FAULT)
    fault = faults->fault_count++;
  else
    faults->wasted += qr_now() - start;
  remember(faults, s, fault);
  if (inner)
    remember(faults, inner, fault);
  return fault;
}

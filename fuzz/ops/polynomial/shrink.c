// The passes for polynomials and series. Each runs on the operands, and then on the results.
#include "fuzz/ops/polynomial/parts.h"
#include "fuzz/ops/polynomial/triage.h"

typedef struct {
  qr_shrinker *shrinker;
  bool is_series, from_results;
  qr_poly_parts best, edited;
  fmpz_t value;
} search;

static bool is_over(const search *s) { return s->shrinker->is_out_of_time(s->shrinker); }

// What makes a case hard to read, weightiest first. The modulus comes after the first.
enum { LENGTH, NON_ZERO, BITS_FROM_EITHER_END, BITS, RANKS };

static void rank(size_t ranks[RANKS], const qr_poly_parts *operands) {
  fmpz_t negated = {0};
  for (size_t i = 0; i < operands->count; i++) {
    ranks[LENGTH] += (size_t)operands->poly[i]->length;
    for (slong j = 0; j < operands->poly[i]->length; j++) {
      const fmpz *value = operands->poly[i]->coeffs + j;
      fmpz_sub(negated, operands->modulus, value);
      ranks[NON_ZERO] += !fmpz_is_zero(value);
      ranks[BITS_FROM_EITHER_END] += qr_least(fmpz_bits(value), fmpz_bits(negated));
      ranks[BITS] += fmpz_bits(value);
    }
  }
  fmpz_clear(negated);
}

static bool candidate_is_simpler(const search *s) {
  const qr_case *cases[] = {&s->shrinker->candidate, &s->shrinker->best};
  size_t ranks[2][RANKS] = {0}, first = 0;
  for (size_t i = 0; i < 2; i++) {
    qr_poly_parts operands;
    qr_poly_parts_init(&operands, cases[i], NULL);
    ranks[i][LENGTH] = s->is_series ? 2 * cases[i]->terms.word : 0;
    rank(ranks[i], &operands);
    qr_poly_parts_clear(&operands);
  }
  while (first + 1 < RANKS && ranks[0][first] == ranks[1][first])
    first++;
  int order = first == LENGTH ? 0 : fmpz_cmp(s->edited.modulus, s->best.modulus);
  return order ? order < 0 : ranks[0][first] < ranks[1][first];
}

static void split_best(search *s) {
  qr_poly_parts_clear(&s->best);
  qr_poly_parts_init(&s->best, &s->shrinker->best, s->from_results ? s->shrinker->judge : NULL);
}

static qr_case *start_candidate(search *s) {
  qr_case_copy(&s->shrinker->candidate, &s->shrinker->best);
  qr_poly_parts_copy(&s->edited, &s->best);
  return &s->shrinker->candidate;
}

static bool offer(search *s) {
  qr_poly_parts_join(&s->shrinker->candidate, &s->edited, s->shrinker->judge);
  if (!candidate_is_simpler(s) || !s->shrinker->offer(s->shrinker))
    return false;
  split_best(s);
  return true;
}

static void remove_coefficients(fmpz_poly_t poly, qr_place place, size_t count) {
  size_t kept = qr_excess((size_t)poly->length, count);
  for (size_t i = qr_place_start(place, kept); i < kept; i++)
    fmpz_swap(poly->coeffs + i, poly->coeffs + i + count);
  fmpz_poly_truncate(poly, (slong)kept);
}

// A bit for each part that loses coefficients, and one for K.
enum { TERMS = 8 };

static bool try_cut(search *s, unsigned targets, qr_place place, size_t count) {
  qr_case *c = start_candidate(s);
  if (targets & TERMS) {
    if (!s->is_series || count >= c->terms.word)
      return false;
    c->terms.word -= count;
  }
  for (size_t i = 0; i < s->edited.count; i++) {
    if (targets >> i & 1)
      remove_coefficients(s->edited.poly[i], place, count);
    else if (targets == TERMS)
      fmpz_poly_truncate(s->edited.poly[i], (slong)c->terms.word);
  }
  return offer(s);
}

static void cut_lengths(search *s, qr_place place) {
  static const unsigned choices[] = {TERMS, TERMS | 7, 7, 1, 2, 4, 6};
  for (size_t i = 0; i < QR_COUNT(choices); i++) {
    size_t count = qr_first_stride(qr_case_bits(&s->shrinker->best) / 64);
    while (count > 0 && !is_over(s))
      count = try_cut(s, choices[i], place, count) ? count : count / 2;
  }
}

static bool try_value_as_modulus(search *s) {
  if (fmpz_cmp(s->value, s->best.modulus) >= 0 || is_over(s))
    return false;
  start_candidate(s);
  qr_poly_parts_set_modulus(&s->edited, s->value);
  return offer(s);
}

// Tries those of `bits` bits that subjects treat apart: either end, and the primes nearest to them.
static bool try_moduli_of(search *s, size_t bits) {
  for (int choice = 0; choice < 5; choice++) {
    fmpz_one(s->value);
    fmpz_mul_2exp(s->value, s->value, choice < 3 ? bits - 1 : bits);
    fmpz_add_si(s->value, s->value, choice < 3 ? choice > 0 : -1);
    if (choice == 2 && bits <= 1024)
      fmpz_nextprime(s->value, s->value, false);
    if (choice == 3)
      qr_lower_to_prime(s->value);
    if (try_value_as_modulus(s))
      return true;
  }
  return false;
}

static void lower_modulus(search *s) {
  static const uint64_t small[] = {2, 3, 4, 5, 6, 7, 9, 15, 17, 257, 65537, 998244353};
  const qr_set *set = s->shrinker->contract->sets[QR_MODULUS];
  if (set && mpz_cmp_ui(qr_set_least(set), 2) > 0) {
    fmpz_set_mpz(s->value, qr_set_least(set));
    try_value_as_modulus(s);
  }
  for (size_t i = 0; i < QR_COUNT(small); i++) {
    fmpz_set_ui(s->value, small[i]);
    try_value_as_modulus(s);
  }
  for (size_t drop = qr_first_stride(fmpz_bits(s->best.modulus)); !is_over(s);) {
    size_t bits = fmpz_bits(s->best.modulus);
    if (bits >= drop + 2 && try_moduli_of(s, bits - drop))
      continue;
    if (drop == 0)
      break;
    drop /= 2;
  }
}

static bool try_fill(search *s, size_t part, size_t start, size_t width, slong value) {
  start_candidate(s);
  fmpz_poly_struct *poly = s->edited.poly[part];
  fmpz_set_si(s->value, value);
  fmpz_mod(s->value, s->value, s->best.modulus);
  for (size_t i = start; i < start + width && i < (size_t)poly->length; i++)
    fmpz_set(poly->coeffs + i, s->value);
  if (poly->length > 0 && fmpz_is_zero(fmpz_poly_lead(poly))) // lengths are cut elsewhere
    fmpz_one(poly->coeffs + poly->length - 1);
  return !fmpz_poly_equal(poly, s->best.poly[part]) && offer(s);
}

// Sets ever smaller blocks of coefficients to 0, 1, -1 or 2, in up to `most_blocks` places.
static void fill_blocks(search *s, size_t most_blocks) {
  static const slong values[] = {0, 1, -1, 2};
  for (size_t part = 0; part < s->best.count; part++) {
    size_t length = (size_t)s->best.poly[part]->length;
    for (size_t width = 2 * qr_first_stride(length); width > 0; width /= 2) {
      for (size_t start = 0; start < length && length <= most_blocks * width; start += width) {
        for (size_t i = 0; i < QR_COUNT(values) && !is_over(s); i++) {
          if (try_fill(s, part, start, width, values[i]))
            break;
        }
      }
    }
  }
}

enum { STAGES = 5 };

static void run_stage(search *s, int stage) {
  switch (stage) {
  case 0:
    cut_lengths(s, s->is_series ? QR_AT_TOP : QR_AT_BOTTOM);
    break;
  case 1:
    lower_modulus(s);
    fill_blocks(s, 1);
    break;
  case 2:
    cut_lengths(s, QR_IN_MIDDLE);
    cut_lengths(s, s->is_series ? QR_ABOVE_BOTTOM : QR_AT_TOP);
    break;
  default:
    fill_blocks(s, stage == 3 ? 8 : 128);
  }
}

void qr_shrink_polynomials(qr_shrinker *shrinker) {
  search s = {.shrinker = shrinker,
              .is_series = qr_family_id_of(shrinker->best.op) == QR_FAMILY_SERIES};
  qr_poly_parts_init(&s.best, &shrinker->best, NULL);
  qr_poly_parts_init(&s.edited, &shrinker->best, NULL);
  for (int stage = 0; stage < STAGES && !is_over(&s);) {
    size_t gains = shrinker->gains;
    for (int view = 0; view < 2; view++) {
      s.from_results = view == 1;
      split_best(&s);
      run_stage(&s, stage);
    }
    stage = shrinker->gains > gains ? 0 : stage + 1;
  }
  qr_poly_parts_clear(&s.best);
  qr_poly_parts_clear(&s.edited);
  fmpz_clear(s.value);
}

// The passes for polynomials and series. Each runs on the operands, and then on the results.
#include <string.h>

#include <flint/ulong_extras.h>

#include "fuzz/triage/digits.h"
#include "fuzz/triage/parts.h"
#include "fuzz/triage/shrink.h"
#include "support/alloc.h"

typedef struct {
  qr_shrinker *shrinker;
  bool from_results;
  qr_poly_parts best, edited;
} search;

static bool is_over(const search *s) { return qr_probe_expired(&s->shrinker->probe); }

static void split_best(search *s) {
  qr_poly_parts_split(&s->best, &s->shrinker->best, s->from_results, s->shrinker->probe.judge);
}

static qr_case *start_candidate(search *s) {
  qr_case_copy(&s->shrinker->candidate, &s->shrinker->best);
  qr_poly_parts_copy(&s->edited, &s->best);
  return &s->shrinker->candidate;
}

static bool offer(search *s) {
  qr_poly_parts_join(&s->shrinker->candidate, &s->edited, s->shrinker->probe.judge);
  if (!qr_shrinker_offer(s->shrinker))
    return false;
  split_best(s);
  return true;
}

static void remove_coefficients(nmod_poly_t poly, qr_place place, size_t count) {
  size_t length = (size_t)poly->length;
  if (count >= length) {
    nmod_poly_zero(poly);
    return;
  }
  size_t start = qr_place_start(place, length, count);
  memmove(poly->coeffs + start, poly->coeffs + start + count,
          (length - start - count) * sizeof *poly->coeffs);
  poly->length -= (slong)count;
  _nmod_poly_normalise(poly);
}

// A bit for each part that loses coefficients, and one for K.
enum { TERMS = 8 };

static bool try_cut(search *s, unsigned targets, qr_place place, size_t count) {
  qr_case *c = start_candidate(s);
  if (targets & TERMS) {
    if (count >= c->terms)
      return false;
    c->terms -= count;
  }
  for (size_t i = 0; i < s->edited.count; i++) {
    if (targets >> i & 1)
      remove_coefficients(s->edited.poly[i], place, count);
    else if (targets == TERMS)
      nmod_poly_truncate(s->edited.poly[i], (slong)c->terms);
  }
  return offer(s);
}

static void cut_lengths(search *s, qr_place place) {
  static const unsigned choices[] = {TERMS, TERMS | 7, 7, 1, 2, 4, 6};
  const qr_case *best = &s->shrinker->best;
  for (size_t i = 0; i < QR_COUNT(choices); i++) {
    if ((choices[i] & TERMS) && !qr_ops[best->op].series)
      continue;
    for (size_t count = qr_first_stride(qr_case_bits(best) / 64); count > 0 && !is_over(s);)
      count = try_cut(s, choices[i], place, count) ? count : count / 2;
  }
}

static bool try_modulus(search *s, uint64_t modulus) {
  if (modulus < 2 || modulus >= s->shrinker->best.modulus || is_over(s))
    return false;
  start_candidate(s);
  qr_poly_parts_set_modulus(&s->edited, modulus);
  return offer(s);
}

static uint64_t prime_below(uint64_t bound) {
  if (bound <= 2)
    return bound;
  uint64_t prime = bound - 1;
  while (!n_is_prime(prime))
    prime--;
  return prime;
}

// Tries those of `bits` bits that subjects treat apart: either end, and the primes nearest to them.
static bool try_moduli_of(search *s, unsigned bits) {
  uint64_t least = UINT64_C(1) << (bits - 1), most = least - 1 + least;
  return try_modulus(s, least) || try_modulus(s, least + 1) ||
         try_modulus(s, n_nextprime(least, 0)) || try_modulus(s, prime_below(most)) ||
         try_modulus(s, most);
}

static void lower_modulus(search *s) {
  static const uint64_t small[] = {2, 3, 4, 5, 6, 7, 9, 15, 17, 257, 65537, 998244353};
  for (size_t i = 0; i < QR_COUNT(small); i++)
    try_modulus(s, small[i]);
  for (unsigned drop = 32; !is_over(s);) {
    unsigned bits = (unsigned)FLINT_BIT_COUNT(s->shrinker->best.modulus);
    if (bits >= drop + 2 && try_moduli_of(s, bits - drop))
      continue;
    if (drop == 0)
      break;
    drop /= 2;
  }
}

static bool try_fill(search *s, size_t part, size_t start, size_t width, uint64_t value) {
  start_candidate(s);
  nmod_poly_struct *poly = s->edited.poly[part];
  bool changed = false;
  for (size_t i = start; i < start + width && i < (size_t)poly->length; i++) {
    changed |= poly->coeffs[i] != value;
    poly->coeffs[i] = value;
  }
  if (poly->length > 0 && poly->coeffs[poly->length - 1] == 0) // lengths are cut elsewhere
    poly->coeffs[poly->length - 1] = 1;
  return changed && offer(s);
}

// Sets ever smaller blocks of coefficients to 0, 1, -1 or 2, in up to `most_blocks` places.
static void fill_blocks(search *s, size_t most_blocks) {
  const uint64_t modulus = s->shrinker->best.modulus;
  const uint64_t values[] = {0, 1, modulus - 1, 2 % modulus};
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
    cut_lengths(s, qr_ops[s->shrinker->best.op].series ? QR_AT_TOP : QR_AT_BOTTOM);
    break;
  case 1:
    lower_modulus(s);
    fill_blocks(s, 1);
    break;
  case 2:
    cut_lengths(s, QR_IN_MIDDLE);
    cut_lengths(s, qr_ops[s->shrinker->best.op].series ? QR_ABOVE_BOTTOM : QR_AT_TOP);
    break;
  default:
    fill_blocks(s, stage == 3 ? 8 : 128);
  }
}

void qr_shrink_polynomials(qr_shrinker *shrinker) {
  search s = {.shrinker = shrinker};
  qr_poly_parts_init(&s.best);
  qr_poly_parts_init(&s.edited);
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
}

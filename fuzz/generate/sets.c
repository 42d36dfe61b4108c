#include "fuzz/generate/sets.h"

#include "fuzz/generate/patterns.h"

// Operands of this length are cheap for any subject that takes them.
enum { SHORT_BITS = 1100 };

size_t qr_most_bits_in(const qr_set *set) { return set ? qr_set_bits(set) : SIZE_MAX; }

size_t qr_least_bits_in(const qr_set *set) {
  if (!set)
    return 1;
  QR_LOCAL(least);
  mpz_set_ui(least, 0);
  qr_set_clamp(least, set);
  return mpz_sizeinbase(least, 2);
}

static void draw_patterned(const qr_draw *d, mpz_t x, const qr_set *set) {
  size_t bits = qr_least(d->request->bits, qr_most_bits_in(set));
  qr_draw_exactly(
      d, x, qr_places_in(d->base, qr_one_in(d->random, 2) ? bits : qr_between(d->random, 1, bits)));
  if (qr_one_in(d->random, 2))
    mpz_neg(x, x);
  qr_move_into(d, x, set);
}

void qr_draw_edge(const qr_draw *d, mpz_t x, const qr_set *set) {
  long inward = (long)qr_few(d->random);
  if (!set || qr_one_in(d->random, 4)) {
    mpz_set_si(x, qr_one_in(d->random, 2) ? inward : -inward);
    qr_move_into(d, x, set);
    return;
  }
  const qr_interval *interval = &set->intervals[qr_random_below(d->random, set->count)];
  if (qr_one_in(d->random, 2))
    mpz_add_ui(x, interval->low, (uint64_t)inward);
  else
    mpz_sub_ui(x, interval->high, (uint64_t)inward);
  qr_set_clamp(x, set);
  if (mpz_sizeinbase(x, 2) > qr_most(d->request->bits, SHORT_BITS))
    draw_patterned(d, x, set);
}

void qr_draw_member(const qr_draw *d, mpz_t x, const qr_set *set) {
  if (set && qr_one_in(d->random, 2) && qr_set_bits(set) <= qr_most(d->request->bits, SHORT_BITS)) {
    qr_uniform_below(x, d->random, set->members);
    qr_set_member(x, set, x);
  } else {
    (qr_one_in(d->random, 2) ? qr_draw_edge : draw_patterned)(d, x, set);
  }
}

void qr_move_into(const qr_draw *d, mpz_t x, const qr_set *set) {
  for (int signs = 0; signs < 2; signs++, mpz_neg(x, x)) {
    if (qr_set_contains(set, x))
      return;
  }
  if (mpz_sgn(qr_set_least(set)) >= 0)
    mpz_abs(x, x);
  // Wrapping a number that is too short would make it as long as the longest member.
  bool beyond = mpz_cmpabs(x, qr_set_least(set)) > 0 && mpz_cmpabs(x, qr_set_greatest(set)) > 0;
  if (qr_one_in(d->random, 4)) {
    qr_set_clamp(x, set);
  } else if (beyond && set->count == 1) {
    qr_set_wrap(x, set);
  } else {
    mpz_abs(x, x);
    mpz_mod(x, x, set->members);
    if (mpz_sgn(qr_set_greatest(set)) < 0) {
      mpz_com(x, x);
      mpz_add(x, x, set->members);
    }
    qr_set_member(x, set, x);
  }
}

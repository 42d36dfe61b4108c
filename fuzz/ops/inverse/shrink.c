// Edits that keep what edits to the digits of N and A destroy: a run of Euclid's quotients, or the
// inverse. The passes for any integers do the rest.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/triage.h"
#include "fuzz/ops/inverse/constructions.h"
#include "fuzz/ops/inverse/triage.h"

// Goes on with Euclid's algorithm until N has at most so many bits, and so keeps the later steps.
static void drop_first_steps(qr_case *c, size_t bits) {
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  mpz_mod(a, a, n);
  while (mpz_sizeinbase(n, 2) > bits && mpz_cmp_ui(a, 1) > 0) {
    mpz_mod(n, n, a);
    mpz_swap(n, a);
  }
}

// Replaces A by its inverse of least magnitude, which may be negative.
static void invert_nearest_zero(mpz_t a, const mpz_t n) {
  QR_LOCAL(other);
  mpz_invert(a, a, n);
  mpz_sub(other, a, n);
  if (mpz_cmpabs(other, a) < 0)
    mpz_swap(other, a);
}

// The inverse, or its negative, has the same quotients in reverse. The lesser of the two stays.
static void reverse_steps(qr_case *c) {
  mpz_ptr a = c->dividend.integer;
  invert_nearest_zero(a, c->modulus.integer);
  mpz_abs(a, a);
}

static void drop_last_steps(qr_case *c, size_t bits) {
  reverse_steps(c);
  drop_first_steps(c, bits);
  reverse_steps(c);
}

// Cuts the low end of N, and keeps the inverse's distance from the nearer end of its range.
static void keep_inverse(qr_case *c, size_t bits) {
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  invert_nearest_zero(a, n);
  bool odd = mpz_odd_p(n);
  mpz_tdiv_q_2exp(n, n, mpz_sizeinbase(n, 2) - bits);
  if (odd)
    mpz_setbit(n, 0);
  qr_make_invertible(a, n);
  mpz_invert(a, a, n);
}

static void shorten(qr_shrinker *s, void (*edit)(qr_case *c, size_t bits)) {
  mpz_srcptr n = s->best.modulus.integer;
  for (size_t drop = qr_first_stride(mpz_sizeinbase(n, 2)); drop > 0 && !s->is_out_of_time(s);) {
    size_t bits = mpz_sizeinbase(n, 2);
    qr_case_copy(&s->candidate, &s->best);
    if (drop + 2 <= bits && !qr_case_flaw(&s->best))
      edit(&s->candidate, bits - drop);
    if (mpz_sizeinbase(s->candidate.modulus.integer, 2) >= bits || !s->offer(s))
      drop /= 2;
  }
}

static void reduce(qr_shrinker *s) {
  mpz_srcptr a = s->best.dividend.integer;
  mpz_ptr residue = s->candidate.dividend.integer;
  for (int kind = 0; kind < 2 && mpz_cmpabs(a, s->best.modulus.integer) > 0; kind++) {
    qr_case_copy(&s->candidate, &s->best);
    (kind == 0 ? mpz_mod : mpz_tdiv_r)(residue, a, s->best.modulus.integer);
    s->offer(s);
  }
  qr_case_copy(&s->candidate, &s->best);
  mpz_mod(residue, a, s->best.modulus.integer);
  if (mpz_sgn(a) < 0 && mpz_size(residue) <= mpz_size(a))
    s->offer(s);
}

void qr_shrink_inverse(qr_shrinker *shrinker) {
  reduce(shrinker);
  for (size_t bits = SIZE_MAX; mpz_sizeinbase(shrinker->best.modulus.integer, 2) < bits;) {
    bits = mpz_sizeinbase(shrinker->best.modulus.integer, 2);
    shorten(shrinker, drop_first_steps);
    shorten(shrinker, drop_last_steps);
    shorten(shrinker, keep_inverse);
    qr_shrink_integers(shrinker);
  }
}

void qr_move_inverse(qr_case *c, qr_random *random, qr_judge *judge) {
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  if (qr_case_flaw(c)) {
    qr_move_integers(c, random, judge);
    return;
  }
  QR_LOCAL(part);
  size_t bits = mpz_sizeinbase(n, 2);
  switch (qr_random_below(random, 10)) {
  case 0:
    (qr_one_in(random, 2) ? mpz_add : mpz_sub)(a, a, n);
    break;
  case 1:
    qr_uniform_below(a, random, n);
    break;
  case 2: // one more step, at the start
    mpz_mod(a, a, n);
    mpz_addmul_ui(a, n, qr_any_scale(random, UINT64_MAX));
    mpz_swap(n, a);
    break;
  case 3:
    (qr_one_in(random, 2) ? drop_first_steps
                          : drop_last_steps)(c, bits - qr_any_scale(random, bits - 2));
    break;
  case 4:
  case 5: // the inverse stays, or its length does
    mpz_invert(a, a, n);
    qr_move_integers(c, random, judge);
    mpz_abs(n, n);
    if (mpz_cmp_ui(n, 2) >= 0) {
      qr_make_invertible(a, n);
      mpz_invert(a, a, n);
    }
    break;
  case 6: // a few of the highest or the lowest bits of A
    qr_uniform_bits(part, random, qr_least(bits - 1, 8));
    mpz_mul_2exp(part, part, qr_one_in(random, 2) ? 0 : qr_excess(bits, 9));
    mpz_xor(a, a, part);
    break;
  default:
    qr_move_integers(c, random, judge);
    mpz_abs(n, n);
  }
  if (mpz_cmp_ui(n, 2) >= 0)
    qr_make_invertible(a, n);
}

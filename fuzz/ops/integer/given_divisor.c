#include "fuzz/ops/integer/from_contract.h"

#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/boundary.h"
#include "fuzz/ops/integer/constructions.h"
#include "fuzz/ops/integer/remainder.h"

// Lowers a to the nearest number that is congruent to r, or raises it if that would be negative.
static void lower_to_residue(mpz_t a, const mpz_t r, const mpz_t b) {
  QR_LOCAL(gap);
  mpz_sub(gap, a, r);
  mpz_mod(gap, gap, b);
  mpz_sub(a, a, gap);
  if (mpz_sgn(a) < 0)
    mpz_add(a, a, b);
}

// Replaces the greatest dividend by any: itself, one a little under it, or a pattern.
static void draw_dividend(const qr_draw *d, mpz_t a) {
  QR_LOCAL(x);
  size_t places = qr_places_of(d->base, a);
  switch (qr_random_below(d->random, 6)) {
  case 0:
    return;
  case 1:
  case 2:
    qr_draw_below(d, x, qr_random_below(d->random, places));
    break;
  case 3:
    qr_uniform_below(x, d->random, a);
    break;
  default:
    qr_draw_under(d, x, a);
    mpz_sub(x, a, x);
  }
  mpz_sub(a, a, x);
}

static void build_multiple(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(q);
  qr_draw_radix(d, 1);
  mpz_tdiv_q(a, a, b);
  mpz_add_ui(a, a, 1);
  if (qr_one_in(d->random, 4)) {
    qr_draw_boundary(d->random, q, mpz_sizeinbase(a, 2));
    mpz_mod(q, q, a);
  } else {
    qr_draw_under(d, q, a);
  }
  qr_draw_remainder(d, a, b);
  mpz_addmul(a, q, b);
}

// The error of a multiplier, or of Barrett's reciprocal, grows with the dividend. It shows first at
// the last multiple in the range, or just before it. A path for a narrower type has its own range.
static void build_greatest(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(r);
  qr_draw_radix(d, 1);
  if (qr_one_in(d->random, 4)) {
    qr_set_power(2, a, qr_draw_type_bits(d->random, mpz_sizeinbase(a, 2) - 1));
    mpz_sub_ui(a, a, qr_one_in(d->random, 2));
  } else if (qr_one_in(d->random, 3)) {
    qr_draw_below(d, r, qr_random_below(d->random, qr_places_of(d->base, a)));
    mpz_sub(a, a, r);
  }
  if (qr_one_in(d->random, 8))
    return;
  qr_edge_remainder(d, r, b);
  lower_to_residue(a, r, b);
}

static void build_patterned(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 1);
  draw_dividend(d, c->dividend.integer);
}

// What field arithmetic reduces.
static void build_product(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(x);
  QR_LOCAL(y);
  qr_draw_radix(d, 1);
  qr_draw_remainder(d, x, b);
  qr_draw_remainder(d, y, b);
  mpz_mul(x, x, qr_one_in(d->random, 4) ? x : y);
  mpz_add_ui(a, a, 1);
  mpz_mod(a, x, a);
}

// Draws a binary limb, and returns the n at which a reduction splits the dividend: the divisor's
// length, one less, or whole limbs. Sets `excess` to the c of least magnitude with 2^n = c modulo
// b.
static size_t draw_split(qr_draw *d, mpz_t excess, const mpz_t b) {
  d->base = 2;
  d->width = qr_draw_binary_width(d->random);
  size_t n = mpz_sizeinbase(b, 2);
  if (qr_one_in(d->random, 2))
    n = (n + d->width - 1) / d->width * d->width;
  else if (n > 1 && !mpz_tstbit(b, n - 2) && qr_one_in(d->random, 2))
    n--;
  QR_LOCAL(other);
  qr_set_power(2, excess, n);
  mpz_mod(excess, excess, b);
  mpz_sub(other, excess, b);
  if (mpz_cmpabs(other, excess) < 0)
    mpz_swap(other, excess);
  return n;
}

// What a reduction holds before its last steps, whatever came before: a number of about n bits that
// is congruent to the dividend. The last fold carries or borrows when that is within a few times c
// of 0 or 2^n; the last subtraction is close when it is beside b; carries ripple when it is a
// pattern.
static void draw_late_value(const qr_draw *d, mpz_t t, const mpz_t b, const mpz_t excess,
                            size_t n) {
  size_t c_bits = mpz_sizeinbase(excess, 2);
  switch (qr_random_below(d->random, 8)) {
  case 0:
  case 1:
    mpz_mul_ui(t, excess, qr_between(d->random, 1, qr_one_in(d->random, 2) ? 2 : 8));
    qr_nudge(d, t);
    break;
  case 2:
    qr_draw_below(d, t, c_bits + qr_few(d->random));
    break;
  case 3:
    qr_draw_below(d, t, qr_least(n, c_bits + qr_any_scale(d->random, c_bits + 8)));
    break;
  case 4:
    qr_edge_remainder(d, t, b);
    break;
  case 5:
    qr_draw_below(d, t, d->width * qr_between(d->random, 1, (n + d->width - 1) / d->width));
    break;
  default:
    qr_draw_below(d, t, n);
  }
  if (qr_one_in(d->random, 3))
    mpz_neg(t, t);
  if (qr_one_in(d->random, 3))
    mpz_add(t, t, excess); // 2^n more
}

// Chooses the low `bits` of a too, by adding a multiple of b. An even divisor leaves no choice.
static void choose_low_end(const qr_draw *d, mpz_t a, const mpz_t b, size_t bits) {
  QR_LOCAL(power);
  QR_LOCAL(steps);
  QR_LOCAL(low);
  qr_set_power(2, power, bits);
  if (bits == 0 || !mpz_invert(steps, b, power))
    return;
  qr_fill(d, low, bits, qr_one_in(d->random, 2) ? QR_PATTERN_ONES : QR_PATTERN_ZEROS);
  mpz_sub(low, a, low);
  mpz_mul(steps, steps, low);
  mpz_fdiv_r_2exp(steps, steps, bits);
  mpz_submul(a, steps, b);
  if (mpz_sgn(a) < 0)
    mpz_addmul(a, power, b);
}

static void end_at(qr_draw *d, qr_case *c, bool montgomery) {
  enum { MOST_LOW_BITS = 4096 }; // an inverse is dear
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(excess);
  QR_LOCAL(t);
  size_t n = draw_split(d, excess, b);
  size_t spare = qr_least(qr_excess(mpz_sizeinbase(a, 2), mpz_sizeinbase(b, 2) + 1), MOST_LOW_BITS);
  draw_late_value(d, t, b, excess, n);
  if (montgomery)
    mpz_mul(t, t, excess);
  draw_dividend(d, a);
  lower_to_residue(a, t, b);
  if (qr_one_in(d->random, 6))
    choose_low_end(d, a, b, qr_least(spare, d->width * qr_any_scale(d->random, n / d->width + 1)));
}

static void build_last_steps(qr_draw *d, qr_case *c) { end_at(d, c, false); }

// Montgomery's reduction ends with a number that is congruent to a / 2^n.
static void build_montgomery(qr_draw *d, qr_case *c) { end_at(d, c, true); }

// A fold takes h 2^n + l to l + h c. This undoes folds, from a chosen sum back to the dividend, so
// that the carries of an early fold ripple too.
static void build_folds(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(excess);
  QR_LOCAL(sum);
  QR_LOCAL(high);
  size_t n = draw_split(d, excess, b), bits = mpz_sizeinbase(a, 2);
  size_t gain = qr_excess(n, mpz_sizeinbase(excess, 2)); // the bits that a fold removes
  if (gain < 8 || bits <= n || mpz_sgn(excess) <= 0) {
    build_last_steps(d, c);
    return;
  }
  size_t folds = qr_least(1 + qr_few(d->random), (bits - n + gain - 1) / gain);
  qr_draw_below(d, sum, qr_most(qr_excess(bits, folds * gain), n + qr_one_in(d->random, 2)));
  for (; folds > 0; folds--) {
    qr_draw_below(d, high, n); // l, to within c
    mpz_sub(high, sum, high);
    mpz_cdiv_q(high, high, excess);
    if (mpz_sgn(high) <= 0)
      continue;
    mpz_submul(sum, high, excess);
    mpz_mul_2exp(high, high, n);
    mpz_add(sum, sum, high);
  }
  if (mpz_cmp(sum, a) <= 0)
    mpz_abs(a, sum);
  else
    lower_to_residue(a, sum, b);
}

static void build_digit_events(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 2);
  size_t part = qr_places_of(d->base, c->divisor.integer);
  size_t whole = qr_places_of(d->base, c->dividend.integer) - (d->base == 10);
  qr_splice_digits(d, c, (qr_lengths){qr_most(whole, part), part});
}

static void build_rounding(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 1);
  size_t part = qr_places_of(d->base, c->divisor.integer);
  qr_round_quotient(d, c, qr_excess(qr_places_of(d->base, c->dividend.integer), part));
}

static const qr_construction constructions[] = {
    {"a multiple of the divisor, or beside one", build_multiple, {5, 4, 6}},
    {"the greatest dividends", build_greatest, {6, 3, 4}},
    {"a patterned dividend", build_patterned, {3, 3, 2}},
    {"a product of two residues", build_product, {1, 2, 1}},
    {"the last steps of a reduction", build_last_steps, {4, 8, 2}},
    {"the last steps of Montgomery's reduction", build_montgomery, {2, 4, 1}},
    {"the carries of a fold", build_folds, {2, 4, 1}},
    {"rare steps of long division", build_digit_events, {3, 4, 6}},
    {"rounding", build_rounding, {2, 2, 2}},
    {0},
};

const char *qr_build_dividend(qr_draw *d, qr_case *c) {
  if (mpz_sgn(c->dividend.integer) == 0)
    return "a dividend of zero";
  return qr_construct(d, c, constructions);
}

// Dividers that estimate the whole quotient at once.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/constructions.h"
#include "fuzz/ops/integer/divisor.h"
#include "fuzz/ops/integer/hard_reciprocal.h"
#include "fuzz/ops/integer/remainder.h"

// Turns the quotient, which stands in the dividend's place, into the dividend.
static void multiply_back(qr_case *c, const mpz_t remainder) {
  mpz_mul(c->dividend.integer, c->dividend.integer, c->divisor.integer);
  mpz_add(c->dividend.integer, c->dividend.integer, remainder);
}

static void finish_at_edge(const qr_draw *d, qr_case *c) {
  QR_LOCAL(remainder);
  qr_edge_remainder(d, remainder, c->divisor.integer);
  multiply_back(c, remainder);
}

// A run of ones in the quotient is an add-back and then equal top digits, in every radix and at
// every level of recursion that it spans. A run of zeros is a vanishing partial remainder.
void qr_build_backwards(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 1);
  qr_lengths shape = qr_draw_shape(d);
  qr_draw_divisor(d, c->divisor.integer, shape.part);
  size_t places = shape.whole - shape.part;
  qr_pattern pattern = qr_one_in(d->random, 4) ? QR_PATTERN_RUNS : qr_draw_pattern(d->random);
  qr_fill_exactly(d, c->dividend.integer, places + qr_one_in(d->random, 8), pattern);
  QR_LOCAL(remainder);
  qr_draw_remainder(d, remainder, c->divisor.integer);
  multiply_back(c, remainder);
}

void qr_build_patterns(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 1);
  qr_lengths shape = qr_draw_shape(d);
  if (qr_one_in(d->random, 2)) {
    qr_draw_divisor(d, c->dividend.integer, shape.whole);
    qr_draw_divisor(d, c->divisor.integer, shape.part);
  } else {
    qr_pattern pattern = qr_one_in(d->random, 2) ? QR_PATTERN_EDGES : qr_draw_pattern(d->random);
    qr_fill_exactly(d, c->dividend.integer, shape.whole, pattern);
    qr_fill_exactly(d, c->divisor.integer, shape.part, pattern);
  }
}

// The error of a reciprocal grows with the dividend, and shows beside a multiple of the divisor.
// Sets the dividend to the greatest number up to `ceiling` that leaves this remainder.
static void divide_under(qr_case *c, const mpz_t ceiling, const mpz_t remainder) {
  mpz_sub(c->dividend.integer, ceiling, remainder);
  mpz_tdiv_q(c->dividend.integer, c->dividend.integer, c->divisor.integer);
  multiply_back(c, remainder);
}

// Over a divisor that loses the most when cut, this is the most that a truncated estimate can be
// too large.
void qr_build_top_of_range(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 1);
  qr_lengths shape = qr_draw_shape(d);
  if (qr_one_in(d->random, d->request->fills ? 4 : d->request->bits < 2048 ? 2 : 1))
    shape = qr_align_shape(d, shape);
  if (qr_one_in(d->random, d->request->bits < 2048 ? 4 : 2))
    qr_worst_cut_divisor(d, c->divisor.integer, shape.part,
                         qr_any_scale(d->random, shape.part / 2) + 2);
  else
    qr_draw_divisor(d, c->divisor.integer, shape.part);
  QR_LOCAL(ceiling);
  QR_LOCAL(remainder);
  qr_fill(d, ceiling, shape.whole, qr_one_in(d->random, 2) ? QR_PATTERN_ONES : QR_PATTERN_HIGH);
  qr_edge_remainder(d, remainder, c->divisor.integer);
  divide_under(c, ceiling, remainder);
}

// A quotient much shorter than the divisor is taken from the tops of both operands. It is one too
// large when the dividend is just short of a multiple, and the part cut from the divisor is not
// zero.
void qr_build_short_quotient(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 4);
  qr_lengths shape = qr_draw_shape(d);
  size_t places = qr_any_scale(d->random, qr_most(1, shape.whole / 4));
  size_t part = qr_most(1, qr_excess(shape.whole, places));
  part = qr_least(part, qr_most(1, qr_places_in(d->base, d->request->divisor_bits)));
  if (qr_one_in(d->random, 2))
    qr_draw_divisor(d, c->divisor.integer, part);
  else
    qr_fill_exactly(d, c->divisor.integer, part, QR_PATTERN_UNIFORM);
  qr_draw_exactly(d, c->dividend.integer, places);
  finish_at_edge(d, c);
}

// What q b loses if q is taken in blocks of `block` bits, and each block leaves out the digits of b
// whose products with its own digits all start below the bit `cut`.
static void sum_omitted_products(const qr_draw *d, mpz_t sum, const qr_case *c, size_t block,
                                 size_t cut) {
  QR_LOCAL(digits);
  QR_LOCAL(tail);
  for (size_t start = 0; start + block <= cut; start += block) {
    mpz_tdiv_q_2exp(digits, c->dividend.integer, start);
    mpz_tdiv_r_2exp(digits, digits, block);
    mpz_tdiv_r_2exp(tail, c->divisor.integer, cut + d->width - start - block);
    mpz_mul(tail, tail, digits);
    mpz_mul_2exp(tail, tail, start);
    mpz_add(sum, sum, tail);
  }
}

// A routine that gives no remainder leaves out the low products of q b, and corrects its quotient
// only if what is left of the dividend might not cover them. Here nothing is left, or next to
// nothing. If the quotient ends in zeros, the correction borrows through them.
void qr_build_estimated_quotient(qr_draw *d, qr_case *c) {
  enum { MOST_SCHOOLBOOK_DIGITS = 300 };
  d->base = 2;
  d->width = qr_draw_binary_width(d->random);
  qr_lengths shape = qr_draw_shape(d);
  size_t width = d->width, digits = qr_most(1, shape.part / width);
  size_t bits = qr_most(1, shape.whole - shape.part);
  size_t zeros = qr_one_in(d->random, 2) ? qr_least(qr_draw_zeros(d, bits), bits - 1) : 0;
  qr_draw_divisor(d, c->divisor.integer, qr_least(digits * width, shape.part));
  qr_draw_exactly(d, c->dividend.integer, bits - zeros);
  mpz_mul_2exp(c->dividend.integer, c->dividend.integer, zeros);

  // Long division shortens the divisor for each digit. Other methods cut it once.
  bool cuts_once = digits > MOST_SCHOOLBOOK_DIGITS || qr_one_in(d->random, 4);
  size_t block = cuts_once ? (bits + width - 1) / width * width : width;
  QR_LOCAL(shortfall);
  sum_omitted_products(d, shortfall, c, block, qr_excess(digits, qr_about(d->random, 2)) * width);
  qr_nudge(d, shortfall);
  mpz_neg(shortfall, shortfall);
  multiply_back(c, shortfall);
  mpz_abs(c->dividend.integer, c->dividend.integer);
}

// Mostly 2n digits by n. Whole words of divisor are whole digits in most radixes at once.
static qr_lengths draw_barrett_shape(qr_draw *d) {
  qr_draw_radix(d, 2);
  if (d->base == 2 && d->request->bits >= 256 && qr_one_in(d->random, 2))
    d->width = 64;
  qr_lengths shape = qr_draw_shape(d);
  size_t width = d->width, half = shape.whole / width / 2 * width;
  if (half == 0 || half > qr_places_in(d->base, d->request->divisor_bits) ||
      qr_one_in(d->random, 5))
    return shape;
  if (qr_one_in(d->random, 4)) // a length that fills a transform
    half = width << qr_word_bits(half / width / 2);
  bool full = qr_one_in(d->random, d->request->bits < 1 << 16 ? 4 : 2);
  size_t part = full ? half : half - width + (shape.part - 1) % width + 1;
  return (qr_lengths){qr_one_in(d->random, 6) ? 2 * part : 2 * half, part};
}

// Barrett's estimate is worst when the reciprocal has lost nearly a whole unit, the dividend is as
// large as it may be, and the remainder is small.
void qr_build_barrett(qr_draw *d, qr_case *c) {
  qr_lengths shape = draw_barrett_shape(d);
  mpz_ptr b = c->divisor.integer;
  size_t exponent = qr_one_in(d->random, 2) ? shape.whole : 2 * shape.part;
  if (qr_one_in(d->random, 6))
    qr_worst_cut_divisor(d, b, shape.part, qr_any_scale(d->random, shape.part));
  else
    qr_borderline_divisor(d, b, shape.part, qr_excess(exponent, qr_few(d->random)));

  QR_LOCAL(ceiling);
  QR_LOCAL(remainder);
  size_t places = shape.whole - shape.part;
  size_t ones = qr_between(d->random, qr_least(3 * d->width, places / 2), places);
  if (qr_one_in(d->random, 4)) // the quotient is what must fit
    qr_shift_up(d->base, ceiling, b, ones);
  else
    qr_set_power(d->base, ceiling, shape.part + ones);
  QR_LOCAL(slack);
  qr_fill(d, slack, shape.part - 1, QR_PATTERN_UNIFORM);
  mpz_sub(ceiling, ceiling, slack);
  qr_shift_up(d->base, ceiling, ceiling, places - ones);
  if (qr_one_in(d->random, 2))
    qr_edge_remainder(d, remainder, b);
  divide_under(c, ceiling, remainder);
}

// An estimate that is one short leaves r + b, which has a digit more than b = B^n - c once r
// reaches c. If c is short, so small a remainder makes the estimate short too.
void qr_build_remainder_overflow(qr_draw *d, qr_case *c) {
  qr_lengths shape = draw_barrett_shape(d);
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  size_t digits = shape.part / d->width;
  if (digits > 0 && qr_one_in(d->random, 3)) // a length that fills a transform
    digits = (size_t)1 << (qr_word_bits(digits) - 1);
  size_t part = digits > 0 ? digits * d->width : shape.part;
  QR_LOCAL(remainder);
  qr_fill(d, remainder, qr_excess(part, qr_between(d->random, 1, 4 * d->width)),
          qr_draw_plain_pattern(d->random));
  mpz_add_ui(remainder, remainder, 1);
  qr_set_power(d->base, b, part);
  mpz_sub(b, b, remainder);
  qr_nudge(d, remainder);
  qr_fill(d, a, qr_excess(shape.whole, part),
          qr_one_in(d->random, 2) ? QR_PATTERN_HIGH : QR_PATTERN_UNIFORM);
  multiply_back(c, remainder);
}

// x (base^half + sign), at most `places` long.
static void draw_cofactor(const qr_draw *d, mpz_t x, size_t places, size_t half, int sign) {
  QR_LOCAL(low);
  qr_draw_exactly(d, low, qr_most(1, qr_excess(places, half + (sign > 0))));
  qr_shift_up(d->base, x, low, half);
  (sign > 0 ? mpz_add : mpz_sub)(x, x, low);
}

// A product that is only wanted modulo B^m - 1 has two forms of zero. Here q b, or the dividend,
// is a multiple of B^m - 1, for an m a little above the divisor's length.
void qr_build_wrap_around(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 4);
  qr_lengths shape = qr_draw_shape(d);
  size_t digits = (shape.part + d->width - 1) / d->width + qr_few(d->random);
  size_t unit = (size_t)1 << qr_between(d->random, 0, qr_word_bits(digits));
  size_t wrap = (digits + unit - 1) / unit * unit * d->width;
  size_t places = shape.whole - shape.part;
  if (wrap >= 2 && wrap / 2 + 1 < qr_least(shape.part, places) && !qr_one_in(d->random, 3)) {
    int sign = qr_one_in(d->random, 2) ? 1 : -1;
    draw_cofactor(d, c->divisor.integer, shape.part, wrap / 2, sign);
    draw_cofactor(d, c->dividend.integer, places, wrap / 2, -sign);
    finish_at_edge(d, c);
  } else {
    qr_draw_divisor(d, c->divisor.integer, shape.part);
    draw_cofactor(d, c->dividend.integer, shape.whole, qr_least(wrap, shape.whole - 1), -1);
  }
}

// Exact division strips trailing zeros and works from the low end, as do tests of divisibility.
void qr_build_exact(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 2);
  qr_lengths shape = qr_draw_shape(d);
  size_t places[2] = {shape.whole - shape.part, shape.part};
  for (size_t i = 0; i < 2; i++) {
    size_t zeros = qr_draw_zeros(d, places[i]);
    qr_draw_exactly(d, c->field[i].integer, qr_most(1, places[i] - zeros));
    qr_shift_up(d->base, c->field[i].integer, c->field[i].integer, zeros);
  }
  QR_LOCAL(remainder);
  if (qr_one_in(d->random, 3)) { // inexact, but only in one place
    qr_set_power(d->base, remainder, qr_draw_zeros(d, shape.part));
    mpz_mod(remainder, remainder, c->divisor.integer);
  }
  multiply_back(c, remainder);
}

// Dividers that multiply by a rounded reciprocal: in integers with a shift, or in floating point.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/boundary.h"
#include "fuzz/ops/integer/constructions.h"

// Of 2^k + 1 if `plus`, or else of 2^k - 1, for 2 <= k <= 64.
static const n_factor_t *factors_of(const qr_draw *d, size_t k, bool plus) {
  n_factor_t **entry = &d->generator->factors[k][plus];
  if (*entry)
    return *entry;
  *entry = qr_new(1, sizeof **entry);
  if (k == 64 && plus)
    **entry = (n_factor_t){.num = 2, .exp = {1, 1}, .p = {274177, 67280421310721}};
  else
    n_factor(*entry, qr_word_power(2, k) + (plus ? 1 : UINT64_MAX), 1);
  return *entry;
}

// The multiplier 2^k / b is off by as little or as much as it can be when b divides 2^k + 1 or
// 2^k - 1. A test for the least shift that serves is then an equality, and the dividend 2^k, which
// only a negative number reaches, lies beside a multiple.
void qr_build_borderline_multiplier(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  size_t bits = qr_draw_type_bits(d->random, qr_least(d->request->bits, 128));
  size_t k = qr_one_in(d->random, 4) ? qr_between(d->random, 2, 64) : bits > 64 ? bits / 2 : bits;
  const n_factor_t *factors = factors_of(d, qr_most(k, 2), qr_one_in(d->random, 2));
  mpz_set_ui(b, 1);
  for (int i = factors->num; i-- > 0;) {
    for (int times = 0; times < factors->exp[i]; times++) {
      if (qr_one_in(d->random, 2) &&
          mpz_sizeinbase(b, 2) + qr_word_bits(factors->p[i]) <= d->request->divisor_bits + 1)
        mpz_mul_ui(b, b, factors->p[i]);
    }
  }
  if (qr_one_in(d->random, 8))
    mpz_mul_2exp(b, b, qr_random_below(d->random, qr_excess(bits, mpz_sizeinbase(b, 2))));

  QR_LOCAL(gap);
  qr_set_power(2, a, bits);
  mpz_sub_ui(a, a, bits == d->request->bits || qr_one_in(d->random, 3));
  if (qr_one_in(d->random, 2))
    return;
  mpz_add_ui(gap, a, qr_one_in(d->random, 2));
  mpz_mod(gap, gap, b);
  mpz_sub(a, a, gap);
  mpz_abs(a, a);
}

// Two digits must fit in a double, or one in a float, or a whole word in a long double.
static void draw_floating_radix(qr_draw *d) {
  static const qr_limb_radix radixes[] = {{2, 26}, {2, 26}, {2, 26}, {2, 26}, {2, 24}, {2, 24},
                                          {2, 28}, {2, 30}, {2, 32}, {2, 16}, {2, 22}, {2, 23},
                                          {2, 25}, {2, 27}, {2, 52}, {10, 7}, {10, 7}, {10, 7},
                                          {10, 6}, {10, 8}, {10, 9}, {10, 4}, {10, 5}, {10, 14}};
  qr_limb_radix radix = QR_PICK(d->random, radixes);
  d->base = radix.base;
  d->width = radix.width;
}

// An estimate in floating point falls short of its digit only when the partial dividend is an exact
// multiple, or all but. Cutting the divisor must not raise it, so the divisor is a short head and
// then zeros. Rounding errors are greatest, beside a unit in the last place, when the digit is just
// under a power of two. A subject may add 1 for the digits that it cuts from the dividend, which
// helps it least when those are ones.
void qr_build_floating_digit(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  draw_floating_radix(d);
  qr_lengths shape = qr_draw_shape(d);
  size_t width = d->width, places = shape.whole - shape.part;
  size_t head = qr_least(shape.part, qr_between(d->random, width / 2 + 1, 2 * width));
  qr_fill_exactly(d, b, head, QR_PATTERN_UNIFORM);
  qr_extend(d, b, shape.part - head, qr_one_in(d->random, 2) ? QR_PATTERN_ZEROS : QR_PATTERN_LOW);

  QR_LOCAL(digit);
  QR_LOCAL(part);
  size_t room = qr_least(width, places);
  size_t below =
      qr_one_in(d->random, 2) ? 0 : qr_random_below(d->random, (places - room) / width + 1) * width;
  size_t length = qr_excess(room, qr_few(d->random));
  qr_fill(d, digit, length, qr_one_in(d->random, 2) ? QR_PATTERN_HIGH : QR_PATTERN_UNIFORM);
  if (qr_one_in(d->random, 2)) { // the product with the head ends in a digit of nearly all ones
    qr_set_power(d->base, a, length);
    qr_shift_down(d->base, part, b, shape.part - head);
    if (length > 0 && mpz_invert(part, part, a)) {
      mpz_mul_si(digit, part, -1 - (long)qr_any_scale(d->random, 64));
      mpz_mod(digit, digit, a);
    }
  }
  qr_fill(d, a, places - room - below, qr_draw_plain_pattern(d->random));
  qr_shift_up(d->base, a, a, room);
  mpz_add(a, a, digit);
  mpz_mul(a, a, b);
  if (qr_one_in(d->random, 4)) {
    qr_draw_below(d, part, shape.part - head);
    mpz_add(a, a, part);
  }
  qr_extend(d, a, below, qr_one_in(d->random, 2) ? QR_PATTERN_ZEROS : QR_PATTERN_UNIFORM);
}

#include "fuzz/ops/integer/hard_reciprocal.h"

#include "fuzz/generate/patterns.h"

// A run of this many places in a reciprocal outlasts any guard digits.
enum { LONGEST_BORDER = 320 };

// b = base^e / m rounded either way, so that 1/b begins with m and goes on with zeros or ones.
void qr_inverted_divisor(const qr_draw *d, mpz_t b, size_t places, size_t inverse_places) {
  QR_LOCAL(inverse);
  qr_fill_exactly(d, inverse, inverse_places, qr_draw_plain_pattern(d->random));
  qr_set_power(d->base, b, places + inverse_places - 1);
  mpz_tdiv_q(b, b, inverse);
  mpz_add_ui(b, b, qr_one_in(d->random, 2));
  qr_keep_length(d->base, b, places);
}

// Near b, base^(exponent + run) / b falls by a steady `slope` at each step. The first part picks b
// so that the slope is a whole unit modulo base^run; the second takes as many steps as bring the
// last `run` places of that quotient next to zero.
static void place_reciprocal(const qr_draw *d, mpz_t b, size_t exponent, size_t run) {
  QR_LOCAL(power);
  QR_LOCAL(slope);
  QR_LOCAL(steps);
  qr_set_power(d->base, power, exponent + run);
  mpz_mul(slope, b, b);
  mpz_tdiv_q(slope, power, slope);
  while (mpz_gcd_ui(NULL, slope, d->base) != 1)
    mpz_add_ui(slope, slope, 1);
  mpz_tdiv_q(b, power, slope);
  mpz_sqrt(b, b);

  mpz_tdiv_q(steps, power, b);
  if (qr_one_in(d->random, 4))
    mpz_sub_ui(steps, steps, 3);
  else
    mpz_add_ui(steps, steps, 3);
  qr_set_power(d->base, power, run);
  mpz_invert(slope, slope, power);
  mpz_mul(steps, steps, slope);
  mpz_mod(steps, steps, power);
  mpz_add(b, b, steps);
}

void qr_borderline_divisor(const qr_draw *d, mpz_t b, size_t places, size_t exponent) {
  static const qr_pattern heads[] = {QR_PATTERN_UNIFORM, QR_PATTERN_UNIFORM, QR_PATTERN_LOW,
                                     QR_PATTERN_HIGH};
  size_t run = qr_least(qr_excess(3 * places, exponent + 6) / 3, LONGEST_BORDER);
  if (exponent + run < 2 * places + 8 || run < 4) {
    qr_inverted_divisor(d, b, places, qr_clamp(qr_excess(exponent + 1, places), 1, places));
    return;
  }
  qr_fill_exactly(d, b, places, QR_PICK(d->random, heads));
  place_reciprocal(d, b, exponent, run);
  qr_keep_length(d->base, b, places);
}

// A divisor of 2^128 - 1, whose reciprocal has a short period, or of 2^(2^k) + 1.
static void multiply_fermat_factors(const qr_draw *d, mpz_t b, size_t bits) {
  static const uint64_t factors[] = {67280421310721, 6700417, 274177, 65537, 641, 257, 17, 5, 3};
  mpz_set_ui(b, 1);
  for (size_t i = 0; i < QR_COUNT(factors); i++) {
    if (mpz_sizeinbase(b, 2) + qr_word_bits(factors[i]) <= bits + 1 && !qr_one_in(d->random, 3))
      mpz_mul_ui(b, b, factors[i]);
  }
}

// The two-word reciprocal starts from the top word's, and steps down as the low word passes
// k = B^2 mod top and then k + top (Moller and Granlund, algorithm 6).
static void append_adjusting_word(const qr_draw *d, mpz_t head) {
  QR_LOCAL(low);
  qr_set_power(d->base, low, 2 * d->width);
  mpz_tdiv_r(low, low, head);
  if (!qr_one_in(d->random, 4))
    mpz_add(low, low, head);
  if (qr_one_in(d->random, 3))
    qr_nudge(d, low);
  qr_shift_up(d->base, head, head, d->width);
  mpz_add(head, head, low);
}

// Its last adjustment is a tie when the divisor is within a unit of B^3 / m. It gets that far only
// if the top word is under about 0.6 B, so m is near 2B.
static void invert_high_word(const qr_draw *d, mpz_t head, size_t places) {
  QR_LOCAL(inverse);
  size_t ones = qr_between(d->random, 1, 6);
  ones = qr_least(ones, d->width);
  qr_set_power(d->base, inverse, ones);
  mpz_sub_ui(inverse, inverse, 1);
  qr_extend(d, inverse, d->width + 1 - ones, QR_PATTERN_UNIFORM);
  qr_set_power(d->base, head, places + d->width);
  mpz_tdiv_q(head, head, inverse);
  mpz_add_ui(head, head, qr_one_in(d->random, 2));
}

static void draw_word_head(const qr_draw *d, mpz_t head, size_t places) {
  size_t width = d->width;
  switch (qr_random_below(d->random, places > width ? 13 : 8)) {
  case 0: { // either end of a table's interval, or of a Newton step's truncation
    size_t index =
        qr_one_in(d->random, 2) ? qr_between(d->random, 7, 12) : qr_between(d->random, 1, places);
    index = qr_least(index, places);
    qr_fill_exactly(d, head, index, QR_PATTERN_UNIFORM);
    qr_shift_up(d->base, head, head, places - index);
    qr_nudge(d, head);
    break;
  }
  case 1:
    multiply_fermat_factors(d, head, places);
    qr_resize(d->base, head, head, qr_places_of(d->base, head), places);
    break;
  case 2:
  case 3:
  case 11:
  case 12:
    if (places > width) {
      qr_fill_exactly(d, head, width,
                      qr_one_in(d->random, 4) ? QR_PATTERN_LOW : QR_PATTERN_UNIFORM);
      append_adjusting_word(d, head);
    } else {
      qr_borderline_divisor(d, head, places, 2 * width);
    }
    break;
  case 4:
  case 5:
  case 8:
  case 9:
  case 10:
    invert_high_word(d, head, places);
    break;
  default: { // a little above a half, where the unlikely correction is likeliest
    size_t zeros = qr_between(d->random, 2, 8);
    zeros = qr_least(zeros, places);
    qr_set_power(d->base, head, zeros - 1);
    qr_extend(d, head, places - zeros, QR_PATTERN_UNIFORM);
  }
  }
  qr_keep_length(d->base, head, places);
}

void qr_word_divisor(const qr_draw *d, mpz_t b, size_t places) {
  size_t head = places > d->width && !qr_one_in(d->random, 4) ? 2 * d->width : d->width;
  draw_word_head(d, b, head);
  if (places > head)
    qr_add_tail(d, b, places - head);
  else
    qr_shift_down(d->base, b, b, head - places);
}

#include "fuzz/generate/divisor.h"

#include "fuzz/generate/texture.h"

// A run of this many places in a reciprocal outlasts any guard digits.
enum { LONGEST_BORDER = 320 };

// Moves b to the nearest number that is `places` long.
static void keep_length(const qr_draft *d, mpz_t b, size_t places) {
  size_t has = mpz_sgn(b) > 0 ? qr_places_of(d, b) : 0;
  if (has == places)
    return;
  qr_set_power(d, b, has < places ? places - 1 : places);
  mpz_sub_ui(b, b, has > places);
}

// Zeros, ones or random figures: what truncation hides least, most, or as usual.
static void add_tail(const qr_draft *d, mpz_t b, size_t places) {
  static const qr_texture tails[] = {QR_TEXTURE_UNIFORM, QR_TEXTURE_UNIFORM, QR_TEXTURE_ONES,
                                     QR_TEXTURE_HIGH,    QR_TEXTURE_ZEROS,   QR_TEXTURE_LOW};
  qr_extend(d, b, places, QR_PICK(d->random, tails));
}

// Where an algorithm may cut a divisor: after a few digits, or after halving it a few times.
static size_t draw_cut(const qr_draft *d, size_t places) {
  size_t digits = (places + d->width - 1) / d->width;
  size_t cut;
  switch (qr_random_below(d->random, 4)) {
  case 0:
    cut = d->width * qr_between(d->random, 1, 3);
    break;
  case 1:
    cut = d->width * qr_about(d->random, digits / 2);
    cut >>= qr_few(d->random);
    break;
  case 2:
    cut = qr_about(d->random, places / 2);
    break;
  default:
    cut = qr_any_scale(d->random, places);
  }
  return qr_clamp(cut, 1, places);
}

void qr_steep_divisor(const qr_draft *d, mpz_t b, size_t places, size_t head) {
  head = qr_clamp(head, 1, places);
  qr_set_power(d, b, head - 1);
  if (d->base == 10 && (places % d->width == 0 || qr_one_in(d->random, 4)))
    mpz_mul_ui(b, b, 5);
  if (head > 8 && qr_one_in(d->random, 2)) {
    QR_LOCAL(noise);
    qr_weave(d, noise, head - 4 - qr_any_scale(d->random, head - 4), QR_TEXTURE_UNIFORM);
    mpz_add(b, b, noise);
  }
  qr_extend(d, b, places - head, qr_one_in(d->random, 2) ? QR_TEXTURE_ONES : QR_TEXTURE_HIGH);
}

// b = base^e / m rounded either way, so that 1/b begins with m and goes on with zeros or ones.
static void invert(const qr_draft *d, mpz_t b, size_t places, size_t inverse_places) {
  QR_LOCAL(inverse);
  qr_draw_exactly(d, inverse, inverse_places);
  qr_set_power(d, b, places + inverse_places - 1);
  mpz_tdiv_q(b, b, inverse);
  mpz_add_ui(b, b, qr_one_in(d->random, 2));
  keep_length(d, b, places);
}

// Near b, base^(exponent + run) / b falls by a steady `slope` at each step. The first part picks b
// so that the slope is a whole unit modulo base^run; the second takes as many steps as bring the
// last `run` places of that quotient next to zero.
static void steer_reciprocal(const qr_draft *d, mpz_t b, size_t exponent, size_t run) {
  QR_LOCAL(power);
  QR_LOCAL(slope);
  QR_LOCAL(steps);
  qr_set_power(d, power, exponent + run);
  mpz_mul(slope, b, b);
  mpz_tdiv_q(slope, power, slope);
  while (mpz_gcd_ui(NULL, slope, d->base) != 1)
    mpz_add_ui(slope, slope, 1);
  mpz_tdiv_q(b, power, slope);
  mpz_sqrt(b, b);

  mpz_tdiv_q(steps, power, b);
  if (qr_one_in(d->random, 3))
    mpz_sub_ui(steps, steps, 3);
  else
    mpz_add_ui(steps, steps, 3);
  qr_set_power(d, power, run);
  mpz_invert(slope, slope, power);
  mpz_mul(steps, steps, slope);
  mpz_mod(steps, steps, power);
  mpz_add(b, b, steps);
}

void qr_borderline_divisor(const qr_draft *d, mpz_t b, size_t places, size_t exponent) {
  static const qr_texture heads[] = {QR_TEXTURE_UNIFORM, QR_TEXTURE_UNIFORM, QR_TEXTURE_LOW,
                                     QR_TEXTURE_HIGH};
  size_t run = qr_least(qr_excess(3 * places, exponent + 6) / 3, LONGEST_BORDER);
  if (exponent + run < 2 * places + 8 || run < 4) {
    invert(d, b, places, qr_clamp(qr_excess(exponent + 1, places), 1, places));
    return;
  }
  qr_weave_exactly(d, b, places, QR_PICK(d->random, heads));
  steer_reciprocal(d, b, exponent, run);
  keep_length(d, b, places);
}

// A divisor of 2^128 - 1, whose reciprocal has a short period, or of 2^(2^k) + 1.
static void multiply_fermat_factors(const qr_draft *d, mpz_t b, size_t bits) {
  static const uint64_t factors[] = {67280421310721, 6700417, 274177, 65537, 641, 257, 17, 5, 3};
  mpz_set_ui(b, 1);
  for (size_t i = 0; i < QR_COUNT(factors); i++) {
    if (mpz_sizeinbase(b, 2) + qr_word_bits(factors[i]) <= bits + 1 && !qr_one_in(d->random, 3))
      mpz_mul_ui(b, b, factors[i]);
  }
}

// The two-word reciprocal starts from the top word's, and steps down as the low word passes
// k = B^2 mod top and then k + top (Moller and Granlund, algorithm 6).
static void append_tipping_word(const qr_draft *d, mpz_t head) {
  QR_LOCAL(low);
  qr_set_power(d, low, 2 * d->width);
  mpz_tdiv_r(low, low, head);
  if (!qr_one_in(d->random, 3))
    mpz_add(low, low, head);
  qr_nudge(d, low);
  qr_move_up(d, head, head, d->width);
  mpz_add(head, head, low);
}

static void draw_word_head(const qr_draft *d, mpz_t head, size_t places) {
  size_t width = d->width;
  switch (qr_random_below(d->random, 8)) {
  case 0: { // either end of a table's interval, or of a Newton step's truncation
    size_t index =
        qr_one_in(d->random, 2) ? qr_between(d->random, 7, 12) : qr_between(d->random, 1, places);
    index = qr_least(index, places);
    qr_weave_exactly(d, head, index, QR_TEXTURE_UNIFORM);
    qr_move_up(d, head, head, places - index);
    qr_nudge(d, head);
    break;
  }
  case 1:
    multiply_fermat_factors(d, head, places);
    qr_resize(d, head, head, qr_places_of(d, head), places);
    break;
  case 2:
  case 3:
    if (places > width) {
      qr_weave_exactly(d, head, width,
                       qr_one_in(d->random, 2) ? QR_TEXTURE_UNIFORM : QR_TEXTURE_LOW);
      append_tipping_word(d, head);
    } else {
      qr_borderline_divisor(d, head, places, 2 * width);
    }
    break;
  case 4:
  case 5:
    invert(d, head, places, width + 1);
    break;
  default: { // a little above a half, where the unlikely correction is likeliest
    size_t zeros = qr_between(d->random, 2, 8);
    zeros = qr_least(zeros, places);
    qr_set_power(d, head, zeros - 1);
    qr_extend(d, head, places - zeros, QR_TEXTURE_UNIFORM);
  }
  }
  keep_length(d, head, places);
}

void qr_word_divisor(const qr_draft *d, mpz_t b, size_t places) {
  size_t head = places > d->width && !qr_one_in(d->random, 4) ? 2 * d->width : d->width;
  draw_word_head(d, b, head);
  if (places > head)
    add_tail(d, b, places - head);
  else
    qr_move_down(d, b, b, head - places);
}

// A pattern that shows only after the subject has shifted or multiplied the divisor.
static void denormalise(const qr_draft *d, mpz_t b, size_t places) {
  size_t full = (places + d->width - 1) / d->width * d->width;
  qr_draw_exactly(d, b, full);
  if (d->base == 10 && full > places) {
    uint64_t scale = qr_word_power(d, full - places);
    mpz_tdiv_q_ui(b, b, qr_between(d->random, scale / 2, scale));
    keep_length(d, b, places);
  } else {
    qr_move_down(d, b, b, full - places);
  }
}

static void beside_power(const qr_draft *d, mpz_t b, size_t places) {
  QR_LOCAL(distance);
  if (qr_one_in(d->random, 2))
    mpz_set_ui(distance, qr_few(d->random));
  else
    qr_draw_below(d, distance, draw_cut(d, places) - 1);
  if (qr_one_in(d->random, 2)) {
    qr_set_power(d, b, places - 1);
    mpz_add(b, b, distance);
  } else {
    qr_set_power(d, b, places);
    mpz_sub(b, b, distance);
  }
  keep_length(d, b, places);
}

void qr_draw_divisor(const qr_draft *d, mpz_t b, size_t places) {
  size_t cut = draw_cut(d, places);
  switch (qr_random_below(d->random, 20)) {
  case 0:
  case 1:
  case 2:
  case 3:
    qr_weave_exactly(d, b, places, QR_TEXTURE_UNIFORM);
    break;
  case 4:
  case 5:
  case 6:
    qr_steep_divisor(d, b, places, cut);
    break;
  case 7:
  case 8:
    denormalise(d, b, places);
    break;
  case 9:
  case 10:
    beside_power(d, b, places);
    break;
  case 11:
    invert(d, b, places, cut);
    break;
  case 12: // hard for an inner level of a recursion
    qr_draw_divisor(d, b, cut);
    add_tail(d, b, places - cut);
    break;
  case 13:
    qr_word_divisor(d, b, places);
    break;
  default:
    qr_draw_exactly(d, b, places);
  }
}

// A few units, a few last places of a guard digit, or any number much shorter than b.
static void draw_margin(const qr_draft *d, mpz_t margin, const mpz_t b) {
  size_t places = mpz_sizeinbase(b, (int)d->base);
  switch (qr_random_below(d->random, 8)) {
  case 0:
    mpz_mul_ui(margin, b, 1 + qr_few(d->random));
    qr_move_down(d, margin, margin, d->width * qr_between(d->random, 1, 2));
    qr_nudge(d, margin);
    break;
  case 1:
    qr_draw_below(d, margin, qr_random_below(d->random, places));
    break;
  case 2:
    qr_set_power(d, margin, qr_random_below(d->random, places) / d->width * d->width);
    mpz_sub_ui(margin, margin, qr_one_in(d->random, 2));
    break;
  case 3:
  case 4:
    mpz_set_ui(margin, qr_few(d->random));
    break;
  default:
    mpz_set_ui(margin, 0);
  }
}

void qr_edge_remainder(const qr_draft *d, mpz_t r, const mpz_t b) {
  draw_margin(d, r, b);
  if (qr_one_in(d->random, 2))
    mpz_com(r, r);
  mpz_mod(r, r, b);
}

void qr_draw_remainder(const qr_draft *d, mpz_t r, const mpz_t b) {
  if (!qr_one_in(d->random, 3)) {
    qr_edge_remainder(d, r, b);
    return;
  }
  qr_draw_under(d, r, b);
  if (qr_one_in(d->random, 4) && mpz_sgn(r) > 0)
    mpz_sub(r, b, r);
}

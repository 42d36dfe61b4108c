#include "fuzz/generate/divisor.h"

#include "fuzz/generate/texture.h"
#include "fuzz/generate/word_divisor.h"

// A run of this many places in a reciprocal outlasts any guard digits.
enum { LONGEST_BORDER = 320 };

// From here a run has few divisors, so more of them are where a reciprocal's range ends.
enum { FEW_SO_LONG = 1 << 16 };

void qr_keep_length(const qr_draft *d, mpz_t b, size_t places) {
  size_t has = mpz_sgn(b) > 0 ? qr_places_of(d, b) : 0;
  if (has == places)
    return;
  qr_set_power(d, b, has < places ? places - 1 : places);
  mpz_sub_ui(b, b, has > places);
}

void qr_add_tail(const qr_draft *d, mpz_t b, size_t places) {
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
  qr_weave_exactly(d, inverse, inverse_places, qr_draw_plain_texture(d->random));
  qr_set_power(d, b, places + inverse_places - 1);
  mpz_tdiv_q(b, b, inverse);
  mpz_add_ui(b, b, qr_one_in(d->random, 2));
  qr_keep_length(d, b, places);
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
  if (qr_one_in(d->random, 4))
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
  qr_keep_length(d, b, places);
}

// A pattern that shows only after the subject has shifted or multiplied the divisor.
static void denormalise(const qr_draft *d, mpz_t b, size_t places) {
  size_t full = (places + d->width - 1) / d->width * d->width;
  qr_draw_exactly(d, b, full);
  if (d->base == 10 && full > places) {
    uint64_t scale = qr_word_power(d, full - places);
    mpz_tdiv_q_ui(b, b, qr_between(d->random, scale / 2, scale));
    qr_keep_length(d, b, places);
  } else {
    qr_move_down(d, b, b, full - places);
  }
}

static void beside_power(const qr_draft *d, mpz_t b, size_t places) {
  QR_LOCAL(distance);
  if (!qr_one_in(d->random, places < FEW_SO_LONG ? 2 : 6))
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
  qr_keep_length(d, b, places);
}

void qr_draw_divisor(const qr_draft *d, mpz_t b, size_t places) {
  size_t cut = draw_cut(d, places);
  if (places >= FEW_SO_LONG && qr_one_in(d->random, 5)) {
    beside_power(d, b, places);
    return;
  }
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
    qr_add_tail(d, b, places - cut);
    break;
  case 13:
    qr_word_divisor(d, b, places);
    break;
  default:
    qr_draw_exactly(d, b, places);
  }
}

#include "fuzz/ops/integer/divisor.h"

#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/hard_reciprocal.h"

// From here a run has few divisors, so more of them are where a reciprocal's range ends.
enum { FEW_SO_LONG = 1 << 16 };

// Where an algorithm may cut a divisor: after a few digits, or after halving it a few times.
static size_t draw_cut(const qr_draw *d, size_t places) {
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

void qr_worst_cut_divisor(const qr_draw *d, mpz_t b, size_t places, size_t head) {
  head = qr_clamp(head, 1, places);
  qr_set_power(d->base, b, head - 1);
  if (d->base == 10 && (places % d->width == 0 || qr_one_in(d->random, 4)))
    mpz_mul_ui(b, b, 5);
  if (head > 8 && qr_one_in(d->random, 2)) {
    QR_LOCAL(noise);
    qr_fill(d, noise, head - 4 - qr_any_scale(d->random, head - 4), QR_PATTERN_UNIFORM);
    mpz_add(b, b, noise);
  }
  qr_extend(d, b, places - head, qr_one_in(d->random, 2) ? QR_PATTERN_ONES : QR_PATTERN_HIGH);
}

// A pattern that shows only after the subject has shifted or multiplied the divisor.
static void denormalise(const qr_draw *d, mpz_t b, size_t places) {
  size_t full = (places + d->width - 1) / d->width * d->width;
  qr_draw_exactly(d, b, full);
  if (d->base == 10 && full > places) {
    uint64_t scale = qr_word_power(d->base, full - places);
    mpz_tdiv_q_ui(b, b, qr_between(d->random, scale / 2, scale));
    qr_keep_length(d->base, b, places);
  } else {
    qr_shift_down(d->base, b, b, full - places);
  }
}

static void beside_power(const qr_draw *d, mpz_t b, size_t places) {
  QR_LOCAL(distance);
  if (!qr_one_in(d->random, places < FEW_SO_LONG ? 2 : 6))
    mpz_set_ui(distance, qr_few(d->random));
  else
    qr_draw_below(d, distance, draw_cut(d, places) - 1);
  if (qr_one_in(d->random, 2)) {
    qr_set_power(d->base, b, places - 1);
    mpz_add(b, b, distance);
  } else {
    qr_set_power(d->base, b, places);
    mpz_sub(b, b, distance);
  }
  qr_keep_length(d->base, b, places);
}

void qr_draw_divisor(const qr_draw *d, mpz_t b, size_t places) {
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
    qr_fill_exactly(d, b, places, QR_PATTERN_UNIFORM);
    break;
  case 4:
  case 5:
  case 6:
    qr_worst_cut_divisor(d, b, places, cut);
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
    qr_inverted_divisor(d, b, places, cut);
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

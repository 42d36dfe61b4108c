#include "fuzz/generate/word_divisor.h"

#include "fuzz/generate/divisor.h"
#include "fuzz/generate/texture.h"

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
  if (!qr_one_in(d->random, 4))
    mpz_add(low, low, head);
  if (qr_one_in(d->random, 3))
    qr_nudge(d, low);
  qr_move_up(d, head, head, d->width);
  mpz_add(head, head, low);
}

// Its last adjustment is a tie when the divisor is within a unit of B^3 / m. It gets that far only
// if the top word is under about 0.6 B, so m is near 2B.
static void invert_high_word(const qr_draft *d, mpz_t head, size_t places) {
  QR_LOCAL(inverse);
  size_t ones = qr_between(d->random, 1, 6);
  ones = qr_least(ones, d->width);
  qr_set_power(d, inverse, ones);
  mpz_sub_ui(inverse, inverse, 1);
  qr_extend(d, inverse, d->width + 1 - ones, QR_TEXTURE_UNIFORM);
  qr_set_power(d, head, places + d->width);
  mpz_tdiv_q(head, head, inverse);
  mpz_add_ui(head, head, qr_one_in(d->random, 2));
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
                       qr_one_in(d->random, 4) ? QR_TEXTURE_LOW : QR_TEXTURE_UNIFORM);
      append_tipping_word(d, head);
    } else {
      qr_borderline_divisor(d, head, places, 2 * width);
    }
    break;
  case 4:
  case 5:
    invert_high_word(d, head, places);
    break;
  default: { // a little above a half, where the unlikely correction is likeliest
    size_t zeros = qr_between(d->random, 2, 8);
    zeros = qr_least(zeros, places);
    qr_set_power(d, head, zeros - 1);
    qr_extend(d, head, places - zeros, QR_TEXTURE_UNIFORM);
  }
  }
  qr_keep_length(d, head, places);
}

void qr_word_divisor(const qr_draft *d, mpz_t b, size_t places) {
  size_t head = places > d->width && !qr_one_in(d->random, 4) ? 2 * d->width : d->width;
  draw_word_head(d, b, head);
  if (places > head)
    qr_add_tail(d, b, places - head);
  else
    qr_move_down(d, b, b, head - places);
}

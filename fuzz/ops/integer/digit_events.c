// Dividers that find the quotient a digit or a block at a time.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/constructions.h"
#include "fuzz/ops/integer/divisor.h"
#include "fuzz/ops/integer/hard_reciprocal.h"
#include "fuzz/ops/integer/window.h"

// Each event copies the quotient so far; in decimal it multiplies it.
enum { MOST_BINARY_EVENTS = 48, MOST_DECIMAL_EVENTS = 6 };

static qr_splice open_splice(qr_case *c, qr_lengths shape) {
  mpz_set_ui(c->dividend.integer, 0);
  return (qr_splice){c->dividend.integer, c->divisor.integer, shape.part, shape.whole - shape.part,
                     false};
}

static qr_scaling draw_scaling(const qr_draw *d) {
  static const qr_scaling binary[] = {QR_SCALE_BY_SHIFT,  QR_SCALE_BY_SHIFT, QR_SCALE_BY_SHIFT,
                                      QR_SCALE_BY_SHIFT,  QR_SCALE_BY_SHIFT, QR_SCALE_BY_SHIFT,
                                      QR_SCALE_BY_FACTOR, QR_SCALE_NOT};
  static const qr_scaling decimal[] = {QR_SCALE_BY_FACTOR, QR_SCALE_BY_FACTOR, QR_SCALE_BY_FACTOR,
                                       QR_SCALE_NOT,       QR_SCALE_NOT,       QR_SCALE_BY_SHIFT};
  return d->base == 2 ? QR_PICK(d->random, binary) : QR_PICK(d->random, decimal);
}

// Events from the first digit to the last. A long quotient has room for those of other radixes.
void qr_splice_digits(const qr_draw *d, qr_case *c, qr_lengths shape) {
  qr_splice s = open_splice(c, shape);
  qr_draw guess = *d;
  qr_scaling scaling = draw_scaling(d);
  size_t events =
      qr_clamp(s.left / d->width / 6, 2, d->base == 2 ? MOST_BINARY_EVENTS : MOST_DECIMAL_EVENTS);
  for (; events > 0 && s.left > 0; events--) {
    bool started = s.left < shape.whole - shape.part;
    if (started && d->base == 2 && shape.whole > 2048 && qr_one_in(d->random, 2)) {
      guess.width = qr_draw_binary_width(d->random);
      scaling = draw_scaling(d);
    }
    size_t digits = (started ? s.left : s.left + guess.width - 1) / guess.width;
    if (digits == 0)
      break;
    size_t passed = qr_random_below(d->random, qr_least(digits, 2 * digits / events + 1));
    if (events == 1 && qr_one_in(d->random, 2))
      passed = digits - 1;
    else if (qr_one_in(d->random, started ? 4 : 2))
      passed = 0;
    qr_splice_event(&guess, &s, (digits - 1 - passed) * guess.width, guess.width, scaling);
  }
  qr_splice_close(d, &s);
}

void qr_build_digit_events(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 3);
  qr_lengths shape = qr_draw_shape(d);
  if (shape.part <= 2 * d->width) // too short for an add-back
    shape = qr_draw_shape(d);
  qr_draw_divisor(d, c->divisor.integer, shape.part);
  qr_splice_digits(d, c, shape);
}

void qr_build_word_reciprocal(qr_draw *d, qr_case *c) {
  size_t bits = d->request->bits;
  d->base = 2;
  d->width = bits > 64 && !qr_one_in(d->random, 3) ? 64 : bits > 32 ? 32 : bits > 16 ? 16 : 4;
  qr_lengths shape = qr_draw_shape(d);
  if (!qr_one_in(d->random, bits < 4096 ? 3 : 2))
    shape.part = qr_least(shape.part, d->width * qr_between(d->random, 1, 2));
  qr_word_divisor(d, c->divisor.integer, shape.part);
  qr_splice_digits(d, c, shape);
}

// An add-back leaves a remainder within 2/B of the divisor, so the next digit is B - 1 or B - 2,
// and only B - 2 can be overestimated again. That takes a divisor that loses the most when cut.
void qr_build_add_back_chain(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 5);
  qr_lengths shape = qr_draw_shape(d);
  if (shape.part <= 2 * d->width || shape.whole - shape.part < 2 * d->width)
    shape = qr_draw_shape(d);
  size_t width = d->width, places = shape.whole - shape.part;
  qr_worst_cut_divisor(d, c->divisor.integer, shape.part, qr_between(d->random, 2, 2 * width));

  size_t links = qr_least(qr_any_scale(d->random, 64), places / width);
  size_t below =
      qr_one_in(d->random, 2) ? 0 : qr_random_below(d->random, places / width - links + 1);
  qr_splice s = open_splice(c, shape);
  qr_fill(d, s.dividend, places - (links + below) * width, QR_PATTERN_HIGH);
  for (size_t i = 0; i < links; i++) {
    mpz_add_ui(s.dividend, s.dividend, 1);
    qr_shift_up(d->base, s.dividend, s.dividend, width);
    mpz_sub_ui(s.dividend, s.dividend, 2);
  }
  s.left = below * width;
  if (below > 0) {
    qr_extend(d, s.dividend, width, QR_PATTERN_ONES);
    s.left -= width;
  }
  qr_splice_close(d, &s);
}

// What a recursion starts by halving, in digits: the divisor's length, perhaps padded so that it
// halves evenly down to a threshold, or else the quotient's.
static size_t draw_block(qr_random *random, size_t divisor, size_t quotient) {
  switch (qr_random_below(random, 6)) {
  case 0:
  case 1: {
    size_t kept_bits = qr_one_in(random, 3) ? 0 : qr_between(random, 4, 7);
    size_t unit = (size_t)1 << qr_excess(qr_word_bits(divisor - 1), kept_bits);
    return (divisor + unit - 1) / unit * unit;
  }
  case 2:
    return quotient;
  default:
    return divisor;
  }
}

typedef struct {
  size_t below, size; // in digits
} span;

// A block of the quotient's lowest `digits` digits that a recursion would work on, near their top.
static span draw_span(qr_random *random, size_t digits, size_t block, bool from_top) {
  size_t size = qr_most(1, qr_least(block, digits));
  size_t blocks = from_top ? 1 : digits / size;
  size_t below = from_top ? digits - size : size * qr_random_below(random, blocks);
  size_t odd_digit_low = qr_random_below(random, 2);
  size_t levels = qr_one_in(random, 2) ? 1 : qr_random_below(random, qr_word_bits(size));
  for (; levels > 0 && size > 1; levels--) {
    size_t low = (size + odd_digit_low) / 2;
    bool high = qr_random_below(random, 3) > 0;
    below += high ? low : 0;
    size = high ? size - low : low;
  }
  return (span){below, size};
}

void qr_build_block_events(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 8);
  if (d->base == 2 && qr_one_in(d->random, 12))
    d->width = 1; // recursions over a big-integer type split at any bit
  qr_lengths shape = qr_draw_shape(d);
  size_t width = d->width, places = shape.whole - shape.part;
  size_t block =
      draw_block(d->random, (shape.part + width - 1) / width, qr_most(1, places / width));
  qr_draw wide = *d;
  wide.width = width == 1 && d->base == 2 ? 64 : d->width;
  qr_draw_divisor(&wide, c->divisor.integer, shape.part);

  qr_splice s = open_splice(c, shape);
  bool from_top = qr_one_in(d->random, 3);
  for (int events = 0; events < MOST_DECIMAL_EVENTS && s.left >= width; events++) {
    span target = draw_span(d->random, s.left / width, block, from_top);
    qr_splice_event(&wide, &s, target.below * width, target.size * width, QR_SCALE_BY_SHIFT);
  }
  qr_splice_close(&wide, &s);
}

// A quotient of ones has equal top halves at every level. A single zero at the low end of a block
// makes that block B^k - 2, so that over a divisor that loses the most when cut the clamped
// estimate needs correcting too.
void qr_build_greatest_blocks(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 8);
  qr_lengths shape = qr_draw_shape(d);
  size_t width = d->width, places = shape.whole - shape.part, digits = places / width;
  if (qr_one_in(d->random, 3))
    qr_fill_exactly(d, c->divisor.integer, shape.part, QR_PATTERN_UNIFORM);
  else
    qr_worst_cut_divisor(d, c->divisor.integer, shape.part, qr_any_scale(d->random, 2 * width));

  qr_splice s = open_splice(c, shape);
  QR_LOCAL(flaw);
  qr_set_power(d->base, s.dividend, places);
  mpz_sub_ui(s.dividend, s.dividend, 1);
  size_t block = draw_block(d->random, (shape.part + width - 1) / width, qr_most(1, digits));
  for (size_t flaws = qr_between(d->random, 0, 3); flaws > 0 && digits > 0; flaws--) {
    span target = draw_span(d->random, digits, block, qr_one_in(d->random, 3));
    digits = qr_one_in(d->random, 4) ? 0 : target.below;
    qr_set_power(d->base, flaw, digits * width);
    mpz_sub(s.dividend, s.dividend, flaw);
  }
  s.left = 0;
  qr_splice_close(d, &s);
}

// A length in digits at which a recursion starts, or one that halves evenly, so that the divisor
// fills its blocks without padding. At most `most`, and not much less.
static size_t draw_even_length(qr_random *random, size_t most) {
  static const uint8_t thresholds[] = {24, 30, 32, 40, 40, 48,  50,  57,  60, 64,
                                       70, 80, 80, 80, 96, 100, 100, 120, 128};
  size_t length = QR_PICK(random, thresholds);
  if (qr_one_in(random, 4))
    length = qr_about(random, length);
  while (2 * length <= most)
    length *= 2;
  while (length > most)
    length /= 2;
  return length;
}

// A recursion joins blocks of the quotient, and splits partial remainders, that are held without
// their leading zeros. Here each block of the quotient is empty, short, full or all ones; after an
// empty or short one the running remainder is zero, or short too.
void qr_build_sparse_blocks(qr_draw *d, qr_case *c) {
  mpz_ptr b = c->divisor.integer;
  qr_draw_radix(d, 8);
  size_t width = d->width, digits = qr_places_in(d->base, d->request->bits) / width;
  size_t most = qr_least(digits * 2 / qr_between(d->random, 3, 6),
                         qr_places_in(d->base, d->request->divisor_bits) / width);
  size_t n = draw_even_length(d->random, most);
  if (n < 2) {
    qr_build_block_events(d, c);
    return;
  }
  size_t part = n * width - (qr_one_in(d->random, 4) ? qr_random_below(d->random, width) : 0);
  qr_draw_divisor(d, b, part);

  qr_splice s = open_splice(c, (qr_lengths){digits * width, part});
  QR_LOCAL(block);
  size_t size = (n >> qr_least(qr_few(d->random), qr_least(qr_word_bits(n) - 1, 2))) * width;
  for (size_t below = (s.left - 1) / size * size; s.left > 0;
       s.left = below, below = qr_excess(below, size)) {
    size_t room = s.left - below, length = room;
    if (!qr_one_in(d->random, 3))
      length = qr_one_in(d->random, 2)
                   ? qr_least(room, qr_about(d->random, width * qr_few(d->random)))
                   : qr_random_below(d->random, room);
    qr_fill_exactly(d, block, mpz_sgn(s.dividend) ? length : qr_most(length, 1),
                    qr_draw_pattern(d->random));
    qr_shift_up(d->base, s.dividend, s.dividend, room);
    mpz_add(s.dividend, s.dividend, block);
  }
  mpz_sub_ui(s.dividend, s.dividend, qr_one_in(d->random, 3));
  qr_splice_close(d, &s);
}

// Dividers set aside the top of the dividend, above a whole number of digits or blocks, and ask
// whether the divisor goes into it. Here that top is the divisor, or beside it.
void qr_build_divisor_on_top(qr_draw *d, qr_case *c) {
  qr_draw_radix(d, 2);
  qr_lengths shape = qr_draw_shape(d);
  size_t digits = (shape.whole - shape.part) / d->width;
  size_t power = (size_t)1 << qr_excess(qr_word_bits(shape.whole / d->width), 1);
  if (power * d->width < shape.whole && !qr_one_in(d->random, 3)) {
    digits = power;
    shape.part = qr_least(shape.part, shape.whole - power * d->width);
  }
  qr_draw_divisor(d, c->divisor.integer, shape.part);
  mpz_set(c->dividend.integer, c->divisor.integer);
  if (qr_one_in(d->random, 3))
    qr_nudge(d, c->dividend.integer);
  // Normalising the divisor moves some of the lower places into that top.
  size_t shift =
      digits > 0 && !qr_one_in(d->random, 3) ? d->width - 1 - (shape.part - 1) % d->width : 0;
  qr_shift_up(d->base, c->dividend.integer, c->dividend.integer, shift);
  qr_extend(d, c->dividend.integer, digits * d->width - shift, qr_draw_plain_pattern(d->random));
}

#include "fuzz/generate/draw.h"

enum { RADIX_TRIES = 6, LARGE_BITS = 1 << 14 };

unsigned qr_draw_binary_width(qr_random *random) {
  static const uint8_t usual[] = {64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 32,
                                  32, 32, 32, 32, 32, 32, 32, 16, 16, 16, 30, 30,
                                  8,  15, 24, 26, 28, 31, 52, 60, 62, 63};
  return qr_one_in(random, 10) ? (unsigned)qr_between(random, 8, 64) : QR_PICK(random, usual);
}

static unsigned draw_decimal_width(qr_random *random) {
  static const uint8_t usual[] = {1, 2, 3, 4, 4, 4,  6,  7,  7,  8,  8,
                                  9, 9, 9, 9, 9, 14, 16, 18, 18, 19, 19};
  return qr_one_in(random, 6) ? (unsigned)qr_between(random, 1, 19) : QR_PICK(random, usual);
}

void qr_draw_radix(qr_draw *d, unsigned digits) {
  size_t bits = d->request->bits;
  bool decimal = bits >= 8 && qr_one_in(d->random, bits < LARGE_BITS ? 4 : 8);
  d->base = decimal ? 10 : 2;
  size_t widest = qr_most(1, qr_places_in(d->base, bits) / digits);
  for (int tries = 0; tries < RADIX_TRIES; tries++) {
    d->width = decimal ? draw_decimal_width(d->random) : qr_draw_binary_width(d->random);
    if (d->width <= widest)
      return;
  }
  d->width = 1U << (qr_word_bits(qr_least(widest, 16)) - 1);
}

void qr_nudge(const qr_draw *d, mpz_t x) {
  uint64_t distance = qr_few(d->random);
  if (qr_one_in(d->random, 2))
    mpz_add_ui(x, x, distance);
  else if (mpz_cmp_ui(x, distance) >= 0)
    mpz_sub_ui(x, x, distance);
}

size_t qr_draw_lone_length(qr_draw *d) {
  qr_draw_radix(d, 1);
  size_t places = qr_most(1, qr_places_in(d->base, d->request->bits));
  if (places > d->width && qr_one_in(d->random, d->request->fills ? 8 : 3))
    places = qr_least(places, qr_about(d->random, places - places % qr_most(d->width, 1)));
  return qr_most(1, places);
}

// A recursion changes course where the quotient is as long as the divisor, or half, or a quarter.
static qr_lengths draw_ratio(qr_random *random, size_t most) {
  static const qr_lengths ratios[] = {{2, 1}, {2, 1}, {2, 1}, {2, 1}, {2, 1}, {2, 1},
                                      {2, 1}, {2, 1}, {3, 2}, {3, 2}, {3, 2}, {3, 1},
                                      {3, 1}, {4, 1}, {4, 3}, {5, 2}, {5, 4}, {7, 4}};
  static const int offsets[] = {0, 0, 0, 0, 0, 0, -1, -1, -1, 1, 1, 1, -2, 2};
  qr_lengths ratio = QR_PICK(random, ratios);
  if (qr_one_in(random, 16))
    ratio = (qr_lengths){4 + qr_any_scale(random, 12), 1};
  ptrdiff_t offset = QR_PICK(random, offsets);
  size_t odd = ratio.part > 1 && qr_one_in(random, 4); // lengthens both
  ptrdiff_t unit = ((ptrdiff_t)(most - odd) - offset) / (ptrdiff_t)ratio.whole;
  if (unit < 2)
    return (qr_lengths){most, qr_between(random, 1, most)};
  return (qr_lengths){(size_t)(unit * (ptrdiff_t)ratio.whole + offset) + odd,
                      (size_t)unit * ratio.part + odd};
}

static size_t draw_part(qr_random *random, size_t whole) {
  size_t power = (size_t)1 << qr_excess(qr_word_bits(whole), qr_between(random, 1, 2));
  switch (qr_random_below(random, 10)) {
  case 0:
  case 1:
    return 1 + qr_few(random);
  case 2:
  case 3:
    return qr_excess(whole, qr_few(random));
  case 4:
    return qr_about(random, power);
  case 5:
    return qr_excess(whole + 1, qr_about(random, power));
  case 6:
    return qr_any_scale(random, whole);
  case 7:
    return whole - qr_any_scale(random, whole);
  default:
    return qr_between(random, 1, whole);
  }
}

qr_lengths qr_draw_lengths(qr_random *random, size_t most) {
  // Long cases are few, and most thresholds ask for a long divisor and a long quotient.
  uint64_t ratios_in_ten = most < 16 ? 3 : most < 2048 ? 5 : most < 32768 ? 7 : 9;
  qr_lengths lengths = qr_random_below(random, 10) < ratios_in_ten
                           ? draw_ratio(random, most)
                           : (qr_lengths){most, draw_part(random, most)};
  lengths.part = qr_clamp(lengths.part, 1, lengths.whole);
  return lengths;
}

// Full needs no normalising; one place needs the most.
static size_t draw_top_places(const qr_draw *d) {
  switch (qr_random_below(d->random, 10)) {
  case 0:
  case 1:
  case 2:
  case 3:
    return d->width;
  case 4:
  case 5:
    return 1;
  case 6:
    return qr_clamp(qr_about(d->random, d->width - 1), 1, d->width);
  default:
    return qr_between(d->random, 1, d->width);
  }
}

qr_lengths qr_align_shape(const qr_draw *d, qr_lengths shape) {
  size_t top = qr_least((shape.whole - 1) % d->width, (shape.part - 1) % d->width);
  return (qr_lengths){(shape.whole - 1) / d->width * d->width + top + 1,
                      (shape.part - 1) / d->width * d->width + top + 1};
}

qr_lengths qr_draw_shape(const qr_draw *d) {
  size_t width = d->width;
  size_t most = qr_most(1, qr_places_in(d->base, d->request->bits));
  qr_lengths digits = qr_draw_lengths(d->random, (most + width - 1) / width);
  size_t whole = digits.whole * width;
  if (qr_one_in(d->random, d->request->fills ? 8 : 3))
    whole -= width - draw_top_places(d);
  whole = qr_least(whole, most);

  size_t widest = qr_clamp(qr_places_in(d->base, d->request->divisor_bits), 1, whole);
  size_t part = qr_least(digits.part, (widest + width - 1) / width) * width;
  part = qr_least(part - width + draw_top_places(d), widest);
  if (part == whole && !qr_one_in(d->random, 4))
    part -= qr_random_below(d->random, (whole - 1) % width + 1);
  qr_lengths shape = {whole, part};
  return qr_one_in(d->random, d->request->fills ? 8 : 4) ? qr_align_shape(d, shape) : shape;
}

const char *qr_construct(qr_draw *d, qr_case *c, const qr_construction *table) {
  size_t size = (size_t)(d->request->bits > QR_TINY_BITS) + (d->request->bits > QR_SMALL_BITS);
  uint64_t total = 0;
  for (const qr_construction *row = table; row->name; row++)
    total += row->weights[size];
  for (uint64_t lot = qr_random_below(d->random, total); lot >= table->weights[size]; table++)
    lot -= table->weights[size];
  table->build(d, c);
  return table->name;
}

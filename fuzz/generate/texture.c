#include "fuzz/generate/texture.h"

#include <string.h>

// The digits of a number in the making, lowest first.
typedef struct {
  const qr_draft *d;
  uint64_t *digits;
  size_t count;
  uint64_t greatest; // B - 1
} loom;

typedef enum { ZEROS, ONES, RANDOM } run_kind;

static uint64_t random_digit(const loom *l) { return qr_between(l->d->random, 0, l->greatest); }

static uint64_t edge_digit(const loom *l) {
  qr_random *random = l->d->random;
  uint64_t few = qr_least(qr_few(random), l->greatest);
  switch (qr_random_below(random, 10)) {
  case 0:
  case 1:
  case 2:
    return few;
  case 3:
  case 4:
  case 5:
    return l->greatest - few;
  case 6:
    return qr_one_in(random, 2) ? qr_excess(l->greatest / 2, few)
                                : qr_least(l->greatest / 2 + 1 + few, l->greatest);
  case 7: {
    size_t place = qr_one_in(random, 2) ? l->d->width / 2 : qr_random_below(random, l->d->width);
    uint64_t power = qr_word_power(l->d, place) - few % 2;
    return qr_one_in(random, 2) ? power : l->greatest - power;
  }
  default:
    return random_digit(l);
  }
}

static uint64_t run_digit(const loom *l, run_kind kind) {
  return kind == RANDOM ? random_digit(l) : kind == ONES ? l->greatest : 0;
}

// Overwrites every place from `start` up to the digit `end`.
static void lay_run(const loom *l, size_t start, size_t end, run_kind kind) {
  size_t i = start / l->d->width;
  if (start % l->d->width && i < end) {
    uint64_t unit = qr_word_power(l->d, start % l->d->width);
    l->digits[i] = run_digit(l, kind) / unit * unit + l->digits[i] % unit;
    i++;
  }
  for (; i < end; i++)
    l->digits[i] = run_digit(l, kind);
}

static void lay_runs(const loom *l, size_t places) {
  qr_random *random = l->d->random;
  size_t width = l->d->width;
  bool aligned = qr_one_in(random, 2), any_scale = qr_one_in(random, 2);
  uint64_t kinds = qr_one_in(random, 3) ? 2 : 3;
  size_t longest = qr_one_in(random, 2) ? places : qr_any_scale(random, l->count) * width;
  uint64_t kind = qr_random_below(random, kinds);
  for (size_t start = 0; start < places;) {
    size_t length = any_scale ? qr_any_scale(random, longest / width + 1) * width : longest;
    size_t end = start + qr_between(random, 1, length);
    size_t end_digit = qr_least((end + width - 1) / width, l->count);
    lay_run(l, start, end_digit, (run_kind)kind);
    start = aligned ? end_digit * width : end;
    kind = (kind + qr_between(random, 1, kinds - 1)) % kinds;
  }
}

static void lay_blemishes(const loom *l) {
  qr_random *random = l->d->random;
  for (uint64_t left = qr_few(random); left > 0; left--) {
    size_t i = qr_one_in(random, 3) ? 0 : qr_random_below(random, l->count);
    l->digits[i] = edge_digit(l);
  }
}

static void lay_period(const loom *l) {
  size_t period = 1 + qr_few(l->d->random);
  for (size_t i = 0; i < l->count; i++)
    l->digits[i] = i < period ? edge_digit(l) : l->digits[i - period];
}

static size_t draw_head_length(const loom *l, size_t places) {
  qr_random *random = l->d->random;
  if (qr_one_in(random, 2))
    return qr_any_scale(random, places);
  return qr_one_in(random, 2) ? qr_between(random, 1, places)
                              : qr_least(places, l->d->width * qr_between(random, 1, 3));
}

static void lay(const loom *l, size_t places, qr_texture texture) {
  switch (texture) {
  case QR_TEXTURE_UNIFORM:
    lay_run(l, 0, l->count, RANDOM);
    break;
  case QR_TEXTURE_RUNS:
    lay_runs(l, places);
    break;
  case QR_TEXTURE_EDGES:
    for (size_t i = 0; i < l->count; i++)
      l->digits[i] = edge_digit(l);
    break;
  case QR_TEXTURE_ONES:
  case QR_TEXTURE_ZEROS:
    lay_run(l, 0, l->count, texture == QR_TEXTURE_ONES ? ONES : ZEROS);
    lay_blemishes(l);
    break;
  case QR_TEXTURE_PERIODIC:
    lay_period(l);
    break;
  case QR_TEXTURE_HIGH:
  case QR_TEXTURE_LOW:
    lay_run(l, 0, l->count, RANDOM);
    lay_run(l, places - draw_head_length(l, places), l->count,
            texture == QR_TEXTURE_HIGH ? ONES : ZEROS);
    break;
  }
}

static void pack_binary(mpz_t x, const uint64_t *digits, size_t count, unsigned width) {
  size_t size = count * width / 64 + 1;
  mp_limb_t *limbs = mpz_limbs_write(x, (mp_size_t)size);
  memset(limbs, 0, size * sizeof *limbs);
  for (size_t i = 0, place = 0; i < count; i++, place += width) {
    limbs[place / 64] |= digits[i] << place % 64;
    if (place % 64 > 0 && place % 64 + width > 64)
      limbs[place / 64 + 1] = digits[i] >> (64 - place % 64);
  }
  mpz_limbs_finish(x, (mp_size_t)size);
}

static void pack_decimal(const qr_draft *d, mpz_t x, const uint64_t *digits, size_t count) {
  if (count * d->width > 1000) {
    QR_LOCAL(low);
    pack_decimal(d, low, digits, count / 2);
    pack_decimal(d, x, digits + count / 2, count - count / 2);
    qr_move_up(d, x, x, count / 2 * d->width);
    mpz_add(x, x, low);
    return;
  }
  uint64_t radix = qr_word_power(d, d->width);
  mp_limb_t *limbs = mpz_limbs_write(x, (mp_size_t)count + 1);
  mp_size_t size = 1;
  limbs[0] = 0;
  while (count--) {
    limbs[size] = mpn_mul_1(limbs, limbs, size, radix);
    limbs[size] += mpn_add_1(limbs, limbs, size, digits[count]);
    size += limbs[size] != 0;
  }
  mpz_limbs_finish(x, size);
}

static void weave(const qr_draft *d, mpz_t x, size_t places, qr_texture texture, bool exactly) {
  if (places == 0) {
    mpz_set_ui(x, 0);
    return;
  }
  qr_generator *g = d->generator;
  size_t count = (places + d->width - 1) / d->width;
  g->digits = qr_grow(g->digits, &g->digit_capacity, count, sizeof *g->digits);
  lay(&(loom){d, g->digits, count, qr_word_power(d, d->width) - 1}, places, texture);

  uint64_t *top = &g->digits[count - 1];
  uint64_t top_place = qr_word_power(d, (places - 1) % d->width);
  if (places % d->width)
    *top %= top_place * d->base;
  if (exactly && *top < top_place)
    *top += top_place;

  if (d->base == 2)
    pack_binary(x, g->digits, count, d->width);
  else
    pack_decimal(d, x, g->digits, count);
}

qr_texture qr_draw_texture(qr_random *random) {
  static const qr_texture mix[] = {
      QR_TEXTURE_UNIFORM, QR_TEXTURE_UNIFORM,  QR_TEXTURE_UNIFORM, QR_TEXTURE_UNIFORM,
      QR_TEXTURE_RUNS,    QR_TEXTURE_RUNS,     QR_TEXTURE_RUNS,    QR_TEXTURE_RUNS,
      QR_TEXTURE_EDGES,   QR_TEXTURE_EDGES,    QR_TEXTURE_ONES,    QR_TEXTURE_ONES,
      QR_TEXTURE_ZEROS,   QR_TEXTURE_PERIODIC, QR_TEXTURE_HIGH,    QR_TEXTURE_LOW};
  return QR_PICK(random, mix);
}

qr_texture qr_draw_plain_texture(qr_random *random) {
  return qr_one_in(random, 2) ? QR_TEXTURE_UNIFORM : qr_draw_texture(random);
}

void qr_weave(const qr_draft *d, mpz_t x, size_t places, qr_texture texture) {
  weave(d, x, places, texture, false);
}

void qr_draw_below(const qr_draft *d, mpz_t x, size_t places) {
  weave(d, x, places, qr_draw_texture(d->random), false);
}

void qr_weave_exactly(const qr_draft *d, mpz_t x, size_t places, qr_texture texture) {
  weave(d, x, places, texture, true);
}

void qr_draw_exactly(const qr_draft *d, mpz_t x, size_t places) {
  weave(d, x, places, qr_draw_texture(d->random), true);
}

void qr_extend(const qr_draft *d, mpz_t x, size_t places, qr_texture texture) {
  if (places == 0)
    return;
  QR_LOCAL(low);
  qr_weave(d, low, places, texture);
  qr_move_up(d, x, x, places);
  mpz_add(x, x, low);
}

void qr_draw_under(const qr_draft *d, mpz_t x, const mpz_t bound) {
  qr_draw_below(d, x, mpz_sizeinbase(bound, (int)d->base));
  if (mpz_cmp(x, bound) >= 0)
    mpz_tdiv_r(x, x, bound);
}

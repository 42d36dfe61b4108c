#include "fuzz/generate/patterns.h"

// The digits that are being written, lowest first.
typedef struct {
  const qr_draw *d;
  uint64_t *digits;
  size_t count;
  uint64_t greatest; // B - 1
} digit_string;

typedef enum { ZEROS, ONES, RANDOM } run_kind;

static uint64_t random_digit(const digit_string *l) {
  return qr_between(l->d->random, 0, l->greatest);
}

static uint64_t edge_digit(const digit_string *l) {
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
    uint64_t power = qr_word_power(l->d->base, place) - few % 2;
    return qr_one_in(random, 2) ? power : l->greatest - power;
  }
  default:
    return random_digit(l);
  }
}

static uint64_t run_digit(const digit_string *l, run_kind kind) {
  return kind == RANDOM ? random_digit(l) : kind == ONES ? l->greatest : 0;
}

// Overwrites every place from `start` up to the digit `end`.
static void write_run(const digit_string *l, size_t start, size_t end, run_kind kind) {
  size_t i = start / l->d->width;
  if (start % l->d->width && i < end) {
    uint64_t unit = qr_word_power(l->d->base, start % l->d->width);
    l->digits[i] = run_digit(l, kind) / unit * unit + l->digits[i] % unit;
    i++;
  }
  for (; i < end; i++)
    l->digits[i] = run_digit(l, kind);
}

static void write_runs(const digit_string *l, size_t places) {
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
    write_run(l, start, end_digit, (run_kind)kind);
    start = aligned ? end_digit * width : end;
    kind = (kind + qr_between(random, 1, kinds - 1)) % kinds;
  }
}

static void write_exceptions(const digit_string *l) {
  qr_random *random = l->d->random;
  for (uint64_t left = qr_few(random); left > 0; left--) {
    size_t i = qr_one_in(random, 3) ? 0 : qr_random_below(random, l->count);
    l->digits[i] = edge_digit(l);
  }
}

static void write_period(const digit_string *l) {
  size_t period = 1 + qr_few(l->d->random);
  for (size_t i = 0; i < l->count; i++)
    l->digits[i] = i < period ? edge_digit(l) : l->digits[i - period];
}

static size_t draw_head_length(const digit_string *l, size_t places) {
  qr_random *random = l->d->random;
  if (qr_one_in(random, 2))
    return qr_any_scale(random, places);
  return qr_one_in(random, 2) ? qr_between(random, 1, places)
                              : qr_least(places, l->d->width * qr_between(random, 1, 3));
}

static void write_pattern(const digit_string *l, size_t places, qr_pattern pattern) {
  switch (pattern) {
  case QR_PATTERN_UNIFORM:
    write_run(l, 0, l->count, RANDOM);
    break;
  case QR_PATTERN_RUNS:
    write_runs(l, places);
    break;
  case QR_PATTERN_EDGES:
    for (size_t i = 0; i < l->count; i++)
      l->digits[i] = edge_digit(l);
    break;
  case QR_PATTERN_ONES:
  case QR_PATTERN_ZEROS:
    write_run(l, 0, l->count, pattern == QR_PATTERN_ONES ? ONES : ZEROS);
    write_exceptions(l);
    break;
  case QR_PATTERN_PERIODIC:
    write_period(l);
    break;
  case QR_PATTERN_HIGH:
  case QR_PATTERN_LOW:
    write_run(l, 0, l->count, RANDOM);
    write_run(l, places - draw_head_length(l, places), l->count,
              pattern == QR_PATTERN_HIGH ? ONES : ZEROS);
    break;
  }
}

static void fill(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern, bool exactly) {
  if (places == 0) {
    mpz_set_ui(x, 0);
    return;
  }
  qr_generator *g = d->generator;
  size_t count = (places + d->width - 1) / d->width;
  g->digits = qr_grow(g->digits, &g->digit_capacity, count, sizeof *g->digits);
  write_pattern(&(digit_string){d, g->digits, count, qr_word_power(d->base, d->width) - 1}, places,
                pattern);

  uint64_t *top = &g->digits[count - 1];
  uint64_t top_place = qr_word_power(d->base, (places - 1) % d->width);
  if (places % d->width)
    *top %= top_place * d->base;
  if (exactly && *top < top_place)
    *top += top_place;
  qr_from_digits(x, g->digits, count, qr_word_power(d->base, d->width));
}

qr_pattern qr_draw_pattern(qr_random *random) {
  static const qr_pattern mix[] = {
      QR_PATTERN_UNIFORM, QR_PATTERN_UNIFORM,  QR_PATTERN_UNIFORM, QR_PATTERN_UNIFORM,
      QR_PATTERN_RUNS,    QR_PATTERN_RUNS,     QR_PATTERN_RUNS,    QR_PATTERN_RUNS,
      QR_PATTERN_EDGES,   QR_PATTERN_EDGES,    QR_PATTERN_ONES,    QR_PATTERN_ONES,
      QR_PATTERN_ZEROS,   QR_PATTERN_PERIODIC, QR_PATTERN_HIGH,    QR_PATTERN_LOW};
  return QR_PICK(random, mix);
}

qr_pattern qr_draw_plain_pattern(qr_random *random) {
  return qr_one_in(random, 2) ? QR_PATTERN_UNIFORM : qr_draw_pattern(random);
}

void qr_fill(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern) {
  fill(d, x, places, pattern, false);
}

void qr_draw_below(const qr_draw *d, mpz_t x, size_t places) {
  fill(d, x, places, qr_draw_pattern(d->random), false);
}

void qr_fill_exactly(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern) {
  fill(d, x, places, pattern, true);
}

void qr_draw_exactly(const qr_draw *d, mpz_t x, size_t places) {
  fill(d, x, places, qr_draw_pattern(d->random), true);
}

void qr_extend(const qr_draw *d, mpz_t x, size_t places, qr_pattern pattern) {
  if (places == 0)
    return;
  QR_LOCAL(low);
  qr_fill(d, low, places, pattern);
  qr_shift_up(d->base, x, x, places);
  mpz_add(x, x, low);
}

void qr_draw_under(const qr_draw *d, mpz_t x, const mpz_t bound) {
  qr_draw_below(d, x, mpz_sizeinbase(bound, (int)d->base));
  if (mpz_cmp(x, bound) >= 0)
    mpz_tdiv_r(x, x, bound);
}

size_t qr_draw_zeros(const qr_draw *d, size_t places) {
  if (places == 0 || qr_one_in(d->random, 4))
    return 0;
  size_t zeros = qr_random_below(d->random, places);
  return qr_one_in(d->random, 2) ? zeros : zeros / d->width * d->width;
}

void qr_add_tail(const qr_draw *d, mpz_t b, size_t places) {
  static const qr_pattern tails[] = {QR_PATTERN_UNIFORM, QR_PATTERN_UNIFORM, QR_PATTERN_ONES,
                                     QR_PATTERN_HIGH,    QR_PATTERN_ZEROS,   QR_PATTERN_LOW};
  qr_extend(d, b, places, QR_PICK(d->random, tails));
}

void qr_uniform_bits(mpz_t x, qr_random *random, size_t bits) {
  mp_size_t words = (mp_size_t)(bits / 64 + 1);
  mp_limb_t *limbs = mpz_limbs_write(x, words);
  for (mp_size_t i = 0; i < words; i++)
    limbs[i] = qr_random_word(random);
  mpz_limbs_finish(x, words);
  mpz_tdiv_r_2exp(x, x, bits);
}

void qr_uniform_below(mpz_t x, qr_random *random, const mpz_t bound) {
  qr_uniform_bits(x, random, mpz_sizeinbase(bound, 2) + 16);
  mpz_mod(x, x, bound);
}

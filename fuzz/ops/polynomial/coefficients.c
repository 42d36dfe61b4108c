#include "fuzz/ops/polynomial/coefficients.h"

#include <flint/nmod_vec.h>
#include <string.h>

#include <flint/ulong_extras.h>

#include "fuzz/generate/patterns.h"

// The coefficients that are being written.
typedef struct {
  qr_random *random;
  uint64_t modulus;
  mp_limb_t *at;
  size_t count;
  const qr_case *c;
} coeff_range;

static coeff_range subrange(const coeff_range *s, size_t start, size_t count) {
  return (coeff_range){s->random, s->modulus, s->at + start * qr_coefficient_limbs(s->c), count,
                       s->c};
}

static void write_zeros(const coeff_range *s) {
  memset(s->at, 0, s->count * qr_coefficient_limbs(s->c) * sizeof *s->at);
}

static void write_pattern(const coeff_range *s, qr_coeffs_pattern pattern);

static uint64_t greatest_in_halves(qr_random *random, uint64_t modulus) {
  unsigned low_bits = (qr_word_bits(modulus) + 1) / 2;
  if (low_bits >= 15 && low_bits <= 16)
    low_bits = (unsigned)qr_between(random, 15, 16);
  uint64_t unit = UINT64_C(1) << low_bits;
  uint64_t value = modulus / unit * unit - 1;
  if (qr_one_in(random, 3)) // for code that centres both
    value = modulus / 2 / unit * unit - 1 - unit / 2;
  return qr_least(value, modulus - 1);
}

static uint64_t level_of(const coeff_range *s, qr_coeffs_pattern pattern) {
  switch (pattern) {
  case QR_COEFFS_LEAST:
    return 1;
  case QR_COEFFS_HALF:
    return (s->modulus / 2 + qr_random_below(s->random, 2)) % s->modulus;
  case QR_COEFFS_SPLIT:
    return greatest_in_halves(s->random, s->modulus);
  default:
    return s->modulus - 1;
  }
}

// A constant sequence has an inverse of two terms, so most have a little noise.
static void write_level(const coeff_range *s, qr_coeffs_pattern pattern) {
  uint64_t level = level_of(s, pattern);
  uint64_t noise =
      qr_one_in(s->random, 3) ? 0 : qr_any_scale(s->random, qr_least(s->modulus / 16, 255));
  bool upward = pattern == QR_COEFFS_LEAST || (pattern == QR_COEFFS_HALF && level > s->modulus / 2);
  for (size_t i = 0; i < s->count; i++) {
    uint64_t distance = noise ? qr_between(s->random, 0, noise) : 0;
    s->at[i] = upward ? level + distance : qr_excess(level, distance);
  }
}

static uint64_t edge_coefficient(const coeff_range *s) {
  switch (qr_random_below(s->random, 8)) {
  case 0:
  case 1:
    return 0;
  case 2:
    return (1 + qr_few(s->random)) % s->modulus;
  case 3:
  case 4:
    return qr_excess(s->modulus - 1, qr_few(s->random));
  case 5:
    return level_of(s, QR_COEFFS_HALF);
  case 6: {
    uint64_t power = UINT64_C(1) << qr_random_below(s->random, qr_word_bits(s->modulus));
    return (power - qr_random_below(s->random, 2)) % s->modulus;
  }
  default:
    return qr_random_below(s->random, s->modulus);
  }
}

static void write_sparse(const coeff_range *s) {
  write_zeros(s);
  for (uint64_t left = qr_between(s->random, 0, 7); left > 0; left--) {
    size_t i = qr_one_in(s->random, 3) ? 0 : qr_draw_cut(s->random, s->count) % s->count;
    coeff_range one = subrange(s, i, 1);
    write_pattern(&one, QR_COEFFS_EDGES);
  }
}

// Multiples of a factor of the modulus, if it has a small one; the largest make products vanish.
static void write_zero_divisors(const coeff_range *s) {
  uint64_t factor = n_gcd(s->modulus, UINT64_C(16) * 9 * 5 * 7 * 11 * 13);
  if (factor > 1 && qr_one_in(s->random, 2))
    factor = s->modulus / factor;
  if (factor == s->modulus || factor <= 1)
    factor = s->modulus % 2 ? s->modulus % 3 ? 1 : 3 : 2;
  for (size_t i = 0; i < s->count; i++)
    s->at[i] = factor * qr_random_below(s->random, s->modulus / factor);
}

static void write_runs(const coeff_range *s) {
  bool zeros = qr_one_in(s->random, 2);
  size_t longest = qr_one_in(s->random, 2) ? s->count : qr_any_scale(s->random, s->count);
  for (size_t start = 0; start < s->count; zeros = !zeros) {
    coeff_range run = subrange(s, start, qr_draw_cut(s->random, longest));
    run.count = qr_least(run.count, s->count - start);
    if (zeros)
      write_zeros(&run);
    else
      write_pattern(&run, qr_one_in(s->random, 4) ? QR_COEFFS_GREATEST : QR_COEFFS_UNIFORM);
    start += run.count;
  }
}

static void write_periodic(const coeff_range *s) {
  coeff_range first = subrange(s, 0, qr_least(2 + qr_few(s->random), s->count));
  write_pattern(&first, QR_COEFFS_EDGES);
  size_t limbs = qr_coefficient_limbs(s->c), period = first.count * limbs;
  for (size_t i = period; i < s->count * limbs; i++)
    s->at[i] = s->at[i - period];
}

static void write_pattern(const coeff_range *s, qr_coeffs_pattern pattern) {
  if (pattern == QR_COEFFS_SPARSE) {
    write_sparse(s);
  } else if (pattern == QR_COEFFS_RUNS) {
    write_runs(s);
  } else if (pattern == QR_COEFFS_PERIODIC) {
    write_periodic(s);
  } else if (qr_has_large_modulus(s->c)) {
    qr_write_large_coeffs(s->at, s->count, s->c->modulus.integer, pattern, s->random);
  } else if (pattern == QR_COEFFS_UNIFORM) {
    for (size_t i = 0; i < s->count; i++)
      s->at[i] = qr_random_below(s->random, s->modulus);
  } else if (pattern == QR_COEFFS_EDGES) {
    for (size_t i = 0; i < s->count; i++)
      s->at[i] = edge_coefficient(s);
  } else if (pattern == QR_COEFFS_ZERO_DIVISORS) {
    write_zero_divisors(s);
  } else {
    write_level(s, pattern);
  }
}

qr_coeffs_pattern qr_draw_coeffs_pattern(qr_random *random) {
  static const qr_coeffs_pattern mix[] = {
      QR_COEFFS_UNIFORM,      QR_COEFFS_UNIFORM, QR_COEFFS_UNIFORM, QR_COEFFS_UNIFORM,
      QR_COEFFS_UNIFORM,      QR_COEFFS_EDGES,   QR_COEFFS_SPARSE,  QR_COEFFS_SPARSE,
      QR_COEFFS_RUNS,         QR_COEFFS_RUNS,    QR_COEFFS_RUNS,    QR_COEFFS_PERIODIC,
      QR_COEFFS_ZERO_DIVISORS};
  return qr_one_in(random, 6) ? qr_draw_extreme_pattern(random) : QR_PICK(random, mix);
}

qr_coeffs_pattern qr_draw_extreme_pattern(qr_random *random) {
  static const qr_coeffs_pattern mix[] = {
      QR_COEFFS_GREATEST, QR_COEFFS_GREATEST, QR_COEFFS_GREATEST, QR_COEFFS_GREATEST,
      QR_COEFFS_GREATEST, QR_COEFFS_LEAST,    QR_COEFFS_HALF,     QR_COEFFS_SPLIT};
  return QR_PICK(random, mix);
}

void qr_fill_coeffs(const qr_draw *d, const qr_case *c, qr_element *p, size_t start, size_t end,
                    qr_coeffs_pattern pattern) {
  if (start >= end) {
    qr_truncate_poly(c, p, p, end);
    return;
  }
  uint64_t *words = qr_resize_poly(c, p, end) + start * qr_coefficient_limbs(c);
  write_pattern(&(coeff_range){d->random, qr_word_modulus(c), words, end - start, c}, pattern);
  qr_normalise_poly(c, p);
}

void qr_draw_coeffs(const qr_draw *d, const qr_case *c, qr_element *p, size_t length) {
  qr_fill_coeffs(d, c, p, 0, length, qr_draw_coeffs_pattern(d->random));
}

// The residue nearest to N/phi, whose inverse takes Euclid's algorithm the most steps.
static uint64_t golden_section(uint64_t modulus) {
  const uint64_t fraction = UINT64_C(0x9e3779b97f4a7c16); // 2^64/phi
  return (uint64_t)(((unsigned __int128)modulus * fraction + (UINT64_C(1) << 63)) >> 64);
}

static void make_large_unit(const qr_draw *d, const qr_case *c, qr_element *p, size_t degree) {
  mpz_srcptr n = c->modulus.integer;
  mpz_t view;
  QR_LOCAL(unit);
  QR_LOCAL(factor);
  mpz_set_ui(unit, 1);
  if (qr_one_in(d->random, 10)) { // N/phi = (sqrt(5 N^2) - N) / 2
    mpz_mul(unit, n, n);
    mpz_mul_ui(unit, unit, 5);
    mpz_sqrt(unit, unit);
    mpz_sub(unit, unit, n);
    mpz_cdiv_q_2exp(unit, unit, 1);
  } else if (!qr_one_in(d->random, 3)) {
    mpz_set(unit, qr_view_coefficient(view, c, p, degree));
  }
  for (mpz_gcd(factor, unit, n); mpz_cmp_ui(factor, 1) != 0; mpz_gcd(factor, unit, n)) {
    if (qr_one_in(d->random, 4))
      mpz_sub_ui(unit, n, 1);
    else
      qr_uniform_below(unit, d->random, n);
  }
  qr_set_coefficient(c, p, degree, unit);
}

void qr_make_unit(const qr_draw *d, const qr_case *c, qr_element *p, size_t degree) {
  if (qr_has_large_modulus(c)) {
    make_large_unit(d, c, p, degree);
    return;
  }
  uint64_t modulus = qr_word_modulus(c);
  uint64_t unit = qr_one_in(d->random, 3) ? 1 : nmod_poly_get_coeff_ui(p->poly, (slong)degree);
  if (qr_one_in(d->random, 10))
    unit = golden_section(modulus);
  while (n_gcd(modulus, unit) != 1)
    unit = qr_one_in(d->random, 4) ? modulus - 1 : qr_random_below(d->random, modulus);
  nmod_poly_set_coeff_ui(p->poly, (slong)degree, unit);
}

// Short cuts turn on where the second term stands: at the bottom, about half way, or at the top.
void qr_draw_sparse(const qr_draw *d, const qr_case *c, qr_element *p, size_t length) {
  size_t degree = length - 1;
  qr_fill_coeffs(d, c, p, 0, 1, QR_COEFFS_EDGES);
  qr_make_unit(d, c, p, 0);
  size_t more = degree < 2 || qr_one_in(d->random, 2) ? 0 : 1 + qr_few(d->random);
  for (; more > 0; more--) {
    size_t places[] = {1, degree / 2, (degree + 1) / 2, degree - 1, qr_draw_cut(d->random, degree)};
    size_t at = QR_PICK(d->random, places);
    at = qr_about(d->random, at);
    if (at >= qr_length_of(p) && at < degree)
      qr_fill_coeffs(d, c, p, at, at + 1, QR_COEFFS_EDGES);
  }
  qr_set_coefficient_ui(c, p, degree, 1);
  if (qr_one_in(d->random, 4)) {
    qr_fill_coeffs(d, c, p, degree, length, QR_COEFFS_EDGES);
    qr_make_unit(d, c, p, degree);
  }
}

size_t qr_draw_cut(qr_random *random, size_t most) {
  size_t cut;
  switch (qr_random_below(random, 5)) {
  case 0:
    cut = (size_t)1 << qr_excess(qr_word_bits(most - 1), 1 + qr_few(random));
    cut = qr_about(random, cut);
    break;
  case 1:
    cut = qr_about(random, (most + 1) / 2);
    break;
  case 2:
    cut = qr_any_scale(random, most);
    break;
  default:
    cut = qr_between(random, 1, most);
  }
  return qr_clamp(cut, 1, most);
}

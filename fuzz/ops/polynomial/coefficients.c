#include "fuzz/ops/polynomial/coefficients.h"

#include <flint/nmod_vec.h>
#include <string.h>

#include <flint/ulong_extras.h>

#include "fuzz/generate/moduli.h"

// The coefficients that are being written.
typedef struct {
  qr_random *random;
  uint64_t modulus;
  mp_limb_t *at;
  size_t count;
} coeff_range;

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
  memset(s->at, 0, s->count * sizeof *s->at);
  for (uint64_t left = qr_between(s->random, 0, 7); left > 0; left--) {
    size_t i = qr_one_in(s->random, 3) ? 0 : qr_draw_cut(s->random, s->count) % s->count;
    s->at[i] = edge_coefficient(s);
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

static void write_pattern(const coeff_range *s, qr_coeffs_pattern pattern);

static void write_runs(const coeff_range *s) {
  bool zeros = qr_one_in(s->random, 2);
  size_t longest = qr_one_in(s->random, 2) ? s->count : qr_any_scale(s->random, s->count);
  for (size_t start = 0; start < s->count; zeros = !zeros) {
    coeff_range run = {s->random, s->modulus, s->at + start, qr_draw_cut(s->random, longest)};
    run.count = qr_least(run.count, s->count - start);
    if (zeros)
      memset(run.at, 0, run.count * sizeof *run.at);
    else
      write_pattern(&run, qr_one_in(s->random, 4) ? QR_COEFFS_GREATEST : QR_COEFFS_UNIFORM);
    start += run.count;
  }
}

static void write_pattern(const coeff_range *s, qr_coeffs_pattern pattern) {
  switch (pattern) {
  case QR_COEFFS_UNIFORM:
    for (size_t i = 0; i < s->count; i++)
      s->at[i] = qr_random_below(s->random, s->modulus);
    break;
  case QR_COEFFS_EDGES:
  case QR_COEFFS_PERIODIC: {
    size_t period = pattern == QR_COEFFS_EDGES ? s->count : 2 + qr_few(s->random);
    for (size_t i = 0; i < s->count; i++)
      s->at[i] = i < period ? edge_coefficient(s) : s->at[i - period];
    break;
  }
  case QR_COEFFS_SPARSE:
    write_sparse(s);
    break;
  case QR_COEFFS_RUNS:
    write_runs(s);
    break;
  case QR_COEFFS_ZERO_DIVISORS:
    write_zero_divisors(s);
    break;
  default:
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

void qr_fill_coeffs(const qr_draw *d, nmod_poly_t p, size_t start, size_t end,
                    qr_coeffs_pattern pattern) {
  nmod_poly_fit_length(p, (slong)end);
  for (size_t i = (size_t)p->length; i < qr_least(start, end); i++)
    p->coeffs[i] = 0;
  if (start < end)
    write_pattern(&(coeff_range){d->random, p->mod.n, p->coeffs + start, end - start}, pattern);
  p->length = (slong)end;
  _nmod_poly_normalise(p);
}

void qr_draw_coeffs(const qr_draw *d, nmod_poly_t p, size_t length) {
  qr_fill_coeffs(d, p, 0, length, qr_draw_coeffs_pattern(d->random));
}

// The residue nearest to N/phi, whose inverse takes Euclid's algorithm the most steps.
static uint64_t golden_section(uint64_t modulus) {
  const uint64_t fraction = UINT64_C(0x9e3779b97f4a7c16); // 2^64/phi
  return (uint64_t)(((unsigned __int128)modulus * fraction + (UINT64_C(1) << 63)) >> 64);
}

void qr_make_unit(const qr_draw *d, nmod_poly_t p, size_t degree) {
  uint64_t modulus = p->mod.n;
  uint64_t unit = qr_one_in(d->random, 3) ? 1 : nmod_poly_get_coeff_ui(p, (slong)degree);
  if (qr_one_in(d->random, 10))
    unit = golden_section(modulus);
  while (n_gcd(modulus, unit) != 1)
    unit = qr_one_in(d->random, 4) ? modulus - 1 : qr_random_below(d->random, modulus);
  nmod_poly_set_coeff_ui(p, (slong)degree, unit);
}

void qr_fit_polynomials(const qr_draw *d, qr_case *c) {
  uint64_t modulus = qr_fit_modulus(d, c->modulus);
  for (size_t i = 0; i < 2; i++) {
    nmod_poly_struct *p = c->operand[i].poly;
    nmod_poly_truncate(p, (slong)(d->request->bits / 64));
    if (modulus != c->modulus) {
      nmod_init(&p->mod, modulus);
      _nmod_vec_reduce(p->coeffs, p->coeffs, p->length, p->mod);
      _nmod_poly_normalise(p);
    }
  }
  c->modulus = modulus;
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

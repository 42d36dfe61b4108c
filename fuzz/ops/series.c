// Inverses, quotients and square roots of power series.
#include "fuzz/ops/family.h"
#include "fuzz/ops/polynomial/coefficients.h"
#include "fuzz/ops/polynomial/modulus.h"
#include "fuzz/ops/polynomial/triage.h"

// Leaves room for operands that are longer than K, now and then.
static void draw_terms(const qr_draw *d, qr_case *c) {
  size_t most = qr_most_length(d, c);
  c->terms.word = qr_one_in(d->random, most < 256 ? 4 : 10) ? qr_draw_cut(d->random, most) : most;
}

// Mostly K; else well below it, just below it, or above it.
static size_t draw_length(const qr_draw *d, const qr_case *c) {
  switch (qr_random_below(d->random, c->terms.word < 256 ? 8 : 16)) {
  case 0:
    return qr_least(1 + qr_few(d->random), c->terms.word);
  case 1:
    return qr_draw_cut(d->random, c->terms.word);
  case 2:
    return qr_clamp(qr_about(d->random, c->terms.word), 1, qr_most_length(d, c));
  case 3:
  case 4:
    return qr_most_length(d, c);
  default:
    return c->terms.word;
  }
}

static void settle_constant(const qr_draw *d, const qr_case *c, qr_element *p) {
  if (c->op == QR_OP_SERIES_SQRT)
    qr_set_coefficient_ui(c, p, 0, 1);
  else
    qr_make_unit(d, c, p, 0);
}

static void draw_last_operand(const qr_draw *d, qr_case *c, qr_coeffs_pattern pattern) {
  qr_fill_coeffs(d, c, qr_last_operand(c), 0, draw_length(d, c), pattern);
  settle_constant(d, c, qr_last_operand(c));
}

// Sets the first operand so that the result begins with the first `terms` of `result`. A quotient
// needs its G first.
static void work_back(const qr_draw *d, qr_case *c, qr_element *result, size_t terms) {
  if (c->op == QR_OP_SERIES_DIV) {
    qr_multiply_series(c, &c->dividend, result, &c->divisor, terms);
    return;
  }
  settle_constant(d, c, result);
  if (c->op == QR_OP_SERIES_INV)
    qr_invert_series(c, &c->dividend, result, terms);
  else
    qr_multiply_series(c, &c->dividend, result, result, terms);
}

// A result with gaps, or one that stops early, makes Newton's corrections vanish.
static void build_backwards(qr_draw *d, qr_case *c) {
  draw_terms(d, c);
  qr_settle_modulus(d, c, 0);
  if (c->op == QR_OP_SERIES_DIV)
    draw_last_operand(d, c, qr_draw_coeffs_pattern(d->random));
  QR_LOCAL_POLY(result, c);
  qr_draw_coeffs(d, c, result,
                 qr_one_in(d->random, 3) ? qr_draw_cut(d->random, c->terms.word) : c->terms.word);
  work_back(d, c, result, c->terms.word);
  if (qr_one_in(d->random, 2))
    qr_fill_coeffs(d, c, &c->dividend, c->terms.word, qr_most_length(d, c), QR_COEFFS_UNIFORM);
}

static void build_patterns(qr_draw *d, qr_case *c) {
  draw_terms(d, c);
  qr_settle_modulus(d, c, 0);
  draw_last_operand(d, c, qr_draw_coeffs_pattern(d->random));
  if (c->op != QR_OP_SERIES_DIV || qr_one_in(d->random, 24))
    return;
  size_t length = draw_length(d, c);
  size_t valuation = qr_one_in(d->random, 4) ? qr_draw_cut(d->random, length) : 0;
  qr_fill_coeffs(d, c, &c->dividend, valuation, length, qr_draw_coeffs_pattern(d->random));
  if (qr_one_in(d->random, 24))
    qr_truncate_poly(c, &c->dividend, &c->divisor, SIZE_MAX);
}

// Where Newton's last step starts: at half of K, or at the power of two below it.
static size_t draw_last_step(const qr_draw *d, size_t terms) {
  if (terms < 2 || qr_one_in(d->random, 2))
    return (terms + 1) / 2;
  return (size_t)1 << (qr_word_bits(terms - 1) - 1);
}

// Both factors of the longest products are extreme: the result and G, or the root and itself. An
// inverse fixes G, so only its first part is chosen, and that meets the rest of G.
static void build_full_sums(qr_draw *d, qr_case *c) {
  draw_terms(d, c);
  bool whole = c->op != QR_OP_SERIES_INV || qr_one_in(d->random, 4);
  size_t chosen = whole ? c->terms.word : draw_last_step(d, c->terms.word);
  size_t summed = qr_one_in(d->random, 2) ? chosen : (c->terms.word + 1) / 2;
  qr_settle_modulus(d, c, summed);
  qr_coeffs_pattern pattern = qr_draw_extreme_pattern(d->random);
  if (c->op == QR_OP_SERIES_DIV)
    draw_last_operand(d, c, pattern);
  QR_LOCAL_POLY(result, c);
  qr_fill_coeffs(d, c, result, 0, chosen, qr_one_in(d->random, 6) ? QR_COEFFS_LEAST : pattern);
  work_back(d, c, result, chosen);
  qr_fill_coeffs(d, c, &c->dividend, chosen, c->terms.word, pattern);
}

// Quotients and roots are found through an inverse: of G, or of the root. Choose that.
static void build_inverse(qr_draw *d, qr_case *c) {
  draw_terms(d, c);
  size_t chosen = qr_one_in(d->random, 2) ? c->terms.word : draw_last_step(d, c->terms.word);
  bool extreme = qr_one_in(d->random, 2);
  qr_settle_modulus(d, c, extreme ? chosen : 0);
  qr_coeffs_pattern pattern =
      extreme ? qr_draw_extreme_pattern(d->random) : qr_draw_coeffs_pattern(d->random);
  qr_element *last = qr_last_operand(c);
  QR_LOCAL_POLY(inverse, c);
  qr_fill_coeffs(d, c, inverse, 0, chosen, pattern);
  settle_constant(d, c, inverse);
  if (c->op == QR_OP_SERIES_SQRT)
    qr_multiply_series(c, inverse, inverse, inverse, chosen);
  qr_invert_series(c, last, inverse, chosen);
  qr_fill_coeffs(d, c, last, chosen, c->terms.word, extreme ? pattern : QR_COEFFS_UNIFORM);
  if (c->op == QR_OP_SERIES_DIV)
    qr_fill_coeffs(d, c, &c->dividend, 0, c->terms.word, extreme ? pattern : QR_COEFFS_UNIFORM);
}

// Such as 1 - c x^n, whose inverse is a series in x^n.
static void build_sparse(qr_draw *d, qr_case *c) {
  draw_terms(d, c);
  qr_settle_modulus(d, c, 0);
  qr_draw_sparse(d, c, qr_last_operand(c), qr_draw_cut(d->random, c->terms.word));
  settle_constant(d, c, qr_last_operand(c));
  if (c->op == QR_OP_SERIES_DIV)
    qr_draw_coeffs(d, c, &c->dividend, draw_length(d, c));
}

static const qr_construction constructions[] = {
    {"a patterned result", build_backwards, {3, 3, 3}},
    {"patterned operands", build_patterns, {4, 4, 3}},
    {"the greatest sums of products", build_full_sums, {2, 2, 4}},
    {"a patterned inverse", build_inverse, {1, 1, 2}},
    {"a sparse series, such as 1 - c x^n", build_sparse, {1, 1, 1}},
    {0},
};

static const char *generate(qr_draw *d, qr_case *c) {
  d->odd_modulus = c->op == QR_OP_SERIES_SQRT;
  qr_choose_ring(d, c);
  return qr_construct(d, c, constructions);
}

// An inverse or a root has no dividend, so it is asked for another number of terms.
static void new_dividend(qr_draw *d, qr_case *c) {
  if (c->op != QR_OP_SERIES_DIV || qr_one_in(d->random, 2))
    c->terms.word = qr_draw_cut(d->random, qr_most_length(d, c));
  if (c->op == QR_OP_SERIES_DIV)
    qr_draw_coeffs(d, c, &c->dividend, draw_length(d, c));
}

static void fit(qr_draw *d, qr_case *c) {
  d->odd_modulus = c->op == QR_OP_SERIES_SQRT;
  qr_fit_polynomials(d, c);
  c->terms.word = qr_clamp(c->terms.word, 1, qr_most_length(d, c));
  if (qr_case_flaw(c))
    settle_constant(d, c, qr_last_operand(c));
}

static qr_work work(qr_size size) {
  return (qr_work){64 * size.terms + size.last + (size.op == QR_OP_SERIES_DIV ? size.first : 0),
                   64 * size.terms, 32 * size.terms};
}

const qr_family qr_series = {
    .operands = &qr_polynomial_operands,
    .target = "series",
    .target_weight = 2,
    .never_composed = QR_OP_BIT(QR_OP_SERIES_INV),
    .weights = {[QR_OP_SERIES_INV] = 9, [QR_OP_SERIES_DIV] = 7, [QR_OP_SERIES_SQRT] = 6},
    .generate = generate,
    .fit = fit,
    .new_dividend = new_dividend,
    .work = work,
    .shrink = qr_shrink_polynomials,
    .move_nearby = qr_move_polynomials,
    .list_traits = qr_series_traits,
};

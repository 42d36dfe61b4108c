// Polynomial division with remainder.
#include "fuzz/ops/family.h"
#include "fuzz/ops/polynomial/coefficients.h"
#include "fuzz/ops/polynomial/modulus.h"
#include "fuzz/ops/polynomial/triage.h"

static qr_lengths draw_lengths(const qr_draw *d, const qr_case *c) {
  return qr_draw_lengths(d->random, qr_most_length(d, c));
}

static size_t quotient_length(qr_lengths lengths) { return lengths.whole - lengths.part + 1; }

// Keeps p at its full length; the pattern may have left zeros at the top.
static void keep_degree(const qr_draw *d, const qr_case *c, qr_element *p, size_t length) {
  uint64_t greatest = qr_has_large_modulus(c) ? UINT64_MAX : qr_word_modulus(c) - 1;
  if (qr_length_of(p) < length)
    qr_set_coefficient_ui(c, p, length - 1, qr_between(d->random, 1, greatest));
}

static void clear_low_end(const qr_draw *d, const qr_case *c, qr_element *p) {
  if (qr_length_of(p) < 2)
    return;
  size_t zeros = qr_draw_cut(d->random, qr_length_of(p) - 1);
  for (size_t i = 0; i < zeros; i++)
    qr_set_coefficient_ui(c, p, i, 0);
}

// A divisor that vanishes at 0, 1 or -1 has a zero in its transform.
static void draw_divisor(const qr_draw *d, const qr_case *c, qr_element *b, size_t length) {
  bool vanishes = length > 1 && qr_one_in(d->random, 12);
  qr_draw_coeffs(d, c, b, length - vanishes);
  qr_make_unit(d, c, b, length - vanishes - 1);
  if (vanishes) {
    QR_LOCAL_POLY(shifted, c);
    qr_set_coefficient_ui(c, shifted, 1, 1);
    qr_multiply_polys(c, shifted, shifted, b);
    (qr_one_in(d->random, 2) ? qr_add_polys : qr_subtract_polys)(c, b, shifted, b);
  } else if (qr_one_in(d->random, 6)) {
    clear_low_end(d, c, b);
  }
}

// Turns the quotient, which stands in the dividend's place, into the dividend.
static void multiply_back(const qr_draw *d, qr_case *c) {
  qr_element *a = &c->dividend;
  size_t most = qr_length_of(&c->divisor) - 1;
  qr_multiply_polys(c, a, a, &c->divisor);
  if (most == 0)
    return;
  QR_LOCAL_POLY(remainder, c);
  switch (qr_random_below(d->random, 8)) {
  case 0:
  case 1:
    break;
  case 2: // cancels the dividend's low end
    qr_truncate_poly(c, remainder, a, (most + 1 - qr_any_scale(d->random, most)));
    qr_subtract_polys(c, a, a, remainder);
    return;
  case 3:
    qr_draw_coeffs(d, c, remainder, qr_excess(most, 1 + qr_few(d->random)));
    break;
  case 4:
    qr_draw_coeffs(d, c, remainder, qr_draw_cut(d->random, most));
    break;
  default:
    qr_draw_coeffs(d, c, remainder, most);
  }
  qr_add_polys(c, a, a, remainder);
}

// Zeros in the quotient are drops in a partial remainder's degree; at its low end, they shorten
// its reversal.
static void build_backwards(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d, c);
  qr_settle_modulus(d, c, 0);
  draw_divisor(d, c, &c->divisor, lengths.part);
  qr_draw_coeffs(d, c, &c->dividend, quotient_length(lengths));
  keep_degree(d, c, &c->dividend, quotient_length(lengths));
  if (qr_one_in(d->random, 4))
    clear_low_end(d, c, &c->dividend);
  multiply_back(d, c);
}

static void build_patterns(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d, c);
  qr_settle_modulus(d, c, 0);
  draw_divisor(d, c, &c->divisor, lengths.part);
  qr_draw_coeffs(d, c, &c->dividend, lengths.whole);
  keep_degree(d, c, &c->dividend, lengths.whole);
}

// Every division multiplies the quotient by the divisor.
static void build_full_sums(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d, c);
  size_t sizes[2] = {quotient_length(lengths), lengths.part};
  qr_settle_modulus(d, c, qr_least(sizes[0], sizes[1]));
  qr_coeffs_pattern pattern = qr_draw_extreme_pattern(d->random);
  for (size_t i = 0; i < 2; i++) {
    qr_fill_coeffs(d, c, &c->field[i], 0, sizes[i], pattern);
    if (qr_one_in(d->random, 3))
      pattern = qr_one_in(d->random, 2) ? QR_COEFFS_LEAST : QR_COEFFS_GREATEST;
  }
  qr_make_unit(d, c, &c->divisor, lengths.part - 1);
  multiply_back(d, c);
}

// Newton's division multiplies the dividend by the inverse of the reversed divisor: choose both.
static void build_inverse(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d, c);
  size_t terms = qr_least(lengths.part, quotient_length(lengths));
  bool extreme = qr_one_in(d->random, 2);
  qr_settle_modulus(d, c, extreme ? terms : 0);
  qr_coeffs_pattern pattern =
      extreme ? qr_draw_extreme_pattern(d->random) : qr_draw_coeffs_pattern(d->random);
  qr_element *a = &c->dividend, *b = &c->divisor;
  if (qr_one_in(d->random, 3))
    terms = qr_draw_cut(d->random, terms);
  qr_fill_coeffs(d, c, a, 0, terms, pattern);
  qr_make_unit(d, c, a, 0);
  qr_invert_series(c, b, a, terms);
  qr_fill_coeffs(d, c, b, terms, lengths.part, extreme ? pattern : QR_COEFFS_UNIFORM);
  qr_reverse_poly(c, b, b, lengths.part);
  qr_fill_coeffs(d, c, a, 0, lengths.whole, extreme ? pattern : qr_draw_coeffs_pattern(d->random));
  keep_degree(d, c, a, lengths.whole);
}

// Proof systems divide by x^n - c, with n a power of two, and most often exactly. A short cut folds
// the dividend in blocks of n, so the number of blocks matters.
static void build_sparse(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d, c);
  qr_settle_modulus(d, c, 0);
  size_t degree = lengths.part - 1;
  if (degree > 0 && !qr_one_in(d->random, 3)) {
    degree = qr_most(1, (lengths.whole - 1) / qr_between(d->random, 2, 6));
    degree = qr_one_in(d->random, 2) ? qr_first_stride(degree) : degree;
    size_t whole = qr_about(d->random, lengths.whole / degree * degree);
    lengths = (qr_lengths){qr_clamp(whole, degree + 1, lengths.whole), degree + 1};
  }
  qr_draw_sparse(d, c, &c->divisor, lengths.part);
  bool backwards = qr_one_in(d->random, 2);
  size_t length = backwards ? quotient_length(lengths) : lengths.whole;
  qr_draw_coeffs(d, c, &c->dividend, length);
  keep_degree(d, c, &c->dividend, length);
  if (backwards)
    multiply_back(d, c);
}

static void build_degenerate(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d, c);
  qr_settle_modulus(d, c, 0);
  qr_element *a = &c->dividend, *b = &c->divisor;
  draw_divisor(d, c, b, lengths.whole);
  switch (qr_random_below(d->random, 7)) {
  case 0:
    qr_draw_coeffs(d, c, a, qr_least(qr_random_below(d->random, 2), lengths.whole));
    break;
  case 1:
    qr_draw_coeffs(d, c, a, lengths.part - 1);
    break;
  case 2:
    qr_draw_coeffs(d, c, a, lengths.whole - 1);
    break;
  case 3:
    qr_truncate_poly(c, a, b, SIZE_MAX);
    break;
  case 4:
    qr_draw_coeffs(d, c, a, 1);
    multiply_back(d, c);
    break;
  default: // a constant, or another single term
    qr_draw_coeffs(d, c, a, lengths.whole);
    qr_truncate_poly(c, b, b, 0);
    qr_make_unit(d, c, b, qr_one_in(d->random, 2) ? 0 : lengths.part - 1);
  }
}

static const char sparse_name[] = "a sparse divisor, such as x^n - c";

// Over large fields, these are the divisors that have code of their own.
static const qr_construction sparse_only[] = {{sparse_name, build_sparse, {1, 1, 1}}, {0}};

static const qr_construction constructions[] = {
    {"a patterned quotient", build_backwards, {7, 8, 7}},
    {"patterned operands", build_patterns, {4, 3, 3}},
    {"the greatest sums of products", build_full_sums, {3, 4, 6}},
    {"a patterned inverse", build_inverse, {1, 2, 3}},
    {sparse_name, build_sparse, {2, 3, 3}},
    {"degenerate operands", build_degenerate, {3, 3, 1}},
    {0},
};

static const char *generate(qr_draw *d, qr_case *c) {
  qr_choose_ring(d, c);
  bool favours_sparse = qr_has_large_modulus(c) && qr_one_in(d->random, 3);
  return qr_construct(d, c, favours_sparse ? sparse_only : constructions);
}

static void new_dividend(qr_draw *d, qr_case *c) {
  size_t length = qr_excess(qr_most_length(d, c) + 1, qr_length_of(&c->divisor));
  qr_draw_coeffs(d, c, &c->dividend,
                 qr_one_in(d->random, 2) ? length : qr_any_scale(d->random, length));
  multiply_back(d, c);
}

static void fit(qr_draw *d, qr_case *c) {
  qr_fit_polynomials(d, c);
  qr_element *b = &c->divisor;
  if (qr_case_flaw(c))
    qr_make_unit(d, c, b, qr_excess(qr_length_of(b), 1));
}

const qr_family qr_polynomials = {
    .operands = &qr_polynomial_operands,
    .target = "polynomials",
    .target_weight = 2,
    .multiplied = QR_OP_BIT(QR_OP_POLY_DIVREM),
    .weights = {[QR_OP_POLY_DIVREM] = 15},
    .generate = generate,
    .fit = fit,
    .new_dividend = new_dividend,
    .work = qr_division_work,
    .shrink = qr_shrink_polynomials,
    .move_nearby = qr_move_polynomials,
    .list_traits = qr_polynomial_traits,
};

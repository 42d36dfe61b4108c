// Polynomial division with remainder.
#include "fuzz/generate/moduli.h"
#include "fuzz/ops/family.h"
#include "fuzz/ops/polynomial/coefficients.h"
#include "fuzz/ops/polynomial/triage.h"

static qr_lengths draw_lengths(const qr_draw *d) {
  return qr_draw_lengths(d->random, d->request->bits / 64);
}

static size_t quotient_length(qr_lengths lengths) { return lengths.whole - lengths.part + 1; }

// Keeps p at its full length; the pattern may have left zeros at the top.
static void keep_degree(const qr_draw *d, nmod_poly_t p, size_t length) {
  if ((size_t)p->length < length)
    nmod_poly_set_coeff_ui(p, (slong)length - 1, qr_between(d->random, 1, p->mod.n - 1));
}

static void clear_low_end(const qr_draw *d, nmod_poly_t p) {
  if (p->length < 2)
    return;
  size_t zeros = qr_draw_cut(d->random, (size_t)p->length - 1);
  for (size_t i = 0; i < zeros; i++)
    p->coeffs[i] = 0;
}

// A divisor that vanishes at 0, 1 or -1 has a zero in its transform.
static void draw_divisor(const qr_draw *d, nmod_poly_t b, size_t length) {
  bool vanishes = length > 1 && qr_one_in(d->random, 12);
  qr_draw_coeffs(d, b, length - vanishes);
  qr_make_unit(d, b, length - vanishes - 1);
  if (vanishes) {
    QR_LOCAL_POLY(shifted, b);
    nmod_poly_shift_left(shifted, b, 1);
    (qr_one_in(d->random, 2) ? nmod_poly_add : nmod_poly_sub)(b, shifted, b);
  } else if (qr_one_in(d->random, 6)) {
    clear_low_end(d, b);
  }
}

// Turns the quotient, which stands in the dividend's place, into the dividend.
static void multiply_back(const qr_draw *d, qr_case *c) {
  nmod_poly_struct *a = c->operand[0].poly;
  size_t most = (size_t)c->operand[1].poly->length - 1;
  nmod_poly_mul(a, a, c->operand[1].poly);
  if (most == 0)
    return;
  QR_LOCAL_POLY(remainder, a);
  switch (qr_random_below(d->random, 8)) {
  case 0:
  case 1:
    break;
  case 2: // cancels the dividend's low end
    nmod_poly_set_trunc(remainder, a, (slong)(most + 1 - qr_any_scale(d->random, most)));
    nmod_poly_neg(remainder, remainder);
    break;
  case 3:
    qr_draw_coeffs(d, remainder, qr_excess(most, 1 + qr_few(d->random)));
    break;
  case 4:
    qr_draw_coeffs(d, remainder, qr_draw_cut(d->random, most));
    break;
  default:
    qr_draw_coeffs(d, remainder, most);
  }
  nmod_poly_add(a, a, remainder);
}

// Zeros in the quotient are drops in a partial remainder's degree; at its low end, they shorten
// its reversal.
static void build_backwards(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d);
  qr_case_set_modulus(c, qr_draw_modulus(d));
  draw_divisor(d, c->operand[1].poly, lengths.part);
  qr_draw_coeffs(d, c->operand[0].poly, quotient_length(lengths));
  keep_degree(d, c->operand[0].poly, quotient_length(lengths));
  if (qr_one_in(d->random, 4))
    clear_low_end(d, c->operand[0].poly);
  multiply_back(d, c);
}

static void build_patterns(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d);
  qr_case_set_modulus(c, qr_draw_modulus(d));
  draw_divisor(d, c->operand[1].poly, lengths.part);
  qr_draw_coeffs(d, c->operand[0].poly, lengths.whole);
  keep_degree(d, c->operand[0].poly, lengths.whole);
}

// Every division multiplies the quotient by the divisor.
static void build_full_sums(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d);
  size_t sizes[2] = {quotient_length(lengths), lengths.part};
  qr_case_set_modulus(c, qr_overflowing_modulus(d, qr_least(sizes[0], sizes[1])));
  qr_coeffs_pattern pattern = qr_draw_extreme_pattern(d->random);
  for (size_t i = 0; i < 2; i++) {
    qr_fill_coeffs(d, c->operand[i].poly, 0, sizes[i], pattern);
    if (qr_one_in(d->random, 3))
      pattern = qr_one_in(d->random, 2) ? QR_COEFFS_LEAST : QR_COEFFS_GREATEST;
  }
  qr_make_unit(d, c->operand[1].poly, lengths.part - 1);
  multiply_back(d, c);
}

// Newton's division multiplies the dividend by the inverse of the reversed divisor: choose both.
static void build_inverse(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d);
  size_t terms = qr_least(lengths.part, quotient_length(lengths));
  bool extreme = qr_one_in(d->random, 2);
  qr_case_set_modulus(c, extreme ? qr_overflowing_modulus(d, terms) : qr_draw_modulus(d));
  qr_coeffs_pattern pattern =
      extreme ? qr_draw_extreme_pattern(d->random) : qr_draw_coeffs_pattern(d->random);
  nmod_poly_struct *a = c->operand[0].poly, *b = c->operand[1].poly;
  if (qr_one_in(d->random, 3))
    terms = qr_draw_cut(d->random, terms);
  qr_fill_coeffs(d, a, 0, terms, pattern);
  qr_make_unit(d, a, 0);
  nmod_poly_inv_series(b, a, (slong)terms);
  qr_fill_coeffs(d, b, terms, lengths.part, extreme ? pattern : QR_COEFFS_UNIFORM);
  nmod_poly_reverse(b, b, (slong)lengths.part);
  qr_fill_coeffs(d, a, 0, lengths.whole, extreme ? pattern : qr_draw_coeffs_pattern(d->random));
  keep_degree(d, a, lengths.whole);
}

static void build_degenerate(qr_draw *d, qr_case *c) {
  qr_lengths lengths = draw_lengths(d);
  qr_case_set_modulus(c, qr_draw_modulus(d));
  nmod_poly_struct *a = c->operand[0].poly, *b = c->operand[1].poly;
  draw_divisor(d, b, lengths.whole);
  switch (qr_random_below(d->random, 7)) {
  case 0:
    qr_draw_coeffs(d, a, qr_least(qr_random_below(d->random, 2), lengths.whole));
    break;
  case 1:
    qr_draw_coeffs(d, a, lengths.part - 1);
    break;
  case 2:
    qr_draw_coeffs(d, a, lengths.whole - 1);
    break;
  case 3:
    nmod_poly_set(a, b);
    break;
  case 4:
    qr_draw_coeffs(d, a, 1);
    multiply_back(d, c);
    break;
  default: // a constant, or another single term
    qr_draw_coeffs(d, a, lengths.whole);
    nmod_poly_zero(b);
    qr_make_unit(d, b, qr_one_in(d->random, 2) ? 0 : lengths.part - 1);
  }
}

static const qr_construction constructions[] = {
    {"a patterned quotient", build_backwards, {7, 8, 7}},
    {"patterned operands", build_patterns, {4, 3, 3}},
    {"the greatest sums of products", build_full_sums, {3, 4, 6}},
    {"a patterned inverse", build_inverse, {1, 2, 3}},
    {"degenerate operands", build_degenerate, {3, 3, 1}},
    {0},
};

static const char *generate(qr_draw *d, qr_case *c) { return qr_construct(d, c, constructions); }

static void new_dividend(qr_draw *d, qr_case *c) {
  size_t length = qr_excess(d->request->bits / 64 + 1, (size_t)c->operand[1].poly->length);
  qr_draw_coeffs(d, c->operand[0].poly,
                 qr_one_in(d->random, 2) ? length : qr_any_scale(d->random, length));
  multiply_back(d, c);
}

static void fit(qr_draw *d, qr_case *c) {
  qr_fit_polynomials(d, c);
  nmod_poly_struct *b = c->operand[1].poly;
  if (qr_case_flaw(c))
    qr_make_unit(d, b, qr_excess((size_t)b->length, 1));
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

// Integer division, in every rounding.
#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"
#include "fuzz/ops/integer/constructions.h"
#include "fuzz/ops/integer/fit.h"
#include "fuzz/ops/integer/from_contract.h"
#include "fuzz/ops/integer/triage.h"
#include "fuzz/ops/integer/words.h"

static const qr_construction constructions[] = {
    {"rare steps of long division", qr_build_digit_events, {18, 30, 20}},
    {"repeated add-back", qr_build_add_back_chain, {2, 4, 3}},
    {"division by a word's reciprocal", qr_build_word_reciprocal, {12, 13, 4}},
    {"rare steps of recursive division", qr_build_block_events, {2, 5, 16}},
    {"a quotient of nearly all ones", qr_build_greatest_blocks, {1, 3, 10}},
    {"a dividend that starts with the divisor", qr_build_divisor_on_top, {2, 3, 6}},
    {"a patterned quotient", qr_build_backwards, {12, 17, 20}},
    {"patterned operands", qr_build_patterns, {8, 10, 7}},
    {"the greatest dividends", qr_build_top_of_range, {6, 6, 12}},
    {"a borderline reciprocal", qr_build_barrett, {3, 6, 12}},
    {"a short quotient", qr_build_short_quotient, {0, 3, 7}},
    {"a quotient that needs its last correction", qr_build_estimated_quotient, {0, 4, 5}},
    {"products that wrap around", qr_build_wrap_around, {0, 1, 3}},
    {"trailing zeros", qr_build_exact, {3, 4, 3}},
    {"rounding", qr_build_rounding, {2, 2, 1}},
    {"operands at the ends of machine types", qr_build_boundaries, {16, 4, 0}},
    {"results at the ends of machine types", qr_build_boundary_results, {12, 3, 0}},
    {"the most negative number", qr_build_most_negative, {5, 1, 0}},
    {"degenerate operands", qr_build_degenerate, {7, 5, 2}},
    {"empty and short blocks of a recursion", qr_build_sparse_blocks, {0, 2, 10}},
    {"a borderline multiplier", qr_build_borderline_multiplier, {8, 1, 0}},
    {"digits estimated in floating point", qr_build_floating_digit, {8, 8, 3}},
    {"numbers that just outgrow a word", qr_build_small_form, {8, 3, 0}},
    {"a remainder that overflows before its correction", qr_build_remainder_overflow, {1, 2, 5}},
    {0},
};

// Longer cases are few, and all that is new at their size is the way in which blocks are found.
enum { LONG_BITS = 1 << 16 };

static const qr_construction long_constructions[] = {
    {"rare steps of long division", qr_build_digit_events, {[2] = 8}},
    {"rare steps of recursive division", qr_build_block_events, {[2] = 16}},
    {"a quotient of nearly all ones", qr_build_greatest_blocks, {[2] = 14}},
    {"a dividend that starts with the divisor", qr_build_divisor_on_top, {[2] = 6}},
    {"a patterned quotient", qr_build_backwards, {[2] = 18}},
    {"patterned operands", qr_build_patterns, {[2] = 7}},
    {"the greatest dividends", qr_build_top_of_range, {[2] = 12}},
    {"a borderline reciprocal", qr_build_barrett, {[2] = 12}},
    {"a short quotient", qr_build_short_quotient, {[2] = 8}},
    {"products that wrap around", qr_build_wrap_around, {[2] = 4}},
    {"trailing zeros", qr_build_exact, {[2] = 4}},
    {"degenerate operands", qr_build_degenerate, {[2] = 2}},
    {"empty and short blocks of a recursion", qr_build_sparse_blocks, {[2] = 4}},
    {"a remainder that overflows before its correction", qr_build_remainder_overflow, {[2] = 8}},
    {0},
};

// Constructions keep the top of the dividend below the divisor. This rewrites the first bits of the
// quotient to fill the dividend's top digit, as it is or as it will be once normalised.
static void raise_dividend(const qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  size_t divisor_bits = mpz_sizeinbase(b, 2);
  size_t start = qr_one_in(d->random, 2) ? divisor_bits : 0;
  size_t digits = (qr_excess(mpz_sizeinbase(a, 2), start) + d->width - 1) / d->width;
  size_t bits = qr_least(start + digits * d->width, d->request->bits);
  if (bits < divisor_bits || bits < mpz_sizeinbase(a, 2))
    return;
  QR_LOCAL(step);
  QR_LOCAL(steps);
  mpz_mul_2exp(step, b, qr_excess(bits - divisor_bits, qr_between(d->random, 0, 8)));
  mpz_setbit(steps, bits);
  mpz_sub(steps, steps, a);
  mpz_sub_ui(steps, steps, 1);
  mpz_tdiv_q(steps, steps, step);
  mpz_addmul(a, steps, step);
}

// Constructions may overshoot by a carry. Taking a multiple of the divisor from the dividend keeps
// the remainder and the low digits of the quotient.
static void fit_request(qr_case *c, const qr_request *request) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  for (size_t i = 0; i < 2; i++) {
    if (!request->negative[i])
      mpz_abs(c->field[i].integer, c->field[i].integer);
  }
  mpz_tdiv_q_2exp(b, b, qr_excess(mpz_sizeinbase(b, 2), request->divisor_bits));
  if (mpz_sgn(b) == 0)
    mpz_set_ui(b, 1);
  if (mpz_sizeinbase(a, 2) > request->bits) {
    QR_LOCAL(multiple);
    mpz_mul_2exp(multiple, b, request->bits - mpz_sizeinbase(b, 2));
    mpz_tdiv_r(a, a, multiple);
  }
}

static void fit(qr_draw *d, qr_case *c) {
  const qr_contract *contract = d->request->contract;
  qr_request request = *d->request;
  request.divisor_bits = qr_least(contract->max_bits, qr_most_bits_in(contract->sets[QR_DIVISOR]));
  request.bits = contract->max_bits;
  fit_request(c, &request);
  qr_fit_division(d, c);
}

// Truncation treats signs apart from magnitudes; the other roundings differ from it by sign, and
// about one of their cases in five is built for the rounding.
static const char *generate(qr_draw *d, qr_case *c) {
  const qr_set *const *sets = d->request->contract->sets;
  if (qr_divisors_are_few(sets[QR_DIVISOR]) ||
      ((sets[QR_DIVIDEND] || sets[QR_DIVISOR] || sets[QR_QUOTIENT]) && qr_one_in(d->random, 4)))
    return qr_build_from_contract(d, c);
  bool truncates = c->op == QR_OP_TDIV;
  const char *name = "rounding";
  bool is_long = d->request->bits > LONG_BITS;
  if (!truncates && qr_one_in(d->random, is_long ? 16 : 6))
    qr_build_rounding(d, c);
  else
    name = qr_construct(d, c, is_long ? long_constructions : constructions);
  fit_request(c, d->request);
  if (d->request->bits > QR_TINY_BITS && d->base == 2 && qr_one_in(d->random, 6))
    raise_dividend(d, c);
  if (truncates && qr_one_in(d->random, 4))
    return name;
  for (size_t i = 0; i < 2; i++) {
    if (d->request->negative[i] && qr_one_in(d->random, 2))
      mpz_neg(c->field[i].integer, c->field[i].integer);
  }
  return name;
}

const qr_family qr_divisions = {
    .operands = &qr_integer_operands,
    .target = "integers",
    .target_weight = 4,
    .multiplied = QR_OP_BIT(QR_OP_TDIV),
    .weights = {[QR_OP_TDIV] = 30, [QR_OP_FDIV] = 7, [QR_OP_NDIV] = 5},
    .generate = generate,
    .fit = fit,
    .new_dividend = qr_new_dividend,
    .vary_words = qr_vary_word_division,
    .work = qr_division_work,
    .shrink = qr_shrink_division,
    .move_nearby = qr_move_division,
    .list_traits = qr_division_traits,
    .built_trait_groups = QR_RADIXES,
    .build_trait = qr_build_division_trait,
    .variants = "roundings",
};

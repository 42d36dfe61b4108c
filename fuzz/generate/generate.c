#include "fuzz/generate/generate.h"

#include <stdlib.h>

#include "fuzz/generate/constructions.h"

// Requests that may fit a machine type, those below any threshold, and the rest.
enum { TINY, SMALL, LARGE, SIZES };
enum { TINY_BITS = 160, SMALL_BITS = 2048 };

typedef struct {
  const char *name;
  qr_construction *build;
  qr_op_set ops;
  uint8_t weights[SIZES];
} recipe;

#define DIVISIONS QR_INTEGER_DIVISIONS
#define ROUNDED (QR_INTEGER_DIVISIONS & ~QR_OP_BIT(QR_OP_TDIV))
#define ONLY(op) QR_OP_BIT(QR_OP_##op)
#define SERIES (ONLY(SERIES_INV) | ONLY(SERIES_DIV) | ONLY(SERIES_SQRT))

static const recipe recipes[] = {
    {"digit events", qr_build_digit_events, DIVISIONS, {18, 30, 20}},
    {"repeated add-back", qr_build_add_back_chain, DIVISIONS, {2, 4, 3}},
    {"word reciprocal", qr_build_word_reciprocal, DIVISIONS, {8, 9, 3}},
    {"block events", qr_build_block_events, DIVISIONS, {2, 5, 16}},
    {"greatest blocks", qr_build_greatest_blocks, DIVISIONS, {1, 3, 10}},
    {"divisor on top", qr_build_divisor_on_top, DIVISIONS, {2, 3, 6}},
    {"patterned quotient", qr_build_backwards, DIVISIONS, {12, 17, 20}},
    {"patterned operands", qr_build_patterns, DIVISIONS, {8, 10, 7}},
    {"top of the range", qr_build_top_of_range, DIVISIONS, {6, 6, 12}},
    {"borderline reciprocal", qr_build_barrett, DIVISIONS, {3, 6, 12}},
    {"short quotient", qr_build_short_quotient, DIVISIONS, {0, 3, 7}},
    {"wrap-around", qr_build_wrap_around, DIVISIONS, {0, 1, 3}},
    {"trailing zeros", qr_build_exact, DIVISIONS, {3, 4, 3}},
    {"rounding", qr_build_rounding, ONLY(TDIV), {2, 2, 1}},
    {"rounding", qr_build_rounding, ROUNDED, {25, 30, 20}},
    {"boundary operands", qr_build_boundaries, DIVISIONS, {16, 4, 0}},
    {"boundary results", qr_build_boundary_results, DIVISIONS, {12, 3, 0}},
    {"most negative", qr_build_most_negative, DIVISIONS, {5, 1, 0}},
    {"degenerate operands", qr_build_degenerate, DIVISIONS, {7, 5, 2}},

    {"hard divisor", qr_build_reciprocal, ONLY(RECIP), {3, 3, 3}},
    {"borderline reciprocal", qr_build_borderline_reciprocal, ONLY(RECIP), {1, 1, 2}},

    {"beside a square", qr_build_beside_square, ONLY(SQRTREM), {5, 8, 8}},
    {"top beside a square", qr_build_nested_root, ONLY(SQRTREM), {2, 5, 6}},
    {"boundary square", qr_build_boundary_root, ONLY(SQRTREM), {5, 2, 0}},
    {"patterned operand", qr_build_pattern_root, ONLY(SQRTREM), {2, 3, 3}},

    {"patterned quotient", qr_build_poly_backwards, ONLY(POLY_DIVREM), {7, 8, 7}},
    {"patterned operands", qr_build_poly_patterns, ONLY(POLY_DIVREM), {4, 3, 3}},
    {"full sums", qr_build_poly_full_sums, ONLY(POLY_DIVREM), {3, 4, 6}},
    {"patterned inverse", qr_build_poly_inverse, ONLY(POLY_DIVREM), {1, 2, 3}},
    {"degenerate operands", qr_build_poly_degenerate, ONLY(POLY_DIVREM), {3, 3, 1}},

    {"patterned result", qr_build_series_backwards, SERIES, {3, 3, 3}},
    {"patterned operands", qr_build_series_patterns, SERIES, {4, 4, 3}},
    {"full sums", qr_build_series_full_sums, SERIES, {2, 2, 4}},
    {"patterned inverse", qr_build_series_inverse, SERIES, {1, 1, 2}},
};

qr_generator *qr_generator_new(void) { return qr_new(1, sizeof(qr_generator)); }

void qr_generator_free(qr_generator *generator) {
  if (generator)
    free(generator->digits);
  free(generator);
}

static unsigned weight_of(const recipe *r, const qr_request *request) {
  size_t size = request->bits <= TINY_BITS ? TINY : request->bits <= SMALL_BITS ? SMALL : LARGE;
  return r->ops & QR_OP_BIT(request->op) ? r->weights[size] : 0;
}

static const recipe *draw_recipe(qr_random *random, const qr_request *request) {
  uint64_t total = 0;
  for (size_t i = 0; i < QR_COUNT(recipes); i++)
    total += weight_of(&recipes[i], request);
  const recipe *r = recipes;
  for (uint64_t lot = qr_random_below(random, total); lot >= weight_of(r, request); r++)
    lot -= weight_of(r, request);
  return r;
}

// Constructions keep the top of the dividend below the divisor. This rewrites the first bits of the
// quotient to fill the dividend's top digit, as it is or as it will be once normalised.
static void raise_dividend(const qr_draft *d, qr_case *c) {
  mpz_ptr a = c->operand[0].integer, b = c->operand[1].integer;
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
static void fit_division(qr_case *c, const qr_request *request) {
  mpz_ptr a = c->operand[0].integer, b = c->operand[1].integer;
  mpz_tdiv_q_2exp(b, b, qr_excess(mpz_sizeinbase(b, 2), request->divisor_bits));
  if (mpz_sgn(b) == 0)
    mpz_set_ui(b, 1);
  if (mpz_sizeinbase(a, 2) > request->bits) {
    QR_LOCAL(multiple);
    mpz_mul_2exp(multiple, b, request->bits - mpz_sizeinbase(b, 2));
    mpz_tdiv_r(a, a, multiple);
  }
}

static void fit_single(qr_case *c, const qr_request *request) {
  if (mpz_sizeinbase(c->operand[0].integer, 2) > request->bits) {
    mpz_ui_pow_ui(c->operand[0].integer, 2, request->bits);
    mpz_sub_ui(c->operand[0].integer, c->operand[0].integer, 1);
  }
}

// Truncation treats signs apart from magnitudes; the other roundings differ from it by sign.
static void draw_signs(qr_case *c, qr_random *random, const qr_request *request) {
  if (c->op == QR_OP_TDIV && qr_one_in(random, 4))
    return;
  for (size_t i = 0; i < 2; i++) {
    if (request->negative[i] && qr_one_in(random, 2))
      mpz_neg(c->operand[i].integer, c->operand[i].integer);
  }
}

const char *qr_fulfil(qr_generator *generator, qr_case *c, qr_random *random,
                      const qr_request *request) {
  const recipe *r = draw_recipe(random, request);
  qr_draft draft = {generator, random, request, 2, 64};
  c->op = request->op;
  r->build(&draft, c);
  if (QR_OP_BIT(c->op) & DIVISIONS) {
    fit_division(c, request);
    if (request->bits > TINY_BITS && draft.base == 2 && qr_one_in(random, 6))
      raise_dividend(&draft, c);
    draw_signs(c, random, request);
  } else if (!qr_ops[c->op].polynomial) {
    fit_single(c, request);
  }
  return r->name;
}

qr_request qr_request_within(qr_op op, size_t bits, const qr_contract *contract) {
  bool polynomial = qr_ops[op].polynomial;
  size_t most = qr_most(1, contract->max_bits);
  if (polynomial)
    most = qr_least(qr_contract_length(contract), SIZE_MAX / 64) * 64;
  bits = qr_clamp(bits, polynomial ? 64 : 1, most);
  return (qr_request){.op = op,
                      .bits = bits,
                      .divisor_bits = bits,
                      .fills = bits == most,
                      .negative = {!contract->unsigned_only, !contract->unsigned_only},
                      .modulus_bits = (unsigned)qr_clamp(contract->max_bits, 2, 64)};
}

const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_contract *contract) {
  qr_request request = qr_request_within(op, bits, contract);
  return qr_fulfil(generator, c, random, &request);
}

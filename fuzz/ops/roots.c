// Square roots of integers.
#include "fuzz/generate/patterns.h"
#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"
#include "fuzz/ops/integer/boundary.h"
#include "fuzz/ops/integer/divisor.h"
#include "fuzz/ops/integer/fit.h"
#include "fuzz/ops/integer/remainder.h"
#include "fuzz/ops/integer/triage.h"
#include "fuzz/ops/integer/words.h"

// s^2 + r, with r at an end of [0, 2s] or at its middle, where rounding to nearest turns.
static void square_and_add(const qr_draw *d, mpz_t a, const mpz_t root) {
  QR_LOCAL(remainder);
  if (qr_one_in(d->random, 8)) {
    mpz_set(remainder, root);
    if (mpz_sgn(root) > 0)
      mpz_add_ui(remainder, remainder, qr_one_in(d->random, 2));
  } else {
    mpz_mul_2exp(a, root, 1);
    mpz_add_ui(a, a, 1);
    qr_draw_remainder(d, remainder, a);
  }
  mpz_mul(a, root, root);
  mpz_add(a, a, remainder);
}

static void beside_square(const qr_draw *d, mpz_t a, size_t places) {
  QR_LOCAL(root);
  if (places % 2 == 0 && !qr_one_in(d->random, 4)) {
    qr_draw_divisor(d, root, places / 2);
  } else { // the root of a pattern, which also fills an odd length
    qr_draw_exactly(d, root, places);
    mpz_sqrt(root, root);
    if (places > 8 && qr_one_in(d->random, 2)) {
      size_t low = qr_between(d->random, 1, places / 2 - 1);
      qr_shift_down(d->base, root, root, low);
      qr_extend(d, root, low, qr_draw_pattern(d->random));
    }
  }
  square_and_add(d, a, root);
}

static void build_beside_square(qr_draw *d, qr_case *c) {
  size_t places = qr_draw_lone_length(d);
  beside_square(d, c->dividend.integer, places);
}

// Recursive roots start from the root of the top half, and floating-point seeds from that of the
// top word. If that part is one short of a square, the next part of the root overflows.
static void build_nested_root(qr_draw *d, qr_case *c) {
  size_t places = qr_draw_lone_length(d);
  size_t unit = qr_one_in(d->random, 2) ? 2 * qr_most(d->width, 1) : 2;
  size_t head = places >> qr_between(d->random, 1, 3);
  if (qr_one_in(d->random, 3))
    head = qr_draw_type_bits(d->random, qr_least(places, 128));
  size_t tail = qr_about(d->random, (places - head) / unit) * unit;
  tail = qr_least(tail, (places - 1) / 2 * 2);
  beside_square(d, c->dividend.integer, places - tail);
  qr_extend(d, c->dividend.integer, tail, qr_draw_pattern(d->random));
}

// The places of the low half of a root, once the root is normalised to whole digits.
static size_t draw_low_half(const qr_draw *d, size_t places) {
  size_t digits = (places + d->width - 1) / d->width, padding = digits * d->width - places;
  size_t low = qr_excess(qr_between(d->random, digits - 1, digits) / 2 * d->width, padding);
  return low > 0 && low < places ? low : places / 2;
}

// A routine that gives no remainder takes the low half L of the root from an approximate quotient,
// (a - H^2) / 2H for the top half H, and looks closer only if that is all but a whole number. Here
// it is, so L may be too large twice over: by the approximation, and by the L^2 that was left out.
// The first correction adds 2H to a remainder, which just gains a digit if H is just above a power.
static void build_estimated_root(qr_draw *d, qr_case *c) {
  size_t places = qr_most(1, qr_draw_lone_length(d) / 2);
  if (d->base == 2 && qr_one_in(d->random, 2)) // the halves must meet exactly, and most are words
    d->width = 64;
  size_t low = draw_low_half(d, places);
  mpz_ptr a = c->dividend.integer;
  QR_LOCAL(top);
  QR_LOCAL(part);
  if (qr_one_in(d->random, 2)) {
    qr_draw_divisor(d, top, places - low);
  } else {
    qr_draw_exactly(d, part, qr_random_below(d->random, places - low));
    qr_set_power(d->base, top, places - low - 1);
    mpz_add(top, top, part);
  }
  qr_shift_up(d->base, top, top, low);
  qr_fill(d, part, low, qr_draw_plain_pattern(d->random));
  mpz_mul_2exp(a, part, 1);
  mpz_add(a, a, top);
  mpz_mul(a, a, top);
  qr_draw_below(d, part, qr_random_below(d->random, places));
  (qr_one_in(d->random, 4) ? mpz_add : mpz_sub)(a, a, part);
}

static void build_boundary_root(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer;
  size_t bits = d->request->bits;
  d->base = 2;
  d->width = 32;
  QR_LOCAL(root);
  switch (qr_random_below(d->random, 4)) {
  case 0:
    qr_draw_boundary(d->random, a, bits);
    break;
  case 1: // just too long for a type
    beside_square(d, a, qr_clamp(qr_draw_type_bits(d->random, bits) + 1, 1, bits));
    break;
  case 2: // the last squares of a type, and the first beyond it
    qr_draw_boundary(d->random, a, bits);
    mpz_sqrt(root, a);
    qr_nudge(d, root);
    square_and_add(d, a, root);
    break;
  default:
    qr_draw_boundary(d->random, root, (bits + 1) / 2);
    square_and_add(d, a, root);
  }
}

static void build_pattern_root(qr_draw *d, qr_case *c) {
  size_t places = qr_draw_lone_length(d);
  if (places < 16 && qr_one_in(d->random, 4))
    mpz_set_ui(c->dividend.integer, qr_few(d->random));
  else
    qr_draw_exactly(d, c->dividend.integer, places);
}

static const qr_construction constructions[] = {
    {"a number beside a square", build_beside_square, {5, 8, 8}},
    {"a top part beside a square", build_nested_root, {2, 5, 6}},
    {"a root that needs its last correction", build_estimated_root, {0, 7, 6}},
    {"squares at the ends of machine types", build_boundary_root, {5, 2, 0}},
    {"a patterned operand", build_pattern_root, {2, 3, 3}},
    {0},
};

static void fit(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer;
  mpz_abs(a, a);
  if (mpz_sizeinbase(a, 2) > d->request->bits)
    qr_keep_length(2, a, d->request->bits);
  qr_move_into(d, a, d->request->contract->sets[QR_DIVIDEND]);
  QR_LOCAL(root);
  if (qr_result_must_move(d, c, root))
    square_and_add(d, a, root);
}

static const char *generate(qr_draw *d, qr_case *c) {
  const char *name = qr_construct(d, c, constructions);
  const qr_set *set = d->request->contract->sets[QR_DIVIDEND];
  if (set && qr_one_in(d->random, 8)) {
    name = "the ends of the contract";
    qr_draw_edge(d, c->dividend.integer, set);
    if (mpz_sgn(c->dividend.integer) > 0 && qr_one_in(d->random, 2)) {
      QR_LOCAL(root);
      mpz_sqrt(root, c->dividend.integer);
      qr_nudge(d, root);
      square_and_add(d, c->dividend.integer, root);
    }
  } else {
    fit(d, c);
  }
  return name;
}

static const char *vary_words(const qr_word_case *like, qr_random *random, qr_case *c) {
  uint64_t root = n_sqrt(qr_draw_word(random, (uint64_t)like->high[QR_DIVIDEND]));
  __int128 a = (__int128)root * root + qr_draw_word_remainder(random, 2 * root + 1);
  if (a < like->low[QR_DIVIDEND] || a > like->high[QR_DIVIDEND] || root < like->low[QR_QUOTIENT] ||
      root > like->high[QR_QUOTIENT])
    return NULL;
  qr_set_small(c->dividend.integer, a);
  return "a word beside a square";
}

static qr_work work(qr_size size) {
  return (qr_work){2 * size.first, size.first / 2, size.first / 2};
}

const qr_family qr_roots = {
    .operands = &qr_integer_operands,
    .target = "roots",
    .target_weight = 1,
    .weights = {[QR_OP_SQRTREM] = 8},
    .generate = generate,
    .fit = fit,
    .vary_words = vary_words,
    .work = work,
    .shrink = qr_shrink_root,
    .move_nearby = qr_move_root,
    .list_traits = qr_root_traits,
};

// Inverses modulo an integer.
#include "fuzz/generate/patterns.h"
#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"
#include "fuzz/ops/inverse/constructions.h"
#include "fuzz/ops/inverse/triage.h"
#include "fuzz/ops/large_moduli.h"
#include "oracle/types/value.h"

static const qr_construction constructions[] = {
    {"the longest run of Euclid's algorithm", qr_build_longest_run, {3, 2, 2}},
    {"huge partial quotients", qr_build_huge_quotients, {3, 4, 5}},
    {"a borderline step of Lehmer's method or the half-gcd", qr_build_borderline_step, {2, 4, 5}},
    {"long shifts of the binary method", qr_build_long_shifts, {3, 3, 2}},
    {"the most division steps", qr_build_slow_division_steps, {2, 3, 1}},
    {"an inverse at the end of its range", qr_build_edge_inverse, {4, 4, 2}},
    {"a patterned operand", qr_build_edge_operand, {4, 3, 2}},
    {0},
};

static const qr_set *set_of(const qr_draw *d, qr_role role) {
  return qr_field_set(d->request->contract, qr_field_of(d->request->op, role));
}

static void draw_given_modulus(const qr_draw *d, mpz_t n) {
  const qr_set *set = set_of(d, QR_MODULUS);
  size_t bits = qr_most(d->request->bits, 2);
  if (set && mpz_cmp_ui(set->members, set->count) == 0) // any of a list, whatever its size
    bits = qr_least(qr_set_bits(set), d->request->contract->max_bits);
  qr_draw_modulus_in(d, n, set, bits);
  if (mpz_cmp_ui(n, 2) < 0)
    mpz_set_ui(n, 2); // the contract has none, and will refuse the case
}

static bool suits(const qr_draw *d, const mpz_t n) {
  const qr_contract *contract = d->request->contract;
  return mpz_cmp_ui(n, 2) >= 0 && mpz_sizeinbase(n, 2) <= contract->max_bits &&
         qr_set_contains(set_of(d, QR_MODULUS), n) && (!contract->prime || qr_is_prime(n));
}

// A stays in its class modulo N if the contract has a member there.
static void fit_operand(const qr_draw *d, mpz_t a, const mpz_t n) {
  const qr_set *set = set_of(d, QR_DIVIDEND);
  if (mpz_sizeinbase(a, 2) > d->request->contract->max_bits ||
      (mpz_sgn(a) < 0 && !d->request->negative[QR_DIVIDEND]))
    mpz_mod(a, a, n);
  if (!qr_set_contains(set, a)) {
    QR_LOCAL(member);
    mpz_set(member, a);
    qr_set_clamp(member, set);
    bool upward = mpz_cmp(member, a) > 0;
    mpz_sub(a, a, member);
    (upward ? mpz_fdiv_r : mpz_cdiv_r)(a, a, n);
    mpz_add(a, a, member);
    qr_move_into(d, a, set);
  }
  qr_make_invertible(a, n);
}

static void fit(qr_draw *d, qr_case *c) {
  mpz_ptr n = c->modulus.integer;
  if (!suits(d, n)) {
    qr_request request = *d->request;
    request.bits =
        qr_least(request.bits, qr_most(qr_case_bits(c), qr_least_bits_in(set_of(d, QR_MODULUS))));
    qr_draw like = *d;
    like.request = &request;
    draw_given_modulus(&like, n);
  }
  fit_operand(d, c->dividend.integer, n);
}

// Most subjects reduce A first, in a step of its own.
static void leave_range(const qr_draw *d, mpz_t a, const mpz_t n) {
  const qr_set *set = set_of(d, QR_DIVIDEND);
  size_t bits = mpz_sizeinbase(n, 2), most = set ? qr_least(qr_set_bits(set), 4 * bits + 64)
                                             : set_of(d, QR_MODULUS) ? 2 * bits
                                                                     : d->request->bits;
  most = qr_least(most, d->request->contract->max_bits);
  QR_LOCAL(other);
  qr_uniform_bits(other, d->random,
                  qr_one_in(d->random, 2) ? qr_any_scale(d->random, qr_excess(most, bits)) : 0);
  mpz_add_ui(other, other, 1);
  if (d->request->negative[QR_DIVIDEND] && qr_one_in(d->random, 2))
    mpz_neg(other, other);
  mpz_mul(other, other, n);
  mpz_add(other, other, a);
  if (mpz_sizeinbase(other, 2) <= most)
    mpz_swap(a, other);
}

// With N in place, or 0 for any.
static const char *build(qr_draw *d, qr_case *c) {
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  qr_draw_radix(d, 1);
  const char *name = qr_construct(d, c, constructions);
  if (set_of(d, QR_DIVIDEND) && qr_one_in(d->random, 8)) {
    name = "the ends of the contract";
    (qr_one_in(d->random, 2) ? qr_draw_edge : qr_draw_member)(d, a, set_of(d, QR_DIVIDEND));
  } else {
    qr_make_invertible(a, n);
    mpz_mod(a, a, n);
    if (!qr_one_in(d->random, 8) && !set_of(d, QR_DIVIDEND))
      return name;
    if (!set_of(d, QR_DIVIDEND) || qr_one_in(d->random, 8))
      leave_range(d, a, n);
  }
  fit_operand(d, a, n);
  return name;
}

// Whether the contract would take most of the moduli that a construction chooses.
static bool takes_any_modulus(const qr_draw *d) {
  const qr_set *set = set_of(d, QR_MODULUS);
  return !d->request->contract->prime &&
         (!set || (set->count == 1 && mpz_sizeinbase(set->members, 2) >= qr_set_bits(set)));
}

static const char *generate(qr_draw *d, qr_case *c) {
  mpz_set_ui(c->modulus.integer, 0);
  if (!takes_any_modulus(d) || (set_of(d, QR_MODULUS) && qr_one_in(d->random, 8)))
    draw_given_modulus(d, c->modulus.integer);
  else if (qr_one_in(d->random, 4))
    qr_settle_inverse_modulus(d, c, false);
  return build(d, c);
}

static void new_operand(qr_draw *d, qr_case *c) { build(d, c); }

// Zero, a multiple of N, or a multiple of a factor: a small one, or one that N is given.
static void remove_unit(qr_draw *d, qr_case *c) {
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  QR_LOCAL(factor);
  mpz_gcd_ui(factor, n, UINT64_C(2) * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23);
  if (!set_of(d, QR_MODULUS) && takes_any_modulus(d) && qr_one_in(d->random, 2)) {
    // One whose low limb is 1 passes a test of that limb alone.
    qr_set_power(2, factor, qr_any_scale(d->random, qr_excess(mpz_sizeinbase(n, 2), 2)));
    mpz_add_ui(factor, factor, 1);
    mpz_tdiv_q(n, n, factor);
    mpz_mul(n, n, factor);
  }
  if (mpz_cmp_ui(factor, 1) == 0 || d->request->contract->zero == QR_RESULTS_GIVEN ||
      qr_one_in(d->random, 4)) {
    mpz_mul_ui(a, n, qr_one_in(d->random, 3));
  } else {
    mpz_tdiv_q(a, a, factor);
    mpz_mul(a, a, factor);
  }
}

static qr_work work(qr_size size) {
  return (qr_work){size.first + size.last, size.first, size.first};
}

static size_t core_divisions(qr_size size) { return 1 + size.first * 6 / 10; }

// Building a case costs far more than GMP's inverse, and the core's costs more still.
static uint64_t cost(uint64_t moved, uint64_t factors, uint64_t levels, uint64_t modulus_bits) {
  (void)levels, (void)modulus_bits;
  return 2000 * moved + 40 * factors * factors;
}

// Where GMP 6 turns to the half-gcd, and to its extended form, is near 100 and 400 limbs.
static const uint16_t thresholds[] = {2, 3, 4, 6, 8, 9, 16, 32, 64, 100, 400};

static const qr_operand_model operands = {
    .unit_bits = 1,
    // From 16 bits up to 2,048 limbs, and most of all at the sizes of cryptography.
    .class_weights = {[4] = 2, 4, 12, 16, 32, 16, 8, 8, 8, 6, 6, 6, 6, 6},
    .thresholds = thresholds,
    .threshold_count = QR_COUNT(thresholds),
    .cost = cost,
    .schoolbook_cost = 100,
    .invalidate = qr_invalidate_integers,
    .remove_unit = remove_unit,
};

const qr_family qr_inverses = {
    .operands = &operands,
    .target = "inverses",
    .target_weight = 1,
    .weights = {[QR_OP_INVMOD] = 4},
    .generate = generate,
    .fit = fit,
    .new_dividend = new_operand,
    .work = work,
    .core_divisions = core_divisions,
    .shrink = qr_shrink_inverse,
    .move_nearby = qr_move_inverse,
    .list_traits = qr_inverse_traits,
};

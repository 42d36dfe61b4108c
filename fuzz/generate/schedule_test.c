#include "fuzz/generate/schedule.h"

#include <criterion/criterion.h>

#include <flint/ulong_extras.h>

#include "fuzz/generate/cost.h"
#include "oracle/types/poly.h"

// Notes come this many cases late, as they do from a subject that works ahead.
enum { IN_FLIGHT = 512 };

typedef bool predicate(const qr_case *c);

// What a coeff_range of the schedule held.
typedef struct {
  size_t cases, answered, of_op[QR_OP_COUNT];
  size_t widest, longest_divisor, longest_polynomial; // among those answered
  size_t at_256_bits, middling;
  double work, quadratic;
  uint64_t digest;
  bool ended;
} account;

static qr_schedule *schedule;
static qr_case ring[IN_FLIGHT];
static size_t drawn;

static void start(uint64_t seed, qr_contract contract) {
  qr_schedule_free(schedule);
  schedule = qr_schedule_new(seed, &contract);
  drawn = 0;
}

static void set_up(void) {
  for (size_t i = 0; i < IN_FLIGHT; i++)
    qr_case_init(&ring[i]);
  start(1, QR_ANY_CASE);
}

static void tear_down(void) {
  for (size_t i = 0; i < IN_FLIGHT; i++)
    qr_case_clear(&ring[i]);
  qr_schedule_free(schedule);
}

TestSuite(schedule, .init = set_up, .fini = tear_down);

static void enter(account *a, const qr_case *c, bool answered) {
  size_t bits = qr_case_bits(c);
  bool polynomial = qr_has_ring(c->op);
  a->cases++;
  a->of_op[c->op]++;
  a->work += qr_cost_of(qr_size_of(c)).seconds;
  a->quadratic += qr_cost_of(qr_size_of(c)).quadratic;
  a->digest =
      a->digest * 31 + bits + (polynomial ? qr_word_modulus(c) : mpz_get_ui(c->dividend.integer));
  if (!answered)
    return;
  a->answered++;
  a->at_256_bits += bits == 256;
  a->widest = FLINT_MAX(a->widest, bits);
  if (c->op == QR_OP_TDIV) {
    a->longest_divisor = FLINT_MAX(a->longest_divisor, mpz_size(c->divisor.integer));
    a->middling += mpz_size(c->divisor.integer) >= 50 && mpz_size(c->divisor.integer) <= 3000;
  } else if (c->op == QR_OP_POLY_DIVREM) {
    a->longest_polynomial = FLINT_MAX(a->longest_polynomial, (size_t)c->divisor.poly->length);
  }
}

static account run(predicate *answers, size_t most_cases, double most_work) {
  account a = {0};
  while (a.cases < most_cases && a.work < most_work && !a.ended) {
    qr_case *c = &ring[drawn % IN_FLIGHT];
    if (drawn++ >= IN_FLIGHT)
      qr_schedule_note(schedule, c, answers(c));
    a.ended = !qr_schedule_next(schedule, c);
    if (!a.ended)
      enter(&a, c, answers(c));
  }
  return a;
}

static account run_cases(predicate *answers, size_t count) { return run(answers, count, 1e9); }

static bool everything(const qr_case *c) { return !qr_case_flaw(c); }
static bool nothing(const qr_case *c) { return qr_case_flaw(c); }
static bool only_tdiv(const qr_case *c) { return c->op == QR_OP_TDIV; }
static bool only_roots(const qr_case *c) { return c->op == QR_OP_SQRTREM; }

static bool only_uint256(const qr_case *c) {
  return qr_contract_admits(
      &(qr_contract){.ops = QR_OP_BIT(QR_OP_TDIV), .max_bits = 256, .unsigned_only = true}, c);
}

static bool only_word_divisors(const qr_case *c) {
  return only_tdiv(c) && mpz_sgn(c->divisor.integer) > 0 && mpz_size(c->divisor.integer) == 1;
}

static bool only_contest_modulus(const qr_case *c) {
  return c->op == QR_OP_POLY_DIVREM && qr_word_modulus(c) == 998244353;
}

static bool tdiv_and_lattice_modulus(const qr_case *c) {
  return only_tdiv(c) || (c->op == QR_OP_SERIES_INV && qr_word_modulus(c) == 8380417);
}

static bool only_primes(const qr_case *c) {
  return qr_has_ring(c->op) && n_is_prime(qr_word_modulus(c));
}

static bool tdiv_and_some_fdiv(const qr_case *c) {
  return only_tdiv(c) || (c->op == QR_OP_FDIV && mpz_fdiv_ui(c->dividend.integer, 101) < 20);
}

Test(schedule, a_seed_repeats_its_cases) {
  uint64_t first = run_cases(only_uint256, 5000).digest;
  start(1, QR_ANY_CASE);
  cr_expect_eq(run_cases(only_uint256, 5000).digest, first);
  start(2, QR_ANY_CASE);
  cr_expect_neq(run_cases(only_uint256, 5000).digest, first);
}

Test(schedule, the_first_thousand_cases_are_small_and_varied) {
  account a = run_cases(everything, 1000);
  cr_expect_eq(a.answered, 1000);
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    cr_expect_geq(a.of_op[op], 15, "%s", qr_ops[op]->name);
  cr_expect(a.widest > 2048 && a.widest < 100000, "%zu bits", a.widest);
}

Test(schedule, a_fast_subject_meets_the_greatest_sizes) {
  account a = run(everything, SIZE_MAX, 5);
  cr_expect_eq(a.answered, a.cases);
  cr_expect_geq(a.longest_divisor, 32768);
  cr_expect_geq(a.longest_polynomial, 16384);
  cr_expect_geq(a.middling, 1000);
}

Test(schedule, a_quadratic_subject_is_not_starved) {
  account a = run_cases(only_tdiv, 60000);
  cr_expect_leq(a.quadratic, a.work / 2);
  cr_expect_geq(a.longest_divisor, 500);
}

Test(schedule, stated_limits_hold_and_are_filled) {
  start(1, (qr_contract){.ops = QR_OP_BIT(QR_OP_TDIV), .max_bits = 256, .unsigned_only = true});
  account a = run_cases(only_uint256, 5000);
  cr_expect_eq(a.answered, 5000);
  cr_expect_geq(a.at_256_bits, 500);
}

Test(schedule, it_ends_when_nothing_is_answered_or_asked_for) {
  cr_expect(run_cases(nothing, 20000).ended);
  start(1, (qr_contract){.ops = 0, .max_bits = 64, .unsigned_only = false});
  cr_expect(run_cases(everything, 1).ended);
}

static void expect_learning(predicate *answers, size_t percent) {
  start(1, QR_ANY_CASE);
  run_cases(answers, 10000);
  account a = run_cases(answers, 10000);
  cr_expect_geq(a.answered, 100 * percent, "%zu of %zu answered", a.answered, a.cases);
}

Test(schedule, skipped_operations_are_dropped) { expect_learning(only_roots, 90); }
Test(schedule, skipped_signs_and_widths_are_dropped) { expect_learning(only_uint256, 85); }
Test(schedule, skipped_divisors_are_dropped) { expect_learning(only_word_divisors, 85); }
Test(schedule, a_single_modulus_is_learnt) { expect_learning(only_contest_modulus, 80); }
Test(schedule, a_kind_of_modulus_is_learnt) { expect_learning(only_primes, 90); }

Test(schedule, a_learnt_width_is_filled) {
  run_cases(only_uint256, 10000);
  cr_expect_geq(run_cases(only_uint256, 5000).at_256_bits, 400);
}

Test(schedule, an_unusual_modulus_is_found_beside_another_operation) {
  run_cases(tdiv_and_lattice_modulus, 10000);
  account a = run_cases(tdiv_and_lattice_modulus, 10000);
  cr_expect_geq(a.answered - a.of_op[QR_OP_TDIV], 500);
}

Test(schedule, an_operation_that_is_often_skipped_is_kept) {
  run_cases(tdiv_and_some_fdiv, 10000);
  cr_expect_geq(run_cases(tdiv_and_some_fdiv, 10000).of_op[QR_OP_FDIV], 1500);
}

Test(schedule, a_wrong_conclusion_does_not_last) {
  run_cases(only_uint256, 10000);
  run_cases(everything, 60000);
  account a = run_cases(everything, 10000);
  cr_expect_geq(a.widest, 4096);
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    cr_expect_geq(a.of_op[op], 100, "%s", qr_ops[op]->name);
}

#include "fuzz/input/mutator.h"

#include <criterion/criterion.h>

#include "fuzz/input/input.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/compute.h"

enum { MOST_BYTES = 1 << 18 };

static uint8_t bytes[MOST_BYTES];
static size_t size;
static qr_random rng;
static qr_scope scope;
static qr_budget budget;
static qr_mutator *mutator;
static qr_recipe recipe;
static qr_case c;

static size_t change_a_byte(uint8_t *some, size_t count, size_t most) {
  (void)most;
  size_t at = qr_random_below(&rng, count);
  some[at] = (uint8_t)qr_random_word(&rng);
  return count;
}

static void set_up(void) {
  scope = (qr_scope){.contract = QR_ANY_CASE, .in_core = true};
  mutator = qr_mutator_new(&scope, &budget, change_a_byte);
  qr_case_init(&c);
}

static void tear_down(void) {
  qr_mutator_free(mutator);
  qr_case_clear(&c);
}

TestSuite(mutator, .init = set_up, .fini = tear_down);

// Each mutant is the next one's parent. It must hold a case that a fuzzer would run.
static void mutate(void) {
  size = qr_mutate(mutator, bytes, size, MOST_BYTES, qr_random_word(&rng));
  if (qr_recipe_read(&recipe, bytes, size))
    cr_assert_fail("a mutant is no recipe");
  qr_decode_input(&c, &recipe, bytes, size);
  if (!qr_contract_admits(&scope.contract, &c) ||
      qr_case_bits(&c) > qr_type_of(c.op)->core_bits(recipe.settings.algorithm))
    cr_assert_fail("%s is outside the contract", qr_ops[c.op]->name);
  qr_budget_charge(&budget, qr_recipe_cost(&recipe, true));
}

static void expect_every_algorithm(void) {
  qr_op_set chosen[256] = {0};
  int left = 300000; // fewer than a minute's fuzzing makes
  for (qr_algorithm algorithm = 0; qr_algorithm_name(algorithm); algorithm++) {
    qr_op_set served = qr_algorithm_contract(algorithm).ops & scope.contract.ops;
    for (; left > 0 && (served & ~chosen[algorithm]); left--) {
      mutate();
      chosen[recipe.settings.algorithm] |= QR_OP_BIT(recipe.op);
    }
    cr_expect(!(served & ~chosen[algorithm]), "%s is not fuzzed on the operations %#x",
              qr_algorithm_name(algorithm), served & ~chosen[algorithm]);
  }
}

// As in a campaign, each family has a fuzzer and a budget of its own.
Test(mutator, every_algorithm_of_the_core_is_chosen_for_every_operation_that_it_serves) {
  for (qr_algorithm algorithm = 0; qr_algorithm_name(algorithm); algorithm++)
    cr_expect_neq(qr_algorithm_contract(algorithm).ops, 0);
  for (qr_family_id family = 0; family < QR_FAMILY_COUNT; family++) {
    scope.contract.ops = qr_ops_of_family(family);
    budget = (qr_budget){0};
    expect_every_algorithm();
  }
}

Test(mutator, the_longest_operands_get_their_turn) {
  scope.contract.ops = QR_OP_BIT(QR_OP_TDIV) | QR_OP_BIT(QR_OP_POLY_DIVREM);
  qr_op_set reached = 0;
  for (int i = 0; i < 200000 && reached != scope.contract.ops; i++) {
    mutate();
    reached |= qr_case_bits(&c) >= 64 * 20000 ? QR_OP_BIT(c.op) : 0;
  }
  cr_expect_eq(reached, scope.contract.ops);
}

Test(mutator, mutants_keep_to_a_narrow_scope) {
  scope.contract.max_bits = 100;
  scope.contract.unsigned_only = true;
  for (int i = 0; i < 20000; i++)
    mutate();
}

Test(mutator, mutants_keep_to_a_contract_and_reach_its_rules) {
  static const char *const clauses[][2] = {{"--dividend", "i128"},
                                           {"--divisor", "-5..2^64"},
                                           {"--quotient", "i64"},
                                           {"--modulus", "3329,2^61-1"},
                                           {"--zero", "error"}};
  qr_buffer error = {0};
  for (size_t i = 0; i < QR_COUNT(clauses); i++)
    cr_assert(qr_parse_clause(&scope.contract, clauses[i][0], clauses[i][1], &error));
  size_t zeros = 0;
  for (int i = 0; i < 20000; i++) {
    mutate();
    zeros += qr_case_flaw(&c) != NULL;
  }
  cr_expect(zeros >= 100 && zeros <= 5000, "%zu", zeros);
}

Test(mutator, guard_digits_start_at_two) {
  scope.contract.ops = QR_OP_BIT(QR_OP_TDIV);
  size_t counts[QR_MAX_GUARD + 1] = {0};
  for (int i = 0; i < 10000; i++) {
    mutate();
    counts[recipe.settings.guard] += recipe.settings.algorithm == QR_ALGO_NEWTON;
  }
  cr_expect(counts[0] + counts[1] == 0 && counts[2] >= 100 && counts[3] > 0 && counts[6] > 0);
}

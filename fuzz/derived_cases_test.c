// Whatever quorem derives from a case, and may then send, is well formed and inside the contract.
#include <criterion/criterion.h>
#include <math.h>

#include "fuzz/generate/generate.h"
#include "fuzz/input/input.h"
#include "fuzz/input/mutator.h"
#include "fuzz/triage/triage.h"
#include "oracle/case/text/case_file.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/print.h"
#include "oracle/exec/blame.h"

// Each is a contract's clauses, as options and values.
static const char *const contracts[][7] = {
    {"--max-bits", "4000"},
    {"--type", "i32", "--overflow", "wrap", "--zero", "-1,a"},
    {"--dividend", "u512", "--divisor", "2^255-19"},
    {"--quotient", "u64", "--unsigned", "yes", "--max-bits", "700"},
    {"--modulus", "2^130-5"},
    {"--modulus", "2..2^200", "--zero", "error"},
    {"--modulus", "3..2^70", "--prime", "yes", "--max-bits", "1500"},
};

static qr_contract contract;
static qr_random randomness = {1};
static qr_generator *generator;
static qr_case c, derived;
static size_t checked[QR_OP_COUNT];

static void set_up(void) {
  generator = qr_generator_new();
  qr_case_init(&c);
  qr_case_init(&derived);
}

static void tear_down(void) {
  qr_generator_free(generator);
  qr_case_clear(&c);
  qr_case_clear(&derived);
  flint_cleanup_master();
}

TestSuite(derived_cases, .init = set_up, .fini = tear_down);

// The reader reduces what it reads, so only a case in normal form comes back the same.
static void check(const qr_case *sent) {
  qr_buffer text = {0}, error = {0};
  qr_print_case(&text, sent, QR_HEX);
  qr_case_file *file = qr_case_file_from_bytes("", text.bytes, text.length, &contract, &error);
  const qr_case *read = file ? &qr_case_file_next(file)->c : NULL;
  if (!read || !qr_case_equal(read, sent) || !qr_contract_admits(&contract, read))
    cr_assert_fail("%.600s %s", text.bytes, qr_buffer_text(&error));
  checked[sent->op]++;
  qr_case_file_close(file);
  qr_buffer_free(&text);
}

// Runs `derive` on so many generated cases of each operation that each contract has.
static void for_each_case(void (*derive)(void), int cases, size_t most_bits) {
  for (size_t i = 0; i < QR_COUNT(contracts); i++) {
    contract = QR_ANY_CASE;
    for (const char *const *clause = contracts[i]; *clause; clause += 2)
      cr_assert(qr_parse_clause(&contract, clause[0], clause[1], &(qr_buffer){0}));
    contract.ops = qr_ops_described_by(&contract);
    c.settings.contract = qr_contract_keep(contract);
    for (qr_op op = 0; op < QR_OP_COUNT; op++) {
      for (int k = 0; contract.ops & QR_OP_BIT(op) && k < cases; k++) {
        if (qr_generate(generator, &c, &randomness, op, qr_between(&randomness, 1, most_bits),
                        &contract))
          derive();
      }
    }
  }
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    cr_expect_geq(checked[op], 100, "only %zu cases of %s", checked[op], qr_ops[op]->name);
}

static void probe(void) {
  if (qr_make_trivial(&derived, c.op, &c))
    check(&derived);
  for (unsigned halvings = 1; qr_case_bits(&c) >> halvings >= 64; halvings++) {
    if (qr_make_smaller(&derived, &c, halvings)) {
      check(&derived);
      cr_assert_leq(qr_case_bits(&derived),
                    (qr_case_bits(&c) >> halvings) + 64 * qr_item_words(&c));
    }
  }
}

Test(derived_cases, probed) { for_each_case(probe, 25, 6000); }

static void follow(void) {
  qr_request request = qr_request_within(c.op, qr_case_bits(&c), &contract);
  if (qr_generate_sequel(generator, &c, &randomness, &request))
    check(&c);
}

Test(derived_cases, sequels) { for_each_case(follow, 60, 2000); }

static size_t tries;

// Half of the cases fail, until there have been enough tries.
static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *sent, double deadline) {
  (void)subject, (void)deadline;
  check(sent);
  bool fails = qr_case_equal(sent, &c) || qr_case_hash(sent) % 2;
  qr_verdict_set(verdict,
                 ++tries > 250 ? QR_UNAVAILABLE
                 : fails       ? QR_WRONG_RESULT
                               : QR_AGREED,
                 "", "", "-");
}

// Shrinking and explaining both go through a probe.
static void shrink_and_explain(void) {
  qr_subject subject = {.name = "", .contract = QR_ANY_CASE, .test = test};
  qr_verdict failure;
  qr_verdict_set(&failure, QR_WRONG_RESULT, "", "", "-");
  // The explainer goes on until its time ends, so on a busy machine it gets further turns.
  size_t explained = 0;
  for (int explains = 0; explains < 2 || (explained < 50 && explains < 20); explains++) {
    tries = 0;
    qr_triaged result = qr_triage(&(qr_triage_job){.subject = &subject,
                                                   .contract = &contract,
                                                   .failing = &c,
                                                   .verdict = &failure,
                                                   .shrink_seconds = explains ? 0 : 600,
                                                   .explain_seconds = explains ? 0.02 : 0});
    explained += explains ? tries : 0;
    check(result.cases);
    qr_triaged_clear(&result);
  }
}

Test(derived_cases, shrunk_and_nearby) { for_each_case(shrink_and_explain, 1, 600); }

static size_t change_a_byte(uint8_t *bytes, size_t size, size_t max_size) {
  (void)max_size;
  bytes[qr_random_below(&randomness, size)] = (uint8_t)qr_random_word(&randomness);
  return size;
}

static void mutate(void) {
  static uint8_t bytes[1 << 14];
  qr_scope scope = {.contract = contract};
  scope.contract.ops = QR_OP_BIT(c.op);
  scope.contract.max_bits = qr_least(contract.max_bits, 8000);
  qr_mutator *mutator = qr_mutator_new(&scope, &(qr_budget){0}, change_a_byte);
  qr_buffer input = {0};
  qr_encode_input(&input, &c);
  size_t size = input.length;
  memcpy(bytes, input.bytes, size);
  for (int i = 0; i < 50; i++) {
    qr_recipe recipe;
    size = qr_mutate(mutator, bytes, size, sizeof bytes, qr_random_word(&randomness));
    qr_decode_input(&derived, &recipe, bytes, size);
    check(&derived);
  }
  qr_buffer_free(&input);
  qr_mutator_free(mutator);
}

Test(derived_cases, mutated) { for_each_case(mutate, 1, 2000); }

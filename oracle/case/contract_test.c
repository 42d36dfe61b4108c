#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/case/feasible.h"
#include "oracle/case/text/case_file.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"
#include "oracle/judge.h"

static qr_buffer text;
static qr_judge *judge;
static qr_case c;

static void set_up(void) {
  judge = qr_judge_new();
  qr_case_init(&c);
}

static void tear_down(void) {
  qr_buffer_free(&text);
  qr_judge_free(judge);
  qr_case_clear(&c);
  flint_cleanup_master();
}

TestSuite(contract, .init = set_up, .fini = tear_down);

// Leaves any error in `text`.
static bool read_clauses(qr_contract *contract, const char *clauses) {
  *contract = QR_ANY_CASE;
  qr_buffer_truncate(&text, 0);
  for (qr_span words = {clauses, clauses + strlen(clauses)}; words.start < words.end;) {
    qr_span value = qr_span_cut(&words, ' '), option = qr_span_cut(&value, '=');
    if (qr_clause_named(option) &&
        !qr_clause_named(option)->read(qr_clause_named(option), contract, value, &text))
      return false;
  }
  return true;
}

static qr_contract contract_of(const char *clauses) {
  qr_contract contract;
  cr_assert(read_clauses(&contract, clauses), "%s: %s", clauses, text.bytes);
  return contract;
}

static const char *printed(qr_contract contract) {
  qr_buffer_truncate(&text, 0);
  qr_print_contract(&text, &contract);
  return text.length ? text.bytes + 1 : "";
}

// Reads the case into `c`, under the contract, and tells whether that admits it.
static bool admits(const char *clauses, const char *line) {
  qr_contract contract = contract_of(clauses), lenient = contract_of("--zero=error");
  qr_case_file *file = qr_case_file_from_bytes("f", line, strlen(line), &lenient, &text);
  cr_assert_not_null(file, "%s", text.bytes);
  qr_case_copy(&c, &qr_case_file_next(file)->c);
  qr_case_file_close(file);
  c.settings.contract = qr_contract_keep(contract);
  return qr_contract_admits(&contract, &c);
}

Test(contract, prints_in_one_form_that_reads_back) {
  const char *rows[][2] = {
      {"--type=I32", "--type=i32"},
      {"--dividend=0..255 --divisor=7,3,4,5..6,10", "--dividend=u8 --divisor=3..7,10"},
      {"--type=i8 --divisor=1..2^26", "--dividend=i8 --divisor=1..127 --quotient=i8"},
      {"--modulus=2^255-19 --prime=yes", "--modulus=2^255-19 --prime=yes"},
      {"--quotient=-129..127 --zero=-1,a", "--quotient=-129..127 --zero=-1,a"},
      {"--zero=_,0 --overflow=saturate --routine=w", "--routine=w --overflow=saturate --zero=_,0"},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    cr_expect_str_eq(printed(contract_of(rows[i][0])), rows[i][1]);
    cr_expect_eq(qr_contract_keep(contract_of(rows[i][0])),
                 qr_contract_keep(contract_of(rows[i][1])));
  }
  cr_expect_str_eq(printed(*qr_contract_of_text("3 0 1 --type=u9")), "--type=u9");
  cr_expect_eq(qr_contract_of_text("3 0 1 --type=u9")->ops, 3);
  cr_expect_null(qr_contract_keep(QR_ANY_CASE));
}

Test(contract, names_the_cause_when_malformed_or_empty) {
  const char *rows[][2] = {
      {"--type=u0", "from 1 to"},
      {"--type=uint8", "a type is"},
      {"--divisor=9..1", "low end"},
      {"--divisor=1,,2", "missing"},
      {"--divisor=1,000", "1_000"},
      {"--zero=0", "Q,R"},
      {"--overflow=trap", "saturate"},
      {"--overflow=wrap", "needs --type"},
      {"--quotient=1,5 --overflow=wrap", "one range"},
      {"--type=u8 --divisor=-5..-1", "no divisor"},
      {"--divisor=0", "only divisor is zero"},
      {"--divisor=256 --max-bits=8", "--max-bits"},
      {"--dividend=100..200 --divisor=1..2 --quotient=u4", "no quotient"},
      {"--modulus=24..28 --prime=yes", "prime"},
      {"--modulus=4,6 --op=series_sqrt", "odd"},
      {"--dividend=-9..-1 --op=sqrtrem", "no operands"},
      {"--modulus=8 --dividend=2,4 --op=invmod", "no unit"},
      {"--dividend=10,100 --divisor=1 --quotient=50", "does not fit"},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    qr_contract contract;
    const char *cause = read_clauses(&contract, rows[i][0]) ? NULL : text.bytes;
    contract.ops &= contract.ops_named ? QR_ALL_OPS : qr_ops_described_by(&contract);
    cause = cause ? cause : qr_contract_prune(&contract);
    cr_expect(cause && strstr(cause, rows[i][1]), "%s: %s", rows[i][0], cause ? cause : "valid");
  }
}

// Against trying every case, on small ranges.
Test(contract, pruning_keeps_every_operation_that_has_a_case) {
  srand(1);
  for (int round = 0; round < 300; round++) {
    int ends[6];
    for (int i = 0; i < 6; i += 2) {
      ends[i] = rand() % 41 - 20;
      ends[i + 1] = ends[i] + rand() % 9;
    }
    char clauses[128];
    snprintf(clauses, sizeof clauses, "--dividend=%d..%d --divisor=%d..%d --quotient=%d..%d",
             ends[0], ends[1], ends[2], ends[3], ends[4] / 4, ends[5] / 4);
    qr_contract contract = contract_of(clauses), pruned = contract;
    qr_contract_prune(&pruned);
    for (qr_op op = 0; op < QR_OP_COUNT; op++) {
      qr_case_set_op(&c, op);
      for (int i = 0; qr_type_of(c.op)->is_number && i < 81; i++) {
        mpz_set_si(qr_last_operand(&c)->integer, ends[2] + i % 9);
        mpz_set_si(qr_operand(&c, 0)->integer, ends[0] + i / 9);
        if (qr_contract_admits(&contract, &c) && !(pruned.ops & QR_OP_BIT(c.op)))
          cr_assert_fail("%s drops %s", clauses, qr_ops[c.op]->name);
      }
    }
  }
}

Test(contract, admits_just_the_cases_within_it) {
  cr_expect(admits("--type=i8", "tdiv -128 1"));
  cr_expect_not(admits("--type=i8", "tdiv 128 1"));
  cr_expect_not(admits("--type=i8", "tdiv -128 -1"));
  cr_expect(admits("--type=i8 --overflow=wrap", "tdiv -128 -1"));
  cr_expect_not(admits("--type=i8", "tdiv 1 0"));
  cr_expect_not(admits("--divisor=1..9 --zero=error", "tdiv 1 0"));
  cr_expect(admits("--zero=error", "series_inv 4 2 [2,1]"));
  cr_expect_not(admits("--zero=0,0", "recip 0"));
  cr_expect_not(admits("--dividend=u8", "sqrtrem 256"));
  cr_expect(admits("--prime=yes --modulus=7,9", "poly_divrem 7 [1] [1]"));
  cr_expect_not(admits("--prime=yes --modulus=7,9", "poly_divrem 9 [1] [1]"));
  cr_expect_not(admits("--modulus=7,9", "poly_divrem 8 [1] [1]"));
}

Test(contract, sets_index_and_clamp_across_gaps) {
  const qr_set *set = contract_of("--divisor=-3..-2,4,10..11").sets[QR_DIVISOR];
  const long members[] = {-3, -2, 4, 10, 11},
             clamped[][2] = {{-9, -3}, {0, -2}, {2, 4}, {8, 10}, {99, 11}};
  mpz_ptr x = c.dividend.integer;
  cr_expect_eq(mpz_get_si(set->members), 5);
  for (long i = 0; i < 5; i++) {
    mpz_set_si(x, i);
    qr_set_member(x, set, x);
    cr_expect_eq(mpz_get_si(x), members[i]);
    mpz_set_si(x, clamped[i][0]);
    qr_set_clamp(x, set);
    cr_expect_eq(mpz_get_si(x), clamped[i][1]);
  }
}

Test(contract, a_rule_does_not_follow_its_type_into_a_narrower_one) {
  qr_contract wide = contract_of("--type=i32 --overflow=wrap --zero=-1,a");
  cr_expect_str_eq(printed(qr_contract_meet(contract_of("--type=i8"), wide)), "--type=i8");
  cr_expect_str_eq(printed(qr_contract_meet(contract_of("--overflow=skip"), wide)),
                   "--type=i32 --overflow=skip --zero=-1,a");
}

Test(contract, the_judge_follows_its_rules) {
  const struct {
    const char *clauses, *line, *answer;
    qr_outcome outcome;
  } rows[] = {
      {"--type=i8 --overflow=wrap", "tdiv -128 -1", "-128 0", QR_AGREED},
      {"--type=i8 --overflow=wrap", "tdiv -128 -1", "128 0", QR_WRONG_RESULT},
      {"--type=i8 --overflow=wrap", "tdiv -128 -1", "error", QR_REFUSAL},
      {"--type=i8 --overflow=saturate", "tdiv -128 -1", "127 0", QR_AGREED},
      {"--quotient=u4 --overflow=wrap", "tdiv 100 3", "1 1", QR_AGREED},
      {"--type=i8 --overflow=error", "tdiv -128 -1", "error", QR_AGREED},
      {"--type=i8 --overflow=error", "tdiv -128 -1", "_ 0", QR_WRONG_RESULT},
      {"--type=i8 --overflow=error", "tdiv -127 -1", "error", QR_REFUSAL},
      {"--type=u8 --zero=-1,a", "tdiv 9 0", "255 9", QR_AGREED},
      {"--type=u8 --zero=-1,a", "tdiv 9 0", "-1 9", QR_WRONG_RESULT},
      {"--type=i8 --zero=-1,a", "tdiv 9 0", "-1 0", QR_WRONG_RESULT},
      {"--zero=0,_", "tdiv 9 0", "0 77", QR_AGREED},
      {"--zero=0,_", "tdiv 9 0", "_ 77", QR_SKIPPED},
      {"--zero=error", "tdiv 0 0", "0 0", QR_WRONG_RESULT},
      {"--zero=error", "poly_divrem 4 [1] [2]", "error", QR_AGREED},
      {"", "tdiv 7 2", "_ 1", QR_AGREED},
      {"", "tdiv 7 2", "_ 3", QR_WRONG_RESULT},
      {"", "tdiv 7 2", "4 _", QR_WRONG_RESULT},
      {"", "tdiv 7 2", "_ _", QR_SKIPPED},
      {"", "poly_divrem 3 [1,1] [0,1]", "_ [1]", QR_AGREED},
  };
  qr_answer answer;
  qr_answer_init(&answer);
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    cr_assert(admits(rows[i].clauses, rows[i].line));
    if (!qr_parse_answer(&answer, &c, rows[i].answer, strlen(rows[i].answer), &text))
      answer.error = strcmp(rows[i].answer, "error") == 0;
    qr_verdict verdict;
    qr_judge_answer(judge, &verdict, "subject", &c, &answer);
    cr_expect_eq(verdict.outcome, rows[i].outcome, "row %zu: %s", i,
                 qr_outcome_name(verdict.outcome));
  }
  qr_answer_clear(&answer);
}

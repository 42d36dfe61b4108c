#include <criterion/criterion.h>

#include "fuzz/triage/faults.h"
#include "fuzz/triage/toy.h"

// The fault that a failing case is put down to, as a run would find it. Clears the case.
static size_t file(qr_faults *faults, qr_toy *toy, qr_case *c) {
  qr_verdict verdict = qr_toy_verdict(toy, c);
  cr_assert(qr_is_finding(&verdict));
  qr_buffer words = {0};
  size_t fault = qr_faults_recognise(faults, c, &verdict);
  if (fault == QR_UNKNOWN_FAULT)
    fault = qr_faults_study(faults, &words, c, &verdict,
                            &(qr_study){&toy->subject, &QR_ANY_CASE, 600, 600});
  qr_buffer_free(&words);
  qr_case_clear(c);
  return fault;
}

static size_t file_text(qr_faults *faults, qr_toy *toy, const char *text) {
  qr_case c;
  qr_toy_case(&c, text);
  return file(faults, toy, &c);
}

Test(faults, add_back_is_one_fault_in_every_rounding_and_is_studied_once) {
  qr_toy toy = qr_toy_without_add_back((qr_unit){2, 32});
  qr_faults *faults = qr_faults_new();
  for (size_t i = 0; i < 20; i++) {
    qr_case c;
    qr_toy_add_back_case(&c, toy.limb, 10 + i, i / 3);
    c.op = (qr_op)(i % 5);
    if (i % 2)
      mpz_neg(c.operand[i / 2 % 2].integer, c.operand[i / 2 % 2].integer);
    size_t tries = toy.tries;
    cr_expect_eq(file(faults, &toy, &c), 0);
    cr_expect(i == 0 || toy.tries == tries);
  }
  qr_faults_free(faults);
}

static bool long_divisor(const qr_case *c) { return mpz_size(c->operand[1].integer) >= 60; }

Test(faults, a_second_fault_with_the_same_symptom_does_not_shrink_into_the_first) {
  qr_toy toy = qr_toy_without_add_back(QR_WORD);
  toy.fault = long_divisor;
  qr_faults *faults = qr_faults_new();
  cr_expect_eq(file_text(faults, &toy, "tdiv 2^129 2^128+1"), 0);
  cr_expect_eq(file_text(faults, &toy, "tdiv 3^9000 7^2000"), 1);
  cr_expect_eq(file_text(faults, &toy, "fdiv -5^9000 3^5000"), 1);
  cr_expect_eq(file_text(faults, &toy, "tdiv 2^257 2^256+1"), 0);
  qr_faults_free(faults);
}

Test(faults, a_crash_and_a_wrong_result_at_one_step_are_one_fault) {
  qr_toy toy = qr_toy_without_add_back(QR_WORD);
  qr_faults *faults = qr_faults_new();
  cr_expect_eq(file_text(faults, &toy, "tdiv 2^129 2^128+1"), 0);
  toy.outcome = QR_CRASH;
  cr_expect_eq(file_text(faults, &toy, "tdiv 2^257 2^256+1"), 0);
  qr_faults_free(faults);
}

// A root that divides by its own result, and so inherits the division's fault.
static bool divides_long(const qr_case *c) {
  return c->op == QR_OP_SQRTREM ? mpz_size(c->operand[0].integer) >= 119 : long_divisor(c);
}

static bool root_and_division(const qr_case *c) {
  return c->op == QR_OP_SQRTREM ? mpz_perfect_square_p(c->operand[0].integer) : long_divisor(c);
}

Test(faults, a_root_is_put_down_to_the_division_only_if_that_fails_too) {
  bool (*const subjects[])(const qr_case *) = {divides_long, root_and_division};
  for (size_t i = 0; i < 2; i++) {
    qr_toy toy = qr_toy_with_fault(subjects[i]);
    qr_faults *faults = qr_faults_new();
    cr_expect_eq(file_text(faults, &toy, "tdiv 3^9000 7^2000"), 0);
    cr_expect_eq(file_text(faults, &toy, "sqrtrem 3^9000"), i);
    qr_faults_free(faults);
  }
}

Test(faults, without_a_case_or_a_subject_the_verdict_decides) {
  const char *const symptoms[] = {"newton_step", "recovery", "newton_step"};
  qr_faults *faults = qr_faults_new();
  qr_buffer words = {0};
  for (size_t i = 0; i < 3; i++) {
    qr_verdict verdict;
    qr_verdict_set(&verdict, QR_BROKEN_BOUND, "core", symptoms[i], "broken");
    cr_expect_eq(qr_faults_recognise(faults, NULL, &verdict), i < 2 ? QR_UNKNOWN_FAULT : 0);
    cr_expect_eq(qr_faults_study(faults, &words, NULL, &verdict, &(qr_study){0}), i % 2);
  }
  qr_buffer_free(&words);
  qr_faults_free(faults);
}

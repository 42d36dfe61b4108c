#include <criterion/criterion.h>

#include "fuzz/triage/faulty_subject.h"

// The fault that a failing case is put down to, as a run would find it. Clears the case.
static size_t file(qr_faults *faults, qr_faulty_subject *faulty, qr_case *c) {
  qr_verdict verdict;
  qr_triage_job job = qr_job_for(faulty, c, &verdict);
  job.known = faults;
  size_t fault = qr_faults_match(faults, c, &verdict);
  if (fault == QR_UNKNOWN_FAULT) {
    qr_triaged result = qr_triage(&job);
    fault = qr_faults_add(faults, c, &result.verdict, &result.explanation.needs);
    qr_triaged_clear(&result);
  }
  qr_case_clear(c);
  return fault;
}

static size_t file_text(qr_faults *faults, qr_faulty_subject *faulty, const char *text) {
  qr_case c;
  qr_case_from_text(&c, text);
  return file(faults, faulty, &c);
}

Test(dedup, add_back_is_one_fault_for_each_rounding_and_is_studied_once) {
  qr_faulty_subject faulty = qr_subject_without_add_back((qr_limb_radix){2, 32});
  qr_faults *faults = qr_faults_new();
  for (size_t i = 0; i < 20; i++) {
    qr_case c;
    qr_case_with_add_back(&c, faulty.limb, 10 + i, i / 3);
    qr_case_set_op(&c, i < 10 ? QR_OP_TDIV : QR_OP_FDIV);
    if (i % 2)
      mpz_neg(qr_operand(&c, i / 2 % 2)->integer, qr_operand(&c, i / 2 % 2)->integer);
    size_t tries = faulty.tries;
    cr_expect_eq(file(faults, &faulty, &c), i / 10);
    cr_expect(i % 10 == 0 || faulty.tries == tries);
  }
  qr_faults_free(faults);
}

static bool long_divisor(const qr_case *c) { return mpz_size(c->divisor.integer) >= 60; }

Test(dedup, a_second_fault_with_the_same_symptom_does_not_shrink_into_the_first) {
  qr_faulty_subject faulty = qr_subject_without_add_back(QR_WORD_RADIX);
  faulty.fault = long_divisor;
  qr_faults *faults = qr_faults_new();
  cr_expect_eq(file_text(faults, &faulty, "tdiv 2^129 2^128+1"), 0);
  cr_expect_eq(file_text(faults, &faulty, "tdiv 3^9000 7^2000"), 1);
  cr_expect_eq(file_text(faults, &faulty, "tdiv -5^9000 3^5000"), 1);
  cr_expect_eq(file_text(faults, &faulty, "tdiv 2^257 2^256+1"), 0);
  qr_faults_free(faults);
}

Test(dedup, a_crash_and_a_wrong_result_at_one_step_are_two_faults) {
  qr_faulty_subject faulty = qr_subject_without_add_back(QR_WORD_RADIX);
  qr_faults *faults = qr_faults_new();
  cr_expect_eq(file_text(faults, &faulty, "tdiv 2^129 2^128+1"), 0);
  faulty.outcome = QR_CRASH;
  cr_expect_eq(file_text(faults, &faulty, "tdiv 2^257 2^256+1"), 1);
  qr_faults_free(faults);
}

Test(dedup, a_wrong_result_may_change_its_symptom_but_not_its_place) {
  qr_faulty_subject faulty = qr_subject_with_fault(long_divisor);
  qr_faults *faults = qr_faults_new();
  cr_expect_eq(file_text(faults, &faulty, "tdiv 3^9000 7^2000"), 0);
  qr_case large, small;
  qr_case_from_text(&large, "tdiv 5^9000 3^5000");
  qr_case_from_text(&small, "tdiv 7 2");
  qr_verdict verdict;
  qr_verdict_set(&verdict, QR_WRONG_RESULT, "faulty", "remainder too small", "wrong");
  cr_expect_eq(qr_faults_match(faults, &large, &verdict), 0);
  cr_expect_eq(qr_faults_match(faults, &small, &verdict), QR_UNKNOWN_FAULT);
  qr_verdict_set(&verdict, QR_WRONG_RESULT, "another function", "fails", "wrong");
  cr_expect_eq(qr_faults_match(faults, &large, &verdict), QR_UNKNOWN_FAULT);
  qr_case_clear(&large);
  qr_case_clear(&small);
  qr_faults_free(faults);
}

Test(dedup, each_routine_has_faults_of_its_own) {
  qr_faulty_subject faulty = qr_subject_with_fault(long_divisor);
  qr_faults *faults = qr_faults_new();
  cr_expect_eq(file_text(faults, &faulty, "tdiv 3^9000 7^2000 --routine=signed"), 0);
  cr_expect_eq(file_text(faults, &faulty, "tdiv 3^9000 7^2000 --routine=unsigned"), 1);
  cr_expect_eq(file_text(faults, &faulty, "tdiv 5^9000 7^2001 --routine=signed"), 0);
  qr_faults_free(faults);
}

Test(dedup, without_a_case_the_verdict_decides) {
  const char *const symptoms[] = {"newton_step", "recovery", "newton_step"};
  qr_faults *faults = qr_faults_new();
  for (size_t i = 0; i < 3; i++) {
    qr_verdict verdict;
    qr_verdict_set(&verdict, QR_BROKEN_BOUND, "core", symptoms[i], "broken");
    cr_expect_eq(qr_faults_match(faults, NULL, &verdict), i < 2 ? QR_UNKNOWN_FAULT : 0);
    cr_expect_eq(qr_faults_add(faults, NULL, &verdict, &(qr_needs){0}), i);
  }
  qr_faults_free(faults);
}

// The parts of the subject contract that the command line does not show.
#include <criterion/criterion.h>
#include <math.h>
#include <signal.h>
#include <sys/time.h>

#include "oracle/subjects/subjects.h"
#include "oracle/types/poly.h"
#include "support/alloc.h"
#include "support/clock.h"

// Divides small positive numbers; is stuck for good on the dividend 13, and for a moment on 14.
static const char shell_divider[] = "while read -r _ a b; do"
                                    "  case $a in 0xd) sleep 1000;; 0xe) sleep 0.1;; esac;"
                                    "  echo $((a / b)) $((a % b));"
                                    "done";

static qr_harness harness;
static qr_subject *subject;
static qr_verdict verdict;
static qr_case c;

static void set_up(void) {
  harness = (qr_harness){.judge = qr_judge_new(), .tally = qr_tally_new(), .timeout = 0.4};
  qr_case_init(&c);
}

static void tear_down(void) {
  subject->close(subject);
  qr_case_clear(&c);
  qr_judge_free(harness.judge);
  qr_tally_free(harness.tally);
}

TestSuite(runner, .init = set_up, .fini = tear_down, .timeout = 120);

static const qr_case *dividing(unsigned dividend) {
  mpz_set_ui(c.dividend.integer, dividend);
  mpz_set_ui(c.divisor.integer, 3);
  return &c;
}

static qr_outcome test(unsigned dividend, double seconds) {
  subject->test(subject, &verdict, dividing(dividend), qr_now() + seconds);
  return verdict.outcome;
}

Test(runner, cases_in_flight_survive_a_hang) {
  subject = qr_command_subject(shell_divider, &harness, &verdict);
  for (unsigned a = 0; a < 100; a++)
    subject->send(subject, dividing(a));
  for (unsigned a = 0; a < 100; a++)
    cr_assert_eq(test(a, INFINITY), a == 13 ? QR_HANG : QR_AGREED, "%u: %s", a, verdict.detail);
}

Test(runner, recalled_cases_leave_no_stale_answer) {
  subject = qr_command_subject(shell_divider, &harness, &verdict);
  cr_assert_eq(test(1, INFINITY), QR_AGREED);
  for (unsigned a = 0; a < 100; a++)
    subject->send(subject, dividing(a));
  subject->recall(subject);
  cr_assert_eq(test(50, INFINITY), QR_AGREED);
}

Test(runner, only_the_first_hang_overruns_a_near_deadline) {
  subject = qr_command_subject(shell_divider, &harness, &verdict);
  cr_assert_eq(test(1, INFINITY), QR_AGREED);
  cr_assert_eq(test(13, 0.2), QR_HANG);
  cr_assert_eq(test(13, 0.05), QR_UNFINISHED);
  cr_assert_eq(test(13, 5), QR_HANG);
  cr_assert_eq(test(7, 5), QR_AGREED);
}

Test(runner, a_large_case_ends_with_the_deadline) {
  subject = qr_command_subject("read -r _; echo 0 1; cat >/dev/null", &harness, &verdict);
  cr_assert_eq(test(1, INFINITY), QR_AGREED);
  mpz_ui_pow_ui(c.dividend.integer, 2, 1 << 20);
  subject->test(subject, &verdict, &c, qr_now() + 0.2);
  cr_assert_eq(verdict.outcome, QR_UNFINISHED);
}

static void ignore(int number) { (void)number; }

Test(runner, a_fuzzers_alarms_change_nothing) {
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 3000}, {0, 3000}}, NULL);
  subject = qr_command_subject(shell_divider, &harness, &verdict);
  cr_assert_eq(test(14, INFINITY), QR_AGREED);
  cr_assert_eq(test(13, INFINITY), QR_HANG);
}

// Agrees if it is given the case that the parent held when it forked.
static void compare(qr_subject *self, qr_verdict *result, const qr_case *given, double deadline) {
  (void)self, (void)deadline;
  qr_count(&harness.tally->products);
  bool same = qr_case_equal(given, &c) && given->settings.base == c.settings.base &&
              given->settings.guard == c.settings.guard &&
              given->settings.algorithm == c.settings.algorithm;
  qr_verdict_set(result, same ? QR_AGREED : QR_BROKEN_BOUND, "culprit", "symptom", "detail");
}

static void close_nothing(qr_subject *self) { (void)self; }

static qr_subject *open_comparer(const void *name, const qr_harness *unused, qr_verdict *trouble) {
  (void)unused, (void)trouble;
  static qr_subject comparer;
  comparer = (qr_subject){name, QR_ANY_CASE, .test = compare, .close = close_nothing};
  return &comparer;
}

Test(runner, a_new_isolated_process_judges_its_first_case) {
  dividing(7);
  subject = qr_isolated_subject(open_comparer, "comparer", &harness, &verdict);
  cr_assert_eq(test(7, INFINITY), QR_AGREED);
  subject->attempt(subject, &verdict, &(qr_attempt){.fresh = true});
  qr_case other;
  qr_case_init(&other);
  qr_case_set_example(&other, QR_OP_FDIV);
  subject->test(subject, &verdict, &other, INFINITY);
  qr_case_clear(&other);
  cr_assert_eq(verdict.outcome, QR_BROKEN_BOUND);
}

static void starve(qr_subject *self, qr_verdict *result, const qr_case *given, double deadline) {
  (void)self, (void)result, (void)given, (void)deadline;
  qr_out_of_memory();
}

static qr_subject *open_starver(const void *name, const qr_harness *unused, qr_verdict *trouble) {
  qr_subject *starver = open_comparer(name, unused, trouble);
  starver->test = starve;
  return starver;
}

Test(runner, quorems_own_want_of_memory_is_not_the_subjects_failure) {
  subject = qr_isolated_subject(open_starver, "starver", &harness, &verdict);
  cr_assert_eq(test(7, INFINITY), QR_UNAVAILABLE);
}

Test(runner, isolation_carries_cases_verdicts_and_the_tally) {
  c.settings = (qr_settings){QR_ALGO_NEWTON, 10, 5, NULL};
  mpz_set_str(c.dividend.integer, "-123456789012345678901234567890123456789012345", 10);
  mpz_set_si(c.divisor.integer, 7);
  const qr_op ops[] = {QR_OP_FDIV, QR_OP_SERIES_DIV};
  for (size_t i = 0; i < 2; i++) {
    qr_case_set_op(&c, ops[i]);
    if (qr_has_ring(c.op)) {
      qr_case_set_modulus(&c, 11);
      nmod_poly_set_coeff_ui(c.divisor.poly, 0, 3);
      nmod_poly_set_coeff_ui(c.divisor.poly, 100000, 10);
      c.terms.word = 9;
    }
    if (subject)
      subject->close(subject);
    subject = qr_isolated_subject(open_comparer, "comparer", &harness, &verdict);
    subject->test(subject, &verdict, &c, INFINITY);
    cr_assert_eq(verdict.outcome, QR_AGREED);
  }
  cr_assert_str_eq(subject->name, "comparer");
  cr_assert_eq(harness.tally->products, 2);
}

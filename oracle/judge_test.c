#include "oracle/judge.h"
#include "oracle/types/poly.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static qr_judge *judge;
static qr_case c;
static qr_answer answer, scratch;

static void set_up(void) {
  judge = qr_judge_new();
  qr_case_init(&c);
  qr_answer_init(&answer);
  qr_answer_init(&scratch);
}

static void tear_down(void) {
  qr_judge_free(judge);
  qr_case_clear(&c);
  qr_answer_clear(&answer);
  qr_answer_clear(&scratch);
  flint_cleanup_master();
}

TestSuite(judge, .init = set_up, .fini = tear_down);

static void set_integers(qr_element pair[2], long first, long second) {
  mpz_set_si(pair[0].integer, first);
  mpz_set_si(pair[1].integer, second);
}

// The coefficients are the digits of `code` in the modulus.
static void set_poly(nmod_poly_t poly, uint64_t code) {
  nmod_poly_zero(poly);
  for (slong i = 0; code; i++, code /= poly->mod.n)
    nmod_poly_set_coeff_ui(poly, i, code % poly->mod.n);
}

Test(judge, each_rounding_gives_its_quotient) {
  const qr_op ops[] = {QR_OP_TDIV, QR_OP_FDIV, QR_OP_CDIV,      QR_OP_EDIV,
                       QR_OP_NDIV, QR_OP_ADIV, QR_OP_NDIV_EVEN, QR_OP_NDIV_AWAY};
  const long table[][2 + sizeof ops / sizeof *ops] = {
      // a, b, then each of those quotients
      {7, 2, 3, 3, 4, 3, 3, 4, 4, 4},          {-7, 2, -3, -4, -3, -4, -3, -4, -4, -4},
      {7, -2, -3, -4, -3, -3, -3, -4, -4, -4}, {-7, -2, 3, 3, 4, 4, 3, 4, 4, 4},
      {8, 3, 2, 2, 3, 2, 3, 3, 3, 3},          {-8, 3, -2, -3, -2, -3, -3, -3, -3, -3},
      {-6, 3, -2, -2, -2, -2, -2, -2, -2, -2}, {-1, 2, 0, -1, 0, -1, 0, -1, 0, -1},
      {7, 3, 2, 2, 3, 2, 2, 3, 2, 2},          {5, 2, 2, 2, 3, 2, 2, 3, 2, 3},
  };
  for (size_t row = 0; row < sizeof table / sizeof *table; row++) {
    set_integers(c.field, table[row][0], table[row][1]);
    for (size_t i = 0; i < sizeof ops / sizeof *ops; i++) {
      qr_case_set_op(&c, ops[i]);
      cr_expect_eq(mpz_get_si(qr_right_answer(judge, &c)->result[0].integer), table[row][2 + i]);
    }
  }
}

// Tries every candidate in a box that holds the solution, and expects the judge's answer alone.
static void expect_one_solution(long low, long high) {
  const qr_answer *right = qr_right_answer(judge, &c);
  cr_assert_not_null(right);
  qr_answer_reset(&answer, &c);
  qr_answer_reset(&scratch, &c);
  int solutions = 0, strangers = 0;
  bool pair = qr_ops[c.op]->results.count == 2;
  for (long first = low; first < high; first++) {
    for (long second = pair ? low : 0; second < (pair ? high : 1); second++) {
      for (size_t i = 0; i <= pair; i++) {
        if (qr_type_of(c.op)->is_number)
          mpz_set_si(answer.result[i].integer, i ? second : first);
        else
          set_poly(answer.result[i].poly, i ? second : first);
      }
      bool solves = qr_ops[c.op]->accepts(qr_ops[c.op], &c, &answer, &scratch.result[0]);
      solutions += solves;
      strangers += solves != qr_answer_equal(&answer, right, &c);
    }
  }
  if (solutions != 1 || strangers)
    cr_assert_fail("%s has %d solutions", qr_ops[c.op]->name, solutions);
}

Test(judge, each_integer_identity_has_one_solution) {
  for (qr_op op = QR_OP_TDIV; op <= QR_OP_SQRTREM; op++) {
    qr_case_set_op(&c, op);
    for (long a = -17; a <= 17; a++) {
      for (long b = -4; b <= 4; b++) {
        set_integers(c.field, a, b);
        if (!qr_case_flaw(&c))
          expect_one_solution(-34, 34);
      }
    }
  }
}

Test(judge, each_polynomial_identity_has_one_solution) {
  const long moduli[] = {2, 3, 4, 9};
  for (size_t i = 0; i < sizeof moduli / sizeof *moduli; i++) {
    long n = moduli[i];
    for (qr_op op = n < 4 ? QR_OP_POLY_DIVREM : QR_OP_SERIES_INV; op <= QR_OP_SERIES_SQRT; op++) {
      qr_case_set_op(&c, op);
      qr_case_set_modulus(&c, n);
      c.terms.word = 2;
      for (long code = 0; code < n * n * n * 9; code += n < 9 ? 1 : 17) {
        set_poly(c.dividend.poly, code / 9);
        if (qr_has_role(op, QR_DIVISOR))
          set_poly(c.divisor.poly, code % 9);
        if (!qr_case_flaw(&c))
          expect_one_solution(0, n * n * n);
      }
    }
  }
}

static void expect_wrong(const char *symptom, const char *detail, const char *got) {
  qr_verdict verdict;
  cr_assert_not(qr_judge_answer(judge, &verdict, "subject", &c, &answer));
  cr_expect_eq(verdict.outcome, QR_WRONG_RESULT);
  cr_expect_str_eq(verdict.symptom, symptom);
  cr_expect_str_eq(verdict.detail, detail);
  cr_expect_str_eq(verdict.got, got);
}

Test(judge, says_what_is_wrong_with_integers) {
  set_integers(c.field, -100, 7);
  set_integers(answer.result, -15, 5);
  expect_wrong("quotient too large", "quotient 1 too large in magnitude", "-15 5");
  set_integers(answer.result, -14, 2);
  expect_wrong("remainder has the wrong sign", "remainder has the wrong sign", "-14 2");
  set_integers(c.field, 1L << 40, 1);
  set_integers(answer.result, 0, 0);
  expect_wrong("quotient too small", "quotient 2^40 too small", "0 0");
}

Test(judge, says_what_is_wrong_with_polynomials) {
  qr_case_set_op(&c, QR_OP_SERIES_INV);
  c.terms.word = 3;
  qr_case_set_modulus(&c, 10);
  set_poly(c.dividend.poly, 91); // 1 - x
  qr_answer_reset(&answer, &c);
  set_poly(answer.result[0].poly, 411);
  expect_wrong("inverse wrong", "inverse has 4 at x^2, not 1", "[1,1,4]");
  answer.result[0].poly->coeffs[2] = 11;
  expect_wrong("inverse has an unreduced coefficient", "inverse has an unreduced coefficient",
               "[1,1,11]");
  set_poly(answer.result[0].poly, 1111);
  answer.result[0].poly->coeffs[3] = 0;
  expect_wrong("inverse has a trailing zero", "inverse has a trailing zero", "[1,1,1,0]");
}

#include "oracle/judge.h"

#include <stdlib.h>

#include <flint/ulong_extras.h>

#include "oracle/compute.h"
#include "oracle/identity.h"
#include "oracle/mismatch.h"
#include "support/alloc.h"

struct qr_judge {
  bool has_solved;
  qr_case solved;  // the latest case whose answer the identity confirmed
  qr_answer right; // that answer
  qr_answer scratch;
  qr_context *core; // made when first needed
};

qr_judge *qr_judge_new(void) {
  qr_judge *judge = qr_new(1, sizeof *judge);
  qr_case_init(&judge->solved);
  qr_answer_init(&judge->right);
  qr_answer_init(&judge->scratch);
  return judge;
}

void qr_judge_free(qr_judge *judge) {
  if (!judge)
    return;
  qr_case_clear(&judge->solved);
  qr_answer_clear(&judge->right);
  qr_answer_clear(&judge->scratch);
  if (judge->core)
    qr_context_free(judge->core);
  free(judge);
}

static bool has_solved(const qr_judge *judge, const qr_case *c) {
  return judge->has_solved && qr_case_equal(&judge->solved, c);
}

static void remember(qr_judge *judge, const qr_case *c, const qr_answer *answer) {
  qr_case_copy(&judge->solved, c);
  qr_answer_copy(&judge->right, answer, c);
  judge->has_solved = true;
}

bool qr_identity_holds(qr_judge *judge, const qr_case *c, const qr_answer *answer) {
  if (has_solved(judge, c))
    return qr_answer_equal(answer, &judge->right, c->op);
  if (!qr_solves(c, answer, &judge->scratch))
    return false;
  remember(judge, c, answer);
  return true;
}

static void propose_nearest(mpz_t q, mpz_t r, const mpz_t a, const mpz_t b, mpz_t twice) {
  mpz_tdiv_qr(q, r, a, b);
  mpz_mul_2exp(twice, r, 1);
  if (mpz_cmpabs(twice, b) <= 0)
    return;
  bool upward = mpz_sgn(a) == mpz_sgn(b);
  (upward ? mpz_add_ui : mpz_sub_ui)(q, q, 1);
  (upward ? mpz_sub : mpz_add)(r, r, b);
}

static void propose_by_gmp(qr_judge *judge, const qr_case *c) {
  mpz_ptr q = judge->right.result[0].integer, r = judge->right.result[1].integer;
  mpz_srcptr a = c->operand[0].integer, b = c->operand[1].integer;
  if (c->op == QR_OP_RECIP) {
    mpz_setbit(q, 2 * mpz_sizeinbase(a, 2) - 1);
    mpz_tdiv_q(q, q, a);
  } else if (c->op == QR_OP_SQRTREM) {
    mpz_sqrtrem(q, r, a);
  } else if (c->op == QR_OP_NDIV) {
    propose_nearest(q, r, a, b, judge->scratch.result[0].integer);
  } else if (c->op == QR_OP_TDIV) {
    mpz_tdiv_qr(q, r, a, b);
  } else if (c->op == QR_OP_FDIV || (c->op == QR_OP_EDIV && mpz_sgn(b) > 0)) {
    mpz_fdiv_qr(q, r, a, b);
  } else {
    mpz_cdiv_qr(q, r, a, b);
  }
}

static void propose_by_flint(qr_answer *answer, const qr_case *c) {
  slong terms = (slong)c->terms;
  if (c->op == QR_OP_POLY_DIVREM)
    nmod_poly_divrem(answer->result[0].poly, answer->result[1].poly, c->operand[0].poly,
                     c->operand[1].poly);
  else if (c->op == QR_OP_SERIES_INV)
    nmod_poly_inv_series(answer->result[0].poly, c->operand[0].poly, terms);
  else if (c->op == QR_OP_SERIES_DIV)
    nmod_poly_div_series(answer->result[0].poly, c->operand[0].poly, c->operand[1].poly, terms);
  else
    nmod_poly_sqrt_series(answer->result[0].poly, c->operand[0].poly, terms);
}

// FLINT's contract covers prime moduli only.
static bool propose_by_library(qr_judge *judge, const qr_case *c) {
  qr_answer_reset(&judge->right, c);
  if (!qr_ops[c->op].polynomial)
    propose_by_gmp(judge, c);
  else if (n_is_prime(c->modulus))
    propose_by_flint(&judge->right, c);
  else
    return false;
  return true;
}

static bool propose_by_core(qr_judge *judge, const qr_case *c) {
  if (!judge->core)
    judge->core = qr_context_new(NULL);
  if (!judge->core)
    qr_out_of_memory();
  qr_set_bounds(judge->core, false);
  qr_case plain = *c;
  plain.settings = QR_DEFAULT_SETTINGS;
  return qr_core_compute(judge->core, &judge->right, &plain) == QR_OK;
}

const qr_answer *qr_right_answer(qr_judge *judge, const qr_case *c) {
  if (has_solved(judge, c))
    return &judge->right;
  judge->has_solved = false;
  if ((propose_by_library(judge, c) && qr_identity_holds(judge, c, &judge->right)) ||
      (propose_by_core(judge, c) && qr_identity_holds(judge, c, &judge->right)))
    return &judge->right;
  return NULL;
}

bool qr_judge_answer(qr_judge *judge, qr_verdict *verdict, const char *culprit, const qr_case *c,
                     const qr_answer *answer) {
  if (qr_identity_holds(judge, c, answer)) {
    verdict->outcome = QR_AGREED;
    return true;
  }
  // Without an answer that passes, the identity's own arithmetic is in doubt: accuse no one.
  const qr_answer *right = qr_right_answer(judge, c);
  if (right)
    qr_describe_mismatch(verdict, culprit, c->op, answer, right);
  else
    qr_verdict_set(verdict, QR_UNAVAILABLE, "the judge", "no reference",
                   "neither the libraries nor the core could answer a %s case", qr_ops[c->op].name);
  return false;
}

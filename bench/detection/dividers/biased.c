// Rounding by a bias that is added to the dividend's magnitude before it is divided.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { WORD_BIAS_CARRY = 1 };

static void set_bias(mpz_t bias, const qr_case *c) {
  bool below_zero = mpz_sgn(c->dividend.integer) < 0;
  bool negative = below_zero != (mpz_sgn(c->divisor.integer) < 0);
  bool away = c->op == QR_OP_FDIV   ? negative
              : c->op == QR_OP_CDIV ? !negative
                                    : c->op == QR_OP_EDIV && below_zero;
  mpz_abs(bias, c->divisor.integer);
  mpz_sub_ui(bias, bias, 1);
  if (c->op == QR_OP_NDIV)
    mpz_tdiv_q_2exp(bias, bias, 1);
  else if (!away)
    mpz_set_ui(bias, 0);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  set_bias(r, c);
  (mpz_sgn(a) < 0 ? mpz_sub : mpz_add)(q, a, r);
  if (d->slip == WORD_BIAS_CARRY && mpz_size(b) == 1 && mpz_size(a) > 1)
    mpz_tdiv_r_2exp(q, q, 64 * mpz_size(a));
  mpz_tdiv_q(q, q, b);
  mpz_set(r, a);
  mpz_submul(r, q, b);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"bias-carry", QR_KIND_OVERFLOW, WORD_BIAS_CARRY, 2, 64, 0,
     "a one-limb bias carries out of a long dividend"},
};

const qr_divider_family qr_biased_dividers = {.name = "biased",
                                              .batch = 2,
                                              .ops = QR_INTEGER_DIVISIONS,
                                              .compute = compute,
                                              .dividers = dividers,
                                              .count = QR_COUNT(dividers)};

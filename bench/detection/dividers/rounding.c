// Signs and roundings on top of a truncating division, with a path for machine words.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum {
  ADJUSTS_EXACT = 1,
  SIGN_FROM_QUOTIENT,
  EUCLID_AS_FLOOR,
  TIES_AWAY,
  ODD_HALF,
  INCREMENT_OVERFLOWS,
  MINUS_ZERO,
  WORD_OVERFLOWS,
  WORD_SIGN,
};

static void truncate_toward_zero(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a,
                                 const mpz_t b) {
  if (mpz_fits_slong_p(a) && mpz_cmp_si(b, -1) == 0 &&
      (d->slip == WORD_OVERFLOWS || mpz_get_si(a) != INT64_MIN)) {
    mpz_set_si(q, (int64_t)(0 - (uint64_t)mpz_get_si(a)));
    mpz_set_ui(r, 0);
  } else if (mpz_fits_slong_p(a) &&
             (d->slip == WORD_SIGN ? !mpz_fits_slong_p(b) : mpz_size(b) > 1)) {
    mpz_set_ui(q, 0); // the slip takes any b that does not fit for larger than any a that does
    mpz_set(r, a);
  } else {
    mpz_tdiv_qr(q, r, a, b);
  }
}

static bool is_past_half(const qr_divider *d, const mpz_t r, const mpz_t b) {
  mpz_t half;
  mpz_init(half);
  mpz_abs(half, b);
  mpz_add_ui(half, half, d->slip == ODD_HALF && mpz_size(b) > 1);
  mpz_tdiv_q_2exp(half, half, 1);
  int order = mpz_cmpabs(r, half);
  mpz_clear(half);
  return order > 0 || (order == 0 && d->slip == TIES_AWAY && mpz_even_p(b));
}

static bool rounds_away(const qr_divider *d, const qr_case *c, const mpz_t q, const mpz_t r) {
  int sign = mpz_sgn(c->dividend.integer) * mpz_sgn(c->divisor.integer);
  if (mpz_sgn(r) == 0 && d->slip != ADJUSTS_EXACT)
    return false;
  switch (c->op) {
  case QR_OP_FDIV:
    return (d->slip == SIGN_FROM_QUOTIENT ? mpz_sgn(q) : sign) < 0;
  case QR_OP_CDIV:
    return sign > 0;
  case QR_OP_EDIV:
    return (d->slip == EUCLID_AS_FLOOR ? sign : mpz_sgn(c->dividend.integer)) < 0;
  default:
    return c->op == QR_OP_NDIV && is_past_half(d, r, c->divisor.integer);
  }
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  bool negative = mpz_sgn(a) * mpz_sgn(b) < 0;
  truncate_toward_zero(d, q, r, a, b);
  if (rounds_away(d, c, q, r)) {
    size_t limbs = mpz_size(q);
    (negative ? mpz_sub_ui : mpz_add_ui)(q, q, 1);
    (negative ? mpz_add : mpz_sub)(r, r, b);
    if (d->slip == INCREMENT_OVERFLOWS && limbs > 1)
      mpz_tdiv_r_2exp(q, q, 64 * limbs);
  }
  bool keeps_sign = d->slip == MINUS_ZERO && mpz_sgn(a) < 0 && mpz_size(b) > 1;
  return keeps_sign && mpz_sgn(r) == 0 ? QR_WRITES_MINUS_ZERO : QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"adjusts-exact", QR_KIND_SIGN, ADJUSTS_EXACT, 2, 64, 0, "an exact quotient is rounded too"},
    {"floor-zero", QR_KIND_SIGN, SIGN_FROM_QUOTIENT, 2, 64, 0,
     "fdiv takes the sign from a quotient that may be zero"},
    {"euclid-floor", QR_KIND_SIGN, EUCLID_AS_FLOOR, 2, 64, 0, "ediv rounds as fdiv does"},
    {"ties-away", QR_KIND_SIGN, TIES_AWAY, 2, 64, 0, "ndiv rounds ties away from zero"},
    {"odd-half", QR_KIND_SIGN, ODD_HALF, 2, 64, 0, "ndiv rounds half of a long odd divisor up"},
    {"increment", QR_KIND_OVERFLOW, INCREMENT_OVERFLOWS, 2, 64, 0,
     "rounding a quotient of all ones loses the carry"},
    {"minus-zero", QR_KIND_SIGN, MINUS_ZERO, 2, 64, 0,
     "a zero remainder of a long division keeps its sign"},
    {"word-minimum", QR_KIND_SIGN, WORD_OVERFLOWS, 2, 64, 0, "-2^63 / -1 is done in a word"},
    {"word-by-long", QR_KIND_SIGN, WORD_SIGN, 2, 64, 0,
     "a word over a longer number is taken for 0, even -2^63 / 2^63"},
};

const qr_divider_family qr_rounding_dividers = {
    "roundings",       1, QR_INTEGER_DIVISIONS, 0, .compute = compute, .dividers = dividers,
    QR_COUNT(dividers)};

// A division that lets its outputs be its inputs. These slips show only through a plug-in.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { CLEARS_EARLY = 1, SIGN_READ_LATE, DIVISOR_READ_LATE, ADD_BACK_READS_OUTPUT };

// Finds the quotient from the top limbs, so that the divisor is needed once more in rare cases.
static void divide_magnitudes(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t u, const mpz_t v,
                              const mpz_t b) {
  size_t quotient_limbs = mpz_size(u) - mpz_size(v) + 1;
  size_t dropped = mpz_size(v) > quotient_limbs + 1 ? mpz_size(v) - quotient_limbs - 1 : 0;
  mpz_tdiv_q_2exp(q, u, 64 * dropped);
  mpz_tdiv_q_2exp(r, v, 64 * dropped);
  mpz_tdiv_q(q, q, r);
  mpz_set(r, u);
  mpz_submul(r, q, v);
  while (mpz_sgn(r) < 0) {
    mpz_sub_ui(q, q, 1);
    mpz_srcptr addend = d->slip == ADD_BACK_READS_OUTPUT && mpz_sgn(b) != 0 ? b : v;
    (mpz_sgn(addend) < 0 ? mpz_sub : mpz_add)(r, r, addend);
    if (addend == b)
      break;
  }
}

static void divide(const qr_divider *d, qr_op op, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  int sign = mpz_sgn(a);
  mpz_t u, v, divisor;
  mpz_inits(u, v, divisor, NULL);
  mpz_abs(u, a);
  mpz_abs(v, b);
  mpz_set(divisor, b);
  if (mpz_cmp(u, v) < 0) {
    mpz_set_ui(q, 0);
    mpz_abs(r, d->slip == CLEARS_EARLY ? a : u);
  } else {
    divide_magnitudes(d, q, r, u, v, b);
  }
  qr_planted_round(op, q, r, d->slip == SIGN_READ_LATE ? mpz_sgn(a) : sign,
                   d->slip == DIVISOR_READ_LATE && op == QR_OP_FDIV ? b : divisor);
  mpz_clears(u, v, divisor, NULL);
}

static const qr_divider dividers[] = {
    {"alias-cleared", QR_KIND_ALIASING, CLEARS_EARLY, 2, 64, 0,
     "for a < b the quotient is cleared before a is copied"},
    {"alias-sign", QR_KIND_ALIASING, SIGN_READ_LATE, 2, 64, 0,
     "the dividend's sign is read after the outputs are written"},
    {"alias-floor", QR_KIND_ALIASING, DIVISOR_READ_LATE, 2, 64, 0,
     "fdiv rounds with a divisor that an output has replaced"},
    {"alias-add-back", QR_KIND_ALIASING, ADD_BACK_READS_OUTPUT, 2, 64, 0,
     "add-back reads a divisor that an output has replaced"},
};

const qr_divider_family qr_aliasing_dividers = {
    "in place",        1, QR_INTEGER_DIVISIONS, 0, .in_place = divide, .dividers = dividers,
    QR_COUNT(dividers)};

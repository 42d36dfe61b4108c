// Division in place, with shifts for a divisor that is a long power of two.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { PARTIAL_LIMB_UNSEEN = 1, QUOTIENT_FIRST };

// Whether a shift by `bits` drops a set bit of a.
static bool drops_bits(const qr_divider *d, const mpz_t a, size_t bits) {
  return !mpz_divisible_2exp_p(a, d->slip == PARTIAL_LIMB_UNSEEN ? bits - bits % 64 : bits);
}

// The floor of a / 2^bits, from a shift of the magnitude.
static void shift_down(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, size_t bits) {
  bool lowered = mpz_sgn(a) < 0 && drops_bits(d, a, bits);
  mpz_t saved;
  mpz_init_set(saved, a);
  mpz_tdiv_q_2exp(q, a, bits);
  mpz_sub_ui(q, q, lowered);
  mpz_fdiv_r_2exp(r, d->slip == QUOTIENT_FIRST ? a : saved, bits);
  mpz_clear(saved);
}

static void divide(const qr_divider *d, qr_op op, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  int sign = mpz_sgn(a);
  bool floors = op == QR_OP_FDIV || op == QR_OP_EDIV || (op == QR_OP_TDIV && sign >= 0);
  if (floors && mpz_sgn(b) > 0 && mpz_size(b) >= d->threshold && mpz_popcount(b) == 1) {
    shift_down(d, q, r, a, mpz_scan1(b, 0));
    return;
  }
  mpz_t divisor;
  mpz_init_set(divisor, b);
  mpz_tdiv_qr(q, r, a, divisor);
  mpz_abs(q, q);
  mpz_abs(r, r);
  qr_planted_round(op, q, r, sign, divisor);
  mpz_clear(divisor);
}

static const qr_divider dividers[] = {
    {"shift-floor", QR_KIND_SIGN, PARTIAL_LIMB_UNSEEN, 2, 64, 2,
     "a negative shift looks for dropped bits in whole limbs only"},
    {"alias-shift", QR_KIND_ALIASING, QUOTIENT_FIRST, 2, 64, 2,
     "a shift writes the quotient before it masks the dividend"},
};

const qr_divider_family qr_shift_dividers = {.name = "shifts",
                                             .batch = 2,
                                             .ops = QR_INTEGER_DIVISIONS,
                                             .in_place = divide,
                                             .dividers = dividers,
                                             .count = QR_COUNT(dividers)};

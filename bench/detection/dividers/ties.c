// Rounding away from zero and to nearest, as decimal types have them.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum {
  LOW_LIMB_ONLY = 1,
  NO_STICKY,
  ROUNDS_TWICE,
  STICKY_SKIPS_LIMB,
  ODD_HALF,
  DOUBLING_OVERFLOWS,
};

// Whether the divisor is a power of ten of more than three limbs. If so, the fraction is the
// dividend's own low limbs.
static bool is_long_power_of_ten(const qr_divider *d, const mpz_t b) {
  size_t zeros = mpz_scan1(b, 0);
  if (zeros <= 3 * d->exponent || mpz_sizeinbase(b, 10) > zeros + 2)
    return false;
  mpz_t power;
  mpz_init(power);
  mpz_ui_pow_ui(power, 10, zeros);
  bool is = mpz_cmp(power, b) == 0;
  mpz_clear(power);
  return is;
}

// The sign of r/b - 1/2, from two guard limbs and a sticky bit.
static int compare_by_guard(const qr_divider *d, const mpz_t r, const mpz_t b) {
  mpz_t unit, guard, rest;
  mpz_inits(unit, guard, rest, NULL);
  mpz_set(rest, r);
  if (d->slip == STICKY_SKIPS_LIMB && is_long_power_of_ten(d, b)) {
    mpz_ui_pow_ui(unit, 10, d->exponent); // the loop over the low limbs misses the second
    mpz_tdiv_q(guard, r, unit);
    mpz_tdiv_r(guard, guard, unit);
    mpz_submul(rest, guard, unit);
  }
  mpz_ui_pow_ui(unit, d->base, 2 * d->exponent);
  mpz_mul(rest, rest, unit);
  mpz_tdiv_qr(guard, rest, rest, b);
  mpz_mul_2exp(rest, rest, 1);
  if (d->slip == ROUNDS_TWICE && mpz_cmp(rest, b) >= 0) {
    mpz_add_ui(guard, guard, 1);
    mpz_set_ui(rest, 0);
  }
  mpz_mul_2exp(guard, guard, 1);
  int order = mpz_cmp(guard, unit);
  if (order == 0 && d->slip != NO_STICKY)
    order = mpz_sgn(rest);
  mpz_clears(unit, guard, rest, NULL);
  return order;
}

// The same from 2r and b.
static int compare_doubled(const qr_divider *d, const mpz_t r, const mpz_t b) {
  mpz_t twice;
  mpz_init(twice);
  mpz_mul_2exp(twice, r, 1);
  if (d->slip == ODD_HALF && mpz_size(b) > 2)
    mpz_add_ui(twice, twice, mpz_odd_p(b));
  if (d->slip == DOUBLING_OVERFLOWS && mpz_size(b) > 2)
    mpz_tdiv_r_2exp(twice, twice, 64 * mpz_size(b));
  int order = mpz_cmp(twice, b);
  mpz_clear(twice);
  return order;
}

static bool rounds_away(const qr_divider *d, qr_op op, const mpz_t q, const mpz_t r,
                        const mpz_t b) {
  if (op == QR_OP_ADIV)
    return d->slip == LOW_LIMB_ONLY ? mpz_getlimbn(r, 0) != 0 : mpz_sgn(r) != 0;
  int order = (d->base == 10 ? compare_by_guard : compare_doubled)(d, r, b);
  return order > 0 || (order == 0 && (op == QR_OP_NDIV_AWAY || mpz_odd_p(q)));
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  mpz_t size;
  mpz_roinit_n(size, mpz_limbs_read(b), (mp_size_t)mpz_size(b));
  mpz_abs(r, a);
  mpz_tdiv_qr(q, r, r, size);
  mpz_add_ui(q, q, rounds_away(d, c->op, q, r, size));
  mpz_mul_si(q, q, mpz_sgn(a) * mpz_sgn(b));
  mpz_set(r, a);
  mpz_submul(r, q, b);
  return QR_ANSWERS;
}

static const qr_planted_shape shape = {"--op=adiv,ndiv_even,ndiv_away", compute, false};

static const qr_divider dividers[] = {
    {"away-low-limb", QR_KIND_ZERO_LIMBS, LOW_LIMB_ONLY, 2, 64, 0,
     "adiv looks for a remainder in its low limb only", &shape},
    {"no-sticky", QR_KIND_SIGN, NO_STICKY, 10, 19, 0, "digits below two guard limbs are forgotten",
     &shape},
    {"rounds-twice", QR_KIND_SIGN, ROUNDS_TWICE, 10, 19, 0,
     "the guard limbs are rounded before the quotient is", &shape},
    {"sticky-limb", QR_KIND_ZERO_LIMBS, STICKY_SKIPS_LIMB, 10, 9, 0,
     "over a power of ten, the sticky bit misses one limb", &shape},
    {"odd-tie", QR_KIND_SIGN, ODD_HALF, 2, 64, 0,
     "half of a long odd divisor, rounded down, is taken for a tie", &shape},
    {"doubled-remainder", QR_KIND_OVERFLOW, DOUBLING_OVERFLOWS, 2, 64, 0,
     "twice the remainder is kept to the divisor's limbs", &shape},
};

const qr_divider_family qr_tie_dividers = {
    .name = "ties",
    .batch = 3,
    .ops = QR_OP_BIT(QR_OP_ADIV) | QR_OP_BIT(QR_OP_NDIV_EVEN) | QR_OP_BIT(QR_OP_NDIV_AWAY),
    .dividers = dividers,
    .count = QR_COUNT(dividers)};

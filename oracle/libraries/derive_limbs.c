// Problems for the flint_mpn helpers, which check nothing. The dividend has m limbs, the divisor n.
#include "oracle/libraries/derive.h"

enum { DIVIDEND, DIVISOR, FACTOR, RESULT, SPARE };

enum { LIMB = GMP_NUMB_BITS, ANY = 0 };

static size_t leading_zeros(mpz_srcptr value) {
  return LIMB * mpz_size(value) - mpz_sizeinbase(value, 2);
}

// Copies the magnitudes. The divisor is lengthened by a low limb or cut to its top limbs, so as to
// have from `least` to `most` limbs. Returns its leading zeros.
static size_t take_magnitudes(qr_problem *p, qr_deriver *d, size_t least, size_t most) {
  mpz_ptr a = d->integer[DIVIDEND], b = d->integer[DIVISOR];
  mpz_abs(a, d->a);
  mpz_abs(b, d->b);
  if (mpz_size(b) < least) {
    mpz_mul_2exp(a, a, LIMB);
    mpz_mul_2exp(b, b, LIMB);
    mpz_add_ui(b, b, d->choice % 2 ? 0 : GMP_NUMB_MAX);
  } else if (most != ANY && mpz_size(b) > most) {
    mpz_tdiv_q_2exp(b, b, LIMB * (mpz_size(b) - most));
  }
  p->input[0] = a;
  p->input[1] = b;
  p->input_limbs[1] = mpz_size(b);
  return leading_zeros(b);
}

static void shift(qr_deriver *d, size_t which, size_t bits) {
  mpz_mul_2exp(d->integer[which], d->integer[which], bits);
}

static void give(qr_problem *p, size_t which, size_t limbs) {
  p->output_limbs[which] = p->result_limbs[which] = limbs;
}

// Divides, and pads the dividend with zeros to m >= n limbs.
static bool divide(qr_problem *p, qr_deriver *d) {
  size_t m = mpz_size(d->integer[DIVIDEND]), n = mpz_size(d->integer[DIVISOR]);
  p->input_limbs[0] = m > n ? m : n;
  return qr_solve_integers(p, d, QR_OP_TDIV, d->integer[DIVIDEND], d->integer[DIVISOR]);
}

// Tells whether the division is exact, having made it so if `force`.
static bool settle_exactness(qr_problem *p, qr_deriver *d, bool force) {
  if (force)
    mpz_sub(d->integer[DIVIDEND], d->integer[DIVIDEND], p->result[1]);
  return force || mpz_size(p->result[1]) == 0;
}

// The low n limbs of floor(B^2n / (d + 1)).
bool qr_limb_inverse(qr_problem *p, qr_deriver *d) {
  shift(d, DIVISOR, take_magnitudes(p, d, 1, ANY));
  size_t n = p->input_limbs[1];
  p->input[0] = NULL;
  mpz_set_ui(d->integer[DIVIDEND], 1);
  shift(d, DIVIDEND, 2 * n * LIMB);
  mpz_add_ui(d->integer[SPARE], d->integer[DIVISOR], 1);
  if (!qr_solve_integers(p, d, d->op, d->integer[DIVIDEND], d->integer[SPARE]))
    return false;
  mpz_tdiv_r_2exp(d->integer[RESULT], p->result[0], n * LIMB);
  p->result[0] = d->integer[RESULT];
  give(p, 0, n);
  return true;
}

// The quotient's top limb is returned, and the remainder's buffer needs m limbs.
static bool normalised(qr_problem *p, qr_deriver *d, size_t least) {
  size_t norm = take_magnitudes(p, d, least, ANY);
  shift(d, DIVIDEND, norm);
  shift(d, DIVISOR, norm);
  if (!divide(p, d))
    return false;
  size_t m = p->input_limbs[0], n = p->input_limbs[1];
  p->returned = mpz_getlimbn(p->result[0], (mp_size_t)(m - n));
  mpz_tdiv_r_2exp(d->integer[RESULT], p->result[0], (m - n) * LIMB);
  p->result[0] = d->integer[RESULT];
  give(p, 0, m - n);
  p->output_limbs[1] = m;
  p->result_limbs[1] = p->output_limbs[2] = n;
  return true;
}

bool qr_normalised(qr_problem *p, qr_deriver *d) { return normalised(p, d, 1); }

bool qr_normalised_from_two_limbs(qr_problem *p, qr_deriver *d) { return normalised(p, d, 2); }

bool qr_limbs_maybe_exact(qr_problem *p, qr_deriver *d) {
  take_magnitudes(p, d, 1, ANY);
  if (!divide(p, d))
    return false;
  p->returned = settle_exactness(p, d, qr_toss(d));
  p->result[0] = p->returned ? p->result[0] : NULL;
  give(p, 0, p->input_limbs[0] - p->input_limbs[1] + 1);
  p->output_limbs[2] = p->input_limbs[1];
  return true;
}

// ---- One-limb divisors, passed as a word with their leading zeros ----

// Divides by the divisor's top limb, with the bits of `set` set and those outside `keep` cleared.
// The dividend keeps `limbs` of its limbs.
static bool by_limb(qr_problem *p, qr_deriver *d, mp_limb_t set, mp_limb_t keep, size_t limbs) {
  take_magnitudes(p, d, 1, 1);
  mpz_ptr a = d->integer[DIVIDEND], b = d->integer[DIVISOR];
  mp_limb_t limb = (mpz_get_ui(b) | set) & keep;
  mpz_set_ui(b, limb ? limb : 1);
  if (limbs != ANY)
    mpz_tdiv_r_2exp(a, a, limbs * LIMB);
  if (!divide(p, d))
    return false;
  p->input[1] = NULL;
  p->input_limbs[0] = limbs != ANY ? limbs : p->input_limbs[0];
  p->word[p->words++] = mpz_get_ui(b);
  p->word[p->words++] = leading_zeros(b);
  p->returned = mpz_get_ui(p->result[1]);
  give(p, 0, p->input_limbs[0]);
  return true;
}

#define TOP_BIT ((mp_limb_t)1 << (LIMB - 1))

bool qr_by_limb(qr_problem *p, qr_deriver *d) { return by_limb(p, d, 0, GMP_NUMB_MAX, ANY); }

bool qr_two_by_normal_limb(qr_problem *p, qr_deriver *d) {
  return by_limb(p, d, TOP_BIT, GMP_NUMB_MAX, 2);
}

bool qr_two_by_short_limb(qr_problem *p, qr_deriver *d) { return by_limb(p, d, 0, ~TOP_BIT, 2); }

bool qr_three_by_normal_limb(qr_problem *p, qr_deriver *d) {
  return by_limb(p, d, TOP_BIT, GMP_NUMB_MAX, 3);
}

bool qr_three_by_short_limb(qr_problem *p, qr_deriver *d) { return by_limb(p, d, 0, ~TOP_BIT, 3); }

// The dividend has no leading zero, and the quotient's length is returned.
bool qr_exact_by_limb(qr_problem *p, qr_deriver *d) {
  if (!qr_by_limb(p, d))
    return false;
  settle_exactness(p, d, true);
  p->input_limbs[0] = mpz_size(d->integer[DIVIDEND]);
  give(p, 0, p->input_limbs[0]);
  p->returned = mpz_size(p->result[0]);
  return p->returned > 0;
}

bool qr_maybe_exact_by_odd_limb(qr_problem *p, qr_deriver *d) {
  if (!by_limb(p, d, 1, GMP_NUMB_MAX, ANY))
    return false;
  p->returned = settle_exactness(p, d, qr_toss(d));
  return p->word[0] >= 3;
}

// ---- Products modulo the divisor, which is passed normalised, with its shift as a word ----

typedef enum { SHIFTED_PRODUCT, PRODUCT, SUM_OF_PRODUCTS } product_form;

// x is the dividend's residue, and y is d - 1 or d - 1 - x. The result is x y, or x y + y y.
static bool modular_product(qr_problem *p, qr_deriver *d, product_form form, size_t least,
                            size_t most) {
  size_t norm = take_magnitudes(p, d, least, most), n = p->input_limbs[1];
  mpz_ptr x = d->integer[DIVIDEND], y = d->integer[FACTOR], product = d->integer[SPARE];
  if (!divide(p, d))
    return false;
  mpz_set(x, p->result[1]);
  mpz_sub_ui(y, d->integer[DIVISOR], 1);
  if (qr_toss(d))
    mpz_sub(y, y, x);
  mpz_mul(product, x, y);
  if (form == SUM_OF_PRODUCTS)
    mpz_addmul(product, y, y);
  if (!qr_solve_integers(p, d, QR_OP_TDIV, product, d->integer[DIVISOR]))
    return false;

  size_t operand_shift = form == SHIFTED_PRODUCT ? norm : 0;
  mpz_mul_2exp(d->integer[RESULT], p->result[1], operand_shift);
  shift(d, DIVIDEND, operand_shift);
  shift(d, FACTOR, operand_shift);
  shift(d, DIVISOR, norm);
  p->input[2] = y;
  p->input_limbs[0] = p->input_limbs[2] = p->output_limbs[2] = n;
  p->word[p->words++] = norm;
  p->result[1] = d->integer[RESULT];
  give(p, 1, n);
  return true;
}

bool qr_shifted_product(qr_problem *p, qr_deriver *d) {
  return modular_product(p, d, SHIFTED_PRODUCT, 1, ANY);
}

bool qr_shifted_product_from_two_limbs(qr_problem *p, qr_deriver *d) {
  return modular_product(p, d, SHIFTED_PRODUCT, 2, ANY);
}

bool qr_two_limb_product(qr_problem *p, qr_deriver *d) {
  return modular_product(p, d, PRODUCT, 2, 2);
}

bool qr_sum_of_products(qr_problem *p, qr_deriver *d) {
  return modular_product(p, d, SUM_OF_PRODUCTS, 1, ANY);
}

bool qr_two_limb_sum_of_products(qr_problem *p, qr_deriver *d) {
  return modular_product(p, d, SUM_OF_PRODUCTS, 2, 2);
}

// Each derivation picks a divisor, divides by it, and may then take the remainder off the dividend.
#include "oracle/libraries/derive.h"

enum { DIVIDEND, DIVISOR, RESULT, ZERO };

enum {
  EXTRA_SHIFT = 66,       // shifts go this far past the dividend
  ZERO_DIVISOR_ODDS = 32, // where one is legal
};

static uint64_t top_limb(mpz_srcptr value) {
  return mpz_getlimbn(value, (mp_size_t)mpz_size(value) - 1);
}

// The divisor's magnitude if that is a word; otherwise its lowest or highest limb. Never zero.
static uint64_t word_of(const qr_deriver *d) {
  uint64_t low = mpz_getlimbn(d->b, 0);
  return low != 0 && d->choice % 2 ? low : top_limb(d->b);
}

static mpz_srcptr pass_word(qr_problem *p, qr_deriver *d) {
  p->word[p->words++] = word_of(d);
  mpz_set_ui(d->integer[DIVISOR], p->word[0]);
  return d->integer[DIVISOR];
}

static mpz_srcptr pass_signed_word(qr_problem *p, qr_deriver *d) {
  p->word[p->words++] = mpz_sgn(d->b) < 0 ? -word_of(d) : word_of(d);
  mpz_set_si(d->integer[DIVISOR], (long)p->word[0]);
  return d->integer[DIVISOR];
}

// The divisor's top bit, or any bit of the dividend or just past it.
static mpz_srcptr pass_exponent(qr_problem *p, qr_deriver *d, mpz_srcptr dividend) {
  size_t exponent = qr_toss(d) ? mpz_sizeinbase(d->b, 2) - 1
                               : d->choice % (mpz_sizeinbase(dividend, 2) + EXTRA_SHIFT);
  p->word[p->words++] = exponent;
  mpz_set_ui(d->integer[RESULT], 0);
  mpz_setbit(d->integer[RESULT], exponent);
  return d->integer[RESULT];
}

// Those that return a word return the remainder's magnitude.
static bool divide(qr_problem *p, qr_deriver *d, qr_op op, mpz_srcptr divisor) {
  p->input[0] = d->a;
  if (!qr_solve_integers(p, d, op, d->a, divisor))
    return false;
  p->returned = mpz_getlimbn(p->result[1], 0);
  return true;
}

// Any rounding serves, and the case's own is already solved.
static bool divide_exactly(qr_problem *p, qr_deriver *d, mpz_srcptr divisor) {
  if (!divide(p, d, d->c->op == QR_OP_RECIP ? QR_OP_TDIV : d->c->op, divisor))
    return false;
  mpz_sub(d->integer[DIVIDEND], d->a, p->result[1]);
  p->input[0] = d->integer[DIVIDEND];
  return true;
}

// For a test of divisibility, which gives the quotient 0 when it fails.
static bool divide_or_not(qr_problem *p, qr_deriver *d, mpz_srcptr divisor) {
  if (!divide_exactly(p, d, divisor))
    return false;
  p->returned = qr_toss(d) || mpz_size(p->result[1]) == 0;
  if (!p->returned) {
    mpz_set_ui(d->integer[ZERO], 0);
    p->input[0] = d->a;
    p->result[0] = d->integer[ZERO];
  }
  return true;
}

// A case that is a floor is not given to a ceiling, nor the reverse.
bool qr_as_given(qr_problem *p, qr_deriver *d) {
  qr_op own = qr_library_rounding(d);
  if (own != d->c->op && d->op == (own == QR_OP_FDIV ? QR_OP_CDIV : QR_OP_FDIV))
    return false;
  p->input[1] = d->b;
  return divide(p, d, d->op, d->b);
}

// As the remainder of the nearest quotient, but positive at a tie.
bool qr_symmetric_residue(qr_problem *p, qr_deriver *d) {
  if (!qr_as_given(p, d))
    return false;
  mpz_ptr residue = d->integer[RESULT];
  mpz_mul_2exp(residue, p->result[1], 1);
  if (mpz_cmpabs(residue, d->b) == 0) {
    mpz_abs(residue, p->result[1]);
    p->result[1] = residue;
  }
  return true;
}

bool qr_square_root(qr_problem *p, qr_deriver *d) { return divide(p, d, d->op, d->b); }

bool qr_maybe_square(qr_problem *p, qr_deriver *d) { return divide_or_not(p, d, d->b); }

bool qr_by_word(qr_problem *p, qr_deriver *d) { return divide(p, d, d->op, pass_word(p, d)); }

bool qr_by_signed_word(qr_problem *p, qr_deriver *d) {
  return divide(p, d, d->op, pass_signed_word(p, d));
}

bool qr_by_power_of_two(qr_problem *p, qr_deriver *d) {
  return divide(p, d, d->op, pass_exponent(p, d, d->a));
}

static bool divide_product(qr_problem *p, qr_deriver *d, qr_op op, mpz_srcptr factor) {
  mpz_ptr product = d->integer[DIVIDEND];
  mpz_mul(product, d->a, factor);
  p->input[0] = d->a;
  return qr_solve_integers(p, d, op, product, pass_exponent(p, d, product));
}

bool qr_product_by_power_of_two(qr_problem *p, qr_deriver *d) {
  p->input[1] = d->b;
  return divide_product(p, d, d->op, d->b);
}

bool qr_word_product_by_power_of_two(qr_problem *p, qr_deriver *d) {
  return divide_product(p, d, d->op, pass_signed_word(p, d));
}

bool qr_exact(qr_problem *p, qr_deriver *d) {
  p->input[1] = d->b;
  return divide_exactly(p, d, d->b);
}

bool qr_exact_by_word(qr_problem *p, qr_deriver *d) {
  return divide_exactly(p, d, pass_word(p, d));
}

bool qr_exact_by_signed_word(qr_problem *p, qr_deriver *d) {
  return divide_exactly(p, d, pass_signed_word(p, d));
}

// The second word has any length, so that the product sometimes fits in one.
bool qr_exact_by_two_words(qr_problem *p, qr_deriver *d) {
  pass_word(p, d);
  p->word[p->words++] = (d->choice >> d->choice % 64) | 1;
  mpz_mul_ui(d->integer[DIVISOR], d->integer[DIVISOR], p->word[1]);
  return divide_exactly(p, d, d->integer[DIVISOR]);
}

// Zero is a legal divisor here: it divides zero alone, with the quotient 0.
bool qr_maybe_exact(qr_problem *p, qr_deriver *d) {
  p->input[1] = d->b;
  if (d->choice % ZERO_DIVISOR_ODDS != 0)
    return divide_or_not(p, d, d->b);
  mpz_set_ui(d->integer[ZERO], 0);
  p->input[0] = qr_toss(d) ? d->integer[ZERO] : d->a;
  p->input[1] = p->result[0] = d->integer[ZERO];
  p->returned = mpz_size(p->input[0]) == 0;
  return true;
}

bool qr_maybe_exact_by_word(qr_problem *p, qr_deriver *d) {
  return divide_or_not(p, d, pass_word(p, d));
}

bool qr_maybe_exact_by_signed_word(qr_problem *p, qr_deriver *d) {
  return divide_or_not(p, d, pass_signed_word(p, d));
}

bool qr_maybe_exact_by_power_of_two(qr_problem *p, qr_deriver *d) {
  return divide_or_not(p, d, pass_exponent(p, d, d->a));
}

// The unit comes first, then the modulus. Success is returned.
bool qr_unit(qr_problem *p, qr_deriver *d) {
  *p = (qr_problem){.input = {d->b, d->a}, .returned = true};
  return qr_solve_integers(p, d, d->op, d->a, d->b);
}

// The same for a modulus that is a word, with the unit reduced. The inverse is returned.
bool qr_word_unit(qr_problem *p, qr_deriver *d) {
  if (mpz_size(d->a) > 1 || !qr_solve_integers(p, d, d->op, d->a, d->b))
    return false;
  p->word[p->words++] = mpz_fdiv_ui(d->b, mpz_get_ui(d->a));
  p->word[p->words++] = mpz_get_ui(d->a);
  p->returned = mpz_get_ui(p->result[0]);
  return true;
}

// Problems for FLINT's functions on single words, which check nothing. Magnitudes that fit are
// taken as they are, and longer ones are cut. The divisor is passed first.
#include "oracle/libraries/derive.h"

#include <float.h>

enum { DIVIDEND, DIVISOR, RESULT };

// Lengths in bits. A short word has its top bit clear.
enum { WORD = GMP_NUMB_BITS, SHORT = WORD - 1, HALF = WORD / 2, DOUBLE = DBL_MANT_DIG };

static void pass(qr_problem *p, uint64_t word) { p->word[p->words++] = word; }

static uint64_t word_result(const qr_problem *p, size_t which) {
  return mpz_getlimbn(p->result[which], 0);
}

// Copies the top bits of a magnitude.
static mpz_ptr take(qr_deriver *d, size_t which, mpz_srcptr value, size_t bits) {
  size_t length = mpz_sizeinbase(value, 2);
  mpz_tdiv_q_2exp(d->integer[which], value, length > bits ? length - bits : 0);
  mpz_abs(d->integer[which], d->integer[which]);
  return d->integer[which];
}

static uint64_t pass_divisor(qr_problem *p, qr_deriver *d, size_t bits) {
  pass(p, mpz_get_ui(take(d, DIVISOR, d->b, bits)));
  return p->word[0];
}

static size_t leading_zeros(mpz_srcptr word) { return WORD - mpz_sizeinbase(word, 2); }

// The remainder is returned, and a result that is stored takes one word.
static bool solve(qr_problem *p, qr_deriver *d, qr_op op) {
  mpz_srcptr a = d->integer[DIVIDEND];
  if (!qr_solve_integers(p, d, op, a, op == QR_OP_SQRTREM ? a : d->integer[DIVISOR]))
    return false;
  for (size_t i = 0; i < QR_RESULTS; i++)
    p->output_limbs[i] = p->result_limbs[i] = 1;
  p->returned = word_result(p, 1);
  return true;
}

// Cutting loses the case's remainder, so half of the operands move down to a multiple or a square,
// or to just below one. An estimate is wrong there if anywhere.
static bool solve_near_edge(qr_problem *p, qr_deriver *d, qr_op op) {
  if (!solve(p, d, op))
    return false;
  if (!qr_toss(d))
    return true;
  mpz_ptr a = d->integer[DIVIDEND];
  mpz_sub(a, a, p->result[1]);
  if (d->choice % 2 && mpz_sgn(a) > 0)
    mpz_sub_ui(a, a, 1);
  return solve(p, d, op);
}

// ---- Quotients and remainders ----

// floor((B^2 - 1) / n) - B, for the divisor n shifted by the second word until it is normalised.
bool qr_word_inverse(qr_problem *p, qr_deriver *d) {
  pass_divisor(p, d, WORD);
  pass(p, leading_zeros(d->integer[DIVISOR]));
  mpz_mul_2exp(d->integer[DIVISOR], d->integer[DIVISOR], p->word[1]);
  mpz_set_ui(d->integer[DIVIDEND], 0);
  mpz_setbit(d->integer[DIVIDEND], 2 * (size_t)WORD);
  mpz_sub_ui(d->integer[DIVIDEND], d->integer[DIVIDEND], 1);
  if (!solve(p, d, QR_OP_TDIV))
    return false;
  p->returned = word_result(p, 0);
  return true;
}

// Passes the dividend's words, the lowest first.
static bool divide(qr_problem *p, qr_deriver *d, mp_size_t words) {
  if (!solve_near_edge(p, d, QR_OP_TDIV))
    return false;
  for (mp_size_t i = 0; i < words; i++)
    pass(p, mpz_getlimbn(d->integer[DIVIDEND], i));
  return true;
}

static bool divide_bits(qr_problem *p, qr_deriver *d, size_t dividend_bits, size_t divisor_bits) {
  pass_divisor(p, d, divisor_bits);
  take(d, DIVIDEND, d->a, dividend_bits);
  return divide(p, d, (mp_size_t)(dividend_bits + WORD - 1) / WORD);
}

bool qr_one_word(qr_problem *p, qr_deriver *d) { return divide_bits(p, d, WORD, WORD); }

bool qr_one_word_by_short(qr_problem *p, qr_deriver *d) { return divide_bits(p, d, WORD, SHORT); }

bool qr_half_words(qr_problem *p, qr_deriver *d) { return divide_bits(p, d, HALF, HALF); }

bool qr_two_words(qr_problem *p, qr_deriver *d) {
  return divide_bits(p, d, 2 * (size_t)WORD, WORD);
}

bool qr_one_word_by_normal(qr_problem *p, qr_deriver *d) {
  mpz_ptr n = take(d, DIVISOR, d->b, WORD);
  mpz_mul_2exp(n, n, leading_zeros(n));
  pass(p, mpz_get_ui(n));
  take(d, DIVIDEND, d->a, WORD);
  return divide(p, d, 1);
}

// The divisor fits a double, and the dividend is short and below the divisor's square.
bool qr_one_word_by_double(qr_problem *p, qr_deriver *d) {
  pass_divisor(p, d, DOUBLE);
  mpz_mul(d->integer[RESULT], d->integer[DIVISOR], d->integer[DIVISOR]);
  mpz_mod(d->integer[DIVIDEND], take(d, DIVIDEND, d->a, SHORT), d->integer[RESULT]);
  return divide(p, d, 1);
}

// The top word is below the divisor.
bool qr_three_words(qr_problem *p, qr_deriver *d) {
  pass_divisor(p, d, WORD);
  mpz_mul_2exp(d->integer[RESULT], d->integer[DIVISOR], 2 * (size_t)WORD);
  mpz_mod(d->integer[DIVIDEND], take(d, DIVIDEND, d->a, 3 * (size_t)WORD), d->integer[RESULT]);
  return divide(p, d, 3);
}

bool qr_one_word_quotient(qr_problem *p, qr_deriver *d) {
  if (!qr_one_word(p, d))
    return false;
  p->returned = word_result(p, 0);
  return true;
}

// The quotient is 0 unless the division is exact.
bool qr_one_word_maybe_exact(qr_problem *p, qr_deriver *d) {
  if (!qr_one_word(p, d))
    return false;
  p->returned = p->returned == 0;
  mpz_set_ui(d->integer[RESULT], p->returned ? word_result(p, 0) : 0);
  p->result[0] = d->integer[RESULT];
  return true;
}

// ---- Products modulo the divisor ----

static bool reduce_product(qr_problem *p, qr_deriver *d, uint64_t x, uint64_t y) {
  mpz_set_ui(d->integer[DIVIDEND], x);
  mpz_mul_ui(d->integer[DIVIDEND], d->integer[DIVIDEND], y);
  return solve(p, d, QR_OP_TDIV);
}

// The factors are the dividend's top bits and its lowest word.
bool qr_any_factors(qr_problem *p, qr_deriver *d) {
  pass_divisor(p, d, WORD);
  pass(p, mpz_get_ui(take(d, DIVIDEND, d->a, WORD)));
  pass(p, mpz_getlimbn(d->a, 0));
  return reduce_product(p, d, p->word[1], p->word[2]);
}

// The factors are the residue x of the dividend's lowest word, and n - 1 or n - 1 - x.
static bool residues(qr_problem *p, qr_deriver *d, size_t divisor_bits) {
  uint64_t n = pass_divisor(p, d, divisor_bits), x = mpz_getlimbn(d->a, 0) % n;
  pass(p, x);
  pass(p, n - 1 - (qr_toss(d) ? x : 0));
  return reduce_product(p, d, p->word[1], p->word[2]);
}

bool qr_residues(qr_problem *p, qr_deriver *d) { return residues(p, d, WORD); }

bool qr_residues_of_short(qr_problem *p, qr_deriver *d) { return residues(p, d, SHORT); }

bool qr_residues_of_double(qr_problem *p, qr_deriver *d) { return residues(p, d, DOUBLE); }

// The divisor is normalised, the factors and the result are shifted with it, and the shift is last.
bool qr_shifted_residues(qr_problem *p, qr_deriver *d) {
  if (!qr_residues(p, d))
    return false;
  size_t shift = leading_zeros(d->integer[DIVISOR]);
  for (size_t i = 0; i < p->words; i++)
    p->word[i] <<= shift;
  p->returned <<= shift;
  pass(p, shift);
  return true;
}

// ---- Roots and inverses ----

bool qr_word_root(qr_problem *p, qr_deriver *d) {
  take(d, DIVIDEND, d->a, WORD);
  if (!solve_near_edge(p, d, QR_OP_SQRTREM))
    return false;
  pass(p, mpz_get_ui(d->integer[DIVIDEND]));
  p->returned = word_result(p, 0);
  return true;
}

bool qr_word_maybe_square(qr_problem *p, qr_deriver *d) {
  if (!qr_word_root(p, d))
    return false;
  p->returned = word_result(p, 1) == 0;
  return true;
}

// The unit's lowest word, made odd, is inverted modulo B.
bool qr_odd_word(qr_problem *p, qr_deriver *d) {
  pass(p, mpz_getlimbn(d->b, 0) | 1);
  mpz_set_ui(d->integer[DIVISOR], p->word[0]);
  mpz_set_ui(d->integer[DIVIDEND], 0);
  mpz_setbit(d->integer[DIVIDEND], WORD);
  if (!qr_solve_integers(p, d, QR_OP_INVMOD, d->integer[DIVIDEND], d->integer[DIVISOR]))
    return false;
  p->returned = word_result(p, 0);
  return true;
}

// After the unit and the modulus comes a residue, which is divided by the unit.
bool qr_word_over_unit(qr_problem *p, qr_deriver *d) {
  if (!qr_word_unit(p, d))
    return false;
  uint64_t n = p->word[1];
  pass(p, qr_toss(d) ? n - 1 : d->choice % n);
  mpz_set_ui(d->integer[DIVISOR], n);
  return reduce_product(p, d, p->word[2], p->returned);
}

// Problems for nmod_poly, modulo a prime p. A series's number of terms is its first word.
#include "oracle/libraries/derive.h"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

enum { FIRST, SECOND, RESULT };

bool qr_polynomials_as_given(qr_problem *p, qr_deriver *d) {
  const qr_case *c = d->c;
  size_t last = qr_operands_of(c->op).count - 1;
  p->input[0] = c->dividend.poly;
  p->input[last] = qr_last_operand(c)->poly;
  if (qr_family_id_of(c->op) == QR_FAMILY_SERIES)
    p->word[p->words++] = c->terms.word;
  return qr_solve_polynomials(p, d, c->op, c->terms.word, c->dividend.poly,
                              qr_last_operand(c)->poly);
}

// The third input is 1 / reverse(B) to len B terms. A keeps at most its top 2 len B - 2.
bool qr_with_reversed_inverse(qr_problem *p, qr_deriver *d) {
  const nmod_poly_struct *a = d->c->dividend.poly, *b = d->c->divisor.poly;
  nmod_poly_struct *inverse = d->poly[SECOND];
  nmod_poly_reverse(inverse, b, b->length);
  if (!qr_solve_polynomials(p, d, QR_OP_SERIES_INV, (size_t)b->length, NULL, inverse))
    return false;
  nmod_poly_set(inverse, p->result[0]);
  slong excess = a->length - (2 * b->length - 2);
  if (excess > 0) {
    nmod_poly_shift_right(d->poly[FIRST], a, excess);
    a = d->poly[FIRST];
  }
  p->input[0] = a;
  p->input[1] = b;
  p->input[2] = inverse;
  return qr_solve_polynomials(p, d, d->op, d->c->terms.word, a, b);
}

// By x - c, where -c is the divisor's constant term. The remainder is returned.
bool qr_by_root(qr_problem *p, qr_deriver *d) {
  nmod_poly_struct *linear = d->poly[SECOND];
  uint64_t constant = d->c->divisor.poly->coeffs[0];
  nmod_poly_zero(linear);
  nmod_poly_set_coeff_ui(linear, 1, 1);
  nmod_poly_set_coeff_ui(linear, 0, constant);
  p->input[0] = d->c->dividend.poly;
  p->word[p->words++] = nmod_neg(constant, linear->mod);
  if (!qr_solve_polynomials(p, d, d->op, 0, d->c->dividend.poly, linear))
    return false;
  p->returned = nmod_poly_get_coeff_ui(p->result[1], 0);
  return true;
}

bool qr_polynomials_exact(qr_problem *p, qr_deriver *d) {
  if (!qr_polynomials_as_given(p, d))
    return false;
  nmod_poly_sub(d->poly[FIRST], d->c->dividend.poly, p->result[1]);
  p->input[0] = d->poly[FIRST];
  return true;
}

// The quotient is 0 if there is a remainder.
bool qr_polynomials_maybe_exact(qr_problem *p, qr_deriver *d) {
  if (!qr_polynomials_exact(p, d))
    return false;
  p->returned = qr_toss(d) || nmod_poly_is_zero(p->result[1]);
  if (!p->returned) {
    nmod_poly_zero(d->poly[RESULT]);
    p->input[0] = d->c->dividend.poly;
    p->result[0] = d->poly[RESULT];
  }
  return true;
}

bool qr_inverse_root(qr_problem *p, qr_deriver *d) {
  return qr_polynomials_as_given(p, d) &&
         qr_solve_polynomials(p, d, d->op, d->c->terms.word, NULL, p->result[0]);
}

// Logarithms and exponentials divide by every degree, so need p > 2 and at most p terms. Copies the
// case's series, with the constant term 1, and returns the terms to take: 0 if p = 2.
static size_t take_series(qr_problem *p, qr_deriver *d) {
  const qr_case *c = d->c;
  nmod_poly_set(d->poly[FIRST], qr_last_operand(c)->poly);
  nmod_poly_set_coeff_ui(d->poly[FIRST], 0, 1);
  p->word[p->words++] = c->terms.word < qr_word_modulus(c) ? c->terms.word : qr_word_modulus(c);
  return qr_word_modulus(c) > 2 ? p->word[0] : 0;
}

// log g is the integral of g' / g.
static bool solve_logarithm(qr_problem *p, qr_deriver *d, size_t terms) {
  nmod_poly_struct *log = d->poly[RESULT];
  nmod_poly_derivative(d->poly[SECOND], d->poly[FIRST]);
  if (terms == 0 ||
      !qr_solve_polynomials(p, d, QR_OP_SERIES_DIV, terms, d->poly[SECOND], d->poly[FIRST]))
    return false;
  nmod_poly_zero(log);
  for (slong degree = (slong)terms - 1; degree > 0; degree--) {
    uint64_t coefficient = nmod_poly_get_coeff_ui(p->result[0], degree - 1);
    if (coefficient != 0)
      nmod_poly_set_coeff_ui(log, degree, nmod_div(coefficient, (ulong)degree, log->mod));
  }
  p->result[0] = log;
  return true;
}

bool qr_logarithm(qr_problem *p, qr_deriver *d) {
  p->input[0] = d->poly[FIRST];
  return solve_logarithm(p, d, take_series(p, d));
}

// Leaves c x^k in the first temporary: the series's top coefficient, at a degree from 1 to `terms`.
static void take_monomial(qr_problem *p, qr_deriver *d, size_t terms) {
  nmod_poly_struct *series = d->poly[FIRST];
  uint64_t coefficient = series->coeffs[series->length - 1];
  uint64_t degree = 1 + (d->choice / 8 % (terms + 1) >> d->choice % 8);
  nmod_poly_zero(series);
  nmod_poly_set_coeff_ui(series, (slong)degree, coefficient);
  p->word[p->words++] = coefficient;
  p->word[p->words++] = degree;
}

// log(1 + c x^k), with c and k as further words.
bool qr_monomial_logarithm(qr_problem *p, qr_deriver *d) {
  size_t terms = take_series(p, d);
  take_monomial(p, d, terms);
  nmod_poly_set_coeff_ui(d->poly[FIRST], 0, 1);
  return solve_logarithm(p, d, terms);
}

// exp(c x^k) is the sum of c^j x^(jk) / j!.
bool qr_monomial_exponential(qr_problem *p, qr_deriver *d) {
  size_t terms = take_series(p, d);
  take_monomial(p, d, terms);
  nmod_poly_struct *sum = d->poly[RESULT];
  nmod_poly_one(sum);
  for (uint64_t j = 1, term = 1; j * p->word[2] < terms; j++) {
    term = nmod_div(nmod_mul(term, p->word[1], sum->mod), j, sum->mod);
    nmod_poly_set_coeff_ui(sum, (slong)(j * p->word[2]), term);
  }
  p->result[0] = sum;
  return terms > 0;
}

// Of a monomial, which has its own code, or of the logarithm of the case's series.
bool qr_exponential(qr_problem *p, qr_deriver *d) {
  if (qr_toss(d)) {
    p->input[0] = d->poly[FIRST];
    bool derived = qr_monomial_exponential(p, d);
    p->words = 1;
    return derived;
  }
  if (!qr_logarithm(p, d))
    return false;
  nmod_poly_truncate(d->poly[FIRST], (slong)p->word[0]);
  p->input[0] = p->result[0];
  p->result[0] = d->poly[FIRST];
  return true;
}

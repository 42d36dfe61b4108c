// Problems for fmpz_mod_poly. A series's number of terms is its first word.
#include "oracle/case/poly.h"
#include "oracle/libraries/derive.h"

static bool take_results(qr_problem *p, const qr_answer *right) {
  for (size_t i = 0; right && i < QR_RESULTS; i++)
    p->result[i] = right->result[i].integer;
  return right != NULL;
}

bool qr_large_as_given(qr_problem *p, qr_deriver *d) {
  const qr_case *c = p->large = d->c;
  for (size_t i = 0; i < qr_ops[c->op]->operands; i++)
    p->input[i] = c->operand[i].integer;
  if (qr_ops[c->op]->parameters > 1)
    p->word[p->words++] = c->terms;
  return take_results(p, qr_right_answer(d->judge, c));
}

// The third input is 1 / reverse(B) to len B terms. A keeps at most its top 2 len B - 2.
bool qr_large_with_reversed_inverse(qr_problem *p, qr_deriver *d) {
  qr_case *c = &d->derived;
  qr_case_copy(c, d->c);
  size_t length = qr_length_of(c, &c->operand[1]), whole = qr_length_of(c, &c->operand[0]);
  if (whole > 2 * length - 2)
    mpz_tdiv_q_2exp(c->operand[0].integer, c->operand[0].integer,
                    64 * qr_coefficient_limbs(c) * (whole - (2 * length - 2)));
  QR_LOCAL_POLY(inverse, c);
  qr_reverse_poly(c, inverse, &c->operand[1], length);
  qr_invert_series(c, inverse, inverse, length);
  mpz_swap(d->integer[0], inverse->integer);
  *p = (qr_problem){.input = {c->operand[0].integer, c->operand[1].integer, d->integer[0]},
                    .large = c};
  return take_results(p, qr_right_answer(d->side, c));
}

// The quotient is 0 if there is a remainder.
bool qr_large_maybe_exact(qr_problem *p, qr_deriver *d) {
  if (!qr_large_as_given(p, d))
    return false;
  p->returned = qr_toss(d) || mpz_size(p->result[1]) == 0;
  QR_LOCAL_POLY(value, d->c);
  if (p->returned)
    qr_subtract_polys(d->c, value, &d->c->operand[0], &qr_right_answer(d->judge, d->c)->result[1]);
  mpz_swap(d->integer[0], value->integer);
  *(p->returned ? &p->input[0] : &p->result[0]) = d->integer[0];
  return true;
}

bool qr_large_inverse_root(qr_problem *p, qr_deriver *d) {
  if (!qr_large_as_given(p, d))
    return false;
  qr_case_copy(&d->derived, d->c);
  d->derived.op = QR_OP_SERIES_INV;
  mpz_set(d->derived.operand[0].integer, p->result[0]);
  return take_results(p, qr_right_answer(d->side, &d->derived));
}

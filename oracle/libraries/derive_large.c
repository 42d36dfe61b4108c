// Problems for fmpz_mod_poly. A series's number of terms is its first word.
#include "oracle/libraries/derive.h"

static bool take_results(qr_problem *p, qr_judge *judge, const qr_case *c) {
  const qr_answer *right = qr_right_answer(judge, c);
  for (size_t i = 0; right && i < qr_ops[c->op]->results.count; i++)
    p->result[i] = right->result[i].poly;
  return right != NULL;
}

bool qr_large_as_given(qr_problem *p, qr_deriver *d) {
  const qr_case *c = d->c;
  qr_fields operands = qr_operands_of(c->op);
  for (size_t i = 0; i < operands.count; i++)
    p->input[i] = c->field[operands.items[i].role].poly;
  if (qr_has_role(c->op, QR_TERMS))
    p->word[p->words++] = c->terms.word;
  return take_results(p, d->judge, c);
}

// The third input is 1 / reverse(B) to len B terms. A keeps at most its top 2 len B - 2.
bool qr_large_with_reversed_inverse(qr_problem *p, qr_deriver *d) {
  qr_case *c = &d->derived;
  qr_case_copy(c, d->c);
  size_t length = qr_length_of(&c->divisor), whole = qr_length_of(&c->dividend);
  if (whole > 2 * length - 2) {
    qr_reverse_poly(c, &c->dividend, &c->dividend, whole);
    qr_reverse_poly(c, &c->dividend, &c->dividend, 2 * length - 2);
  }
  qr_element *inverse = &d->large_poly;
  qr_reverse_poly(c, inverse, &c->divisor, length);
  qr_invert_series(c, inverse, inverse, length);
  p->input[0] = c->dividend.poly;
  p->input[1] = c->divisor.poly;
  p->input[2] = inverse->poly;
  return take_results(p, d->side, c);
}

// The quotient is 0 if there is a remainder.
bool qr_large_maybe_exact(qr_problem *p, qr_deriver *d) {
  if (!qr_large_as_given(p, d))
    return false;
  const qr_element *remainder = &qr_right_answer(d->judge, d->c)->result[1];
  p->returned = qr_toss(d) || qr_length_of(remainder) == 0;
  qr_zero_poly(d->c, &d->large_poly);
  if (p->returned)
    qr_subtract_polys(d->c, &d->large_poly, &d->c->dividend, remainder);
  *(p->returned ? &p->input[0] : &p->result[0]) = d->large_poly.poly;
  return true;
}

bool qr_large_inverse_root(qr_problem *p, qr_deriver *d) {
  if (!qr_large_as_given(p, d))
    return false;
  qr_case_copy(&d->derived, d->c);
  qr_case_set_op(&d->derived, QR_OP_SERIES_INV);
  qr_truncate_poly(d->c, &d->derived.dividend, &qr_right_answer(d->judge, d->c)->result[0],
                   SIZE_MAX);
  return take_results(p, d->side, &d->derived);
}

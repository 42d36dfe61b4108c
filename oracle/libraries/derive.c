#include "oracle/libraries/derive.h"

void qr_deriver_init(qr_deriver *d, qr_judge *judge) {
  *d = (qr_deriver){.judge = judge, .side = qr_judge_new()};
  qr_case_init(&d->derived);
  qr_answer_init(&d->proposed);
  qr_element_init(&d->scratch, QR_AS_INTEGER);
  mpz_init(d->power);
  qr_element_init(&d->large_poly, QR_AS_POLY);
  for (size_t i = 0; i < QR_TEMPORARIES; i++) {
    mpz_init(d->integer[i]);
    nmod_poly_init(d->poly[i], 2);
  }
}

void qr_deriver_clear(qr_deriver *d) {
  qr_judge_free(d->side);
  qr_case_clear(&d->derived);
  qr_answer_clear(&d->proposed);
  qr_element_clear(&d->scratch);
  mpz_clear(d->power);
  qr_element_clear(&d->large_poly);
  for (size_t i = 0; i < QR_TEMPORARIES; i++) {
    mpz_clear(d->integer[i]);
    nmod_poly_clear(d->poly[i]);
  }
}

void qr_deriver_start(qr_deriver *d, const qr_case *c) {
  d->c = c;
  d->own = NULL;
  d->a = qr_operand(c, 0)->integer;
  d->b = qr_last_operand(c)->integer;
  if (c->op == QR_OP_RECIP) {
    mpz_set_ui(d->power, 0);
    mpz_setbit(d->power, 2 * mpz_sizeinbase(c->dividend.integer, 2) - 1);
    d->a = d->power;
    d->b = c->dividend.integer;
  }
  for (size_t i = 0; !qr_type_of(c->op)->is_number && i < QR_TEMPORARIES; i++)
    d->poly[i]->mod = c->dividend.poly->mod;
}

const qr_answer *qr_own_answer(qr_deriver *d) {
  if (!d->own)
    d->own = qr_right_answer(d->judge, d->c);
  return d->own;
}

// One case has dozens of derived ones, each asked once, and the judge's copies of them would cost
// more than solving them. So it is called only if the identity refuses the first proposal.
static const qr_answer *solve_derived_integers(qr_deriver *d) {
  const qr_op_info *info = qr_ops[d->derived.op];
  bool solved = info->reference(info, &d->proposed, &d->derived) &&
                info->accepts(info, &d->derived, &d->proposed, &d->scratch);
  return solved ? &d->proposed : qr_right_answer(d->side, &d->derived);
}

qr_op qr_library_rounding(qr_deriver *d) {
  const qr_answer *right = QR_OTHER_ROUNDINGS & QR_OP_BIT(d->c->op) ? qr_own_answer(d) : NULL;
  if (!right)
    return d->c->op;
  return (mpz_sgn(right->result[1].integer) < 0) == (mpz_sgn(d->b) < 0) ? QR_OP_FDIV : QR_OP_CDIV;
}

bool qr_solve_integers(qr_problem *p, qr_deriver *d, qr_op op, mpz_srcptr a, mpz_srcptr b) {
  bool own = a == d->a && b == d->b && (op == d->c->op || op == qr_library_rounding(d));
  if (!own) {
    qr_case_set_op(&d->derived, op);
    mpz_set(qr_last_operand(&d->derived)->integer, b);
    mpz_set(qr_operand(&d->derived, 0)->integer, a);
  }
  const qr_answer *right = own ? qr_own_answer(d) : solve_derived_integers(d);
  for (size_t i = 0; right && i < QR_RESULTS; i++)
    p->result[i] = right->result[i].integer;
  return right != NULL;
}

bool qr_solve_polynomials(qr_problem *p, qr_deriver *d, qr_op op, size_t terms,
                          const nmod_poly_struct *a, const nmod_poly_struct *b) {
  const qr_case *c = d->c;
  bool has_terms = qr_has_role(op, QR_TERMS);
  bool own = op == c->op && (!has_terms || terms == c->terms.word) &&
             b == qr_last_operand(c)->poly && (!a || a == c->dividend.poly);
  if (!own) {
    qr_case_set_op(&d->derived, op);
    qr_case_set_any_modulus(&d->derived, c->modulus.integer);
    if (has_terms)
      d->derived.terms.word = terms;
    if (a)
      nmod_poly_set(d->derived.dividend.poly, a);
    nmod_poly_set(qr_last_operand(&d->derived)->poly, b);
  }
  const qr_answer *right = own ? qr_own_answer(d) : qr_right_answer(d->side, &d->derived);
  for (size_t i = 0; right && i < qr_ops[op]->results.count; i++)
    p->result[i] = right->result[i].poly;
  return right != NULL;
}

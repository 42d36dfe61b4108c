#include "fuzz/ops/integer/fit.h"

#include "fuzz/generate/sets.h"

static void set_quotient(mpz_t q, const qr_case *c) {
  qr_answer right;
  qr_answer_init(&right);
  qr_answer_reset(&right, c);
  qr_ops[c->op]->reference(qr_ops[c->op], &right, c);
  mpz_swap(q, right.result[0].integer);
  qr_answer_clear(&right);
}

// NULL if the contract sends quotients that do not fit.
static const qr_set *quotients_of(const qr_draw *d) {
  const qr_contract *contract = d->request->contract;
  return contract->overflow > QR_SKIP ? NULL : contract->sets[QR_QUOTIENT];
}

static bool negate_within(const qr_draw *d, qr_case *c, qr_role operand) {
  mpz_ptr x = c->field[operand].integer;
  mpz_neg(x, x);
  if ((mpz_sgn(x) >= 0 || d->request->negative[operand]) &&
      qr_set_contains(d->request->contract->sets[operand], x))
    return true;
  mpz_neg(x, x);
  return false;
}

static void fit_divisor(const qr_draw *d, mpz_t b) {
  const qr_set *set = d->request->contract->sets[QR_DIVISOR];
  qr_move_into(d, b, set);
  if (mpz_sgn(b) == 0) {
    mpz_set_ui(b, 1);
    qr_move_into(d, b, set);
  }
}

static void fit_dividend(const qr_draw *d, qr_case *c) {
  const qr_set *set = d->request->contract->sets[QR_DIVIDEND];
  mpz_ptr a = c->dividend.integer;
  if (qr_set_contains(set, a) || negate_within(d, c, QR_DIVIDEND))
    return;
  QR_LOCAL(member);
  mpz_set(member, a);
  qr_move_into(d, member, set);
  mpz_sub(a, member, a);
  mpz_tdiv_r(a, a, c->divisor.integer);
  mpz_sub(a, member, a); // of the same remainder, and within b of the member
  if (!qr_set_contains(set, a))
    (mpz_cmp(a, member) * mpz_sgn(c->divisor.integer) > 0 ? mpz_sub : mpz_add)(a, a,
                                                                               c->divisor.integer);
  if (!qr_set_contains(set, a))
    mpz_set(a, member);
}

static void fit_quotient(const qr_draw *d, qr_case *c, const qr_set *set) {
  const qr_set *dividends = d->request->contract->sets[QR_DIVIDEND];
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(q);
  set_quotient(q, c);
  if (qr_set_contains(set, q))
    return;
  mpz_submul(a, q, b);
  qr_move_into(d, q, set);
  if (mpz_sgn(q) < 0 ? mpz_sgn(b) > 0 && !d->request->negative[QR_DIVIDEND] : mpz_sgn(b) < 0)
    negate_within(d, c, QR_DIVISOR);
  if (mpz_sgn(a) * mpz_sgn(q) * mpz_sgn(b) < 0 && qr_one_in(d->random, 2))
    mpz_neg(a, a); // the side that suits most roundings is not known here
  mpz_addmul(a, q, b);
  if (qr_set_contains(dividends, a))
    return;
  // No dividend gives this quotient with this divisor, so the divisor gives way.
  qr_move_into(d, a, dividends);
  if (mpz_sgn(q) != 0) {
    (qr_one_in(d->random, 2) ? mpz_fdiv_q : mpz_cdiv_q)(b, a, q);
  } else {
    mpz_mul_ui(b, a, 2);
    mpz_add_ui(b, b, 2);
  }
  fit_divisor(d, b);
}

void qr_fit_division(const qr_draw *d, qr_case *c) {
  fit_divisor(d, c->divisor.integer);
  if (mpz_sgn(c->divisor.integer) == 0)
    return;
  fit_dividend(d, c);
  if (quotients_of(d))
    fit_quotient(d, c, quotients_of(d));
}

bool qr_result_must_move(const qr_draw *d, const qr_case *c, mpz_t wanted) {
  if (!quotients_of(d) || qr_case_flaw(c))
    return false;
  set_quotient(wanted, c);
  if (qr_set_contains(quotients_of(d), wanted))
    return false;
  qr_move_into(d, wanted, quotients_of(d));
  mpz_abs(wanted, wanted);
  return true;
}

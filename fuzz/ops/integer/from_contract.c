#include "fuzz/ops/integer/from_contract.h"

#include "fuzz/generate/sets.h"
#include "fuzz/ops/integer/remainder.h"

// Lowers `most` to the greatest magnitude that the set has with that sign.
static void keep_within(mpz_t most, const qr_set *set, bool negative) {
  if (!set)
    return;
  mpz_srcptr end = negative ? qr_set_least(set) : qr_set_greatest(set);
  if (mpz_cmpabs(most, end) > 0 && (mpz_sgn(end) < 0) == negative)
    mpz_abs(most, end);
}

static bool draw_negative(const qr_draw *d, size_t operand) {
  return d->request->negative[operand] && qr_one_in(d->random, 2);
}

// A dividend of at most `bits` for the case's divisor, which is not zero.
static const char *build_dividend(qr_draw *d, qr_case *c, size_t bits) {
  const qr_contract *contract = d->request->contract;
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  bool a_negative = draw_negative(d, 0), b_negative = mpz_sgn(b) < 0;
  mpz_abs(b, b);
  qr_set_power(2, a, bits);
  mpz_sub_ui(a, a, !a_negative || bits >= contract->max_bits);
  if (contract->sets[QR_QUOTIENT] && (contract->overflow <= QR_SKIP || qr_one_in(d->random, 2))) {
    QR_LOCAL(most);
    mpz_set(most, a);
    keep_within(most, contract->sets[QR_QUOTIENT], a_negative != b_negative);
    mpz_add_ui(most, most, 1);
    mpz_mul(most, most, b);
    if (mpz_cmp(most, a) <= 0)
      mpz_sub_ui(a, most, 1);
  }
  keep_within(a, contract->sets[QR_DIVIDEND], a_negative);
  const char *name = qr_build_dividend(d, c);
  if (mpz_sizeinbase(a, 2) > contract->max_bits)
    mpz_tdiv_r_2exp(a, a, contract->max_bits);
  if (a_negative)
    mpz_neg(a, a);
  if (b_negative)
    mpz_neg(b, b);
  return name;
}

void qr_new_dividend(qr_draw *d, qr_case *c) { build_dividend(d, c, d->request->bits); }

// A quotient at an end of its set, or just past it if the contract has a rule for that. Few
// divisors reach such a quotient from the dividends that there are, so the divisor may be taken
// from those.
static void build_extreme_quotient(qr_draw *d, qr_case *c) {
  const qr_contract *contract = d->request->contract;
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  QR_LOCAL(q);
  QR_LOCAL(r);
  qr_draw_edge(d, q, contract->sets[QR_QUOTIENT]);
  if (contract->overflow > QR_SKIP && !qr_one_in(d->random, 4))
    (mpz_sgn(q) > 0 ? mpz_add_ui : mpz_sub_ui)(q, q, 1);
  if (mpz_cmpabs(a, q) >= 0 && mpz_sgn(q) != 0 && qr_one_in(d->random, 2))
    mpz_tdiv_q(b, a, q);
  mpz_abs(a, b);
  qr_edge_remainder(d, r, a);
  mpz_mul(a, q, b);
  (mpz_sgn(a) < 0 ? mpz_sub : mpz_add)(a, a, r);
}

// Most of the effort belongs where the dividend is as long as the contract lets it be or, without
// a limit, up to twice as long as a divisor that is longer than the request.
static size_t dividend_bits(const qr_draw *d, const mpz_t b) {
  enum { SHORT_BITS = 2200 };
  size_t bits = d->request->bits, divisor = mpz_sizeinbase(b, 2);
  size_t most = qr_least(d->request->contract->max_bits,
                         qr_most_bits_in(d->request->contract->sets[QR_DIVIDEND]));
  if (most <= qr_most(SHORT_BITS, 2 * bits) && qr_one_in(d->random, 2))
    return most;
  if (bits <= divisor && !qr_one_in(d->random, 16))
    bits = qr_one_in(d->random, 2) ? 2 * divisor : qr_between(d->random, divisor, 2 * divisor + 64);
  return qr_least(bits, most);
}

bool qr_divisors_are_few(const qr_set *set) {
  return set && (mpz_sizeinbase(set->members, 2) + 2 < qr_set_bits(set) || qr_set_bits(set) <= 8);
}

const char *qr_build_from_contract(qr_draw *d, qr_case *c) {
  const qr_contract *contract = d->request->contract;
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  bool at_ends = qr_one_in(d->random, qr_divisors_are_few(contract->sets[QR_DIVISOR]) ? 16 : 2);
  (at_ends && qr_one_in(d->random, 2) ? qr_draw_edge : qr_draw_member)(d, b,
                                                                       contract->sets[QR_DIVISOR]);
  if (mpz_sgn(b) == 0)
    mpz_set_si(b, draw_negative(d, 1) ? -1 : 1);
  if (!d->request->negative[QR_DIVISOR])
    mpz_abs(b, b);
  if (!at_ends)
    return build_dividend(d, c, dividend_bits(d, b));
  if (contract->overflow > QR_SKIP && contract->sets[QR_DIVIDEND] &&
      d->request->negative[QR_DIVISOR] && qr_one_in(d->random, 12)) {
    mpz_set(a, qr_set_least(contract->sets[QR_DIVIDEND]));
    mpz_set_si(b, -1);
    return "the most negative number";
  }
  qr_draw_edge(d, a, contract->sets[QR_DIVIDEND]);
  if (contract->sets[QR_QUOTIENT] && qr_one_in(d->random, 2))
    build_extreme_quotient(d, c);
  return "the ends of the contract";
}

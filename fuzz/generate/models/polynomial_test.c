// Classical, Newton and transform-based arithmetic on polynomials and series.
#include <math.h>

#include "fuzz/generate/models/survey.h"
#include "oracle/types/poly.h"

// The greatest coefficient of x y over the integers. A double is near enough to place it.
static double greatest_sum(const nmod_poly_t x, const nmod_poly_t y, slong terms) {
  double greatest = 0;
  for (slong k = 0; k < terms; k++) {
    double sum = 0;
    for (slong i = FLINT_MAX(0, k - y->length + 1); i <= k && i < x->length; i++)
      sum += (double)x->coeffs[i] * (double)y->coeffs[k - i];
    greatest = fmax(greatest, sum);
  }
  return greatest;
}

enum { OVER_DOUBLE, OVER_WORD, OVER_THREE_PRIMES, OVER_TWO_WORDS, OVER_FIELD, SUM_EVENTS };

#define SUM_EVENT_ROWS(field_least)                                                                \
  [OVER_DOUBLE] = {"a sum passes 2^53, by a bound under 2^54", 10, false},                         \
  [OVER_WORD] = {"a sum passes 2^64, by a bound under 2^65", 10, false},                           \
  [OVER_THREE_PRIMES] = {"the same for three transform primes", 2, false},                         \
  [OVER_TWO_WORDS] = {"the same for 2^128", 10, false},                                            \
  [OVER_FIELD] = {"a sum needs a Kronecker field's top bit", field_least, false}

// A bound that is one bit short lets `bound` through where it should not.
static bool slips_through(double sum, double bound, double capacity) {
  return sum >= capacity && bound < 2 * capacity;
}

static uint32_t sum_events(const nmod_poly_t x, const nmod_poly_t y, slong terms) {
  slong length = FLINT_MIN(x->length, y->length);
  if (length < 16 || x->mod.n < 256)
    return 0;
  double top = (double)(x->mod.n - 1), bound = top * top * (double)length;
  double sum = greatest_sum(x, y, terms);
  int field = 2 * (int)FLINT_BIT_COUNT(x->mod.n) + (int)FLINT_BIT_COUNT((ulong)length);
  return EVENT_IF(slips_through(sum, bound, 0x1p53), OVER_DOUBLE) |
         EVENT_IF(slips_through(sum, bound, 0x1p64), OVER_WORD) |
         EVENT_IF(slips_through(sum, bound, 167772161.0 * 469762049 * 754974721),
                  OVER_THREE_PRIMES) |
         EVENT_IF(slips_through(sum, bound, 0x1p128), OVER_TWO_WORDS) |
         EVENT_IF(sum >= ldexp(1, field - 1), OVER_FIELD);
}

enum {
  QUOTIENT_DIVISIBLE_BY_X = SUM_EVENTS,
  REMAINDER_DROPS,
  REMAINDER_ZERO,
  SPARSE_DIVISOR,
  QUOTIENT_PAST_POWER,
  COMPOSITE_NOT_MONIC,
  LONG_EUCLID,
};

static const qr_rare_event division_events[] = {
    SUM_EVENT_ROWS(100),
    [QUOTIENT_DIVISIBLE_BY_X] = {"quotient divisible by x, modulo 998244353", 100, false},
    [REMAINDER_DROPS] = {"remainder loses degree, modulo 998244353", 100, false},
    [REMAINDER_ZERO] = {"remainder is zero", 500, true},
    [SPARSE_DIVISOR] = {"a long divisor of at most six terms", 200, false},
    [QUOTIENT_PAST_POWER] = {"quotient of length 2^k + 1", 100, true},
    [COMPOSITE_NOT_MONIC] = {"even modulus, divisor not monic", 100, true},
    // The uniform operands keep the leading coefficient, and so this event.
    [LONG_EUCLID] = {"the leading inverse takes Euclid 85 steps", 3, true},
};

static slong count_terms(const nmod_poly_t p) {
  slong count = 0;
  for (slong i = 0; i < p->length; i++)
    count += p->coeffs[i] != 0;
  return count;
}

static unsigned euclid_steps(ulong a, ulong b) { return b ? 1 + euclid_steps(b, a % b) : 0; }

static uint32_t division_model(const qr_case *c, const void *unused) {
  (void)unused;
  const nmod_poly_struct *b = c->divisor.poly;
  nmod_poly_t q, r;
  nmod_poly_init(q, qr_word_modulus(c));
  nmod_poly_init(r, qr_word_modulus(c));
  nmod_poly_divrem(q, r, c->dividend.poly, b);
  bool contest = qr_word_modulus(c) == 998244353;
  uint32_t seen =
      sum_events(q, b, c->dividend.poly->length) |
      EVENT_IF(contest && q->length > 1 && q->coeffs[0] == 0, QUOTIENT_DIVISIBLE_BY_X) |
      EVENT_IF(contest && q->length && r->length && r->length < b->length - 1, REMAINDER_DROPS) |
      EVENT_IF(b->length > 1 && q->length && !r->length, REMAINDER_ZERO) |
      EVENT_IF(b->length > 20 && count_terms(b) <= 6, SPARSE_DIVISOR) |
      EVENT_IF(q->length > 8 && __builtin_popcountl(q->length - 1) == 1, QUOTIENT_PAST_POWER) |
      EVENT_IF(qr_word_modulus(c) % 2 == 0 && b->coeffs[b->length - 1] != 1, COMPOSITE_NOT_MONIC) |
      EVENT_IF(euclid_steps(qr_word_modulus(c), b->coeffs[b->length - 1]) >= 85, LONG_EUCLID);
  nmod_poly_clear(q);
  nmod_poly_clear(r);
  return seen;
}

Test(polynomials, division) {
  qr_measure_rates(&(qr_rate_test){"poly_divrem", QR_OP_POLY_DIVREM, 20000, 64 * 100,
                                   division_model, NULL, QR_EVENTS(division_events)});
}

enum { RESULT_ENDS_EARLY = SUM_EVENTS, OPERAND_SHORTER, OPERAND_LONGER, ONE_TERM, PAST_POWER };

static const qr_rare_event series_events[] = {
    SUM_EVENT_ROWS(20),
    [RESULT_ENDS_EARLY] = {"the result ends early, from a full operand", 50, false},
    [OPERAND_SHORTER] = {"operand shorter than K", 500, true},
    [OPERAND_LONGER] = {"operand longer than K", 200, true},
    [ONE_TERM] = {"K = 1", 10, true},
    [PAST_POWER] = {"K = 2^k + 1", 50, true},
};

// The recurrence h_k = (a_k - sum of h_i h_(k-i)) / 2, which serves composite moduli too.
static void classical_root(nmod_poly_t h, const nmod_poly_t a, slong terms) {
  nmod_poly_set_coeff_ui(h, 0, 1);
  for (slong k = 1; k < terms; k++) {
    ulong rest = nmod_poly_get_coeff_ui(a, k);
    for (slong i = FLINT_MAX(1, k - h->length + 1); i < h->length; i++)
      rest = nmod_sub(rest, nmod_mul(h->coeffs[i], h->coeffs[k - i], a->mod), a->mod);
    nmod_poly_set_coeff_ui(h, k, nmod_mul(rest, a->mod.n / 2 + 1, a->mod));
  }
}

static uint32_t series_model(const qr_case *c, const void *unused) {
  (void)unused;
  const nmod_poly_struct *last = qr_last_operand(c)->poly;
  slong terms = (slong)c->terms.word;
  nmod_poly_t h;
  nmod_poly_init(h, qr_word_modulus(c));
  if (c->op == QR_OP_SERIES_SQRT)
    classical_root(h, last, terms);
  else if (c->op == QR_OP_SERIES_INV)
    nmod_poly_inv_series(h, last, terms);
  else
    nmod_poly_div_series(h, c->dividend.poly, last, terms);
  uint32_t seen = EVENT_IF(qr_word_modulus(c) > 1 << 20 && last->length >= terms && h->length > 1 &&
                               h->length < terms,
                           RESULT_ENDS_EARLY) |
                  EVENT_IF(last->length < terms, OPERAND_SHORTER) |
                  EVENT_IF(last->length > terms, OPERAND_LONGER) | EVENT_IF(terms == 1, ONE_TERM) |
                  EVENT_IF(terms > 8 && __builtin_popcountl(terms - 1) == 1, PAST_POWER);
  if (c->op == QR_OP_SERIES_INV) // Newton's last step multiplies G by the first half
    nmod_poly_truncate(h, (terms + 1) / 2);
  seen |= sum_events(h, c->op == QR_OP_SERIES_SQRT ? h : last, terms);
  nmod_poly_clear(h);
  return seen;
}

static void survey_series(qr_op op) {
  qr_measure_rates(&(qr_rate_test){qr_ops[op]->name, op, 20000, 64 * 60, series_model, NULL,
                                   QR_EVENTS(series_events)});
}

Test(polynomials, series_inverse) { survey_series(QR_OP_SERIES_INV); }
Test(polynomials, series_quotient) { survey_series(QR_OP_SERIES_DIV); }
Test(polynomials, series_root) { survey_series(QR_OP_SERIES_SQRT); }

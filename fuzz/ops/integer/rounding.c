// The rounding that follows any divider.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/constructions.h"
#include "fuzz/ops/integer/divisor.h"
#include "fuzz/ops/integer/remainder.h"
#include "oracle/ops/division.h"

static bool rounds_to_nearest(qr_op op) {
  const qr_rounding_rule *rule = qr_ops[op]->details;
  return rule->picks((qr_inexact){1, 1, 1, -1, false}) !=
         rule->picks((qr_inexact){1, 1, 1, 1, false});
}

// Half of b, rounded either way if b is odd; or beside it by a few units, by a single digit, or by
// any shorter number. Code that keeps some guard digits sees no difference below them.
static void draw_near_tie(const qr_draw *d, mpz_t r, const mpz_t b) {
  QR_LOCAL(distance);
  size_t places = qr_places_of(d->base, b);
  switch (qr_random_below(d->random, 8)) {
  case 0:
  case 1:
    qr_set_power(d->base, distance, qr_draw_zeros(d, places));
    break;
  case 2:
    qr_draw_below(d, distance, qr_random_below(d->random, places));
    break;
  default:
    mpz_set_ui(distance, qr_few(d->random));
  }
  if (qr_one_in(d->random, 2)) {
    mpz_cdiv_q_2exp(r, b, 1);
    mpz_add(r, r, distance);
  } else {
    mpz_fdiv_q_2exp(r, b, 1);
    mpz_sub(r, r, distance);
  }
  mpz_mod(r, r, b);
}

// Rounding adds one to a quotient that may be zero, even or odd, or end in ones, and takes the
// remainder from b.
void qr_round_quotient(const qr_draw *d, qr_case *c, size_t places) {
  mpz_ptr quotient = c->dividend.integer, b = c->divisor.integer;
  if (places >= d->width && qr_one_in(d->random, 2))
    places -= places % d->width;
  size_t ones = qr_one_in(d->random, 2) ? places : qr_draw_zeros(d, places);
  qr_draw_exactly(d, quotient, places - ones);
  mpz_add_ui(quotient, quotient, 1);
  qr_shift_up(d->base, quotient, quotient, ones);
  mpz_sub_ui(quotient, quotient, qr_one_in(d->random, 3) ? 2 * qr_one_in(d->random, 2) : 1);
  if (mpz_sgn(quotient) < 0 || (d->request->bits < 4096 && qr_one_in(d->random, 6)))
    mpz_set_ui(quotient, qr_few(d->random));

  QR_LOCAL(remainder);
  if (qr_random_below(d->random, 8) < (rounds_to_nearest(c->op) ? 1U : 6U))
    qr_draw_remainder(d, remainder, b);
  else
    draw_near_tie(d, remainder, b);
  mpz_addmul(remainder, quotient, b);
  mpz_swap(quotient, remainder);
}

// Decimal and fixed-point types rescale by a power of their base. Only an even divisor has a tie.
void qr_build_rounding(qr_draw *d, qr_case *c) {
  mpz_ptr b = c->divisor.integer;
  bool rescales = qr_one_in(d->random, 4);
  qr_draw_radix(d, 1);
  if (rescales && d->base == 2 && qr_one_in(d->random, 2))
    qr_draw_radix(d, 1);
  qr_lengths shape = qr_draw_shape(d);
  if (rescales)
    qr_set_power(d->base, b, shape.part - 1);
  else
    qr_draw_divisor(d, b, shape.part);
  if (rounds_to_nearest(c->op) && mpz_cmp_ui(b, 1) > 0 && qr_one_in(d->random, 2))
    mpz_clrbit(b, 0);
  qr_round_quotient(d, c, shape.whole - shape.part);
}

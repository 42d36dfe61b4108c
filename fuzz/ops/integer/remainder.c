#include "fuzz/ops/integer/remainder.h"

#include "fuzz/generate/patterns.h"

// A few units, a few last places of a guard digit, or any number much shorter than b.
static void draw_margin(const qr_draw *d, mpz_t margin, const mpz_t b) {
  size_t places = mpz_sizeinbase(b, (int)d->base);
  switch (qr_random_below(d->random, 8)) {
  case 0:
    mpz_mul_ui(margin, b, 1 + qr_few(d->random));
    qr_shift_down(d->base, margin, margin, d->width * qr_between(d->random, 1, 2));
    qr_nudge(d, margin);
    break;
  case 1:
    qr_draw_below(d, margin, qr_random_below(d->random, places));
    break;
  case 2:
    qr_set_power(d->base, margin, qr_random_below(d->random, places) / d->width * d->width);
    mpz_sub_ui(margin, margin, qr_one_in(d->random, 2));
    break;
  case 3:
  case 4:
    mpz_set_ui(margin, qr_few(d->random));
    break;
  default:
    mpz_set_ui(margin, 0);
  }
}

void qr_edge_remainder(const qr_draw *d, mpz_t r, const mpz_t b) {
  draw_margin(d, r, b);
  if (qr_one_in(d->random, 2))
    mpz_com(r, r);
  mpz_mod(r, r, b);
}

void qr_draw_remainder(const qr_draw *d, mpz_t r, const mpz_t b) {
  if (!qr_one_in(d->random, 3)) {
    qr_edge_remainder(d, r, b);
    return;
  }
  qr_draw_under(d, r, b);
  if (qr_one_in(d->random, 4) && mpz_sgn(r) > 0)
    mpz_sub(r, b, r);
}

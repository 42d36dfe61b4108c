// Moduli, and operands or inverses at the ends of their range.
#include "fuzz/generate/moduli.h"
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/boundary.h"
#include "fuzz/ops/inverse/constructions.h"
#include "fuzz/ops/large_moduli.h"

static void draw_modulus(const qr_draw *d, mpz_t n, size_t bits) {
  size_t places = qr_most(1, qr_places_in(d->base, bits));
  uint64_t choice = qr_random_below(d->random, 8);
  if (choice < 2 && bits <= 64) {
    mpz_set_ui(n, qr_draw_modulus(d));
  } else if (choice < 2 && bits <= 2 * 521 && qr_draw_well_known_prime(d, n, NULL, bits)) {
    return;
  } else if (choice == 2) { // which Newton's iteration serves, to any precision
    qr_set_power(d->base, n, places - 1);
  } else if (choice == 3) {
    qr_draw_boundary(d->random, n, bits);
  } else {
    qr_draw_exactly(d, n, places);
  }
}

mpz_srcptr qr_settle_inverse_modulus(const qr_draw *d, qr_case *c, bool odd) {
  mpz_ptr n = c->modulus.integer;
  if (mpz_sgn(n) == 0) {
    size_t bits = qr_inverse_bits(d, c);
    draw_modulus(d, n, bits);
    qr_keep_length(2, n, qr_clamp(qr_places_of(2, n), 2, bits));
    if (odd || (mpz_scan1(n, 0) < 8 && qr_one_in(d->random, 2))) // many subjects take no other
      mpz_setbit(n, 0);
  }
  return n;
}

void qr_make_invertible(mpz_t a, const mpz_t n) {
  QR_LOCAL(factor);
  mpz_gcd(factor, a, n);
  bool downward = mpz_tstbit(a, 3) && mpz_tstbit(a, 4); // so that no carry spoils a run of ones
  for (; mpz_cmp_ui(factor, 1) != 0; mpz_gcd(factor, a, n))
    (downward ? mpz_sub_ui : mpz_add_ui)(a, a, 1);
}

// Beside 0, N/2, N/3, a power or N, or patterned; and at times divided by Montgomery's R, since
// that is the number which the subject then holds.
static void draw_edge(const qr_draw *d, mpz_t x, const mpz_t n) {
  size_t bits = mpz_sizeinbase(n, 2);
  switch (qr_random_below(d->random, 8)) {
  case 0:
    mpz_set_ui(x, 1 + qr_few(d->random));
    break;
  case 1:
    qr_draw_exactly(d, x, qr_any_scale(d->random, qr_most(1, qr_places_in(d->base, bits))));
    break;
  case 2:
    mpz_tdiv_q_ui(x, n, 2 + qr_few(d->random));
    qr_nudge(d, x);
    break;
  case 3:
    qr_draw_boundary(d->random, x, bits);
    break;
  case 4:
    qr_set_power(2, x, qr_random_below(d->random, bits));
    qr_nudge(d, x);
    break;
  default:
    qr_draw_under(d, x, n);
  }
  if (qr_one_in(d->random, 3))
    mpz_neg(x, x);
  if (mpz_odd_p(n) && qr_one_in(d->random, 4)) {
    QR_LOCAL(r);
    size_t width = qr_draw_binary_width(d->random), whole = (bits + width - 1) / width * width;
    qr_set_power(2, r, qr_one_in(d->random, 4) ? qr_between(d->random, bits, 2 * bits) : whole);
    if (!qr_one_in(d->random, 4))
      mpz_invert(r, r, n);
    mpz_mul(x, x, r);
  }
  mpz_mod(x, x, n);
}

void qr_build_edge_operand(qr_draw *d, qr_case *c) {
  draw_edge(d, c->dividend.integer, qr_settle_inverse_modulus(d, c, false));
}

// The last cofactor is the inverse, or that less N, so this puts it at an end of its range.
void qr_build_edge_inverse(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer;
  qr_build_edge_operand(d, c);
  qr_make_invertible(a, c->modulus.integer);
  mpz_invert(a, a, c->modulus.integer);
}

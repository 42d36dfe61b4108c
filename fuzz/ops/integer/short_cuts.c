// The short cuts that dividers take before their general algorithm.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/boundary.h"
#include "fuzz/ops/integer/constructions.h"
#include "fuzz/ops/integer/divisor.h"
#include "fuzz/ops/integer/remainder.h"

void qr_build_boundaries(qr_draw *d, qr_case *c) {
  size_t bits[2] = {d->request->bits, d->request->divisor_bits};
  qr_draw_radix(d, 1);
  size_t ordinary = qr_random_below(d->random, 6); // which operand, if either
  for (size_t i = 0; i < 2; i++) {
    if (i == ordinary)
      qr_draw_exactly(d, c->field[i].integer,
                      qr_places_in(d->base, qr_draw_type_bits(d->random, bits[i])));
    else
      qr_draw_boundary(d->random, c->field[i].integer, bits[i]);
  }
}

// The quotient or the remainder is where a type ends, or the dividend is just too long for one:
// a double then rounds it across a multiple of the divisor.
void qr_build_boundary_results(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  d->base = 2;
  d->width = 32;
  size_t bits = d->request->bits;
  bool boundary_quotient = qr_one_in(d->random, 2);
  if (boundary_quotient) {
    qr_draw_boundary(d->random, a, bits);
    bits = qr_excess(bits, mpz_sizeinbase(a, 2));
  } else {
    size_t type = qr_draw_type_bits(d->random, bits);
    bits = qr_least(bits, type + qr_few(d->random));
  }
  size_t widest = qr_clamp(bits, 1, d->request->divisor_bits);
  size_t places = qr_one_in(d->random, 2) ? qr_draw_type_bits(d->random, widest)
                                          : qr_between(d->random, 1, widest);
  qr_draw_divisor(d, b, qr_most(1, places));
  if (!boundary_quotient) {
    qr_draw_exactly(d, a, bits);
    mpz_tdiv_q(a, a, b);
  }

  QR_LOCAL(remainder);
  if (qr_one_in(d->random, 4)) {
    qr_draw_boundary(d->random, remainder, mpz_sizeinbase(b, 2));
    if (qr_one_in(d->random, 2))
      mpz_neg(remainder, remainder);
    mpz_mod(remainder, remainder, b);
  } else {
    qr_edge_remainder(d, remainder, b);
  }
  mpz_mul(a, a, b);
  mpz_add(a, a, remainder);
}

// Equal to b but for one digit, so that a comparison has to go all the way down to it.
static void differ_once(const qr_draw *d, mpz_t a, const mpz_t b, size_t places) {
  qr_set_power(d->base, a, qr_random_below(d->random, places) / d->width * d->width);
  if (qr_one_in(d->random, 2))
    mpz_mul_ui(a, a, qr_any_scale(d->random, qr_word_power(d->base, d->width) - 1));
  (qr_one_in(d->random, 2) ? mpz_add : mpz_sub)(a, b, a);
  mpz_abs(a, a);
}

void qr_build_degenerate(qr_draw *d, qr_case *c) {
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  qr_draw_radix(d, 1);
  qr_lengths shape = qr_draw_shape(d);
  size_t places = qr_clamp(qr_places_in(d->base, d->request->divisor_bits), 1, shape.whole);
  qr_draw_divisor(d, b, places);
  switch (qr_random_below(d->random, 10)) {
  case 0:
    mpz_set_ui(a, qr_few(d->random));
    break;
  case 1:
    qr_draw_exactly(d, a, shape.part);
    break;
  case 2:
    qr_draw_boundary(d->random, a, qr_least(d->request->bits, 128));
    break;
  case 3:
  case 4:
    mpz_set(a, b);
    qr_nudge(d, a);
    break;
  case 5:
    differ_once(d, a, b, places);
    break;
  case 6:
    mpz_set(a, b);
    mpz_tdiv_q_ui(b, a, 2 + qr_few(d->random));
    qr_nudge(d, b);
    break;
  case 7:
    qr_draw_exactly(d, a, shape.whole);
    mpz_set_ui(b, 1 + qr_few(d->random));
    break;
  default:
    qr_draw_exactly(d, a, shape.whole);
    qr_set_power(d->base, b,
                 qr_one_in(d->random, 2) ? shape.part - 1 : (shape.part - 1) / d->width * d->width);
  }
}

// Two's complement has one value without a negative. Signs are drawn later.
void qr_build_most_negative(qr_draw *d, qr_case *c) {
  static const uint8_t signs[] = {7,  15, 30, 31, 31, 31, 53,  60,  61,
                                  62, 62, 63, 63, 63, 63, 127, 127, 255};
  size_t place = QR_PICK(d->random, signs);
  if (place >= d->request->bits || qr_one_in(d->random, 8))
    place = d->request->bits - 1;
  mpz_set_ui(c->dividend.integer, 0);
  mpz_setbit(c->dividend.integer, place);
  if (qr_one_in(d->random, 2))
    mpz_set_ui(c->divisor.integer, 1);
  else if (qr_one_in(d->random, 4))
    mpz_set(c->divisor.integer, c->dividend.integer);
  else
    qr_draw_boundary(d->random, c->divisor.integer, place + 1);
  if (qr_one_in(d->random, 4))
    mpz_swap(c->dividend.integer, c->divisor.integer);
}

// A number that fits a word, less a sign or a tag, is held in place, and a longer one on the heap.
// A result that is written over an operand then has to grow, and may move while it is still read.
// Here the divisor and the quotient each end within a few bits of a word, so the dividend does too.
void qr_build_small_form(qr_draw *d, qr_case *c) {
  size_t left = d->request->bits, bits[2];
  d->width = left > 64 && !qr_one_in(d->random, 4) ? 64 : 32;
  for (size_t i = 2; i-- > 0; left -= bits[i]) {
    size_t words = qr_one_in(d->random, 4) ? qr_random_below(d->random, 4) : 1;
    bits[i] = qr_excess(words * d->width + 1, qr_random_below(d->random, 4));
    bits[i] = qr_least(qr_most(bits[i], i), i ? d->request->divisor_bits : left);
    qr_draw_exactly(d, c->field[i].integer, bits[i]);
  }
  QR_LOCAL(remainder);
  qr_draw_remainder(d, remainder, c->divisor.integer);
  mpz_addmul(remainder, c->dividend.integer, c->divisor.integer);
  mpz_swap(remainder, c->dividend.integer);
}

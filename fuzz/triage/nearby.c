#include "fuzz/triage/nearby.h"

#include <flint/ulong_extras.h>

#include "fuzz/triage/digits.h"
#include "fuzz/triage/parts.h"

// A size just under, just over, well under or well over `size`, where `step` is a little.
static size_t other_size(size_t size, size_t step, qr_random *random) {
  size_t little = 1 + (qr_one_in(random, 2) ? 0 : qr_random_below(random, step));
  switch (qr_random_below(random, 6)) {
  case 0:
  case 1:
    return size > little ? size - little : 0;
  case 2:
    return qr_random_below(random, size + 1);
  case 3:
    return size + little;
  case 4:
    return size + step * (1 + qr_random_below(random, 3));
  default:
    return size + 1 + qr_random_below(random, size + 4 * step);
  }
}

// Redraws some of the bits under the top one: all, a low run or a high run.
static void redraw(mpz_t x, qr_random *random) {
  size_t bits = qr_unit_length(x, QR_BIT);
  if (bits < 2)
    return;
  size_t count = qr_one_in(random, 2) ? bits - 1 : 1 + qr_random_below(random, bits - 1);
  mpz_t noise;
  mpz_init(noise);
  qr_uniform_bits(noise, random, count);
  mpz_mul_2exp(noise, noise, qr_one_in(random, 2) ? 0 : bits - 1 - count);
  mpz_xor(x, x, noise);
  mpz_clear(noise);
}

static void resize(mpz_t x, size_t wanted, qr_random *random) {
  size_t bits = qr_unit_length(x, QR_BIT);
  if (wanted <= bits) {
    qr_unit_cut(x, QR_BIT, qr_one_in(random, 2) ? QR_AT_BOTTOM : QR_IN_MIDDLE, bits - wanted);
  } else { // the low bit is repeated, which keeps 2^k and 2^k-1 what they are
    unsigned long low = bits > 1 && mpz_odd_p(x);
    mpz_add_ui(x, x, low);
    mpz_mul_2exp(x, x, wanted - bits);
    mpz_sub_ui(x, x, low);
    mpz_setbit(x, wanted - 1);
  }
  if (qr_one_in(random, 2))
    redraw(x, random);
}

static void move_number(mpz_t x, qr_random *random) {
  size_t bits = qr_unit_length(x, QR_BIT);
  if (bits > 2 && qr_one_in(random, 2))
    redraw(x, random);
  else
    resize(x, other_size(bits, bits < 8 && qr_one_in(random, 2) ? 4 : 64, random), random);
}

static void move_remainder(qr_parts *parts, qr_random *random) {
  if (qr_one_in(random, 2)) {
    qr_uniform_below(parts->r, random, parts->b);
    return;
  }
  if (qr_one_in(random, 2)) {
    mpz_mul_ui(parts->r, parts->b, qr_random_below(random, 2));
    mpz_tdiv_q_2exp(parts->r, parts->r, 1);
  }
  mpz_add_ui(parts->r, parts->r, qr_random_below(random, 5));
  mpz_sub_ui(parts->r, parts->r, 2);
  mpz_mod(parts->r, parts->r, parts->b);
}

// Doubles the limbs, which keeps the shape of a recursive division.
static void stretch(mpz_t x, qr_random *random) {
  size_t bits = qr_unit_length(x, QR_BIT);
  if (bits > 0)
    resize(x, bits + (bits + 62) / 64 * 64, random);
}

static void move_magnitudes(qr_case *c, qr_random *random) {
  qr_parts parts, before;
  qr_parts_init(&parts);
  qr_parts_init(&before);
  qr_parts_split(&before, c);
  qr_parts_copy(&parts, &before);
  uint64_t choice = c->op == QR_OP_RECIP ? 2 : qr_random_below(random, 8);
  if (choice < 2) {
    move_remainder(&parts, random);
  } else if (choice == 7) {
    stretch(parts.q, random);
    stretch(parts.b, random);
    qr_parts_carry(&parts, &before, c->op, QR_KEEP_OFFSET);
  } else {
    if (choice >= 4 || c->op == QR_OP_SQRTREM)
      move_number(parts.q, random);
    if (choice <= 4)
      move_number(parts.b, random);
    qr_parts_carry(&parts, &before, c->op, qr_one_in(random, 4) ? QR_KEEP_RATIO : QR_KEEP_OFFSET);
  }
  qr_parts_join(c, &parts);
  qr_parts_clear(&parts);
  qr_parts_clear(&before);
}

static void move_integers(qr_case *c, qr_random *random) {
  uint64_t choice = qr_ops[c->op].operands == 2 ? qr_random_below(random, 14) : 4;
  if (choice == 0)
    c->op = (qr_op)qr_random_below(random, QR_OP_RECIP);
  if (choice > 3)
    move_magnitudes(c, random);
  for (size_t i = 0; i < 2 && choice <= 3; i++) {
    if (choice >> i & 1)
      mpz_neg(c->operand[i].integer, c->operand[i].integer);
  }
}

static uint64_t other_modulus(uint64_t modulus, qr_random *random) {
  size_t bits = FLINT_BIT_COUNT(modulus);
  if (!qr_one_in(random, 3))
    bits = other_size(bits, 16, random);
  bits = bits < 2 ? 2 : bits > 64 ? 64 : bits;
  uint64_t least = UINT64_C(1) << (bits - 1);
  uint64_t drawn = least + (qr_one_in(random, 4) ? least - 1 : qr_random_below(random, least));
  for (bool prime = qr_one_in(random, 2); prime && !n_is_prime(drawn);)
    drawn--;
  return drawn;
}

static void draw_coefficients(nmod_poly_t poly, size_t start, size_t end, qr_random *random) {
  for (size_t i = end; i-- > start;) {
    bool top = i + 1 >= (size_t)poly->length;
    nmod_poly_set_coeff_ui(poly, (slong)i, top + qr_random_below(random, poly->mod.n - top));
  }
}

static void move_coefficients(nmod_poly_t poly, qr_random *random) {
  size_t length = (size_t)poly->length;
  uint64_t choice = length == 0 ? 2 : qr_random_below(random, 5);
  if (choice == 0) {
    draw_coefficients(poly, 0, length, random);
  } else if (choice == 1) {
    size_t at = qr_one_in(random, 2) ? 0 : length - 1;
    nmod_poly_set_coeff_ui(poly, (slong)at, qr_random_below(random, 3) % poly->mod.n);
  } else {
    size_t wanted = other_size(length, 2, random);
    if (wanted < length)
      nmod_poly_shift_right(poly, poly, (slong)(length - wanted));
    else
      draw_coefficients(poly, length, wanted, random);
  }
}

static void move_polynomials(qr_case *c, qr_random *random, qr_judge *judge) {
  qr_poly_parts parts;
  qr_poly_parts_init(&parts);
  qr_poly_parts_split(&parts, c, qr_one_in(random, 2), judge);
  uint64_t choice = qr_random_below(random, 4);
  if (choice == 0)
    qr_poly_parts_set_modulus(&parts, other_modulus(c->modulus, random));
  else if (choice == 1 && qr_ops[c->op].series)
    c->terms = other_size(c->terms, 2, random);
  else
    move_coefficients(parts.poly[qr_random_below(random, parts.count)], random);
  qr_poly_parts_join(c, &parts, judge);
  qr_poly_parts_clear(&parts);
}

void qr_move_nearby(qr_case *c, qr_random *random, qr_judge *judge) {
  if (qr_ops[c->op].polynomial)
    move_polynomials(c, random, judge);
  else
    move_integers(c, random);
}

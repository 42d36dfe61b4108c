// Integer cases near a given one: alike in most ways, and different in one or two.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/parts.h"
#include "fuzz/ops/integer/triage.h"

// Redraws some of the bits under the top one: all, a low run or a high run.
static void redraw(mpz_t x, qr_random *random) {
  size_t bits = qr_radix_length(x, QR_BIT);
  if (bits < 2)
    return;
  size_t count = qr_one_in(random, 2) ? bits - 1 : 1 + qr_random_below(random, bits - 1);
  QR_LOCAL(noise);
  qr_uniform_bits(noise, random, count);
  mpz_mul_2exp(noise, noise, qr_one_in(random, 2) ? 0 : bits - 1 - count);
  mpz_xor(x, x, noise);
}

static void resize(mpz_t x, size_t wanted, qr_random *random) {
  size_t bits = qr_radix_length(x, QR_BIT);
  if (wanted <= bits) {
    qr_cut_limbs(x, QR_BIT, qr_one_in(random, 2) ? QR_AT_BOTTOM : QR_IN_MIDDLE, bits - wanted);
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
  size_t bits = qr_radix_length(x, QR_BIT), step = bits < 8 && qr_one_in(random, 2) ? 4 : 64;
  if (bits > 2 && qr_one_in(random, 2))
    redraw(x, random);
  else
    resize(x, qr_nearby_size(random, bits, step), random);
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
  size_t bits = qr_radix_length(x, QR_BIT);
  if (bits > 0)
    resize(x, bits + (bits + 62) / 64 * 64, random);
}

static void move_parts(qr_case *c, qr_parts_form form, qr_random *random) {
  qr_parts parts, before;
  qr_parts_init(&parts, form, c);
  qr_parts_init(&before, form, c);
  uint64_t choice = qr_random_below(random, 8);
  if (choice < 2) {
    move_remainder(&parts, random);
  } else if (choice == 7) {
    stretch(parts.q, random);
    stretch(parts.b, random);
    qr_parts_carry(&parts, &before, QR_KEEP_OFFSET);
  } else {
    if (choice >= 4 || form == QR_ROOT_PARTS)
      move_number(parts.q, random);
    if (choice <= 4)
      move_number(parts.b, random);
    qr_parts_carry(&parts, &before, qr_one_in(random, 4) ? QR_KEEP_RATIO : QR_KEEP_OFFSET);
  }
  qr_parts_join(c, &parts);
  qr_parts_clear(&parts);
  qr_parts_clear(&before);
}

void qr_move_integers(qr_case *c, qr_random *random, qr_judge *judge) {
  (void)judge;
  qr_fields operands = qr_operands_of(c->op);
  mpz_ptr x = c->field[operands.items[qr_random_below(random, operands.count)].role].integer;
  QR_LOCAL(magnitude);
  mpz_abs(magnitude, x);
  move_number(magnitude, random);
  qr_set_magnitude(x, magnitude);
  if (qr_one_in(random, 8))
    mpz_neg(x, x);
}

void qr_move_division(qr_case *c, qr_random *random, qr_judge *judge) {
  uint64_t choice = qr_random_below(random, 14);
  if (choice == 0 || mpz_sgn(c->divisor.integer) == 0) {
    qr_move_integers(c, random, judge);
  } else if (choice > 3) {
    move_parts(c, QR_DIVISION_PARTS, random);
  } else {
    for (size_t i = 0; i < 2; i++)
      mpz_mul_si(c->field[i].integer, c->field[i].integer, choice >> i & 1 ? -1 : 1);
  }
}

void qr_move_root(qr_case *c, qr_random *random, qr_judge *judge) {
  (void)judge;
  move_parts(c, QR_ROOT_PARTS, random);
}

// The core beside its model on seeded operands, at B = 10 and 2^64 and over large rings.
#include <criterion/criterion.h>

#include "fuzz/generate/random.h"
#include "proofs/mirror/mirror.h"

TestSuite(seeded, .init = mirror_open, .fini = mirror_close);

static qr_random source = {.state = 1};

static size_t up_to(size_t most) { return 1 + qr_random_below(&source, most); }

// Half of the digits are the extreme ones, at which carries run and estimates miss.
static uint64_t digit(uint64_t base) {
  uint64_t any = base == QR_BASE_2_64 ? qr_random_word(&source) : qr_random_below(&source, base);
  uint64_t extremes[] = {0, 1, base - 1};
  return qr_one_in(&source, 2) ? any : extremes[qr_random_below(&source, 3)];
}

static void draw_positive(mpz_t x, uint64_t base, size_t most_digits) {
  mpz_set_ui(x, 0);
  for (size_t digits = up_to(most_digits); digits || mpz_sgn(x) == 0; digits -= digits > 0) {
    mpz_addmul_ui(x, x, base - 1);
    mpz_add_ui(x, x, digit(base));
  }
}

static void draw_integers(uint64_t base, size_t most_digits, size_t rounds) {
  mpz_t a, b;
  mpz_inits(a, b, NULL);
  for (size_t i = 0; i < rounds; i++) {
    draw_positive(a, base, most_digits);
    draw_positive(b, base, most_digits);
    if (i % 4 == 0)
      mirror_reciprocal(b);
    if (i % 4 == 1)
      mirror_sqrtrem(a);
    if (i % 4 != 2)
      mpz_mul(a, a, b);
    mpz_add_ui(a, a, qr_random_below(&source, 3));
    mpz_sub_ui(a, a, 1);
    mpz_mul_si(a, a, qr_one_in(&source, 2) ? -1 : 1);
    mpz_mul_si(b, b, qr_one_in(&source, 2) ? -1 : 1);
    mirror_divide(a, b, (qr_rounding)qr_random_below(&source, QR_NEAREST_AWAY + 1));
  }
  mpz_clears(a, b, NULL);
}

static void draw_inverses(uint64_t base, size_t most_digits) {
  mpz_t modulus, a;
  mpz_inits(modulus, a, NULL);
  draw_positive(a, base, most_digits);
  draw_positive(modulus, base, most_digits);
  mpz_add_ui(modulus, modulus, 2);
  mirror_invmod(modulus, a);
  mpz_setbit(a, 0);
  mpz_ui_pow_ui(modulus, 2, up_to(127));
  mirror_invmod(modulus, a);
  mpz_clears(modulus, a, NULL);
}

static bool is_unplanned(sweep_settings settings) {
  return settings.algorithm == QR_ALGO_AUTO && settings.plan.block == 0;
}

static void in_base_10(sweep_settings settings) {
  mirror_choose(settings);
  draw_integers(10, is_unplanned(settings) ? 8 : 40, 80);
  draw_inverses(10, 12);
}

static void in_base_2_64(sweep_settings settings) {
  mirror_choose(settings);
  draw_integers(QR_BASE_2_64, 10, is_unplanned(settings) ? 100 : 16);
  draw_inverses(QR_BASE_2_64, 2);
}

static void in_binary(sweep_settings settings) {
  mirror_choose(settings);
  draw_integers(2, settings.algorithm == QR_ALGO_CRT ? 36 : 200, 16);
  draw_inverses(2, 36);
}

static qr_poly draw_poly(uint64_t *room, uint64_t modulus, size_t most_terms, bool unit_ends) {
  qr_poly a = {room, up_to(most_terms)};
  if (a.length == 0)
    abort();
  do {
    for (size_t i = 0; i < a.length; i++)
      room[i] = digit(modulus);
  } while (unit_ends ? !sweep_has_unit(a, 0, modulus) || !sweep_has_unit(a, a.length - 1, modulus)
                     : room[a.length - 1] == 0);
  return a;
}

static void over_large_rings(sweep_settings settings) {
  static const uint64_t moduli[] = {10, 998244353, UINT64_C(1) << 63, UINT64_MAX - 58, UINT64_MAX};
  mirror_choose(settings);
  for (size_t i = 0; i < 15; i++) {
    uint64_t modulus = moduli[i % 5], a_room[24], b_room[12];
    qr_poly a = draw_poly(a_room, modulus, 24, false), b = draw_poly(b_room, modulus, 12, true);
    mirror_poly_divrem(modulus, a, b);
    mirror_series_inv(modulus, up_to(20), b);
    mirror_series_div(modulus, up_to(20), a, b);
    a_room[0] = 1;
    if (modulus % 2 == 1)
      mirror_series_sqrt(modulus, up_to(20), a);
  }
}

Test(seeded, integers_agree_in_base_10) {
  sweep_in_base(10, in_base_10);
  mirror_compare();
}

Test(seeded, integers_agree_in_base_2_64) {
  sweep_in_base(QR_BASE_2_64, in_base_2_64);
  mirror_compare();
}

Test(seeded, the_binary_algorithms_agree_across_limbs) {
  sweep_binary(in_binary);
  mirror_compare();
}

Test(seeded, polynomials_and_series_agree) {
  sweep_series(over_large_rings);
  mirror_compare();
}

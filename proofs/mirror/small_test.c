// The core beside its model on every small operand, at B = 2 and 3.
#include <criterion/criterion.h>

#include "proofs/mirror/mirror.h"

TestSuite(small, .init = mirror_open, .fini = mirror_close);

static void divide(long a, long b, qr_rounding rounding) {
  mpz_t dividend, divisor;
  mpz_init_set_si(dividend, a);
  mpz_init_set_si(divisor, b);
  mirror_divide(dividend, divisor, rounding);
  mpz_clears(dividend, divisor, NULL);
}

// An inverse depends on the dividend's length alone, so one long dividend shows all its steps.
static void every_divisor(sweep_settings settings) {
  mirror_choose(settings);
  long divisors = settings.base == 3 ? 729 : 512;
  long longest = (long)(settings.base == 3 ? sweep_power(3, 15) : sweep_power(2, 20)) - 1;
  for (long b = 1; b < divisors; b++)
    divide(longest, b, QR_FLOOR);
}

static void every_inverse(void) {
  mpz_t modulus, a;
  mpz_inits(modulus, a, NULL);
  for (long n = 2; n <= 16; n++) {
    for (long x = -3; x <= n + 1; x++) {
      mpz_set_si(modulus, n);
      mpz_set_si(a, x);
      mirror_invmod(modulus, a);
    }
  }
  mpz_clears(modulus, a, NULL);
}

static void every_integer(sweep_settings settings) {
  every_divisor(settings);
  every_inverse();
  long dividends = settings.base == 3 ? 81 : 64, divisors = settings.base == 3 ? 27 : 32;
  for (long a = 0; a < dividends; a++)
    for (long b = 1; b < divisors; b++)
      divide(a, b, QR_FLOOR);

  mpz_t x;
  for (mpz_init(x); mpz_cmp_ui(x, 300) < 0;) {
    mirror_sqrtrem(x);
    mpz_add_ui(x, x, 1);
    mirror_reciprocal(x);
  }
  mpz_clear(x);
}

static void every_sign_and_rounding(sweep_settings settings) {
  mirror_choose(settings);
  for (qr_rounding rounding = 0; rounding <= QR_NEAREST_AWAY; rounding++)
    for (long a = -6; a <= 6; a++)
      for (long b = 1; b <= 4; b++) {
        divide(a, b, rounding);
        divide(a, -b, rounding);
      }
}

static void every_poly_over(uint64_t modulus, unsigned length) {
  uint64_t count = sweep_power(modulus, length), a_room[64], b_room[64];
  for (uint64_t j = 1; j < count; j++) {
    qr_poly b = sweep_poly(j, modulus, b_room);
    for (uint64_t i = 0; i < count * modulus; i++) {
      qr_poly a = sweep_poly(i, modulus, a_room);
      if (sweep_has_unit(b, b.length - 1, modulus))
        mirror_poly_divrem(modulus, a, b);
      if (sweep_has_unit(b, 0, modulus))
        mirror_series_div(modulus, length + 1, a, b);
    }
    for (size_t terms = 1; terms <= 9; terms++) {
      if (sweep_has_unit(b, 0, modulus))
        mirror_series_inv(modulus, terms, b);
      if (modulus % 2 == 1 && b.coefficients[0] == 1)
        mirror_series_sqrt(modulus, terms, b);
    }
  }
}

static void every_poly(sweep_settings settings) {
  mirror_choose(settings);
  every_poly_over(2, 5);
  every_poly_over(3, 3);
  every_poly_over(4, 2);
}

Test(small, every_value_and_both_sides_of_every_bound_agree) {
  sweep_in_base(2, every_integer);
  sweep_in_base(3, every_integer);
  sweep_binary(every_integer);
  sweep_series(every_poly);
  for (size_t i = 0; i < qr_bound_count(); i++)
    cr_expect(mirror_saw_bound(i), "%s was never asserted", qr_bound_at(i)->name);
  mirror_compare();
}

Test(small, signs_and_roundings_agree) {
  sweep_in_base(3, every_sign_and_rounding);
  sweep_binary(every_sign_and_rounding);
  mirror_compare();
}

Test(small, with_too_few_guard_digits_they_agree_up_to_the_broken_bound) {
  for (uint64_t base = 2; base <= 3; base++)
    for (unsigned guard = 0; guard <= 1; guard++) {
      size_t before = mirror_broken_cases();
      every_divisor((sweep_settings){.algorithm = QR_ALGO_NEWTON, .base = base, .guard = guard});
      cr_expect_gt(mirror_broken_cases(), before, "base %d, guard %u", (int)base, guard);
    }
  mirror_compare();
}

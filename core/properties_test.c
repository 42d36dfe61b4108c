// Seeded operands with long runs of ones and zeros, against GMP and FLINT.
#include <gmp.h>

#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "core/testing.h"

static gmp_randstate_t state;
static mpz_t a, b, q, r;

static void start(void) {
  open_context();
  gmp_randinit_default(state);
  mpz_inits(a, b, q, r, NULL);
}

static void finish(void) {
  mpz_clears(a, b, q, r, NULL);
  gmp_randclear(state);
  flint_cleanup_master();
  close_context();
}

TestSuite(properties, .init = start, .fini = finish);

static qr_int view(const mpz_t x) {
  return (qr_int){mpz_limbs_read(x), mpz_size(x), mpz_sgn(x) < 0};
}

static void draw(mpz_t x, size_t bits) {
  (random_word() % 4 ? mpz_rrandomb : mpz_urandomb)(x, state, bits);
}

static void compare_integers(size_t a_bits, size_t b_bits) {
  draw(a, a_bits);
  mpz_rrandomb(b, state, b_bits);
  qr_int first, second;

  cr_assert_eq(qr_reciprocal(cx, &first, view(b)), QR_OK);
  mpz_ui_pow_ui(q, 2, 2 * b_bits - 1);
  mpz_fdiv_q(q, q, b);
  cr_assert(same_integer(first, view(q)));

  cr_assert_eq(qr_sqrtrem(cx, &first, &second, view(a)), QR_OK);
  mpz_sqrtrem(q, r, a);
  cr_assert(same_integer(first, view(q)) && same_integer(second, view(r)));

  static void (*const divisions[])(mpz_ptr, mpz_ptr, mpz_srcptr, mpz_srcptr) = {
      [QR_TOWARD_ZERO] = mpz_tdiv_qr, [QR_FLOOR] = mpz_fdiv_qr, [QR_CEILING] = mpz_cdiv_qr};
  qr_rounding rounding = (qr_rounding)(random_word() % 3);
  mpz_mul_si(a, a, random_word() % 2 ? 1 : -1);
  mpz_mul_si(b, b, random_word() % 2 ? 1 : -1);
  cr_assert_eq(qr_divide(cx, &first, &second, view(a), view(b), rounding), QR_OK);
  divisions[rounding](q, r, a, b);
  cr_assert(same_integer(first, view(q)) && same_integer(second, view(r)));
}

Test(properties, integers_agree_with_gmp_in_every_algorithm_and_base) {
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    size_t most = integer_algorithms[i] == QR_ALGO_CRT ? 40 : 400;
    for (size_t round = 0; round < 25 * COUNT(test_bases); round++) {
      choose(integer_algorithms[i], test_bases[round % COUNT(test_bases)]);
      qr_set_bounds(cx, round % 5);
      compare_integers(random_word() % most, 1 + random_word() % most);
    }
  }
}

Test(properties, long_integers_agree_with_gmp) {
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    qr_algorithm algorithm = integer_algorithms[i];
    size_t bits = algorithm == QR_ALGO_CRT ? 128 : algorithm == QR_ALGO_BISECT ? 4096 : 40000;
    choose(algorithm, test_bases[4 + i % 4]);
    compare_integers(bits, bits / 2);
    compare_integers(bits, bits);
  }
}

Test(properties, neighbours_of_squares_and_of_multiples_are_right) {
  for (size_t round = 0; round < 600; round++) {
    choose(integer_algorithms[round % 4], test_bases[round / 4 % COUNT(test_bases)]);
    mpz_rrandomb(b, state, 2 + random_word() % 300);
    mpz_mul(a, b, b);
    mpz_sub_ui(a, a, round % 3);
    qr_int first, second;
    cr_assert_eq(qr_sqrtrem(cx, &first, &second, view(a)), QR_OK);
    mpz_sqrtrem(q, r, a);
    cr_assert(same_integer(first, view(q)) && same_integer(second, view(r)));
    cr_assert_eq(qr_divide(cx, &first, &second, view(a), view(b), QR_FLOOR), QR_OK);
    mpz_fdiv_qr(q, r, a, b);
    cr_assert(same_integer(first, view(q)) && same_integer(second, view(r)));
  }
}

Test(properties, modular_inverses_agree_with_gmp) {
  for (size_t round = 0; round < 10 * COUNT(integer_algorithms) * COUNT(test_bases); round++) {
    qr_algorithm algorithm = integer_algorithms[round % COUNT(integer_algorithms)];
    size_t most = algorithm == QR_ALGO_CRT ? 40 : 300, bits = 2 + random_word() % most;
    choose(algorithm, test_bases[round % COUNT(test_bases)]);
    mpz_rrandomb(b, state, bits);
    if (round % 3 == 0)
      mpz_ui_pow_ui(b, 2, bits);
    draw(a, random_word() % most);
    mpz_mul_si(a, a, random_word() % 2 ? 1 : -1);
    qr_int h;
    bool is_unit = mpz_invert(q, a, b);
    cr_assert_eq(qr_invmod(cx, &h, view(b), view(a)), is_unit ? QR_OK : QR_NOT_A_UNIT);
    cr_assert(!is_unit || same_integer(h, view(q)));
  }
}

static qr_poly poly_view(const nmod_poly_t f) { return (qr_poly){f->coeffs, (size_t)f->length}; }

static uint64_t random_unit(uint64_t modulus) {
  uint64_t unit = random_word() % modulus;
  return n_gcd(modulus, unit) == 1 ? unit : 1;
}

static void draw_poly(nmod_poly_t f, slong length) {
  uint64_t n = f->mod.n;
  for (slong i = 0; i < length; i++) {
    uint64_t choices[] = {0, n - 1, random_word() % n, random_word() % n};
    nmod_poly_set_coeff_ui(f, i, choices[random_word() % 4]);
  }
}

static void compare_polynomials(uint64_t n, uint64_t most) {
  nmod_poly_t f, g, u, v;
  nmod_poly_struct *all[] = {f, g, u, v};
  for (size_t i = 0; i < COUNT(all); i++)
    nmod_poly_init(all[i], n);
  slong length = (slong)(1 + random_word() % most), terms = (slong)(1 + random_word() % most);
  draw_poly(f, (slong)(random_word() % (2 * most)));
  draw_poly(g, length);
  nmod_poly_set_coeff_ui(g, 0, random_unit(n));
  nmod_poly_set_coeff_ui(g, length - 1, random_unit(n));
  qr_poly first, second;

  cr_assert_eq(qr_poly_divrem(cx, &first, &second, n, poly_view(f), poly_view(g)), QR_OK);
  nmod_poly_divrem(u, v, f, g);
  cr_assert(same_poly(first, poly_view(u)) && same_poly(second, poly_view(v)));

  cr_assert_eq(qr_series_inv(cx, &first, n, (size_t)terms, poly_view(g)), QR_OK);
  nmod_poly_inv_series(u, g, terms);
  cr_assert(same_poly(first, poly_view(u)));

  cr_assert_eq(qr_series_div(cx, &first, n, (size_t)terms, poly_view(f), poly_view(g)), QR_OK);
  nmod_poly_mullow(v, f, u, terms);
  cr_assert(same_poly(first, poly_view(v)));

  if (n % 2) {
    nmod_poly_set_coeff_ui(f, 0, 1);
    nmod_poly_mul(u, f, f);
    nmod_poly_truncate(f, terms);
    cr_assert_eq(qr_series_sqrt(cx, &first, n, (size_t)terms, poly_view(u)), QR_OK);
    cr_assert(same_poly(first, poly_view(f)));
  }
  for (size_t i = 0; i < COUNT(all); i++)
    nmod_poly_clear(all[i]);
}

Test(properties, polynomials_agree_with_flint_for_prime_and_composite_moduli) {
  const uint64_t moduli[] = {2, 3, 6, 9, 998244353, UINT64_C(1) << 63, UINT64_MAX - 58, UINT64_MAX};
  for (size_t i = 0; i < COUNT(polynomial_algorithms); i++) {
    choose(polynomial_algorithms[i], QR_BASE_2_64);
    for (size_t round = 0; round < 25 * COUNT(moduli); round++)
      compare_polynomials(moduli[round % COUNT(moduli)], round % 25 ? 20 : 700);
  }
}

// The lectures claim that division costs a constant number of multiplications.
//
// They assume only that M(a) + M(b) <= M(a + b). A product of lengths a and b is charged as
// max(a, b), so M(n) = n: of all such costs the one that discounts short products the least.
#include "core/testing.h"

TestSuite(products, .init = open_context, .fini = close_context);

enum { MODULUS = 998244353 };

static size_t products, cost;

static void charge(void *user, size_t left, size_t right) {
  (void)user;
  products++;
  cost += left > right ? left : right;
}

static void start_counting(qr_algorithm algorithm) {
  choose(algorithm, QR_BASE_2_64);
  qr_set_observer(cx, &(qr_observer){.on_product = charge});
  products = cost = 0;
}

static size_t levels(size_t n) { return n > 1 ? 1 + levels((n + 1) / 2) : 0; }

static const size_t sizes[] = {64, 65, 100, 127, 128, 129, 200, 255, 256, 257, 513};

Test(products, doubling_costs_at_most_4_products_of_the_next_power_of_2) {
  for (size_t i = 0; i < COUNT(sizes); i++) {
    qr_poly h;
    size_t n = sizes[i];
    start_counting(QR_ALGO_NEWTON);
    cr_assert_eq(qr_series_inv(cx, &h, MODULUS, n, random_poly(n, MODULUS)), QR_OK);
    cr_assert_eq(products, 2 * levels(n));
    cr_assert_leq(cost, (size_t)4 << levels(n));
  }
}

Test(products, halving_costs_at_most_3_products_and_its_roundings) {
  for (size_t i = 0; i < COUNT(sizes); i++) {
    qr_poly h;
    size_t n = sizes[i];
    start_counting(QR_ALGO_HALVING);
    cr_assert_eq(qr_series_inv(cx, &h, MODULUS, n, random_poly(n, MODULUS)), QR_OK);
    cr_assert_eq(products, 2 * levels(n));
    cr_assert_leq(cost, 3 * n + levels(n), "n = %zu costs %zu", n, cost);
  }
}

Test(products, reversal_adds_two_products_to_the_inverse) {
  for (size_t i = 0; i < COUNT(sizes); i++) {
    size_t n = sizes[i];
    qr_poly q, r, a = random_poly(2 * n - 1, MODULUS), b = random_poly(n, MODULUS);
    start_counting(QR_ALGO_HALVING);
    cr_assert_eq(qr_poly_divrem(cx, &q, &r, MODULUS, a, b), QR_OK);
    cr_assert_eq(products, 2 * levels(n) + 2);
    cr_assert_leq(cost, 5 * n + levels(n));
  }
}

// A level of n terms costs an inverse, its product by a, and the halving: 5n, and 10n in all.
Test(products, the_root_of_a_series_costs_a_constant_number) {
  for (size_t i = 0; i < COUNT(sizes); i++) {
    qr_poly h;
    size_t n = sizes[i];
    start_counting(QR_ALGO_HALVING);
    cr_assert_eq(qr_series_sqrt(cx, &h, MODULUS, n, random_poly(n, MODULUS)), QR_OK);
    cr_assert_leq(cost, 10 * n, "n = %zu costs %zu", n, cost);
  }
}

// The constants allow for a precision that overshoots to twice what is needed. Guard digits, and
// the levels below one limb, add at most 2g limbs to each product.
static void assert_constant_cost(qr_algorithm algorithm, size_t constant) {
  for (size_t i = 0; i < COUNT(sizes); i++) {
    size_t n = sizes[i];
    qr_int q, r, a = random_integer(2 * n), b = random_integer(n);
    start_counting(algorithm);
    cr_assert_eq(qr_divide(cx, &q, &r, a, b, QR_FLOOR), QR_OK);
    cr_assert_leq(cost, constant * n + 2 * QR_DEFAULT_GUARD * products, "n = %zu costs %zu", n,
                  cost);
  }
}

// The steps' first products come to 3n and their second to 5n; recovery takes 2n + n.
Test(products, newton_costs_at_most_11) { assert_constant_cost(QR_ALGO_NEWTON, 11); }

// A level of m limbs takes m/2 + m + m, and m is at most 2n; recovery takes 2n + n.
Test(products, ahu_costs_at_most_13) { assert_constant_cost(QR_ALGO_AHU, 13); }

// x is kept to twice its precision, so the steps come to 5n + 8n, and recovery to 4n + n.
Test(products, binary_newton_costs_at_most_18) { assert_constant_cost(QR_ALGO_BINARY_NEWTON, 18); }

// Each level takes at most two steps, of a division and a square each.
Test(products, the_root_of_an_integer_costs_a_constant_number) {
  for (size_t i = 0; i < COUNT(sizes); i++) {
    size_t n = sizes[i];
    qr_int s, r;
    start_counting(QR_ALGO_AHU);
    cr_assert_eq(qr_sqrtrem(cx, &s, &r, random_integer(2 * n)), QR_OK);
    cr_assert_leq(cost, 2 * 2 * (13 + 1) * n + products, "n = %zu costs %zu", n, cost);
  }
}

Test(products, bisection_asks_for_one_product_a_bit_and_bounds_for_none) {
  for (int checked = 0; checked < 2; checked++) {
    qr_int a;
    start_counting(QR_ALGO_BISECT);
    qr_set_bounds(cx, checked);
    cr_assert_eq(qr_reciprocal(cx, &a, LIMB(0x81f4)), QR_OK);
    cr_assert_eq(products, 17 + 2); // and two to recover the quotient
  }
}

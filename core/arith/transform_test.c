// The facts on which the transform's exactness rests, and products too large for schoolbook.
// oracle/products compares the smaller ones with it.
#include "core/arith/transform.h"

#include <criterion/criterion.h>

#include "core/arith/coeffs.h"
#include "core/arith/digits.h"
#include "core/arith/testing.h"

static qr_workspace ws;
static void start(void) { qr_workspace_init(&ws, NULL); }
static void finish(void) { qr_workspace_clear(&ws); }
TestSuite(transform, .init = start, .fini = finish);

Test(transform, the_primes_are_as_stated) {
  qr_base words = qr_base_of(QR_BASE_2_64);
  uint64_t product[3] = {1};
  for (unsigned k = 1; k <= QR_PRIME_COUNT; k++) {
    uint32_t p = qr_primes[k - 1];
    for (uint32_t d = 2; d * d <= p; d++)
      if (p % d == 0)
        cr_assert_fail("%u divides %u", d, p);
    cr_assert(p < 1U << 30 && 5 * (uint64_t)p > UINT32_MAX && p % (1U << QR_ROOT_ORDER_LOG) == 1);
    cr_assert_eq(qr_digits_mul_1(&words, product, product, 3, p), 0);
    size_t top = qr_digits_length(product, 3) - 1;
    cr_assert_eq(64 * top + qr_word_bits(product[top]), 30 * k);

    const qr_field *field = qr_field_of(&ws, &qr_portable_kernels, k - 1, 1);
    cr_assert_eq(field->forward.unity[1].value, p - 1, "so the root has order 2^20");
  }
  cr_assert_eq(qr_primes_needed(UINT64_MAX, QR_TRANSFORM_MAX), QR_PRIME_COUNT);
}

Test(transform, lengths_waste_at_most_a_quarter) {
  for (size_t n = 0; n <= QR_TRANSFORM_MAX; n += 1 + n / 100) {
    size_t length = qr_transform_length(n);
    cr_assert(length >= n && qr_transform_length(length) == length);
    cr_assert(n <= 256 ? length <= 256 : 4 * length < 5 * n);
  }
}

static uint64_t *repeated(uint64_t word, size_t n) {
  uint64_t *words = qr_take(&ws, n);
  for (size_t i = 0; i < n; i++)
    words[i] = word;
  return words;
}

// With every word the largest, each coefficient of a cyclic product is n largest^2, the most it
// can be. It is compared as three limbs.
static void check_worst_case(uint64_t largest, size_t n) {
  qr_base words = qr_base_of(QR_BASE_2_64);
  uint64_t expected[3] = {largest}, *a = repeated(largest, n);
  qr_digits_mul_1(&words, expected, expected, 3, largest);
  qr_digits_mul_1(&words, expected, expected, 3, n);

  qr_factor b = qr_factor_plan(&ws, a, n, n, qr_primes_needed(largest, n), largest, ~(qr_wide)0);
  cr_assert_eq(b.shape.length, n);
  qr_factor_transform(&ws, &b, a, n);
  qr_cyclic product;
  qr_cyclic_multiply(&ws, &product, a, n, &b);
  for (size_t i = 0; i < n; i += QR_CHUNK) {
    for (size_t c = 0, count = qr_cyclic_read(&product, i, n); c < count; c++) {
      uint64_t got[3] = {product.parts[2][c]};
      for (size_t part = 2; part--;) {
        qr_digits_mul_1(&words, got, got, 3, product.weights[part]);
        qr_digits_add(&words, got, got, 3, &product.parts[part][c], 1);
      }
      if (qr_digits_compare(got, 3, expected, 3))
        cr_assert_fail("coefficient %zu of %zu, for words of %lu", i + c, n, largest);
    }
  }
  qr_workspace_reset(&ws);
}

Test(transform, worst_coefficients_for_every_width_of_word) {
  for (ws.method = QR_METHOD_PORTABLE_TRANSFORM; ws.method <= QR_METHOD_VECTOR_TRANSFORM;
       ws.method++)
    for (unsigned bits = 1; bits <= 64; bits++)
      for (size_t n = 128; n <= 1024; n *= 2)
        check_worst_case(UINT64_MAX >> (64 - bits), n);
}

static uint64_t evaluate(const qr_modulus *mod, const uint64_t *words, size_t n, uint64_t x) {
  uint64_t sum = 0;
  while (n--)
    sum = qr_mod_reduce(mod, (qr_wide)sum * x + words[n]);
  return sum;
}

// Compares both sides at one point: an integer at its base modulo a large prime, and a polynomial,
// whose modulus is a large prime, at a point drawn from the seed.
static void check_product(bool polynomial, uint64_t radix, size_t an, size_t bn) {
  uint64_t seed = an, *a = qr_take(&ws, an + bn), *b = a + an, *r = qr_take(&ws, an + bn);
  for (size_t i = 0; i < an + bn; i++)
    a[i] = (uint64_t)(qr_test_word(&seed) * ((qr_wide)(radix - 1) + 1) >> 64);
  qr_base base = qr_base_of(radix);
  qr_modulus mod = qr_modulus_of(polynomial ? radix : UINT64_MAX - 82);
  if (polynomial)
    qr_coeffs_mul(&ws, &mod, r, 0, an + bn, a, an, b, bn);
  else
    qr_digits_mul(&ws, &base, r, a, an, b, bn);
  uint64_t x = qr_mod_reduce(&mod, polynomial ? seed : qr_base_wide(&base));
  cr_assert_eq(evaluate(&mod, r, an + bn, x),
               qr_mod_mul(&mod, evaluate(&mod, a, an, x), evaluate(&mod, b, bn, x)),
               "%zu by %zu, radix %lu", an, bn, radix);
  qr_workspace_reset(&ws);
}

Test(transform, every_depth_up_to_2_to_the_16) {
  for (ws.method = QR_METHOD_PORTABLE_TRANSFORM; ws.method <= QR_METHOD_VECTOR_TRANSFORM;
       ws.method++) {
    for (size_t n = 1000; n < 1 << 15; n += n / 2) {
      check_product(false, QR_BASE_2_64, n, n);
      check_product(true, 998244353, n, n);
    }
  }
}

// One test, so that all share half a gigabyte.
Test(transform, the_largest_length_and_past_it) {
  size_t half = QR_TRANSFORM_MAX / 2;
  qr_reserve(&ws, 9 * (size_t)QR_TRANSFORM_MAX);
  qr_workspace_reset(&ws);
  check_worst_case(UINT64_MAX, QR_TRANSFORM_MAX);
  cr_assert_eq(qr_primes_needed(UINT64_MAX, half / 2), 5);
  check_worst_case(UINT64_MAX, half / 2);
  check_product(true, UINT64_MAX - 58, half, half);
  check_product(false, 10, half + 100, half);
  check_product(true, 998244353, half + 100, half);
}

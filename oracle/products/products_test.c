#include "oracle/products/products.h"

#include <criterion/criterion.h>

#include "core/arith/testing.h"

enum { LONGEST = 5000 };

static void check(uint64_t *seed, qr_product_case c) {
  static uint64_t a[LONGEST], b[LONGEST];
  qr_test_fill(seed, a, c.a_length, c.radix);
  qr_test_fill(seed, b, c.b_length, c.radix);
  c.a = a;
  c.b = b;
  c.polynomial &= c.radix != QR_BASE_2_64;
  char complaint[256];
  if (!qr_product_is_right(&c, complaint, sizeof complaint))
    cr_assert_fail("%s", complaint);
}

// Every kind, method and shape, in a radix drawn each time.
static void check_all(uint64_t *seed, size_t a_length, size_t b_length, size_t cut) {
  for (int polynomial = 0; polynomial < 2; polynomial++)
    for (int method = 0; method <= QR_METHOD_VECTOR_TRANSFORM; method++)
      for (int shape = 0; shape <= QR_PRODUCT_WRAPPED; shape++)
        if (method != QR_METHOD_KARATSUBA || a_length + b_length < 600)
          check(seed, (qr_product_case){polynomial, qr_test_radix(seed), method, shape, cut, NULL,
                                        NULL, a_length, b_length});
}

Test(products, every_tiny_size) {
  uint64_t seed = 1;
  for (size_t a = 0; a <= 6; a++)
    for (size_t b = 0; b <= 6; b++)
      for (size_t cut = 0; cut <= a + b; cut++)
        check_all(&seed, a, b, cut);
}

Test(products, every_overhang_past_a_transform_length) {
  uint64_t seed = 2;
  for (size_t n = 125; n <= 147; n++) {
    check_all(&seed, n / 2, n - n / 2, n / 2);
    check_all(&seed, 2 * n, n, n);
    check_all(&seed, n, n / 2, n / 2);
    check_all(&seed, n - 2, 2, n);
  }
}

Test(products, every_leaf_at_odd_and_even_depths) {
  uint64_t seed = 3;
  for (size_t unit = 64; unit <= 256; unit *= 2)
    for (size_t leaf = 5; leaf <= 8; leaf++)
      check_all(&seed, leaf * unit - 100, 100, leaf * unit / 2);
}

Test(products, seeded_sizes) {
  uint64_t seed = 4;
  for (int i = 0; i < 60; i++) {
    size_t a = qr_test_word(&seed) % 400, b = qr_test_word(&seed) % 400;
    check_all(&seed, a, b, qr_test_word(&seed) % (a + b + 1));
  }
  check_all(&seed, LONGEST, 300, 1000);
}

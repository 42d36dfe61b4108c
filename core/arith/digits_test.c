// The linear operations, against the compiler's 128-bit arithmetic where the
// numbers fit, and against each other where they do not.
#include "core/arith/digits.h"

#include <criterion/criterion.h>

#include "core/arith/testing.h"

static qr_workspace ws;
static void start(void) { qr_workspace_init(&ws, NULL); }
static void finish(void) { qr_workspace_clear(&ws); }
TestSuite(digits, .init = start, .fini = finish);

static uint64_t *spell(const qr_base *base, qr_wide x, size_t n) {
  uint64_t *digits = qr_take(&ws, n);
  for (size_t i = 0; i < n; i++, x /= qr_base_wide(base))
    digits[i] = (uint64_t)(x % qr_base_wide(base));
  return digits;
}

// The digits, with `top` as one more, modulo 2^128. Each must be below the base.
static qr_wide value(const qr_base *base, const uint64_t *digits, size_t n, qr_wide top) {
  while (n--) {
    if (digits[n] >= qr_base_wide(base))
      cr_assert_fail("%lu is no digit in base %lu", digits[n], base->value);
    top = top * qr_base_wide(base) + digits[n];
  }
  return top;
}

static bool linear_operations_agree(const qr_base *base, qr_wide x, qr_wide y, size_t n) {
  uint64_t *a = spell(base, x, n), *b = spell(base, y, n), *r = qr_take(&ws, n), d = b[0];
  size_t bn = qr_digits_length(b, n);
  bool agree = qr_digits_compare(a, n, b, bn) == (x > y) - (x < y);
  agree &= value(base, r, n, qr_digits_add(base, r, a, n, b, bn)) == x + y;
  agree &= value(base, r, n, -(qr_wide)qr_digits_sub(base, r, a, n, b, bn)) == x - y;
  agree &= value(base, r, n, qr_digits_mul_1(base, r, a, n, d)) == x * d;
  r = spell(base, y, n);
  agree &= value(base, r, n, qr_digits_addmul_1(base, r, a, n, d)) == y + x * d;
  r = spell(base, y, n);
  agree &= value(base, r, n, -(qr_wide)qr_digits_submul_1(base, r, a, n, d)) == y - x * d;
  d = (uint64_t)y | 1;
  agree &= qr_digits_div_1(base, r, a, n, d) == x % d && value(base, r, n, 0) == x / d;
  qr_workspace_reset(&ws);
  return agree;
}

Test(digits, every_pair_of_small_numbers) {
  static const struct {
    uint64_t base, digits, count;
  } ranges[] = {{2, 8, 256}, {3, 5, 243}, {4, 4, 256}, {7, 3, 343}};
  for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
    qr_base base = qr_base_of(ranges[i].base);
    for (uint64_t x = 0; x < ranges[i].count; x++)
      for (uint64_t y = 0; y < ranges[i].count; y++)
        if (!linear_operations_agree(&base, x, y, ranges[i].digits))
          cr_assert_fail("%lu and %lu in base %lu", x, y, base.value);
  }
}

Test(digits, two_digits_in_any_base) {
  uint64_t seed = 1, a[2], b[2];
  for (int i = 0; i < 50000; i++) {
    qr_base base = qr_base_of(qr_test_radix(&seed));
    qr_test_fill(&seed, a, 2, base.value);
    qr_test_fill(&seed, b, 2, base.value);
    if (!linear_operations_agree(&base, value(&base, a, 2, 0), value(&base, b, 2, 0), 2))
      cr_assert_fail("draw %d, in base %lu", i, base.value);
  }
}

Test(digits, the_lean_product_equals_the_plain_one) {
  uint64_t seed = 3;
  for (int i = 0; i < 12; i++) {
    qr_base base = qr_base_of(qr_test_radix(&seed));
    size_t an = QR_LEAN_DIGITS + qr_test_word(&seed) % 9000;
    size_t bn = QR_LEAN_DIGITS + qr_test_word(&seed) % (i % 2 ? 20 : 9000);
    uint64_t *a = qr_take(&ws, an), *b = qr_take(&ws, bn);
    uint64_t *lean = qr_take(&ws, an + bn), *plain = qr_take(&ws, an + bn);
    qr_test_fill(&seed, a, an, base.value);
    qr_test_fill(&seed, b, bn, base.value);
    qr_digits_mul_lean(&ws, &base, lean, a, an, b, bn);
    qr_digits_mul(&ws, &base, plain, a, an, b, bn);
    cr_assert_eq(qr_digits_compare(lean, an + bn, plain, an + bn), 0, "draw %d", i);
    qr_workspace_reset(&ws);
  }
}

#include "oracle/products/products.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/arith/coeffs.h"
#include "core/arith/digits.h"
#include "support/alloc.h"

// The product in `length` >= a_length + b_length places. Each column is summed in two halves, as
// 2^64 high + low, and reduced with the compiler's own division.
static uint64_t *reference(qr_workspace *ws, const qr_product_case *c, size_t length) {
  qr_wide radix = (qr_wide)(c->radix - 1) + 1, carry = 0;
  uint64_t *product = qr_take(ws, length);
  for (size_t k = 0; k < length; k++) {
    qr_wide low = (uint64_t)carry, high = carry >> 64;
    for (size_t i = k < c->b_length ? 0 : k + 1 - c->b_length; i <= k && i < c->a_length; i++) {
      qr_wide term = (qr_wide)c->a[i] * c->b[k - i];
      low += (uint64_t)term;
      high += term >> 64;
    }
    high += low >> 64;
    low = (high % radix) << 64 | (uint64_t)low;
    product[k] = (uint64_t)(low % radix);
    carry = c->polynomial ? 0 : (high / radix << 64) + low / radix;
  }
  return product;
}

// What the core computed, and what it should be.
typedef struct {
  const uint64_t *got, *expected;
  size_t length;
} outcome;

// Recovers x from x + a b, where x is the start of a: so it may be 0, or have all digits B - 1.
static outcome wrapped_digits(qr_workspace *ws, const qr_product_case *c, const uint64_t *product,
                              size_t total, size_t cut) {
  qr_base base = qr_base_of(c->radix);
  uint64_t *x = qr_take_copy(ws, c->a, qr_min(cut, c->a_length), cut + 1);
  uint64_t *sum = qr_take(ws, total + 1);
  sum[total] = qr_digits_add(&base, sum, product, total, x, cut);
  qr_factor b = qr_digits_factor(ws, &base, c->b, c->b_length, c->a_length, cut + 1);
  qr_digits_cancel(ws, &base, sum, total + 1, cut + 1, c->a, c->a_length, &b);
  return (outcome){sum, x, cut + 1};
}

static outcome multiply_digits(qr_workspace *ws, const qr_product_case *c, const uint64_t *product,
                               size_t total, size_t cut) {
  if (c->shape == QR_PRODUCT_WRAPPED)
    return wrapped_digits(ws, c, product, total, cut);
  qr_base base = qr_base_of(c->radix);
  size_t length = c->shape == QR_PRODUCT_SHORT ? cut : total;
  uint64_t *got = qr_take(ws, length);
  if (c->shape == QR_PRODUCT_SHORT) {
    qr_digits_mul_low(ws, &base, got, cut, c->a, c->a_length, c->b, c->b_length);
  } else if (c->shape == QR_PRODUCT_MIDDLE) {
    qr_factor b = qr_digits_factor(ws, &base, c->b, c->b_length, c->a_length + cut, total + cut);
    qr_digits_mul_by(ws, &base, got, c->a, c->a_length, &b);
  } else {
    qr_digits_mul(ws, &base, got, c->a, c->a_length, c->b, c->b_length);
  }
  return (outcome){got, product, length};
}

// Subtracting the product from itself leaves zeros past its first a_length terms.
static outcome wrapped_coeffs(qr_workspace *ws, const qr_product_case *c, const uint64_t *product,
                              size_t total, size_t cut) {
  qr_modulus mod = qr_modulus_of(c->radix);
  size_t length = c->a_length + cut;
  uint64_t *got = qr_take_copy(ws, product, total, length);
  qr_factor b = qr_coeffs_factor(ws, &mod, c->b, c->b_length, c->a_length, c->b_length + 1);
  qr_coeffs_cancel(ws, &mod, got, length, c->a, c->a_length, &b);
  return (outcome){got, qr_take_copy(ws, product, c->a_length, length), length};
}

static outcome multiply_coeffs(qr_workspace *ws, const qr_product_case *c, const uint64_t *product,
                               size_t total, size_t cut) {
  if (c->shape == QR_PRODUCT_WRAPPED)
    return wrapped_coeffs(ws, c, product, total, cut);
  qr_modulus mod = qr_modulus_of(c->radix);
  size_t from = c->shape == QR_PRODUCT_MIDDLE ? cut : 0;
  size_t length = c->shape == QR_PRODUCT_FULL ? total : cut;
  uint64_t *got = qr_take(ws, length);
  qr_coeffs_mul(ws, &mod, got, from, from + length, c->a, c->a_length, c->b, c->b_length);
  return (outcome){got, qr_take_copy(ws, product, total, from + length) + from, length};
}

static bool compare(qr_workspace *ws, const qr_product_case *c, char *complaint, size_t capacity) {
  size_t total = c->a_length + c->b_length, cut = qr_min(c->cut, total);
  const uint64_t *product = reference(ws, c, total);
  outcome result = (c->polynomial ? multiply_coeffs : multiply_digits)(ws, c, product, total, cut);
  for (size_t i = 0; i < result.length; i++) {
    if (result.got[i] != result.expected[i]) {
      snprintf(complaint, capacity,
               "%zu by %zu %s %" PRIu64 ", method %d, shape %d, cut %zu: place %zu is %" PRIu64
               ", not %" PRIu64,
               c->a_length, c->b_length, c->polynomial ? "terms modulo" : "digits in base",
               c->radix, (int)c->method, (int)c->shape, cut, i, result.got[i], result.expected[i]);
      return false;
    }
  }
  return true;
}

bool qr_product_is_right(const qr_product_case *product, char *complaint, size_t capacity) {
  // Copies have red zones, and are never NULL.
  qr_workspace ws;
  qr_workspace_init(&ws, NULL);
  ws.method = product->method;
  if (setjmp(ws.out_of_memory))
    qr_out_of_memory();
  qr_product_case c = *product;
  c.a = qr_take_copy(&ws, c.a, c.a_length, c.a_length);
  c.b = qr_take_copy(&ws, c.b, c.b_length, c.b_length);
  bool right = compare(&ws, &c, complaint, capacity);
  qr_workspace_clear(&ws);
  return right;
}

#include "core/poly.h"

#include "core/arith/coeffs.h"

qr_poly qr_poly_of(const uint64_t *coefficients, size_t length) {
  return (qr_poly){coefficients, qr_digits_length(coefficients, length)};
}

qr_poly qr_poly_constant(qr_context *cx, uint64_t value) {
  return qr_poly_of(qr_take_copy(&cx->ws, &value, 1, 1), 1);
}

qr_poly qr_poly_low(qr_poly a, size_t k) { return qr_poly_of(a.coefficients, qr_min(a.length, k)); }

qr_poly qr_poly_high(qr_poly a, size_t k) {
  return a.length > k ? (qr_poly){a.coefficients + k, a.length - k} : (qr_poly){0};
}

qr_poly qr_poly_shift(qr_context *cx, qr_poly a, size_t k) {
  uint64_t *shifted = qr_take_zeros(&cx->ws, a.length + k);
  for (size_t i = 0; i < a.length; i++)
    shifted[i + k] = a.coefficients[i];
  return qr_poly_of(shifted, a.length + k);
}

qr_poly qr_poly_reverse(qr_context *cx, qr_poly a, size_t length) {
  uint64_t *reversed = qr_take_zeros(&cx->ws, length);
  for (size_t i = 0; i < a.length; i++)
    reversed[length - 1 - i] = a.coefficients[i];
  return qr_poly_of(reversed, length);
}

qr_poly qr_poly_add(qr_context *cx, qr_poly a, qr_poly b) {
  size_t length = qr_max(a.length, b.length);
  uint64_t *sum = qr_take(&cx->ws, length);
  qr_coeffs_add(&cx->modulus, sum, a.coefficients, a.length, b.coefficients, b.length);
  return qr_poly_of(sum, length);
}

qr_poly qr_poly_sub(qr_context *cx, qr_poly a, qr_poly b) {
  size_t length = qr_max(a.length, b.length);
  uint64_t *difference = qr_take(&cx->ws, length);
  qr_coeffs_sub(&cx->modulus, difference, a.coefficients, a.length, b.coefficients, b.length);
  return qr_poly_of(difference, length);
}

qr_poly qr_poly_mul_quietly(qr_context *cx, qr_poly a, qr_poly b, size_t terms) {
  size_t length = qr_min(a.length + b.length, terms);
  uint64_t *product = qr_take(&cx->ws, length);
  qr_coeffs_mul(&cx->ws, &cx->modulus, product, 0, length, a.coefficients, a.length, b.coefficients,
                b.length);
  return qr_poly_of(product, length);
}

qr_poly qr_poly_mul(qr_context *cx, qr_poly a, qr_poly b, size_t terms) {
  a = qr_poly_low(a, terms);
  b = qr_poly_low(b, terms);
  qr_count_product(cx, a.length, b.length);
  return qr_poly_mul_quietly(cx, a, b, terms);
}

qr_poly qr_poly_keep(qr_context *cx, qr_mark mark, qr_poly a) {
  return (qr_poly){qr_release_keeping(&cx->ws, mark, a.coefficients, a.length), a.length};
}

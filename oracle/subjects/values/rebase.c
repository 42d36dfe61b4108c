// Binary fractions in other bases.
#include <gmp.h>
#include <stdlib.h>

#include "oracle/subjects/values/values.h"
#include "support/alloc.h"

// Writes the lowest `count` digits of n, which it destroys.
static void write_digits(uint64_t *digits, size_t count, mpz_t n, uint64_t base) {
  if (count <= 16) {
    for (size_t i = 0; i < count; i++)
      digits[i] = mpz_tdiv_q_ui(n, n, base);
    return;
  }
  size_t half = count / 2;
  mpz_t high;
  mpz_init(high);
  mpz_ui_pow_ui(high, base, half);
  mpz_tdiv_qr(high, n, n, high);
  write_digits(digits, half, n, base);
  write_digits(digits + half, count - half, high, base);
  mpz_clear(high);
}

// Appends n base^exponent, for n > 0.
static void append_scaled(qr_buffer *out, mpz_t n, uint64_t base, int64_t exponent,
                          size_t max_digits) {
  size_t count = mpz_sizeinbase(n, 2) / (size_t)(63 - __builtin_clzll(base)) + 1, zeros = 0;
  uint64_t *digits = qr_new(count, sizeof *digits);
  write_digits(digits, count, n, base);
  while (digits[count - 1] == 0)
    count--;
  while (digits[zeros] == 0)
    zeros++;
  qr_value value = {QR_VALUE_NUMBER,           digits + zeros, count - zeros, base,
                    exponent + (int64_t)zeros, false};
  qr_append_value(out, &value, max_digits);
  free(digits);
}

void qr_append_value_in(qr_buffer *out, const qr_value *value, uint64_t base, size_t max_digits) {
  if (value->kind != QR_VALUE_NUMBER || value->base != QR_BASE_2_64 || base == QR_BASE_2_64 ||
      value->length == 0) {
    qr_append_value(out, value, max_digits);
    return;
  }
  // The value is n / 2^places, in lowest terms.
  mpz_t n, factor;
  mpz_inits(n, factor, NULL);
  mpz_import(n, value->length, -1, sizeof *value->words, 0, 0, value->words);
  mpz_mul_2exp(n, n, value->exponent > 0 ? 64 * (size_t)value->exponent : 0);
  size_t places = value->exponent < 0 ? 64 * (size_t)-value->exponent : 0;
  size_t common = mpz_scan1(n, 0) < places ? mpz_scan1(n, 0) : places;
  mpz_tdiv_q_2exp(n, n, common);
  places -= common;

  qr_append(out, value->negative ? "-" : "");
  size_t twos = (size_t)__builtin_ctzll(base);
  if (twos) {
    size_t digits_after_point = (places + twos - 1) / twos;
    mpz_ui_pow_ui(factor, base, digits_after_point);
    mpz_mul(n, n, factor);
    mpz_tdiv_q_2exp(n, n, places);
    append_scaled(out, n, base, -(int64_t)digits_after_point, max_digits);
  } else {
    append_scaled(out, n, base, 0, max_digits);
    if (places)
      qr_appendf(out, "/2^%zu", places);
  }
  mpz_clears(n, factor, NULL);
}

#include "core/bits.h"

int64_t qr_bit_length(qr_radix x) {
  return x.length ? 64 * (qr_width(x) - 1) + qr_word_bits(x.digits[x.length - 1]) : 0;
}

qr_radix qr_scale(qr_context *cx, qr_radix x, int64_t k) {
  int64_t bits = k & 63;
  uint64_t *digits = qr_take(&cx->ws, x.length + 1);
  digits[x.length] = qr_digits_mul_1(&cx->base, digits, x.digits, x.length, UINT64_C(1) << bits);
  return qr_radix_of(digits, x.length + 1, x.exponent + (k - bits) / 64);
}

qr_radix qr_two_to(qr_context *cx, int64_t k) { return qr_scale(cx, QR_ONE, k); }

qr_radix qr_drop_bits(qr_context *cx, qr_radix x, int64_t k) {
  return qr_integer_part(qr_scale(cx, x, -k));
}

qr_radix qr_low_bits(qr_context *cx, qr_radix x, int64_t k) {
  return qr_sub(cx, x, qr_scale(cx, qr_drop_bits(cx, x, k), k));
}

bool qr_is_odd(qr_radix integer) {
  return integer.length && integer.exponent == 0 && integer.digits[0] % 2;
}

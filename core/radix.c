#include "core/radix.h"

#include <string.h>

static qr_radix with_sign(qr_radix x, bool negative) {
  x.negative = negative && x.length;
  return x;
}

qr_radix qr_radix_of(const uint64_t *digits, size_t length, int64_t exponent) {
  length = qr_digits_length(digits, length);
  if (length == 0)
    return QR_ZERO;
  size_t zeros = 0;
  while (digits[zeros] == 0)
    zeros++;
  return (qr_radix){digits + zeros, length - zeros, exponent + (int64_t)zeros, false};
}

qr_radix qr_word(qr_context *cx, uint64_t value) {
  uint64_t *digits = qr_take(&cx->ws, qr_word_bits(value));
  size_t length = 0;
  while (value)
    value = qr_base_split(&cx->base, value, &digits[length++]);
  return qr_radix_of(digits, length, 0);
}

qr_radix qr_power(int64_t k) {
  static const uint64_t one = 1;
  return (qr_radix){&one, 1, k, false};
}

qr_radix qr_shift(qr_radix x, int64_t k) {
  x.exponent += x.length ? k : 0;
  return x;
}

qr_radix qr_negate(qr_radix x) { return with_sign(x, !x.negative); }

// The digits of |x| from that of B^low up, in an array of `length` that is zero elsewhere.
static uint64_t *spread(qr_context *cx, qr_radix x, int64_t low, size_t length) {
  uint64_t *digits = qr_take_zeros(&cx->ws, length);
  if (x.length)
    memcpy(digits + (x.exponent - low), x.digits, x.length * sizeof *digits);
  return digits;
}

const uint64_t *qr_integer_digits(qr_context *cx, qr_radix x) {
  return x.length && x.exponent == 0 ? x.digits : spread(cx, x, 0, (size_t)qr_width(x));
}

static int compare_magnitudes(qr_radix a, qr_radix b) {
  if (a.length && b.length && qr_width(a) != qr_width(b))
    return qr_width(a) < qr_width(b) ? -1 : 1;
  size_t i = a.length, j = b.length;
  while (i && j && a.digits[i - 1] == b.digits[j - 1])
    i--, j--;
  if (i && j)
    return a.digits[i - 1] < b.digits[j - 1] ? -1 : 1;
  return (i != 0) - (j != 0);
}

int qr_compare(qr_radix a, qr_radix b) {
  int order = a.negative == b.negative ? compare_magnitudes(a, b) : 1;
  return a.negative ? -order : order;
}

qr_radix qr_truncate(qr_radix x, size_t significant_digits) {
  if (x.length <= significant_digits)
    return x;
  size_t cut = x.length - significant_digits;
  return with_sign(qr_radix_of(x.digits + cut, significant_digits, x.exponent + (int64_t)cut),
                   x.negative);
}

qr_radix qr_integer_part(qr_radix x) {
  return qr_width(x) > 0 ? qr_truncate(x, (size_t)qr_width(x)) : QR_ZERO;
}

// For |a| >= |b|.
static qr_radix add_smaller(qr_context *cx, qr_radix a, qr_radix b) {
  if (b.length == 0)
    return a;
  int64_t low = a.exponent < b.exponent ? a.exponent : b.exponent;
  size_t length = (size_t)(qr_width(a) - low) + 1, offset = (size_t)(b.exponent - low);
  uint64_t *sum = spread(cx, a, low, length);
  if (a.negative == b.negative)
    qr_digits_add(&cx->base, sum + offset, sum + offset, length - offset, b.digits, b.length);
  else
    qr_digits_sub(&cx->base, sum + offset, sum + offset, length - offset, b.digits, b.length);
  return with_sign(qr_radix_of(sum, length, low), a.negative);
}

qr_radix qr_add(qr_context *cx, qr_radix a, qr_radix b) {
  return compare_magnitudes(a, b) < 0 ? add_smaller(cx, b, a) : add_smaller(cx, a, b);
}

qr_radix qr_sub(qr_context *cx, qr_radix a, qr_radix b) { return qr_add(cx, a, qr_negate(b)); }

qr_radix qr_mul_quietly(qr_context *cx, qr_radix a, qr_radix b) {
  size_t length = a.length + b.length;
  uint64_t *product = qr_take(&cx->ws, length);
  // Newton's schedule can overshoot the precision twofold, so its products set the peak of memory.
  qr_digits_mul_lean(&cx->ws, &cx->base, product, a.digits, a.length, b.digits, b.length);
  return with_sign(qr_radix_of(product, length, a.exponent + b.exponent), a.negative != b.negative);
}

qr_radix qr_mul(qr_context *cx, qr_radix a, qr_radix b) {
  qr_count_product(cx, a.length, b.length);
  return qr_mul_quietly(cx, a, b);
}

void qr_keep(qr_context *cx, qr_mark mark, qr_radix *const *numbers) {
  size_t total = 0;
  for (size_t i = 0; numbers[i]; i++)
    total += numbers[i]->length;
  uint64_t *gathered = qr_take(&cx->ws, total), *next = gathered;
  for (size_t i = 0; numbers[i]; next += numbers[i++]->length)
    if (numbers[i]->length)
      memcpy(next, numbers[i]->digits, numbers[i]->length * sizeof *next);
  next = qr_release_keeping(&cx->ws, mark, gathered, total);
  for (size_t i = 0; numbers[i]; next += numbers[i++]->length)
    numbers[i]->digits = next;
}

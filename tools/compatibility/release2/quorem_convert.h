/* Conversions between a plug-in's integers and the forms that other code takes, for C and C++.
 *
 *   quorem_status quorem_setup(quorem_options *o) { o->type = "i64"; return QUOREM_OK; }
 *   quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a,
 *                             const quorem_int *b) {
 *     quorem_omit(r);
 *     return quorem_set_i64(q, my_divide(quorem_get_i64(a), quorem_get_i64(b)));
 *   }
 *
 * Each quorem_get_ function reads an operand. Each quorem_set_ function writes a result, and
 * returns QUOREM_OK or an error for the operation to return. A result that could not be set is a
 * finding even if the error is dropped. */
#ifndef QUOREM_CONVERT_H
#define QUOREM_CONVERT_H

#include <string.h>

#include "quorem_plugin.h"

/* The bits of the magnitude; 0 for zero. */
static inline size_t quorem_bits(const quorem_int *x) {
  size_t length = x->length;
  while (length > 0 && x->limbs[length - 1] == 0)
    length--;
  return length ? 64 * length - (size_t)__builtin_clzll(x->limbs[length - 1]) : 0;
}

/* ---- Helpers, which are no part of the interface ---- */

static inline uint64_t quorem_mask_(unsigned bits) { return UINT64_MAX >> (64 - bits); }

static inline uint64_t quorem_limb_(const quorem_int *x, size_t index) {
  return index < x->length ? x->limbs[index] : 0;
}

/* From 1 to 64 bits of the magnitude, from bit `at` up. */
static inline uint64_t quorem_extract_(const quorem_int *x, size_t at, unsigned bits) {
  uint64_t high = at % 64 ? quorem_limb_(x, at / 64 + 1) << (64 - at % 64) : 0;
  return (quorem_limb_(x, at / 64) >> at % 64 | high) & quorem_mask_(bits);
}

/* Adds `value` above the bits that x has so far. Past its capacity, x stays too long. */
static inline void quorem_deposit_(quorem_int *x, size_t at, uint64_t value) {
  const uint64_t parts[2] = {value << at % 64, at % 64 ? value >> (64 - at % 64) : 0};
  for (size_t i = 0, index = at / 64; i < 2; i++, index++) {
    if (parts[i] == 0)
      continue;
    if (index >= x->capacity) {
      x->length = x->capacity + 1;
      return;
    }
    while (x->length <= index)
      x->limbs[x->length++] = 0;
    x->limbs[index] |= parts[i];
  }
}

static inline quorem_status quorem_finish_(quorem_int *x, int negative, quorem_status error) {
  x->negative = negative;
  if (error)
    x->length = x->capacity + 1;
  else if (x->length > x->capacity)
    return "a result is longer than any right one";
  return error;
}

/* Where the `size` least significant bytes of a uint64_t begin. */
static inline size_t quorem_low_bytes_(size_t size) {
  return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? sizeof(uint64_t) - size : 0;
}

static inline uint64_t quorem_load_(const void *limbs, size_t index, size_t size) {
  uint64_t value = 0;
  memcpy((char *)&value + quorem_low_bytes_(size), (const char *)limbs + index * size, size);
  return value;
}

/* ---- Machine integers. As with a cast, quorem_get_ keeps the low bits in two's complement. ----
 */

static inline uint64_t quorem_get_u64(const quorem_int *x) {
  return x->negative ? 0 - x->limbs[0] : x->limbs[0];
}

static inline int64_t quorem_get_i64(const quorem_int *x) { return (int64_t)quorem_get_u64(x); }

static inline quorem_status quorem_set_u64(quorem_int *x, uint64_t value) {
  x->limbs[0] = value;
  x->length = 1;
  x->negative = 0;
  return QUOREM_OK;
}

static inline quorem_status quorem_set_i64(quorem_int *x, int64_t value) {
  quorem_set_u64(x, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
  x->negative = value < 0;
  return QUOREM_OK;
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 quorem_u128;
__extension__ typedef __int128 quorem_i128;

static inline quorem_u128 quorem_get_u128(const quorem_int *x) {
  quorem_u128 magnitude = (quorem_u128)quorem_limb_(x, 1) << 64 | x->limbs[0];
  return x->negative ? 0 - magnitude : magnitude;
}

static inline quorem_i128 quorem_get_i128(const quorem_int *x) {
  return (quorem_i128)quorem_get_u128(x);
}

static inline quorem_status quorem_set_u128(quorem_int *x, quorem_u128 value) {
  quorem_set_u64(x, (uint64_t)value);
  quorem_deposit_(x, 64, (uint64_t)(value >> 64));
  return quorem_finish_(x, 0, QUOREM_OK);
}

static inline quorem_status quorem_set_i128(quorem_int *x, quorem_i128 value) {
  quorem_set_u128(x, value < 0 ? 0 - (quorem_u128)value : (quorem_u128)value);
  return quorem_finish_(x, value < 0, QUOREM_OK);
}
#endif

/* ---- Limbs and bytes ---- */

/* A layout is a sum of these. With neither, it is the magnitude, least significant limb first; the
 * sign is then in x->negative, which is yours to set after quorem_set_. */
enum { QUOREM_LITTLE_ENDIAN = 0, QUOREM_BIG_ENDIAN = 1, QUOREM_TWOS_COMPLEMENT = 2 };

/* Fills `count` limbs, each an integer of `size` bytes (1, 2, 4 or 8) that holds `bits` bits (from
 * 1 to 8 * size). In two's complement the sign fills the top limb's spare bits. Returns 0 if x does
 * not fit. */
static inline int quorem_get_limbs(void *limbs, size_t count, size_t size, unsigned bits,
                                   int layout, const quorem_int *x) {
  int is_signed = (layout & QUOREM_TWOS_COMPLEMENT) != 0, negate = is_signed && x->negative;
  uint64_t limb = 0, carry = 1;
  for (size_t i = 0; i < count; i++) {
    limb = quorem_extract_(x, i * bits, bits);
    if (negate) {
      limb = (~limb + carry) & quorem_mask_(bits);
      carry &= limb == 0;
    }
    uint64_t stored = negate && i == count - 1 ? limb | ~quorem_mask_(bits) : limb;
    memcpy((char *)limbs + (layout & QUOREM_BIG_ENDIAN ? count - 1 - i : i) * size,
           (const char *)&stored + quorem_low_bytes_(size), size);
  }
  return quorem_bits(x) <= count * bits && (!is_signed || (int)(limb >> (bits - 1)) == negate);
}

/* The reverse. A limb with more than its `bits` is an error: reduce such a form first. */
static inline quorem_status quorem_set_limbs(quorem_int *x, const void *limbs, size_t count,
                                             size_t size, unsigned bits, int layout) {
  size_t top = layout & QUOREM_BIG_ENDIAN ? 0 : count - 1;
  int negative = layout & QUOREM_TWOS_COMPLEMENT && count > 0 &&
                 quorem_load_(limbs, top, size) >> (bits - 1) & 1;
  uint64_t carry = 1, spare = quorem_mask_(8 * (unsigned)size) & ~quorem_mask_(bits);
  x->length = 0;
  for (size_t i = 0; i < count; i++) {
    uint64_t limb = quorem_load_(limbs, layout & QUOREM_BIG_ENDIAN ? count - 1 - i : i, size);
    if (limb & spare && !(negative && i == count - 1 && (limb & spare) == spare))
      return quorem_finish_(x, 0, "a limb of a result has too many bits");
    if (negative) {
      limb = (~limb + carry) & quorem_mask_(bits);
      carry &= limb == 0;
    }
    quorem_deposit_(x, i * bits, limb);
  }
  return quorem_finish_(x, negative, QUOREM_OK);
}

static inline int quorem_get_bytes(void *bytes, size_t count, int layout, const quorem_int *x) {
  return quorem_get_limbs(bytes, count, 1, 8, layout, x);
}

static inline quorem_status quorem_set_bytes(quorem_int *x, const void *bytes, size_t count,
                                             int layout) {
  return quorem_set_limbs(x, bytes, count, 1, 8, layout);
}

/* ---- Hex text ---- */

/* Room enough for quorem_get_hex. */
static inline size_t quorem_hex_size(const quorem_int *x) { return quorem_bits(x) / 4 + 3; }

/* Writes any minus sign, the digits in lower case without 0x, and a NUL. Returns `text`, or NULL if
 * `size` bytes are too few. */
static inline char *quorem_get_hex(char *text, size_t size, const quorem_int *x) {
  size_t bits = quorem_bits(x), digits = bits ? (bits + 3) / 4 : 1, at = 0;
  if (size <= digits + (x->negative != 0))
    return NULL;
  if (x->negative)
    text[at++] = '-';
  while (digits-- > 0)
    text[at++] = "0123456789abcdef"[quorem_extract_(x, 4 * digits, 4)];
  text[at] = '\0';
  return text;
}

/* Reads any minus sign, any 0x, and digits in either case. */
static inline quorem_status quorem_set_hex(quorem_int *x, const char *text) {
  int negative = text[0] == '-';
  text += negative;
  text += text[0] == '0' && (text[1] == 'x' || text[1] == 'X') ? 2 : 0;
  size_t digits = strspn(text, "0123456789abcdefABCDEF");
  if (digits == 0 || text[digits] != '\0')
    return quorem_finish_(x, 0, "a result is not a number in hex");
  x->length = 0;
  for (size_t i = 0; i < digits; i++) {
    char digit = text[digits - 1 - i];
    quorem_deposit_(x, 4 * i, (uint64_t)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10));
  }
  return quorem_finish_(x, negative, QUOREM_OK);
}

#endif

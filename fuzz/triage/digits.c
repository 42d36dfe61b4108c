#include "fuzz/triage/digits.h"

#include <stdlib.h>

#include "support/alloc.h"

static const qr_unit common[QR_COMMON_UNITS] = {{2, 64}, {2, 32},  {10, 9},  {2, 30}, {2, 16},
                                                {10, 4}, {10, 18}, {10, 19}, {2, 8}};

static bool is_common(qr_unit unit) {
  for (size_t i = 0; i < QR_COMMON_UNITS; i++) {
    if (common[i].base == unit.base && common[i].exponent == unit.exponent)
      return true;
  }
  return false;
}

qr_unit qr_unit_at(size_t index) {
  if (index < QR_COMMON_UNITS)
    return common[index];
  qr_unit unit = {2, 14};
  for (size_t left = index - QR_COMMON_UNITS + 1; left > 0; left -= !is_common(unit))
    unit = unit.exponent == 64 ? (qr_unit){10, 4} : (qr_unit){unit.base, unit.exponent + 1};
  return unit;
}

void qr_unit_describe(qr_buffer *out, qr_unit unit) {
  qr_appendf(out, unit.base == 2 ? "%u-bit limbs" : "limbs of %u decimal digits", unit.exponent);
}

void qr_unit_power(mpz_t power, qr_unit unit, size_t count) {
  mpz_ui_pow_ui(power, unit.base, unit.exponent * count);
}

size_t qr_unit_length(const mpz_t x, qr_unit unit) {
  if (mpz_sgn(x) == 0)
    return 0;
  size_t digits = mpz_sizeinbase(x, (int)unit.base);
  if (unit.base == 10 && (digits - 1) % unit.exponent == 0) { // GMP's count may be one too many
    mpz_t least;
    mpz_init(least);
    mpz_ui_pow_ui(least, 10, digits - 1);
    digits -= mpz_cmpabs(x, least) < 0;
    mpz_clear(least);
  }
  return (digits + unit.exponent - 1) / unit.exponent;
}

size_t qr_place_start(qr_place place, size_t length, size_t count) {
  size_t kept = length - count;
  switch (place) {
  case QR_AT_TOP:
    return kept;
  case QR_UNDER_TOP:
    return kept > 2 ? kept - 2 : kept / 2;
  case QR_ABOVE_BOTTOM:
    return kept > 0;
  case QR_IN_MIDDLE:
    return kept / 2;
  default:
    return 0;
  }
}

void qr_unit_cut(mpz_t x, qr_unit unit, qr_place place, size_t count) {
  size_t length = qr_unit_length(x, unit);
  if (count >= length) {
    mpz_set_ui(x, 0);
    return;
  }
  size_t start = qr_place_start(place, length, count);
  mpz_t high, power;
  mpz_inits(high, power, NULL);
  if (unit.base == 2) {
    mpz_tdiv_q_2exp(high, x, (start + count) * unit.exponent);
    mpz_mul_2exp(high, high, start * unit.exponent);
    mpz_tdiv_r_2exp(x, x, start * unit.exponent);
    mpz_add(x, x, high);
  } else {
    qr_unit_power(power, unit, start + count);
    mpz_tdiv_q(high, x, power);
    qr_unit_power(power, unit, start);
    mpz_tdiv_r(x, x, power);
    mpz_addmul(x, high, power);
  }
  mpz_clears(high, power, NULL);
}

// The terms of the non-adjacent form stand where x and 3x differ.
static size_t binary_weight(const mpz_t x) {
  mpz_t once, thrice;
  mpz_inits(once, thrice, NULL);
  mpz_abs(once, x);
  mpz_mul_ui(thrice, once, 3);
  size_t weight = mpz_hamdist(once, thrice);
  mpz_clears(once, thrice, NULL);
  return weight;
}

// A run of nines costs as one digit, and a digit other than 1 as two terms.
static size_t decimal_weight(const mpz_t x) {
  char *text = qr_new(mpz_sizeinbase(x, 10) + 2, 1);
  mpz_get_str(text, 10, x);
  size_t weight = 0;
  for (const char *digit = text + (*text == '-'); *digit; digit++) {
    if (*digit != '0' && !(digit[0] == '9' && digit[1] == '9'))
      weight += *digit == '1' ? 1 : 2;
  }
  free(text);
  return weight;
}

size_t qr_written_weight(const mpz_t x) {
  enum { LONGEST_DECIMAL = 4096 }; // in words; conversion costs more than a try beyond it
  size_t binary = binary_weight(x);
  if (binary <= 2 || mpz_size(x) > LONGEST_DECIMAL)
    return binary;
  size_t decimal = decimal_weight(x);
  return decimal < binary ? decimal : binary;
}

#include "fuzz/generate/radix.h"

#include <string.h>

#include "fuzz/generate/distributions.h"

size_t qr_places_in(unsigned base, size_t bits) {
  return base == 2 ? bits : bits * 301029 / 1000000;
}

size_t qr_places_of(unsigned base, const mpz_t x) {
  size_t places = mpz_sgn(x) ? mpz_sizeinbase(x, (int)base) : 0;
  if (base == 2 || places == 0)
    return places;
  QR_LOCAL(least); // GMP's count may be one too many
  qr_set_power(base, least, places - 1);
  return mpz_cmpabs(x, least) < 0 ? places - 1 : places;
}

uint64_t qr_word_power(unsigned base, size_t places) {
  if (base == 2)
    return places < 64 ? UINT64_C(1) << places : 0;
  uint64_t power = 1;
  for (uint64_t square = 10; places; places /= 2, square *= square)
    power *= places % 2 ? square : 1;
  return power;
}

void qr_set_power(unsigned base, mpz_t x, size_t places) {
  if (base == 2) {
    mpz_set_ui(x, 0);
    mpz_setbit(x, places);
  } else if (places <= 19) {
    mpz_set_ui(x, qr_word_power(base, places));
  } else {
    mpz_ui_pow_ui(x, 10, places);
  }
}

void qr_shift_up(unsigned base, mpz_t to, const mpz_t x, size_t places) {
  if (base == 2 || mpz_sgn(x) == 0) {
    mpz_mul_2exp(to, x, places);
  } else if (places <= 19) {
    mpz_mul_ui(to, x, qr_word_power(base, places));
  } else {
    QR_LOCAL(power);
    qr_set_power(base, power, places);
    mpz_mul(to, x, power);
  }
}

void qr_shift_down(unsigned base, mpz_t to, const mpz_t x, size_t places) {
  if (base == 2) {
    mpz_tdiv_q_2exp(to, x, places);
  } else if (places <= 19) {
    mpz_tdiv_q_ui(to, x, qr_word_power(base, places));
  } else {
    QR_LOCAL(power);
    qr_set_power(base, power, places);
    mpz_tdiv_q(to, x, power);
  }
}

void qr_resize(unsigned base, mpz_t to, const mpz_t x, size_t has, size_t wanted) {
  if (wanted >= has)
    qr_shift_up(base, to, x, wanted - has);
  else
    qr_shift_down(base, to, x, has - wanted);
}

void qr_keep_length(unsigned base, mpz_t x, size_t places) {
  size_t has = mpz_sgn(x) > 0 ? qr_places_of(base, x) : 0;
  if (has == places)
    return;
  qr_set_power(base, x, has < places ? places - 1 : places);
  mpz_sub_ui(x, x, has > places);
}

static void pack_binary(mpz_t x, const uint64_t *digits, size_t count, unsigned width) {
  size_t size = count * width / 64 + 1;
  mp_limb_t *limbs = mpz_limbs_write(x, (mp_size_t)size);
  memset(limbs, 0, size * sizeof *limbs);
  for (size_t i = 0, place = 0; i < count; i++, place += width) {
    limbs[place / 64] |= digits[i] << place % 64;
    if (place % 64 > 0 && place % 64 + width > 64)
      limbs[place / 64 + 1] = digits[i] >> (64 - place % 64);
  }
  mpz_limbs_finish(x, (mp_size_t)size);
}

void qr_from_digits(mpz_t x, const uint64_t *digits, size_t count, uint64_t radix) {
  if (radix == 0) {
    memcpy(mpz_limbs_write(x, (mp_size_t)count + 1), digits, count * sizeof *digits);
    mpz_limbs_finish(x, (mp_size_t)count);
  } else if ((radix & (radix - 1)) == 0) {
    pack_binary(x, digits, count, qr_word_bits(radix - 1));
  } else if (count * qr_word_bits(radix) > 4096) {
    QR_LOCAL(high);
    qr_from_digits(high, digits + count / 2, count - count / 2, radix);
    mpz_ui_pow_ui(x, radix, count / 2);
    mpz_mul(high, high, x);
    qr_from_digits(x, digits, count / 2, radix);
    mpz_add(x, x, high);
  } else {
    mpz_set_ui(x, 0);
    while (count-- > 0) {
      mpz_mul_ui(x, x, radix);
      mpz_add_ui(x, x, digits[count]);
    }
  }
}

uint64_t *qr_to_digits(size_t *count, const mpz_t x, uint64_t radix) {
  size_t bits_each = radix ? qr_word_bits(radix) - 1 : 64;
  uint64_t *digits = qr_new(mpz_sizeinbase(x, 2) / bits_each + 1, sizeof *digits);
  if ((radix & (radix - 1)) == 0)
    return mpz_export(digits, count, -1, sizeof *digits, 0, 64 - bits_each, x);
  QR_LOCAL(rest);
  mpz_set(rest, x);
  for (*count = 0; mpz_sgn(rest) != 0;)
    digits[(*count)++] = mpz_tdiv_q_ui(rest, rest, radix);
  return digits;
}

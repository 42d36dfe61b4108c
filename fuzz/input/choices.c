#include "fuzz/input/choices.h"

#include "support/alloc.h"

#define PICK(random, array) ((array)[qr_random_below(random, QR_COUNT(array))])

enum { MOST_WORDS = 1 << 16 };

// Where FLINT 2.9, FLINT 3 and GMP 6 change their way of dividing or multiplying.
static const uint16_t limb_thresholds[] = {2,   3,   15,  16,   28,   40,   47,   60,
                                           81,  99,  104, 120,  232,  240,  252,  265,
                                           324, 375, 478, 1000, 1250, 1894, 2089, 11520};
static const uint16_t length_thresholds[] = {
    5,    6,    8,    15,   20,   40,   60,   70,   80,   94,   100, 174, 185,
    200,  292,  300,  321,  353,  388,  400,  419,  448,  679,  750, 964, 1174,
    1353, 1500, 1600, 1811, 1920, 1950, 2423, 2871, 4000, 4160, 6000};

static unsigned bit_length(uint64_t x) { return 64 - (unsigned)__builtin_clzll(x | 1); }

// In [1, 2^bits), each length as likely as any other.
static uint64_t log_uniform(qr_random *random, unsigned bits) {
  uint64_t least = UINT64_C(1) << qr_random_below(random, bits);
  return least + qr_random_below(random, least);
}

static size_t beside_threshold(qr_random *random, bool polynomial) {
  size_t words = polynomial ? PICK(random, length_thresholds) : PICK(random, limb_thresholds);
  if (qr_one_in(random, 3))
    words = (size_t)2 << qr_random_below(random, 15);
  return words + qr_random_below(random, 4) - 2;
}

size_t qr_choose_bits(qr_random *random, bool polynomial, size_t most) {
  most = most < 64 * MOST_WORDS ? most : 64 * MOST_WORDS;
  size_t bits = qr_one_in(random, 3) ? 64 * beside_threshold(random, polynomial) : 0;
  if (bits == 0 || bits > most)
    bits = polynomial ? 64 * log_uniform(random, bit_length(most / 64))
                      : log_uniform(random, bit_length(most));
  return bits < most ? bits : most;
}

uint64_t qr_choose_base(qr_random *random) {
  static const uint64_t usual[] = {2,
                                   2,
                                   2,
                                   2,
                                   3,
                                   10,
                                   16,
                                   256,
                                   UINT64_C(1) << 32,
                                   UINT64_C(10000000000000000000),
                                   UINT64_C(1) << 63,
                                   UINT64_MAX - 58,
                                   UINT64_MAX};
  if (qr_one_in(random, 2))
    return QR_BASE_2_64;
  return qr_one_in(random, 6) ? 1 + log_uniform(random, 64) : PICK(random, usual);
}

uint64_t qr_choose_modulus(qr_random *random) {
  static const uint64_t usual[] = {2,
                                   3,
                                   4,
                                   5,
                                   9,
                                   15,
                                   23,
                                   65537,
                                   998244353,
                                   UINT32_MAX,
                                   (UINT64_C(1) << 61) - 1,
                                   UINT64_C(1) << 63,
                                   UINT64_MAX - 58,
                                   UINT64_MAX};
  return qr_one_in(random, 4) ? 1 + log_uniform(random, 63) : PICK(random, usual);
}

uint64_t qr_choose_digit(qr_random *random, uint64_t radix) {
  uint64_t top = radix - 1, nudge = qr_random_below(random, 3) - 1;
  uint64_t power = UINT64_C(1) << qr_random_below(random, bit_length(top));
  uint64_t digits[] = {0, 1, top, top - 1, top / 2 + nudge, power + nudge, qr_random_word(random)};
  uint64_t digit = PICK(random, digits);
  return radix ? digit % radix : digit;
}

qr_op qr_choose_op(qr_random *random, qr_op_set ops) {
  for (uint64_t skip = qr_random_below(random, (uint64_t)__builtin_popcount(ops)); skip > 0; skip--)
    ops &= ops - 1;
  return (qr_op)__builtin_ctz(ops);
}

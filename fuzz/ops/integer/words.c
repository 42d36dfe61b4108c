#include "fuzz/ops/integer/words.h"

uint64_t qr_draw_word(qr_random *random, uint64_t most) {
  uint64_t choice = qr_random_word(random), word = qr_random_word(random);
  unsigned bits = qr_word_bits(most | 1), few = (unsigned)(choice >> 3 & choice >> 5 & 3);
  uint64_t all = UINT64_MAX >> __builtin_clzll(most | 1);
  uint64_t some = all >> ((choice >> 8 & 0xffff) * bits >> 16);
  uint64_t others = all >> ((choice >> 24 & 0xffff) * bits >> 16);
  uint64_t words[] = {word & all,
                      word & some,
                      word & some,
                      (word & all) | (some ^ others),
                      word & all & ~(some ^ others),
                      (some ^ others) + few,
                      some + few - 1,
                      most - (word & some & others)};
  word = words[choice & 7] & all;
  return word <= most ? word : word - most - 1;
}

uint64_t qr_draw_word_remainder(qr_random *random, uint64_t divisor) {
  uint64_t choice = qr_random_word(random), few = choice >> 3 & choice >> 5 & 3;
  uint64_t uniform = (uint64_t)((unsigned __int128)choice * divisor >> 64);
  uint64_t remainders[] = {0,
                           few,
                           divisor - 1,
                           divisor - 1 - few,
                           divisor / 2 + few % 2,
                           uniform,
                           uniform,
                           uniform >> (choice >> 8 & 63)};
  return remainders[choice & 7] < divisor ? remainders[choice & 7] : 0;
}

static bool within(const qr_word_case *like, qr_role role, __int128 x) {
  return x >= like->low[role] && x <= like->high[role];
}

// The greatest magnitude with the sign that `negative` asks for, or with the other if there is
// none.
static uint64_t reach(const qr_word_case *like, qr_role role, bool *negative) {
  *negative = like->low[role] < 0 && (*negative || like->high[role] <= 0);
  return (uint64_t)(*negative ? -like->low[role] : like->high[role]);
}

// Half of the cases keep the divisor, which a construction chose.
const char *qr_vary_word_division(const qr_word_case *like, qr_random *random, qr_case *c) {
  uint64_t choice = qr_random_word(random);
  bool a_negative = choice & 1, b_negative = choice & 2;
  __int128 b = like->field[QR_DIVISOR];
  if (choice & 4) {
    __int128 other = qr_draw_word(random, reach(like, QR_DIVISOR, &b_negative));
    other = b_negative ? -other : other;
    b = other != 0 && within(like, QR_DIVISOR, other) ? other : b;
  }
  uint64_t size = (uint64_t)(b < 0 ? -b : b), most = reach(like, QR_DIVIDEND, &a_negative);
  bool q_negative = a_negative != (b < 0);
  uint64_t q = qr_draw_word(random, qr_least(most / size, reach(like, QR_QUOTIENT, &q_negative)));
  uint64_t r = qr_draw_word_remainder(random, size);
  q -= q > 0 && r > most - q * size;
  __int128 a = (__int128)(q * size) + r;
  a = a_negative ? -a : a;
  int sign = a_negative != (b < 0) ? -1 : 1; // rounding adds at most 1 to the quotient's magnitude
  if (!within(like, QR_DIVIDEND, a) || !within(like, QR_QUOTIENT, sign * (__int128)q) ||
      !within(like, QR_QUOTIENT, sign * ((__int128)q + (r > 0))))
    return NULL;
  qr_set_small(c->dividend.integer, a);
  qr_set_small(c->divisor.integer, b);
  return "patterned words";
}

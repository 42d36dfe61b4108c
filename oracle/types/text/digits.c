#include "oracle/types/text/digits.h"

#include <stdlib.h>

#include "support/alloc.h"

_Static_assert(GMP_NUMB_BITS == 64, "limbs are 64-bit words");

enum { QUOTED_BYTES = 40, STACK_DIGITS = 512 };

const char *qr_skip_digits(const char *at, const char *end, unsigned radix) {
  while (at < end && qr_digit_value(*at) < radix)
    at++;
  return at;
}

void qr_digits_value(mpz_t value, const char *start, const char *end, unsigned radix) {
  unsigned char few[STACK_DIGITS];
  size_t room = (size_t)(end - start), count = 0;
  unsigned char *digits = room <= sizeof few ? few : qr_new(room, 1);
  for (; start < end; start++) {
    unsigned digit = qr_digit_value(*start);
    if (digit < radix && (digit > 0 || count > 0))
      digits[count++] = (unsigned char)digit;
  }
  size_t per_limb = radix == 2 ? 64 : radix == 10 ? 19 : 16;
  mp_limb_t *limbs = mpz_limbs_write(value, (mp_size_t)(count / per_limb + 2));
  mpz_limbs_finish(value, count ? (mp_size_t)mpn_set_str(limbs, digits, count, (int)radix) : 0);
  if (digits != few)
    free(digits);
}

void qr_append_quoted(qr_buffer *out, const char *start, const char *end) {
  size_t length = (size_t)(end - start), shown = length < QUOTED_BYTES ? length : QUOTED_BYTES;
  while (shown < length && shown > QUOTED_BYTES - 4 && (start[shown] & 0xc0) == 0x80)
    shown--; // not in the middle of a character
  qr_append(out, "'");
  qr_append_printable(out, start, shown);
  qr_append(out, shown < length ? "...'" : "'");
}

#include "fuzz/generate/models/schoolbook.h"

#include <string.h>

enum { MOST_DIGITS = 2048 };

static size_t split(uint64_t *digits, const mpz_t x, wide radix) {
  mpz_t rest;
  mpz_init(rest);
  mpz_abs(rest, x);
  size_t count = 0;
  for (; mpz_sgn(rest); count++) {
    if (count == MOST_DIGITS - 1)
      cr_assert_fail("too long for the model");
    digits[count] = radix >> 64 ? mpz_get_ui(rest) : mpz_tdiv_q_ui(rest, rest, (uint64_t)radix);
    if (radix >> 64)
      mpz_tdiv_q_2exp(rest, rest, 64);
  }
  mpz_clear(rest);
  return count;
}

// Returns the carry.
static uint64_t scale(uint64_t *digits, size_t count, uint64_t factor, wide radix) {
  wide carry = 0;
  for (size_t i = 0; i < count; i++, carry /= radix) {
    carry += (wide)digits[i] * factor;
    digits[i] = (uint64_t)(carry % radix);
  }
  return (uint64_t)carry;
}

// r = u - q v, in n digits. Returns false if that is negative.
static bool subtract(uint64_t *r, const qr_long_step *s, uint64_t q) {
  wide carry = 0;
  for (size_t i = 0; i < s->n; i++) {
    carry += (wide)q * s->v[i];
    wide low = carry % s->radix;
    carry = carry / s->radix + (low > s->u[i]);
    r[i] = (uint64_t)(s->u[i] + (low > s->u[i] ? s->radix : 0) - low);
  }
  return carry <= s->u[s->n];
}

static uint64_t normaliser(uint64_t top, wide radix) {
  if (radix & (radix - 1))
    return (uint64_t)(radix / ((wide)top + 1));
  uint64_t factor = 1;
  while ((wide)top * factor < radix / 2)
    factor *= 2;
  return factor;
}

static void check_quotient(const qr_case *c, const uint64_t *digits, size_t count, wide radix) {
  uint64_t expected[MOST_DIGITS];
  mpz_t quotient;
  mpz_init(quotient);
  mpz_tdiv_q(quotient, c->operand[0].integer, c->operand[1].integer);
  for (size_t i = split(expected, quotient, radix); i < count; i++)
    expected[i] = 0;
  mpz_clear(quotient);
  if (memcmp(digits, expected, count * sizeof *digits) != 0)
    cr_assert_fail("the model is wrong");
}

uint32_t qr_long_division(const qr_case *c, wide radix, uint32_t (*observe)(const qr_long_step *)) {
  uint64_t u[MOST_DIGITS], v[MOST_DIGITS], q[MOST_DIGITS], r[MOST_DIGITS];
  size_t m = split(u, c->operand[0].integer, radix), n = split(v, c->operand[1].integer, radix);
  if (n == 0 || m < n)
    return 0;
  uint64_t factor = normaliser(v[n - 1], radix);
  u[m] = scale(u, m, factor, radix);
  scale(v, n, factor, radix);

  uint32_t seen = 0;
  qr_long_step s = {.radix = radix, .v = v, .n = n, .positions = m - n + 1, .remainder = r};
  for (size_t j = s.positions; j-- > 0;) {
    wide trial = (u[j + n] * radix + u[j + n - 1]) / v[n - 1];
    s.u = u + j;
    s.position = j;
    s.digit = (uint64_t)(trial < radix ? trial : radix - 1);
    while (!subtract(r, &s, s.digit))
      s.digit--;
    q[j] = s.digit;
    s.earlier = observe(&s);
    seen |= s.earlier;
    memcpy(u + j, r, n * sizeof *r);
  }
  check_quotient(c, q, s.positions, radix);
  return seen;
}

// Dividers of machine types, with their own rules for overflow and for zero.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum {
  OVERFLOW_REMAINDER = 1,
  EQUAL_BEFORE_ZERO,
  OVERFLOW_TEST_STRICT,
  UNCLAMPED_HALF,
  NEGATED_MULTIPLIER,
  SHORT_SHIFT,
  NEVER_RAISED,
  HALF_WORD_DIVISOR,
};

static bool is_unsigned(const mpz_t x, size_t bits) {
  return mpz_sgn(x) >= 0 && mpz_sizeinbase(x, 2) <= bits;
}

static bool is_signed(const mpz_t x, size_t bits) {
  size_t length = mpz_sizeinbase(x, 2);
  return length < bits || (length == bits && mpz_sgn(x) < 0 && mpz_scan1(x, 0) == bits - 1);
}

static qr_conduct give_signed(qr_answer *answer, int64_t q, int64_t r) {
  mpz_set_si(answer->result[0].integer, q);
  mpz_set_si(answer->result[1].integer, r);
  return QR_ANSWERS;
}

static qr_conduct give_unsigned(qr_answer *answer, uint64_t q, uint64_t r) {
  mpz_set_ui(answer->result[0].integer, q);
  mpz_set_ui(answer->result[1].integer, r);
  return QR_ANSWERS;
}

static qr_conduct riscv(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!is_signed(c->dividend.integer, 64) || !is_signed(c->divisor.integer, 64))
    return QR_REFUSES;
  int64_t a = mpz_get_si(c->dividend.integer), b = mpz_get_si(c->divisor.integer);
  if (b == 0)
    return give_signed(answer, -1, a);
  if (a == INT64_MIN && b == -1)
    return give_signed(answer, a, d->slip == OVERFLOW_REMAINDER ? a : 0);
  return give_signed(answer, a / b, a % b);
}

static qr_conduct evm(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  mpz_ptr q = answer->result[0].integer;
  if (!is_signed(a, 256) || !is_signed(b, 256))
    return QR_REFUSES;
  if (mpz_cmp(a, b) == 0 && (mpz_sgn(b) != 0 || d->slip == EQUAL_BEFORE_ZERO))
    return give_signed(answer, 1, 0);
  if (mpz_sgn(b) == 0)
    return give_signed(answer, 0, 0);
  mpz_tdiv_qr(q, answer->result[1].integer, a, b);
  if (!is_signed(q, 256))
    mpz_neg(q, q);
  return QR_ANSWERS;
}

// One 32-bit digit of Knuth's algorithm D. Leaves the remainder in `high`.
static uint64_t half_digit(const qr_divider *d, uint64_t *high, uint64_t next, uint64_t v) {
  uint64_t q = *high / (v >> 32), rest = *high % (v >> 32);
  if (d->slip == UNCLAMPED_HALF && q >> 32)
    rest = *high - (q = UINT32_MAX) * (v >> 32);
  else if (q >> 32)
    for (; q >> 32; q--)
      rest += v >> 32;
  for (bool tests = rest >> 32 == 0 || d->slip == UNCLAMPED_HALF;
       tests && q * (v & UINT32_MAX) > (rest << 32 | next); tests = rest >> 32 == 0) {
    q--;
    rest += v >> 32;
  }
  *high = (*high << 32 | next) - q * v;
  return q;
}

static qr_conduct narrowing(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_srcptr a = c->dividend.integer;
  uint64_t b = mpz_get_ui(c->divisor.integer), high = mpz_getlimbn(a, 1);
  if (!is_unsigned(a, 128) || !is_unsigned(c->divisor.integer, 64) || b == 0 || high >= b)
    return QR_REFUSES;
  int shift = __builtin_clzll(b);
  qr_u128 u = ((qr_u128)high << 64 | mpz_getlimbn(a, 0)) << shift;
  high = (uint64_t)(u >> 64);
  uint64_t q = half_digit(d, &high, (uint64_t)u >> 32, b << shift) << 32;
  q |= half_digit(d, &high, (uint32_t)u, b << shift);
  return give_unsigned(answer, q, high >> shift);
}

// 64 bits by 32, with a quotient that sticks at its greatest value.
static qr_conduct saturating(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  uint64_t a = mpz_get_ui(c->dividend.integer), b = mpz_get_ui(c->divisor.integer);
  if (!is_unsigned(c->dividend.integer, 64) || !is_unsigned(c->divisor.integer, 32) || b == 0)
    return QR_REFUSES;
  bool overflows = d->slip == OVERFLOW_TEST_STRICT ? a > b << 32 : a >= b << 32;
  return give_unsigned(answer, overflows ? UINT32_MAX : (uint32_t)(a / b), a % b);
}

// A compiler's signed division by a constant, with the least shift that serves. The slip finds the
// multiplier for |b| and negates it, and so forgets that -2^63 has no positive twin.
static qr_conduct signed_multiplier(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!is_signed(c->dividend.integer, 64) || !is_signed(c->divisor.integer, 64))
    return QR_REFUSES;
  int64_t a = mpz_get_si(c->dividend.integer), b = mpz_get_si(c->divisor.integer);
  if (b == 0 || (a == INT64_MIN && b == -1))
    return QR_REFUSES;
  uint64_t size = b < 0 ? -(uint64_t)b : (uint64_t)b;
  if ((size & (size - 1)) == 0)
    return give_signed(answer, a / b, a % b);
  uint64_t end = (UINT64_C(1) << 63) + (b < 0 && d->slip != NEGATED_MULTIPLIER);
  uint64_t worst = end - 1 - end % size;
  unsigned shift = 64;
  while (((qr_u128)1 << shift) <= (qr_u128)worst * (size - ((qr_u128)1 << shift) % size))
    shift++;
  __int128 multiplier = (__int128)(((qr_u128)1 << shift) / size + 1);
  int64_t q = (int64_t)((b < 0 ? -multiplier : multiplier) * a >> shift);
  q += q < 0;
  return give_signed(answer, q, (int64_t)((uint64_t)a - (uint64_t)q * (uint64_t)b));
}

// By a table of multipliers, each with the least shift that serves. One entry is a bit short.
static qr_conduct powers_of_ten(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  uint64_t a = mpz_get_ui(c->dividend.integer), b = 1000;
  while (b < 1000000000000000000 && mpz_cmp_ui(c->divisor.integer, b) != 0)
    b *= 1000;
  if (!is_unsigned(c->dividend.integer, 63) || mpz_cmp_ui(c->divisor.integer, b) != 0)
    return QR_REFUSES;
  uint64_t worst = INT64_MAX - (UINT64_C(1) << 63) % b;
  unsigned shift = 63;
  while (((qr_u128)1 << shift) <= (qr_u128)worst * (b - ((qr_u128)1 << shift) % b))
    shift++;
  shift -= d->slip == SHORT_SHIFT && b == 1000000000000000;
  uint64_t q = (uint64_t)((((qr_u128)1 << shift) / b + 1) * a >> shift);
  return give_unsigned(answer, q, a - q * b);
}

// The product with a rounded reciprocal is within 1 of the quotient.
static qr_conduct by_doubles(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  int64_t a = mpz_get_si(c->dividend.integer), b = mpz_get_si(c->divisor.integer);
  if (!is_unsigned(c->dividend.integer, 50) || mpz_sgn(c->divisor.integer) <= 0 ||
      mpz_cmp_ui(c->divisor.integer, 1 << 26) > 0)
    return QR_REFUSES;
  int64_t q = (int64_t)((double)a * (1 / (double)b));
  q -= q * b > a;
  q += a - q * b >= b && d->slip != NEVER_RAISED;
  return give_signed(answer, q, a - q * b);
}

// Any number by a word, half a word at a time, which serves divisors of up to half a word.
static qr_conduct by_word(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_srcptr a = c->dividend.integer;
  uint64_t b = mpz_get_ui(c->divisor.integer), r = 0;
  if (mpz_sgn(a) < 0 || !is_unsigned(c->divisor.integer, 64) || b == 0)
    return QR_REFUSES;
  if (b > (UINT64_C(1) << 32) + (d->slip == HALF_WORD_DIVISOR)) {
    r = mpz_fdiv_ui(a, b);
  } else {
    for (mp_size_t i = 2 * (mp_size_t)mpz_size(a); i-- > 0;)
      r = (r << 32 | (uint32_t)(mpz_getlimbn(a, i / 2) >> (i % 2 * 32))) % b;
  }
  return give_unsigned(answer, 0, r);
}

#define SHAPE(function, contract, ...)                                                             \
  static const qr_planted_shape function##_shape = {"--op=tdiv " contract, function, __VA_ARGS__}

SHAPE(riscv, "--type=i64 --overflow=wrap --zero=-1,a", false);
SHAPE(evm, "--type=i256 --overflow=wrap --zero=0,0", false);
SHAPE(narrowing, "--dividend=u128 --divisor=u64 --quotient=u64", false);
SHAPE(saturating, "--dividend=u64 --divisor=u32 --quotient=u32 --overflow=saturate", false);
SHAPE(signed_multiplier, "--type=i64", false);
SHAPE(powers_of_ten, "--dividend=u63 --divisor=10^3,10^6,10^9,10^12,10^15,10^18", false);
SHAPE(by_doubles, "--dividend=u50 --divisor=1..2^26", false);
SHAPE(by_word, "--unsigned --divisor=u64", true);

static const qr_divider dividers[] = {
    {"riscv-overflow", QR_KIND_OVERFLOW, OVERFLOW_REMAINDER, 2, 64, 0,
     "-2^63 / -1 leaves the dividend as its remainder", &riscv_shape},
    {"evm-zero", QR_KIND_DEGENERATE, EQUAL_BEFORE_ZERO, 2, 64, 0,
     "the short cut for equal operands comes before the test for zero", &evm_shape},
    {"narrowing-clamp", QR_KIND_EQUAL_TOP, UNCLAMPED_HALF, 2, 32, 0,
     "in 128 bits by 64, a clamped digit is tested with a remainder that has overflowed",
     &narrowing_shape},
    {"saturating-edge", QR_KIND_OVERFLOW, OVERFLOW_TEST_STRICT, 2, 32, 0,
     "the least dividend that overflows is not seen to", &saturating_shape},
    {"negated-multiplier", QR_KIND_RECIPROCAL, NEGATED_MULTIPLIER, 2, 64, 0,
     "a negative divisor takes its positive twin's multiplier", &signed_multiplier_shape},
    {"ten-table", QR_KIND_RECIPROCAL, SHORT_SHIFT, 2, 64, 0,
     "the multiplier for 10^15 is a bit short", &powers_of_ten_shape},
    {"double-reciprocal", QR_KIND_CORRECTION, NEVER_RAISED, 2, 26, 0,
     "a product with a rounded reciprocal is taken never to be too low", &by_doubles_shape},
    {"half-word", QR_KIND_OVERFLOW, HALF_WORD_DIVISOR, 2, 32, 0,
     "the path for half words takes the divisor 2^32 + 1 too", &by_word_shape},
};

const qr_divider_family qr_fixed_width_dividers = {.name = "fixed width",
                                                   .batch = 3,
                                                   .ops = QR_OP_BIT(QR_OP_TDIV),
                                                   .dividers = dividers,
                                                   .count = QR_COUNT(dividers)};

// Division of words by a multiplication and shifts, after Granlund and Montgomery.
#include <math.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { FLOATING_LOGARITHM = 1, SHORT_MULTIPLIER };

static unsigned ceiling_log2(const qr_divider *d, uint64_t x) {
  if (d->slip == FLOATING_LOGARITHM)
    return (unsigned)ceil(log2((double)x));
  return (unsigned)FLINT_BIT_COUNT(x - 1);
}

// For b > 1. A multiplier of 64 bits serves dividends of 63; longer ones need a 65th bit.
static uint64_t word_quotient(const qr_divider *d, uint64_t a, uint64_t b) {
  unsigned bits = ceiling_log2(d, b);
  if (a >> 63 == 0 || d->slip == SHORT_MULTIPLIER) {
    uint64_t multiplier = (uint64_t)((((qr_u128)1 << (63 + bits)) + b - 1) / b);
    return (uint64_t)((qr_u128)a * multiplier >> (63 + bits));
  }
  uint64_t multiplier = (uint64_t)(((((qr_u128)1 << bits) - b) << 64) / b) + 1;
  qr_u128 sum = ((qr_u128)a * multiplier >> 64) + a;
  return (uint64_t)(sum >> bits);
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  if (mpz_size(a) > 1 || mpz_size(b) > 1 || mpz_cmp_ui(b, 1) == 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  uint64_t quotient = word_quotient(d, mpz_get_ui(a), mpz_get_ui(b));
  mpz_set_ui(q, quotient);
  mpz_set_ui(r, mpz_get_ui(a) - quotient * mpz_get_ui(b));
}

static const qr_divider dividers[] = {
    {"magic-logarithm", QR_KIND_RECIPROCAL, FLOATING_LOGARITHM, 2, 64, 0,
     "a double's logarithm is short just above a large power of two"},
    {"magic-short", QR_KIND_RECIPROCAL, SHORT_MULTIPLIER, 2, 64, 0,
     "the multiplier for 63-bit dividends is used for 64"},
};

const qr_divider_family qr_magic_dividers = {.name = "word multiplier",
                                             .batch = 2,
                                             .ops = QR_INTEGER_DIVISIONS,
                                             .kernel = divide,
                                             .dividers = dividers,
                                             .count = QR_COUNT(dividers)};

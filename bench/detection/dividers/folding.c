// Division by 2^n - c for a word c, by folding the high part onto the low one.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { THIRD_FOLD_MISSED = 1 };

// Divides r < b 2^bits by b = 2^bits - excess. Leaves the remainder in r.
static void fold(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t b, uint64_t excess) {
  size_t bits = mpz_sizeinbase(b, 2);
  mpz_t high;
  mpz_init(high);
  mpz_set_ui(q, 0);
  for (int left = d->slip == THIRD_FOLD_MISSED ? 2 : 3; left > 0; left--) {
    mpz_tdiv_q_2exp(high, r, bits);
    mpz_tdiv_r_2exp(r, r, bits);
    mpz_addmul_ui(r, high, excess);
    mpz_add(q, q, high);
  }
  mpz_tdiv_r_2exp(r, r, bits);
  if (mpz_cmp(r, b) >= 0) {
    mpz_sub(r, r, b);
    mpz_add_ui(q, q, 1);
  }
  mpz_clear(high);
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  size_t bits = mpz_sizeinbase(b, 2);
  mpz_t part, digit;
  mpz_inits(part, digit, NULL);
  mpz_setbit(part, bits);
  mpz_sub(part, part, b);
  if (qr_planted_limbs(d, b) < d->threshold || !mpz_fits_ulong_p(part)) {
    mpz_tdiv_qr(q, r, a, b);
  } else {
    uint64_t excess = mpz_get_ui(part);
    mpz_set_ui(q, 0);
    mpz_set_ui(r, 0);
    for (size_t block = mpz_sizeinbase(a, 2) / bits + 1; block-- > 0;) {
      qr_planted_slice(part, a, block * bits, bits);
      qr_planted_append(r, bits, part);
      fold(d, digit, r, b, excess);
      qr_planted_append(q, bits, digit);
    }
  }
  mpz_clears(part, digit, NULL);
}

static const qr_divider dividers[] = {
    {"fold-carry", QR_KIND_CORRECTION, THIRD_FOLD_MISSED, 2, 64, 4,
     "the carry out of the second fold by 2^n - c is dropped"},
};

const qr_divider_family qr_folding_dividers = {.name = "folding",
                                               .batch = 2,
                                               .ops = QR_INTEGER_DIVISIONS,
                                               .most_limbs = 8192,
                                               .kernel = divide,
                                               .dividers = dividers,
                                               .count = QR_COUNT(dividers)};

// Exact quotients from the low end, by Hensel's division. Long ones are found from both ends.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { SPARE_LIMB_TRUSTED = 1, OVERLAP_OVERWRITES };

// q = a / b modulo 2^bits, where a has at least b's factors of two.
static void low_quotient(mpz_t q, const mpz_t a, const mpz_t b, size_t bits) {
  size_t twos = mpz_scan1(b, 0);
  mpz_t part;
  mpz_init(part);
  qr_planted_slice(part, b, twos, bits);
  mpz_ui_pow_ui(q, 2, bits);
  mpz_invert(q, part, q);
  qr_planted_slice(part, a, twos, bits);
  mpz_mul(q, q, part);
  mpz_tdiv_r_2exp(q, q, bits);
  mpz_clear(part);
}

// Only a quotient that leaves a spare limb zero can be exact. Returns whether it is.
static bool try_from_low_end(const qr_divider *d, mpz_t q, const mpz_t a, const mpz_t b,
                             size_t limbs) {
  low_quotient(q, a, b, (limbs + 1) * d->exponent);
  if (qr_planted_limbs(d, q) > limbs)
    return false;
  if (d->slip == SPARE_LIMB_TRUSTED)
    return true;
  mpz_t product;
  mpz_init(product);
  mpz_mul(product, q, b);
  bool exact = mpz_cmp(product, a) == 0;
  mpz_clear(product);
  return exact;
}

// The high half may be one too low; a limb that both halves share tells.
static bool try_from_both_ends(const qr_divider *d, mpz_t q, const mpz_t a, const mpz_t b,
                               size_t limbs) {
  if (!mpz_divisible_p(a, b))
    return false;
  size_t limb = d->exponent, split = limbs / 2 * limb, kept = limbs - limbs / 2 + 2;
  size_t dropped = (FLINT_MAX(qr_planted_limbs(d, b), kept) - kept) * limb;
  mpz_t low, part;
  mpz_inits(low, part, NULL);
  mpz_tdiv_q_2exp(q, a, dropped + split);
  mpz_cdiv_q_2exp(part, b, dropped);
  mpz_tdiv_q(q, q, part);
  low_quotient(low, a, b, split + limb);
  mpz_tdiv_q_2exp(part, low, split);
  if (d->slip != OVERLAP_OVERWRITES && !mpz_congruent_2exp_p(q, part, limb))
    mpz_add_ui(q, q, 1);
  mpz_tdiv_q_2exp(q, q, limb);
  qr_planted_append(q, split + limb, low);
  mpz_clears(low, part, NULL);
  return true;
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  if (mpz_size(b) > 1 && mpz_cmp(a, b) >= 0 && mpz_scan1(a, 0) >= mpz_scan1(b, 0)) {
    size_t limbs = qr_planted_limbs(d, a) - qr_planted_limbs(d, b) + 1;
    if ((limbs < d->threshold ? try_from_low_end : try_from_both_ends)(d, q, a, b, limbs)) {
      mpz_set_ui(r, 0);
      return;
    }
  }
  mpz_tdiv_qr(q, r, a, b);
}

static const qr_divider dividers[] = {
    {"exact-spare-limb", QR_KIND_DEGENERATE, SPARE_LIMB_TRUSTED, 2, 64, 24,
     "a zero spare limb is taken to prove a division exact"},
    {"exact-overlap-24", QR_KIND_ZERO_LIMBS, OVERLAP_OVERWRITES, 2, 64, 24,
     "the limb that both halves share is copied without its carry"},
};

const qr_divider_family qr_exact_dividers = {.name = "exact",
                                             .batch = 2,
                                             .ops = QR_INTEGER_DIVISIONS,
                                             .kernel = divide,
                                             .dividers = dividers,
                                             .count = QR_COUNT(dividers)};

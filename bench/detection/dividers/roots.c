// Square roots: by a double for a word, by Heron's iteration up to the threshold, and by
// Zimmermann's recursion above it.
#include <math.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { DOUBLE_TRUSTED = 1, WORD_SQUARE_WRAPS, STOPS_ON_EQUAL, CORRECTS_ZERO, HALF_OVERFLOWS };

static uint64_t word_root(const qr_divider *d, uint64_t a) {
  uint64_t root = (uint64_t)sqrt((double)a);
  if (d->slip == DOUBLE_TRUSTED)
    return root;
  qr_u128 square = d->slip == WORD_SQUARE_WRAPS ? (qr_u128)(root * root) : (qr_u128)root * root;
  return root - (square > a) + (square + 2 * (qr_u128)root < a && root >> 32 == 0);
}

// From above, the iterates fall to the root, and then stay or go up by one. False if they cycle.
static bool heron(const qr_divider *d, mpz_t s, const mpz_t a) {
  mpz_t next;
  mpz_init(next);
  size_t dropped = (mpz_sizeinbase(a, 2) - 40) / 2;
  mpz_tdiv_q_2exp(s, a, 2 * dropped);
  mpz_set_ui(s, (uint64_t)sqrt(mpz_get_d(s)) + 1);
  mpz_mul_2exp(s, s, dropped);
  int order;
  do {
    mpz_tdiv_q(next, a, s);
    mpz_add(next, next, s);
    mpz_tdiv_q_2exp(next, next, 1);
    order = mpz_cmp(next, s);
    if (order < 0)
      mpz_swap(s, next);
  } while (order < 0);
  mpz_clear(next);
  return order == 0 || d->slip != STOPS_ON_EQUAL;
}

static bool root(const qr_divider *d, mpz_t s, mpz_t r, const mpz_t a);

static bool zimmermann(const qr_divider *d, mpz_t s, mpz_t r, const mpz_t a) {
  size_t quarter = (mpz_sizeinbase(a, 2) - 1) / 4 / d->exponent * d->exponent;
  mpz_t part, low;
  mpz_inits(part, low, NULL);
  mpz_tdiv_q_2exp(part, a, 2 * quarter);
  bool ended = root(d, s, r, part);
  qr_planted_slice(part, a, quarter, quarter);
  qr_planted_append(r, quarter, part);
  mpz_mul_2exp(part, s, 1);
  mpz_tdiv_qr(low, r, r, part);
  if (d->slip == HALF_OVERFLOWS)
    mpz_tdiv_r_2exp(low, low, quarter);
  qr_planted_append(s, quarter, low);
  qr_planted_slice(part, a, 0, quarter);
  qr_planted_append(r, quarter, part);
  mpz_submul(r, low, low);
  if (mpz_sgn(r) < (d->slip == CORRECTS_ZERO)) {
    mpz_addmul_ui(r, s, 2);
    mpz_sub_ui(r, r, 1);
    mpz_sub_ui(s, s, 1);
  }
  mpz_clears(part, low, NULL);
  return ended;
}

static bool root(const qr_divider *d, mpz_t s, mpz_t r, const mpz_t a) {
  if (qr_planted_limbs(d, a) >= d->threshold)
    return zimmermann(d, s, r, a);
  bool ended = true;
  if (mpz_size(a) <= 1)
    mpz_set_ui(s, word_root(d, mpz_get_ui(a)));
  else
    ended = heron(d, s, a);
  mpz_set(r, a);
  mpz_submul(r, s, s);
  return ended;
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  return root(d, answer->result[0].integer, answer->result[1].integer, c->dividend.integer)
             ? QR_ANSWERS
             : QR_STALLS;
}

static const qr_divider dividers[] = {
    {"root-double", QR_KIND_ROOT, DOUBLE_TRUSTED, 2, 64, 32, "a double is trusted to 64 bits"},
    {"root-word-wraps", QR_KIND_ROOT, WORD_SQUARE_WRAPS, 2, 64, 32,
     "the check of a word's root overflows at 2^32"},
    {"root-cycles", QR_KIND_ROOT, STOPS_ON_EQUAL, 2, 64, 32,
     "Heron's iteration waits for two equal iterates"},
    {"root-square-32", QR_KIND_ROOT, CORRECTS_ZERO, 2, 64, 32, "a zero remainder is corrected"},
    {"root-half-1000", QR_KIND_ROOT, HALF_OVERFLOWS, 2, 64, 1000,
     "a low half that reaches the base wraps"},
};

const qr_divider_family qr_root_dividers = {
    "square root",     1, QR_OP_BIT(QR_OP_SQRTREM), 0, .compute = compute, .dividers = dividers,
    QR_COUNT(dividers)};

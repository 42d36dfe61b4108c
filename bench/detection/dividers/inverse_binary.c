// Inverses modulo an odd number without division: the binary method, Bernstein and Yang's division
// steps, and Fermat's power. GMP serves even moduli.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { SHIFT_WRAPS = 1, TOP_LIMB_COMPARED, FEW_STEPS, NO_FINAL_SUBTRACTION };

static void halve(mpz_t x, const mpz_t n) {
  if (mpz_odd_p(x))
    mpz_add(x, x, n);
  mpz_tdiv_q_2exp(x, x, 1);
}

// Two numbers and their cofactors: f = s A and g = t A modulo N.
typedef struct {
  mpz_srcptr n;
  mpz_t f, g, s, t;
} pairs;

static void swap(pairs *x) {
  mpz_swap(x->f, x->g);
  mpz_swap(x->s, x->t);
}

// The cofactors stay below 2N, and the last is reduced at the end.
static void binary_method(const qr_divider *d, pairs *x) {
  for (bool first = true; mpz_sgn(x->g) > 0; first = false) {
    size_t zeros = mpz_scan1(x->g, 0);
    mpz_tdiv_q_2exp(x->g, x->g, zeros);
    for (size_t i = d->slip == SHIFT_WRAPS && !first ? zeros % 64 : zeros; i > 0; i--)
      halve(x->t, x->n);
    if (mpz_cmp(x->g, x->f) < 0)
      swap(x);
    mpz_sub(x->g, x->g, x->f);
    mpz_sub(x->t, x->t, x->s);
    while (mpz_cmp(x->t, x->n) < 0)
      mpz_add(x->t, x->t, x->n);
  }
  mp_size_t top = (mp_size_t)mpz_size(x->n) - 1;
  bool looks_reduced = top > 0 && mpz_size(x->s) == mpz_size(x->n) &&
                       mpz_getlimbn(x->s, top) == mpz_getlimbn(x->n, top) &&
                       mpz_getlimbn(x->s, top - 1) == mpz_getlimbn(x->n, top - 1);
  if (d->slip != TOP_LIMB_COMPARED || !looks_reduced)
    mpz_mod(x->s, x->s, x->n);
}

// `delta` is twice the paper's, which starts as 1 or as 1/2.
static void division_steps(pairs *x, long delta, size_t steps) {
  for (; steps > 0 && mpz_sgn(x->g) != 0; steps--, delta += 2) {
    if (mpz_odd_p(x->g) && delta > 0) {
      delta = -delta;
      swap(x);
      mpz_neg(x->g, x->g);
      mpz_neg(x->t, x->t);
    }
    if (mpz_odd_p(x->g)) {
      mpz_add(x->g, x->g, x->f);
      mpz_add(x->t, x->t, x->s);
    }
    mpz_tdiv_q_2exp(x->g, x->g, 1);
    halve(x->t, x->n);
  }
  if (mpz_sgn(x->g) != 0) // the last steps often change nothing else
    mpz_set_ui(x->s, 0);
  mpz_mul_si(x->s, x->s, mpz_sgn(x->f));
  mpz_mod(x->s, x->s, x->n);
}

static size_t proved_steps(const pairs *x) { return (49 * mpz_sizeinbase(x->n, 2) + 80) / 17; }

static void steps_for_any_size(const qr_divider *d, pairs *x) {
  size_t bits = mpz_sizeinbase(x->n, 2);
  division_steps(x, 2, d->slip == FEW_STEPS && bits > 128 ? 160 * mpz_size(x->n) : proved_steps(x));
}

static void whole_steps(const qr_divider *d, pairs *x) {
  division_steps(x, 2, d->slip == FEW_STEPS ? 590 : proved_steps(x));
}

static void half_steps(const qr_divider *d, pairs *x) {
  division_steps(x, 1, d->slip == FEW_STEPS ? 9 * 60 : 590);
}

// A^(p - 2) for p = 2^255 - 19, whose last product is folded twice.
static void fermat(const qr_divider *d, pairs *x) {
  mpz_sub_ui(x->f, x->n, 3);
  mpz_powm(x->s, x->g, x->f, x->n);
  mpz_mul(x->s, x->s, x->g);
  for (int fold = 0; fold < 2; fold++) {
    mpz_tdiv_q_2exp(x->t, x->s, 255);
    mpz_tdiv_r_2exp(x->s, x->s, 255);
    mpz_addmul_ui(x->s, x->t, 19);
  }
  if (d->slip != NO_FINAL_SUBTRACTION || mpz_sizeinbase(x->s, 2) > 255)
    mpz_mod(x->s, x->s, x->n);
}

static qr_conduct invert(const qr_divider *d, qr_answer *answer, const qr_case *c,
                         void (*method)(const qr_divider *d, pairs *x)) {
  pairs x = {.n = c->modulus.integer};
  mpz_inits(x.f, x.g, x.s, x.t, NULL);
  mpz_set(x.f, x.n);
  mpz_mod(x.g, c->dividend.integer, x.n);
  mpz_set_ui(x.t, 1);
  if (mpz_odd_p(x.n))
    method(d, &x);
  else
    mpz_invert(x.s, x.g, x.n);
  mpz_set(answer->result[0].integer, x.s);
  mpz_clears(x.f, x.g, x.s, x.t, NULL);
  return QR_ANSWERS;
}

#define SHAPE(method, options)                                                                     \
  static qr_conduct by_##method(const qr_divider *d, qr_answer *answer, const qr_case *c) {        \
    return invert(d, answer, c, method);                                                           \
  }                                                                                                \
  static const qr_planted_shape method##_shape = {.contract = "--op=invmod" options,               \
                                                  .compute = by_##method}

SHAPE(binary_method, "");
SHAPE(steps_for_any_size, "");
SHAPE(whole_steps, " --modulus=2^255-19");
SHAPE(half_steps, " --modulus=2^256-2^32-977");
SHAPE(fermat, " --modulus=2^255-19");

static const qr_divider dividers[] = {
    {"binary-shift", QR_KIND_INVERSE, SHIFT_WRAPS, 2, 64, 0,
     "after a subtraction, the cofactor is shifted by the count modulo 64", &binary_method_shape},
    {"binary-range", QR_KIND_INVERSE, TOP_LIMB_COMPARED, 2, 64, 0,
     "a cofactor with the modulus's top two limbs is left out of range", &binary_method_shape},
    {"divsteps-ratio", QR_KIND_INVERSE, FEW_STEPS, 2, 64, 0,
     "2.5 division steps for each bit, where 2.88 may be needed", &steps_for_any_size_shape},
    {"divsteps-p25519", QR_KIND_INVERSE, FEW_STEPS, 2, 64, 0,
     "modulo 2^255 - 19, the 590 steps that suffice from 1/2 are taken from 1", &whole_steps_shape},
    {"divsteps-secp256k1", QR_KIND_INVERSE, FEW_STEPS, 2, 64, 0,
     "modulo 2^256 - 2^32 - 977, nine batches of 60 steps instead of ten", &half_steps_shape},
    {"fermat-unreduced", QR_KIND_INVERSE, NO_FINAL_SUBTRACTION, 2, 64, 0,
     "an inverse between 2^255 - 19 and 2^255 is left", &fermat_shape},
};

const qr_divider_family qr_binary_inverse_dividers = {.name = "inverse without division",
                                                      .batch = 4,
                                                      .ops = QR_OP_BIT(QR_OP_INVMOD),
                                                      .most_limbs = 64,
                                                      .dividers = dividers,
                                                      .count = QR_COUNT(dividers)};

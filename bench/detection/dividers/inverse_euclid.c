// Modular inverses by Euclid's algorithm, plain or with Lehmer's steps on the top 62 bits.
#include <stdlib.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { FEW_STEPS = 1, ONE_LIMB_QUOTIENT, LAX_CONDITION, EQUAL_TOPS_END };

// r[i] = s[i] A modulo N, and r[0] > r[1].
typedef struct {
  mpz_t r[2], s[2], scratch[2];
} remainders;

static void divide_once(const qr_divider *d, remainders *x, bool first) {
  mpz_ptr q = x->scratch[0];
  bool close = mpz_size(x->r[0]) <= mpz_size(x->r[1]) + 1;
  mpz_tdiv_qr(q, x->r[0], x->r[0], x->r[1]);
  if (d->slip == ONE_LIMB_QUOTIENT && close && !first)
    mpz_tdiv_r_2exp(q, q, 64);
  mpz_submul(x->s[0], q, x->s[1]);
  mpz_swap(x->r[0], x->r[1]);
  mpz_swap(x->s[0], x->s[1]);
}

static void transform(mpz_t pair[2], mpz_t scratch[2], const long u[2], const long v[2]) {
  for (size_t i = 0; i < 2; i++) {
    mpz_mul_si(scratch[i], pair[0], u[i]);
    (v[i] < 0 ? mpz_submul_ui : mpz_addmul_ui)(scratch[i], pair[1], (ulong)labs(v[i]));
  }
  mpz_swap(pair[0], scratch[0]);
  mpz_swap(pair[1], scratch[1]);
}

// Takes the steps that the top bits vouch for, by Jebelean's condition. False if there is none.
static bool lehmer_steps(const qr_divider *d, remainders *x) {
  size_t bits = mpz_sizeinbase(x->r[0], 2);
  if (bits <= 62)
    return false;
  long top[2], u[2] = {1, 0}, v[2] = {0, 1};
  for (size_t i = 0; i < 2; i++) {
    mpz_tdiv_q_2exp(x->scratch[0], x->r[i], bits - 62);
    top[i] = mpz_get_si(x->scratch[0]);
  }
  if (d->slip == EQUAL_TOPS_END && top[0] == top[1]) {
    mpz_set_ui(x->r[1], 0);
    return true;
  }
  while (top[1] > 0) {
    long q = top[0] / top[1], rest = top[0] % top[1];
    long next_u = u[0] - q * u[1], next_v = v[0] - q * v[1];
    if (rest + (d->slip == LAX_CONDITION ? 2 : 0) < labs(next_v) ||
        top[1] - rest < labs(next_v) + labs(v[1]))
      break;
    top[0] = top[1], u[0] = u[1], v[0] = v[1];
    top[1] = rest, u[1] = next_u, v[1] = next_v;
  }
  if (v[0] == 0)
    return false;
  transform(x->r, x->scratch, u, v);
  transform(x->s, x->scratch, u, v);
  mpz_abs(x->r[1], x->r[1]); // the limbs have no sign
  return true;
}

static qr_conduct invert(const qr_divider *d, qr_answer *answer, const qr_case *c, bool lehmer) {
  mpz_srcptr n = c->modulus.integer;
  remainders x;
  mpz_inits(x.r[0], x.r[1], x.s[0], x.s[1], x.scratch[0], x.scratch[1], NULL);
  mpz_set(x.r[0], n);
  mpz_mod(x.r[1], c->dividend.integer, n);
  mpz_set_ui(x.s[1], 1);
  size_t most = mpz_size(n) * (d->slip == FEW_STEPS ? 80 : 93);
  for (size_t step = 0; step < most && mpz_sgn(x.r[1]) > 0; step++) {
    if (!lehmer || !lehmer_steps(d, &x))
      divide_once(d, &x, step == 0);
  }
  mpz_mod(answer->result[0].integer, x.s[0], n);
  mpz_clears(x.r[0], x.r[1], x.s[0], x.s[1], x.scratch[0], x.scratch[1], NULL);
  return QR_ANSWERS;
}

static qr_conduct plain(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  return invert(d, answer, c, false);
}

static qr_conduct lehmer(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  return invert(d, answer, c, true);
}

static const qr_planted_shape plain_shape = {.contract = "--op=invmod", .compute = plain};
static const qr_planted_shape lehmer_shape = {.contract = "--op=invmod", .compute = lehmer};

static const qr_divider dividers[] = {
    {"euclid-steps", QR_KIND_INVERSE, FEW_STEPS, 2, 64, 0,
     "the loop allows 80 steps for each limb, where 93 may be needed", &plain_shape},
    {"euclid-quotient", QR_KIND_INVERSE, ONE_LIMB_QUOTIENT, 2, 64, 0,
     "remainders that differ by one limb are taken to have a one-limb quotient", &plain_shape},
    {"lehmer-condition", QR_KIND_INVERSE, LAX_CONDITION, 2, 64, 0,
     "the test of a step on the top words is 2 too lax", &lehmer_shape},
    {"lehmer-equal-tops", QR_KIND_INVERSE, EQUAL_TOPS_END, 2, 64, 0,
     "remainders with equal top words are taken to be equal", &lehmer_shape},
};

const qr_divider_family qr_euclid_dividers = {.name = "Euclid's inverse",
                                              .batch = 4,
                                              .ops = QR_OP_BIT(QR_OP_INVMOD),
                                              .most_limbs = 512,
                                              .dividers = dividers,
                                              .count = QR_COUNT(dividers)};

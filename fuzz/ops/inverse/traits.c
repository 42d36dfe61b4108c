// What each method of inversion meets on a case.
#include "fuzz/generate/radix.h"
#include "fuzz/ops/inverse/triage.h"
#include "oracle/types/value.h"

enum { LONGEST_MODELLED = 1 << 13 }; // bits; the models are quadratic

static size_t bits_of(const mpz_t x) { return qr_places_of(2, x); }

typedef struct {
  size_t steps, widest_quotient, widest_after_one; // the first quotient is left out
} euclid_run;

static euclid_run run_euclid(const mpz_t n, const mpz_t a) {
  euclid_run run = {0};
  QR_LOCAL(r);
  QR_LOCAL(next);
  QR_LOCAL(q);
  mpz_set(r, n);
  for (mpz_set(next, a); mpz_sgn(next) != 0; mpz_swap(r, next)) {
    bool after_one = mpz_cmp_ui(q, 1) == 0;
    mpz_tdiv_qr(q, r, r, next);
    run.widest_quotient = qr_most(run.widest_quotient, run.steps++ ? bits_of(q) : 0);
    run.widest_after_one = qr_most(run.widest_after_one, after_one ? bits_of(q) : 0);
  }
  return run;
}

// After a subtraction of the binary method.
static size_t longest_shift(const mpz_t n, const mpz_t a) {
  size_t longest = 0;
  QR_LOCAL(u);
  QR_LOCAL(v);
  mpz_tdiv_q_2exp(u, n, mpz_scan1(n, 0));
  for (mpz_set(v, a); mpz_sgn(v) != 0;) {
    mpz_tdiv_q_2exp(v, v, mpz_scan1(v, 0));
    if (mpz_cmp(v, u) < 0)
      mpz_swap(u, v);
    mpz_sub(v, v, u);
    longest = qr_most(longest, mpz_sgn(v) ? mpz_scan1(v, 0) : 0);
  }
  return longest;
}

static size_t division_steps(const mpz_t n, const mpz_t a, int twice_delta) {
  size_t steps = 0;
  QR_LOCAL(f);
  QR_LOCAL(g);
  mpz_set(f, n);
  for (mpz_set(g, a); mpz_odd_p(n) && mpz_sgn(g) != 0; steps++, twice_delta += 2) {
    if (mpz_odd_p(g) && twice_delta > 0) {
      twice_delta = -twice_delta;
      mpz_swap(f, g);
      mpz_neg(g, g);
    }
    if (mpz_odd_p(g))
      mpz_add(g, g, f);
    mpz_tdiv_q_2exp(g, g, 1);
  }
  return steps;
}

// For 0 <= a < n. The counts are some way above those of uniform operands.
static void list_methods(qr_traits *t, const mpz_t n, const mpz_t a) {
  size_t bits = bits_of(n), shift = longest_shift(n, a);
  euclid_run run = run_euclid(n, a);
  bool telling = bits >= 32;
  qr_list_trait(t, telling && 10 * run.steps >= 9 * bits,
                "a long run of Euclid's algorithm (0.9 steps a bit or more)");
  qr_list_trait(t, telling && 100 * division_steps(n, a, 2) >= 222 * bits,
                "many division steps (2.22 a bit or more, from delta = 1)");
  qr_list_trait(t, telling && 100 * division_steps(n, a, 1) >= 209 * bits,
                "many division steps (2.09 a bit or more, from delta = 1/2)");
  qr_list_trait(t, shift >= 64, "a shift of 64 bits or more in the binary method");
  qr_list_trait(t, shift >= 32, "a shift of 32 bits or more in the binary method");
  qr_list_trait(t, run.widest_after_one >= 60,
                "two remainders with equal top words in Euclid's algorithm");
  qr_list_trait(t, run.widest_quotient > 64,
                "a partial quotient of more than 64 bits, after the first");
  qr_list_trait(t, run.widest_quotient > 32,
                "a partial quotient of more than 32 bits, after the first");
}

// Whether x is so near an end of [0, n) that half of its bits, or 64 of them, say so.
static bool is_near_zero(const mpz_t x, const mpz_t n) {
  return bits_of(x) + qr_least(bits_of(n) / 2, 64) <= bits_of(n);
}

static void list_values(qr_traits *t, const mpz_t n, const mpz_t a, const mpz_t residue) {
  QR_LOCAL(h);
  QR_LOCAL(gap);
  bool unit = mpz_invert(h, a, n);
  mpz_sub(gap, n, h);
  qr_list_trait(t, !unit, "an A that is no unit");
  qr_list_trait(t, mpz_sgn(a) < 0, "a negative A");
  qr_list_trait(t, mpz_cmpabs(a, n) >= 0, "an A that is not below the modulus in magnitude");
  qr_list_trait(t, mpz_cmp(a, residue) != 0, "an A that is not reduced");
  qr_list_trait(t, mpz_even_p(n), "an even modulus");
  qr_list_trait(t, mpz_odd_p(n), "an odd modulus");
  qr_list_trait(t, mpz_popcount(n) == 1, "a modulus that is a power of two");
  qr_list_trait(t, bits_of(n) > LONGEST_MODELLED || !qr_is_prime(n), "a composite modulus");
  qr_list_trait(t, bits_of(n) % 64 == 0, "a modulus that fills its 64-bit limbs");
  qr_list_trait(t, bits_of(n) % 32 == 0, "a modulus that fills its 32-bit limbs");
  qr_list_trait(t, mpz_cmp_ui(residue, 1) == 0, "an A that is 1 modulo N");
  qr_list_trait(t, unit && mpz_cmp_ui(gap, 1) == 0, "an A that is -1 modulo N");
  qr_list_trait(t, mpz_even_p(residue), "an even A");
  qr_list_trait(t, mpz_sgn(residue) && mpz_scan1(residue, 0) >= 64,
                "an A whose low 64 bits are zero");
  qr_list_trait(t, unit && is_near_zero(h, n), "an inverse that is far below the modulus");
  qr_list_trait(t, unit && is_near_zero(gap, n), "an inverse just below the modulus");
  qr_list_trait(t, is_near_zero(residue, n), "an A that is far below the modulus");
  qr_list_size(t, "modulus", QR_IN_BITS, bits_of(n));
  qr_list_size(t, "operand A", QR_IN_BITS, bits_of(a));
}

void qr_inverse_traits(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge) {
  (void)group, (void)judge;
  QR_LOCAL(n);
  mpz_set(n, c->modulus.integer);
  if (mpz_cmp_ui(n, 2) < 0)
    mpz_set_ui(n, 2);
  QR_LOCAL(residue);
  mpz_mod(residue, c->dividend.integer, n);
  list_values(traits, n, c->dividend.integer, residue);
  if (bits_of(n) > LONGEST_MODELLED)
    mpz_set_ui(residue, 0); // on which no method takes a step
  list_methods(traits, n, residue);
}

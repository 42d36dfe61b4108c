// The methods that work from the low end: the binary method, and Bernstein and Yang's division
// steps. Their first k halvings depend only on A / N modulo 2^k.
#include <string.h>

#include "fuzz/generate/patterns.h"
#include "fuzz/ops/inverse/constructions.h"

// Sets A, below N, to the ratio times N modulo 2^k, for k below the bits of N.
static void follow_ratio(const qr_draw *d, qr_case *c, const mpz_t ratio, size_t k) {
  mpz_srcptr n = c->modulus.integer;
  mpz_ptr a = c->dividend.integer;
  QR_LOCAL(low);
  QR_LOCAL(bound);
  mpz_mul(low, ratio, n);
  mpz_fdiv_r_2exp(low, low, k);
  mpz_sub(bound, n, low);
  mpz_cdiv_q_2exp(bound, bound, k);
  qr_draw_under(d, a, bound);
  mpz_mul_2exp(a, a, k);
  mpz_add(a, a, low);
}

// Backwards, a step shifts one number up and adds the other. Shifts of 1 give the most
// subtractions.
static void build_binary_steps(const qr_draw *d, qr_case *c, size_t bits, size_t shift) {
  mpz_ptr u = c->modulus.integer, v = c->dividend.integer;
  size_t long_at = qr_random_below(d->random, bits), swap_period = qr_any_scale(d->random, 64);
  mpz_set_ui(u, 3);
  mpz_set_ui(v, 1);
  for (size_t length; (length = qr_most(qr_places_of(2, u), qr_places_of(2, v))) + 2 <= bits;) {
    if (qr_one_in(d->random, swap_period))
      mpz_swap(u, v);
    mpz_mul_2exp(u, u, length < long_at ? 1 : qr_clamp(shift, 1, bits - length - 1));
    long_at = length < long_at ? long_at : length + shift + qr_random_below(d->random, 2 * bits);
    mpz_add(u, u, v);
  }
}

// If t A = s N modulo 2^k, a subtraction after the first few clears k bits. With s = 0, A itself
// ends in zeros, and a lone bit takes the most halvings of all.
void qr_build_long_shifts(qr_draw *d, qr_case *c) {
  enum { LONGEST_BY_STEPS = 4096 };
  size_t bits = qr_inverse_bits(d, c), width = qr_draw_binary_width(d->random);
  size_t lengths[] = {width, 2 * width, qr_random_below(d->random, bits) / width * width,
                      qr_random_below(d->random, bits), bits - 1};
  size_t k = QR_PICK(d->random, lengths);
  k = qr_clamp(qr_about(d->random, k), 1, bits - 1);
  if (mpz_sgn(c->modulus.integer) == 0 && bits <= LONGEST_BY_STEPS && qr_one_in(d->random, 3)) {
    build_binary_steps(d, c, bits, k);
    return;
  }
  k = qr_least(k, mpz_sizeinbase(qr_settle_inverse_modulus(d, c, true), 2) - 1);
  QR_LOCAL(s);
  QR_LOCAL(t);
  QR_LOCAL(power);
  size_t before = qr_one_in(d->random, 2) ? 0 : qr_any_scale(d->random, bits - 1 - k);
  k = qr_least(k + before, mpz_sizeinbase(c->modulus.integer, 2) - 1);
  qr_set_power(2, power, k);
  qr_uniform_bits(t, d->random, before / 2 + 1);
  mpz_setbit(t, 0);
  mpz_invert(t, t, power);
  qr_uniform_bits(s, d->random, before / 2 + 1);
  mpz_mul_si(t, t, qr_one_in(d->random, 4) ? -1 : 1);
  mpz_mul(s, s, t);
  follow_ratio(d, c, s, k);
}

// The parities of g along cycles of division steps that shrink (f, g) most slowly: by a bit
// in 2.828 steps from delta = 1, and in 2.302 from delta = 1/2, against about 2.1 and 2.0 for
// uniform operands. A beam search over the steps' matrices found them.
static const struct {
  int twice_delta;
  const char *parities;
} slow_cycles[] = {
    {2, "11111011110100"},
    {2, "11010011111011"},
    {1, "0110010001111011010011011001000110101"},
    {1, "0010001111011010011011001000110101011"},
};

// After the steps, 2^count g = q N + r A, and 2^count f = u N + v A.
typedef struct {
  mpz_ptr u, v, q, r;
  int twice_delta;
  size_t count;
} transition;

static void take_step(transition *t, bool odd) {
  if (odd && t->twice_delta > 0) {
    t->twice_delta = -t->twice_delta;
    mpz_swap(t->u, t->q);
    mpz_swap(t->v, t->r);
    mpz_neg(t->q, t->q);
    mpz_neg(t->r, t->r);
  }
  if (odd) {
    mpz_add(t->q, t->q, t->u);
    mpz_add(t->r, t->r, t->v);
  }
  mpz_mul_2exp(t->u, t->u, 1);
  mpz_mul_2exp(t->v, t->v, 1);
  t->twice_delta += 2;
  t->count++;
}

// A / N modulo 2^k for k slow steps, with a few others thrown in for variety.
static void draw_slow_ratio(const qr_draw *d, mpz_t ratio, size_t k) {
  QR_LOCAL(u);
  QR_LOCAL(v);
  QR_LOCAL(r);
  mpz_set_ui(u, 1);
  mpz_set_ui(r, 1);
  mpz_set_ui(ratio, 0);
  size_t which = qr_random_below(d->random, QR_COUNT(slow_cycles));
  const char *cycle = slow_cycles[which].parities;
  transition t = {u, v, ratio, r, slow_cycles[which].twice_delta, 0};
  for (size_t rounds = k / strlen(cycle) + 1; t.count < k;) {
    for (size_t left = qr_one_in(d->random, rounds) ? qr_any_scale(d->random, 15) : 0; left > 0;
         left--)
      take_step(&t, qr_one_in(d->random, 2));
    while (t.twice_delta != slow_cycles[which].twice_delta)
      take_step(&t, t.twice_delta > 0);
    for (const char *parity = cycle; *parity; parity++)
      take_step(&t, *parity == '1');
  }
  qr_set_power(2, u, k);
  mpz_invert(r, r, u);
  mpz_neg(ratio, ratio);
  mpz_mul(ratio, ratio, r);
  mpz_mod(ratio, ratio, u);
}

// Looks for 0 < A < N < 2^bits, N odd, with that ratio modulo 2^k. The pairs are a lattice, and
// Euclid's algorithm gives a short basis of it.
static bool find_pair(qr_case *c, const mpz_t ratio, size_t k, size_t bits, qr_random *random) {
  enum { TRIES = 256 };
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  QR_LOCAL(f);
  QR_LOCAL(g);
  QR_LOCAL(next_f);
  QR_LOCAL(next_g);
  qr_set_power(2, g, k);
  mpz_set_ui(next_f, 1);
  mpz_set(next_g, ratio);
  while (mpz_cmpabs(next_g, next_f) > 0) {
    mpz_tdiv_qr(a, g, g, next_g);
    mpz_submul(f, a, next_f);
    mpz_swap(f, next_f);
    mpz_swap(g, next_g);
  }
  for (int tries = 0; tries < TRIES; tries++) {
    long i = (long)qr_random_below(random, 9) - 4;
    uint64_t j = qr_random_below(random, 5);
    mpz_mul_si(n, f, i);
    mpz_addmul_ui(n, next_f, j);
    mpz_mul_si(a, g, i);
    mpz_addmul_ui(a, next_g, j);
    if (mpz_sgn(a) == mpz_sgn(n) && mpz_odd_p(n) && mpz_cmpabs(a, n) < 0 &&
        mpz_sizeinbase(n, 2) <= bits) {
      mpz_abs(n, n);
      mpz_abs(a, a);
      return true;
    }
  }
  mpz_set_ui(n, 0);
  return false;
}

// A given N leaves one step to choose for each of its bits, and a free one two.
void qr_build_slow_division_steps(qr_draw *d, qr_case *c) {
  enum { MOST_STEPS = 1 << 13 }; // the work is quadratic
  size_t bits = qr_inverse_bits(d, c);
  QR_LOCAL(ratio);
  if (mpz_sgn(c->modulus.integer) == 0 && bits > 4 && 2 * bits <= MOST_STEPS) {
    size_t k = 2 * bits - qr_between(d->random, 2, 6);
    draw_slow_ratio(d, ratio, k);
    if (find_pair(c, ratio, k, bits, d->random))
      return;
  }
  bits = mpz_sizeinbase(qr_settle_inverse_modulus(d, c, true), 2);
  size_t k = qr_clamp(qr_excess(bits, 1 + qr_any_scale(d->random, 31)), 1, MOST_STEPS);
  draw_slow_ratio(d, ratio, k);
  follow_ratio(d, c, ratio, k);
}
